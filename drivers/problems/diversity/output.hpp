#pragma once

#include "survopt/models/formats/plan_json.hpp"
#include "survopt/models/plans/coded_route.hpp"

// The output of `diversity` and `delay`.
namespace survopt::coded {

/// `write_more` adds a problem's own fields to a served route; it may be empty.
void write_json(const Instance& instance, const Plan& plan, JsonWriter& json,
                const std::function<void(const Route&)>& write_more = {});
Plan read_json(const Network& network, const Value& json);

}  // namespace survopt::coded
