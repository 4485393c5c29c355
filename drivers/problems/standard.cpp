#include "survopt/drivers/problems/problems.hpp"
#include "survopt/drivers/registry/registry.hpp"

namespace survopt {

Registry Registry::standard() {
  Registry registry;
  for (const auto add_problem : {add_spare, add_layout, add_design, add_diversity, add_delay, add_coding, add_capacity})
    add_problem(registry);
  return registry;
}

}  // namespace survopt
