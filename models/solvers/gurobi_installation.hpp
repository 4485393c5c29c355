#pragma once

#include "survopt/models/solvers/gurobi_model.hpp"

namespace survopt::solvers {

struct GurobiInstallation {
  /// Why Gurobi cannot be used, and how to get it. Without one, the rest is set.
  std::optional<std::string> fault;
  /// As in "Gurobi 13.0.1 through gurobipy".
  std::string description;
  GurobiModelMaker make_model;
};

/// The first with a valid licence: Gurobi's own library, or else gurobipy. Throws OutOfTime if an interrupt ends the
/// search.
const GurobiInstallation& gurobi_installation();

}  // namespace survopt::solvers
