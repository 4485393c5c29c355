#include <glpk.h>

#include <climits>
#include <utility>

#include "survopt/models/solvers/builtin.hpp"

namespace survopt::solvers {
namespace {

int bound_kind(double lower, double upper) {
  if (lower == -infinity) return upper == infinity ? GLP_FR : GLP_UP;
  if (upper == infinity) return GLP_LO;
  return lower == upper ? GLP_FX : GLP_DB;
}

int milliseconds_until(const Deadline& deadline) {
  return static_cast<int>(std::min(1000 * deadline.remaining(), static_cast<double>(INT_MAX)));
}

/// GLPK counts rows, columns and array entries from 1.
class GlpkProblem : public LpEngine {
 public:
  GlpkProblem() { glp_term_out(GLP_OFF); }

  glp_prob* get() const { return problem_.get(); }
  bool extends_rows() const override { return true; }
  void speak() override { glp_term_out(GLP_ON); }

  Answer solve(const milp::Program& program, const Deadline& deadline) override {
    const bool first = glp_get_num_cols(get()) == 0;
    update(program);
    if (first && program.nonzeros() > 0) {
      glp_scale_prob(get(), GLP_SF_AUTO);
      glp_adv_basis(get(), 0);
    }
    // From scratch, the dual method stalls on flows without costs.
    int code = run_simplex(first ? GLP_PRIMAL : GLP_DUALP, deadline);
    // The dual method stops at "no dual solution", which leaves infeasible and unbounded both open.
    if (code != GLP_ETMLIM && glp_get_status(get()) != GLP_OPT && glp_get_status(get()) != GLP_NOFEAS) {
      glp_std_basis(get());
      code = run_simplex(GLP_PRIMAL, deadline);
    }
    if (code == GLP_ETMLIM) return {.termination = Termination::limit};
    const int status = code == 0 ? glp_get_status(get()) : GLP_UNDEF;
    if (status == GLP_NOFEAS) return {.termination = Termination::infeasible};
    if (status == GLP_UNBND) return {.termination = Termination::unbounded};
    if (status != GLP_OPT) return {.message = "glp_simplex returned " + std::to_string(code)};
    Answer answer{.termination = Termination::optimal, .values = columns(glp_get_col_prim)};
    for (int row = 1; row <= glp_get_num_rows(get()); ++row) answer.duals.push_back(glp_get_row_dual(get(), row));
    return answer;
  }

  std::vector<double> columns(double (*value)(glp_prob*, int)) const {
    std::vector<double> values;
    for (int column = 1; column <= glp_get_num_cols(get()); ++column) values.push_back(value(get(), column));
    return values;
  }

 private:
  int run_simplex(int method, const Deadline& deadline) const {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.meth = method;
    settings.tm_lim = milliseconds_until(deadline);
    return glp_simplex(get(), &settings);
  }

  void add_columns(const milp::Program& program, int known_rows) const {
    const int known = glp_get_num_cols(get());
    const int more = static_cast<int>(program.columns()) - known;
    glp_add_cols(get(), more);
    milp::ColumnEntries entries = milp::entries_by_column(program, known, known_rows);
    for (int& row : entries.row) ++row;
    entries.row.insert(entries.row.begin(), 0);
    entries.value.insert(entries.value.begin(), 0);
    for (int column = 0; column < more; ++column) {
      const int first = entries.start[column];
      const int count = entries.start[column + 1] - first;
      if (count > 0) glp_set_mat_col(get(), known + column + 1, count, &entries.row[first], &entries.value[first]);
    }
  }

  void update(const milp::Program& program) const {
    const auto columns = static_cast<int>(program.columns());
    const auto rows = static_cast<int>(program.rows());
    const int known_rows = glp_get_num_rows(get());
    if (columns > glp_get_num_cols(get())) add_columns(program, known_rows);
    if (rows > known_rows) glp_add_rows(get(), rows - known_rows);
    for (int column = 0; column < columns; ++column) {
      const double lower = program.lower[column];
      const double upper = program.upper[column];
      glp_set_col_bnds(get(), column + 1, bound_kind(lower, upper), lower, upper);
      glp_set_obj_coef(get(), column + 1, program.cost[column]);
    }
    for (int row = 0; row < rows; ++row) {
      const double lower = program.row_lower[row];
      const double upper = program.row_upper[row];
      glp_set_row_bnds(get(), row + 1, bound_kind(lower, upper), lower, upper);
      if (row < known_rows) continue;
      std::vector<int> indices{0};
      std::vector<double> values{0};
      for (int entry = program.row_start[row]; entry < program.row_start[row + 1]; ++entry) {
        indices.push_back(program.entry_column[entry] + 1);
        values.push_back(program.entry_value[entry]);
      }
      glp_set_mat_row(get(), row + 1, static_cast<int>(indices.size()) - 1, indices.data(), values.data());
    }
  }

  std::unique_ptr<glp_prob, void (*)(glp_prob*)> problem_{glp_create_prob(), glp_delete_prob};
};

/// Hands in the start, passes on points and bounds, and stops at the absolute gap, for which GLPK has no setting.
struct GlpkWatcher {
  const GlpkProblem& problem;
  const Request& request;
  Reporter& reporter;
  bool started = false;
  double objective = infinity;
  double bound = -infinity;
  Deadline next_look = Deadline::after(0);

  void watch(glp_tree* tree) {
    if (glp_ios_reason(tree) == GLP_IHEUR && !request.start.empty() && !std::exchange(started, true)) {
      std::vector<double> values = request.start;
      values.insert(values.begin(), 0);
      glp_ios_heur_sol(tree, values.data());
    }
    if (glp_mip_status(problem.get()) == GLP_FEAS && glp_mip_obj_val(problem.get()) < objective) {
      objective = glp_mip_obj_val(problem.get());
      reporter.point(problem.columns(glp_mip_col_val));
    }
    // Finding the best node walks the whole tree.
    if (glp_ios_reason(tree) != GLP_ISELECT || !next_look.passed()) return;
    next_look = Deadline::after(0.02);
    const int best = glp_ios_best_node(tree);
    const double lowest = best == 0 ? -infinity : std::min(glp_ios_node_bound(tree, best), objective);
    if (lowest > bound && lowest > -1e300) reporter.bound(bound = lowest);
    if (objective < infinity &&
        objective - bound <= std::max(request.absolute_gap, request.relative_gap * std::abs(objective))) {
      glp_ios_terminate(tree);
    }
  }
};

class Glpk : public Adapter {
 public:
  std::string name() const override { return "glpk"; }
  std::string description() const override { return std::string("GNU GLPK ") + glp_version(); }
  Capabilities capabilities() const override { return {.starts = true, .duals = true}; }
  std::unique_ptr<LpEngine> open_lp() const override { return std::make_unique<GlpkProblem>(); }

  Answer solve(const milp::Program& program, const Request& request, Reporter& reporter) const override {
    GlpkProblem problem;
    if (request.on_output) problem.speak();
    Answer root = problem.solve(program, request.deadline);
    if (request.relax || root.termination != Termination::optimal) return root;
    reporter.lp_bound(glp_get_obj_val(problem.get()));
    for (std::size_t column = 0; column < program.columns(); ++column) {
      if (program.integer[column] != 0) glp_set_col_kind(problem.get(), static_cast<int>(column) + 1, GLP_IV);
    }

    GlpkWatcher watcher{problem, request, reporter};
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.tm_lim = milliseconds_until(request.deadline);
    settings.tol_int = tolerance_of::simplex;
    settings.tol_obj = tolerance_of::rounding;
    settings.mir_cuts = request.effort == Effort::standard ? GLP_ON : GLP_OFF;
    settings.cb_info = &watcher;
    settings.cb_func = [](glp_tree* tree, void* info) { static_cast<GlpkWatcher*>(info)->watch(tree); };
    const int code = glp_intopt(problem.get(), &settings);

    const int status = glp_mip_status(problem.get());
    Answer answer{.bound = watcher.bound, .message = "glp_intopt returned " + std::to_string(code)};
    if (status == GLP_OPT || status == GLP_FEAS) answer.values = problem.columns(glp_mip_col_val);
    if (code == GLP_ETMLIM) answer.termination = Termination::limit;
    if (code == GLP_ESTOP || (code == 0 && status == GLP_OPT)) answer.termination = Termination::optimal;
    if (code == 0 && status == GLP_OPT) answer.bound = glp_mip_obj_val(problem.get());
    if (code == 0 && status == GLP_NOFEAS) answer.termination = Termination::infeasible;
    return answer;
  }
};

}  // namespace

const Adapter& glpk() {
  static const Glpk adapter;
  return adapter;
}

}  // namespace survopt::solvers
