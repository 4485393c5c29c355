#pragma once

// What a saved result says beyond its plan, which the replay judges.

#include <optional>
#include <string>
#include <vector>

#include "survopt/drivers/registry/job.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt {

/// Where the result states more than its plan, which has passed the replay, delivers.
std::optional<std::string> overstatement(const Value& result, const Verdict& verdict);

/// Where the objective or the bound of the result does not go with its plan's cost, as after an edit.
std::optional<std::string> stale_figure(const Value& result, const Verdict& verdict);

/// What a new search makes of a result's claims that there is no plan, or no route for a demand.
struct Audit {
  /// The claim that a verified plan refutes; empty if there is none.
  std::string refuted;
  /// The claims that the search proved again, and those that it left open.
  std::vector<std::string> confirmed;
  std::vector<std::string> unchecked;
};

/// `search` is a job of the result's problem that stops at its first plan.
Audit audit_infeasibility(const Job& search, const Instance& instance, const Value& result);

/// Whether the result has any claim for `audit_infeasibility`.
bool claims_infeasibility(const Value& result);

}  // namespace survopt
