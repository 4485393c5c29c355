#pragma once

namespace survopt {

class Registry;

void add_spare(Registry& registry);
void add_layout(Registry& registry);
void add_design(Registry& registry);
void add_diversity(Registry& registry);
void add_delay(Registry& registry);
void add_coding(Registry& registry);
void add_capacity(Registry& registry);

}  // namespace survopt
