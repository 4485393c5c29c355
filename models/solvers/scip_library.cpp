#include "survopt/models/solvers/scip_library.hpp"

#include "survopt/models/base/errors.hpp"
#include "survopt/models/solvers/python_packages.hpp"
#include "survopt/models/solvers/solver_library.hpp"

namespace survopt::solvers {
namespace {

void bind_scip(const SolverLibrary& library, ScipLibrary& api) {
  library.bind(api.major_version, "SCIPmajorVersion");
  library.bind(api.minor_version, "SCIPminorVersion");
  library.bind(api.patch_version, "SCIPtechVersion");
  // Its enumerations change between major versions, and a misread status would pass for a proof.
  if (const int major = api.major_version(); major < 9 || major > 10)
    throw InputError("it is version " + std::to_string(major));

  library.bind(api.create, "SCIPcreate");
  library.bind(api.include_plugins, "SCIPincludeDefaultPlugins");
  library.bind(api.create_problem, "SCIPcreateProbBasic");
  library.bind(api.set_bool, "SCIPsetBoolParam");
  library.bind(api.set_int, "SCIPsetIntParam");
  library.bind(api.set_real, "SCIPsetRealParam");
  library.bind(api.set_cuts, "SCIPsetSeparating");
  library.bind(api.set_heuristics, "SCIPsetHeuristics");
  library.bind(api.create_variable, "SCIPcreateVarBasic");
  library.bind(api.add_variable, "SCIPaddVar");
  library.bind(api.set_priority, "SCIPchgVarBranchPriority");
  library.bind(api.create_row, "SCIPcreateConsBasicLinear");
  library.bind(api.add_row, "SCIPaddCons");
  library.bind(api.create_point, "SCIPcreateOrigSol");
  library.bind(api.set_values, "SCIPsetSolVals");
  library.bind(api.add_point, "SCIPaddSolFree");
  library.bind(api.include_listener, "SCIPincludeEventhdlrBasic");
  library.bind(api.transform, "SCIPtransformProb");
  library.bind(api.catch_events, "SCIPcatchEvent");
  library.bind(api.event_type, "SCIPeventGetType");
  library.bind(api.solve, "SCIPsolve");
  library.bind(api.status, "SCIPgetStatus");
  library.bind(api.best_point, "SCIPgetBestSol");
  library.bind(api.get_values, "SCIPgetSolVals");
  library.bind(api.bound, "SCIPgetDualbound");

  library.bind(api.lp.create, "SCIPlpiCreate");
  library.bind(api.lp.destroy, "SCIPlpiFree");
  library.bind(api.lp.infinity, "SCIPlpiInfinity");
  library.bind(api.lp.set_int, "SCIPlpiSetIntpar");
  library.bind(api.lp.set_real, "SCIPlpiSetRealpar");
  library.bind(api.lp.add_columns, "SCIPlpiAddCols");
  library.bind(api.lp.add_rows, "SCIPlpiAddRows");
  library.bind(api.lp.change_costs, "SCIPlpiChgObj");
  library.bind(api.lp.change_bounds, "SCIPlpiChgBounds");
  library.bind(api.lp.change_row_bounds, "SCIPlpiChgSides");
  library.bind(api.lp.solve_dual, "SCIPlpiSolveDual");
  library.bind(api.lp.solve_primal, "SCIPlpiSolvePrimal");
  library.bind(api.lp.forget_basis, "SCIPlpiClearState");
  library.bind(api.lp.is_optimal, "SCIPlpiIsOptimal");
  library.bind(api.lp.is_infeasible, "SCIPlpiIsPrimalInfeasible");
  library.bind(api.lp.is_unbounded, "SCIPlpiIsPrimalUnbounded");
  library.bind(api.lp.is_dual_infeasible, "SCIPlpiIsDualInfeasible");
  library.bind(api.lp.is_out_of_time, "SCIPlpiIsTimelimExc");
  library.bind(api.lp.get_solution, "SCIPlpiGetSol");
}

ScipLibrary load_scip() {
  const LibraryPlaces places{
      .solver = "SCIP (9 or 10)",
      .variable = "SURVOPT_SCIP",
      .patterns = {"$SCIPOPTDIR/lib*/libscip.so*"},
      .names = {"libscip.so", "libscip.so.10.0", "libscip.so.9.2", "libscip.so.9.1", "libscip.so.9.0"},
      .in_python = "[Pp]y[Ss][Cc][Ii][Pp][Oo]pt.libs/libscip*.so*",
      .advice = pip_advice("pyscipopt")};
  return load_functions(places, bind_scip);
}

}  // namespace

void require_of_scip(int code, const std::string& what) {
  if (code != ScipLibrary::okay) throw InternalError("SCIP returned " + std::to_string(code) + " for " + what);
}

const ScipLibrary& scip_library() {
  static const ScipLibrary library = load_scip();
  return library;
}

}  // namespace survopt::solvers
