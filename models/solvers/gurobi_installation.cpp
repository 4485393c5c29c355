#include "survopt/models/solvers/gurobi_installation.hpp"

#include "survopt/models/base/text.hpp"
#include "survopt/models/solvers/python_packages.hpp"
#include "survopt/models/solvers/run_program.hpp"

namespace survopt::solvers {
namespace {

/// Throws InputError if no model can be made.
GurobiInstallation licensed_gurobi(const GurobiModelMaker& make_model, const std::string& route) {
  const std::optional<std::string> version = ask_in_worker([&] { return make_model()->version(); });
  if (!version) throw InputError("the check of its licence did not finish");
  return {.description = "Gurobi " + *version + route, .make_model = make_model};
}

GurobiInstallation find_gurobi() {
  const LibraryPlaces places{
      .solver = "Gurobi",
      .variable = "SURVOPT_GUROBI",
      .patterns = {"$GUROBI_HOME/lib/libgurobi[0-9]*[0-9].so", "$LD_LIBRARY_PATH/libgurobi[0-9]*[0-9].so",
                   "/opt/gurobi*/*linux64/lib/libgurobi[0-9]*[0-9].so"},
      .advice = pip_advice("gurobipy")};
  GurobiInstallation found;
  std::optional<LibraryFault> fault = load_solver_library(
      places, [&](const SolverLibrary& library) { found = licensed_gurobi(gurobi_through_library(library), ""); });
  if (!fault) return found;
  if (!environment_value(places.variable).empty()) return {.fault = fault->message};

  for (const PackageFile& package : find_in_python_packages("gurobipy")) {
    try {
      return licensed_gurobi(gurobi_through_python(package.python), " through gurobipy");
    } catch (const InputError& error) {
      if (fault->absent) fault = {printable("Gurobi cannot be used from " + package.path + ": " + error.what())};
    }
  }
  return {.fault = fault->message};
}

}  // namespace

const GurobiInstallation& gurobi_installation() {
  static const GurobiInstallation installation = find_gurobi();
  return installation;
}

}  // namespace survopt::solvers
