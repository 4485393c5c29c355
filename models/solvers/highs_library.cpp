#include "survopt/models/solvers/highs_library.hpp"

#include "survopt/models/base/errors.hpp"
#include "survopt/models/solvers/python_packages.hpp"
#include "survopt/models/solvers/solver_library.hpp"

namespace survopt::solvers {
namespace {

void bind_highs(const SolverLibrary& library, HighsLibrary& api) {
  library.bind(api.version, "Highs_version");
  library.bind(api.create, "Highs_create");
  library.bind(api.destroy, "Highs_destroy");
  library.bind(api.index_size, "Highs_getSizeofHighsInt");
  library.bind(api.set_bool, "Highs_setBoolOptionValue");
  library.bind(api.set_int, "Highs_setIntOptionValue");
  library.bind(api.set_double, "Highs_setDoubleOptionValue");
  library.bind(api.add_columns, "Highs_addCols");
  library.bind(api.add_rows, "Highs_addRows");
  library.bind(api.change_costs, "Highs_changeColsCostByRange");
  library.bind(api.change_bounds, "Highs_changeColsBoundsByRange");
  library.bind(api.change_row_bounds, "Highs_changeRowBounds");
  library.bind(api.change_integrality, "Highs_changeColsIntegralityByRange");
  library.bind(api.set_solution, "Highs_setSolution");
  library.bind(api.set_callback, "Highs_setCallback");
  library.bind(api.start_callback, "Highs_startCallback");
  library.bind(api.callback_item, "Highs_getCallbackDataOutItem");
  library.bind(api.run, "Highs_run");
  library.bind(api.run_time, "Highs_getRunTime");
  library.bind(api.model_status, "Highs_getModelStatus");
  library.bind(api.get_int_info, "Highs_getIntInfoValue");
  library.bind(api.get_double_info, "Highs_getDoubleInfoValue");
  library.bind(api.get_solution, "Highs_getSolution");
  if (api.index_size(nullptr) != sizeof(int)) throw InputError("it was built with 64-bit indices");
}

HighsLibrary load_highs() {
  const LibraryPlaces places{.solver = "HiGHS (1.7.1 or later)",
                             .variable = "SURVOPT_HIGHS",
                             .names = {"libhighs.so.1", "libhighs.so"},
                             .in_python = "highsbox/highs_dist/lib*/libhighs.so",
                             .advice = pip_advice("highsbox")};
  return load_functions(places, bind_highs);
}

}  // namespace

const HighsLibrary& highs_library() {
  static const HighsLibrary library = load_highs();
  return library;
}

}  // namespace survopt::solvers
