#pragma once

#include "survopt/models/formats/plan_json.hpp"
#include "survopt/models/plans/coded_route.hpp"

// The output of `diversity` and `delay`.
namespace survopt::coded {

/// `write_more` adds a problem's own fields to a served route; it may be empty.
void write_json(const Instance& instance, const Plan& plan, JsonWriter& json,
                const std::function<void(const Route&)>& write_more = {});
Plan read_json(const Network& network, const Value& json);

/// Names the links that the routes together overload; nothing if there are none.
std::optional<std::string> overload_note(const Instance& instance, const Plan& plan);

/// A problem's own columns in the table of routes.
struct RouteColumns {
  std::vector<std::string> headings;
  std::function<std::vector<std::string>(const Route&)> cells;
};

/// The counts and the blocking ratio, the overloaded links, the blocked demands, and the first routes with their parts.
std::string describe(const Instance& instance, const Plan& plan, const RouteColumns& more = {});

}  // namespace survopt::coded
