#pragma once

#include "survopt/drivers/registry/registry.hpp"
#include "survopt/models/formats/value.hpp"

// What every kind of report does with the JSON of `solve`.
namespace survopt::report {

/// Throws InputError for a document that is no result with its instance.
void check_result(const Value& result);

/// Replays the result's plan, if it has one, and adds a warning for each way in which it is not what the result says.
/// The instance and the registry must outlive the tables.
PlanReview review_result(const Registry& registry, const Value& result, const Instance& instance,
                         std::vector<std::string>& warnings);

}  // namespace survopt::report
