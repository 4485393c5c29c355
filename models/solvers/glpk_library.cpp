#include "survopt/models/solvers/glpk_library.hpp"

#include <climits>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/solvers/solver_library.hpp"

namespace survopt::solvers {
namespace {

void bind_glpk(const SolverLibrary& library, GlpkLibrary& api) {
  library.bind(api.version, "glp_version");
  library.bind(api.set_output, "glp_term_out");
  library.bind(api.create, "glp_create_prob");
  library.bind(api.destroy, "glp_delete_prob");
  library.bind(api.columns, "glp_get_num_cols");
  library.bind(api.rows, "glp_get_num_rows");
  library.bind(api.add_columns, "glp_add_cols");
  library.bind(api.add_rows, "glp_add_rows");
  library.bind(api.set_column, "glp_set_mat_col");
  library.bind(api.set_row, "glp_set_mat_row");
  library.bind(api.set_column_bounds, "glp_set_col_bnds");
  library.bind(api.set_row_bounds, "glp_set_row_bnds");
  library.bind(api.set_cost, "glp_set_obj_coef");
  library.bind(api.set_column_kind, "glp_set_col_kind");
  library.bind(api.scale, "glp_scale_prob");
  library.bind(api.advanced_basis, "glp_adv_basis");
  library.bind(api.standard_basis, "glp_std_basis");
  library.bind(api.simplex_defaults, "glp_init_smcp");
  library.bind(api.simplex, "glp_simplex");
  library.bind(api.lp_status, "glp_get_status");
  library.bind(api.lp_objective, "glp_get_obj_val");
  library.bind(api.lp_value, "glp_get_col_prim");
  library.bind(api.dual, "glp_get_row_dual");
  library.bind(api.search_defaults, "glp_init_iocp");
  library.bind(api.search, "glp_intopt");
  library.bind(api.mip_status, "glp_mip_status");
  library.bind(api.mip_objective, "glp_mip_obj_val");
  library.bind(api.mip_value, "glp_mip_col_val");
  library.bind(api.callback_reason, "glp_ios_reason");
  library.bind(api.offer_point, "glp_ios_heur_sol");
  library.bind(api.best_node, "glp_ios_best_node");
  library.bind(api.node_bound, "glp_ios_node_bound");
  library.bind(api.terminate, "glp_ios_terminate");

  // Both time limits start at the largest int, which shows whether the records are laid out as declared.
  GlpkLibrary::SimplexSettings simplex{};
  GlpkLibrary::SearchSettings search{};
  api.simplex_defaults(&simplex);
  api.search_defaults(&search);
  if (simplex.milliseconds != INT_MAX || search.milliseconds != INT_MAX)
    throw InputError(std::string("the settings of its version ") + api.version() + " are not those of 5.0");
}

GlpkLibrary load_glpk() {
  const LibraryPlaces places{.solver = "GLPK",
                             .variable = "SURVOPT_GLPK",
                             .names = {"libglpk.so.40", "libglpk.so"},
                             .advice = "install the package libglpk40"};
  return load_functions(places, bind_glpk);
}

}  // namespace

const GlpkLibrary& glpk_library() {
  static const GlpkLibrary library = load_glpk();
  return library;
}

}  // namespace survopt::solvers
