#include <climits>
#include <utility>

#include "survopt/models/solvers/builtin.hpp"
#include "survopt/models/solvers/glpk_library.hpp"

namespace survopt::solvers {
namespace {

constexpr int glpk_integer = 2;
constexpr int glpk_automatic_scaling = 0x80;
constexpr int glpk_primal = 1;
constexpr int glpk_dual_then_primal = 2;
// Kinds of bounds.
constexpr int glpk_free = 1;
constexpr int glpk_lower_bounded = 2;
constexpr int glpk_upper_bounded = 3;
constexpr int glpk_double_bounded = 4;
constexpr int glpk_fixed = 5;
// States of a solution.
constexpr int glpk_undefined = 1;
constexpr int glpk_feasible = 2;
constexpr int glpk_infeasible = 4;
constexpr int glpk_optimal = 5;
constexpr int glpk_unbounded = 6;
// Return codes.
constexpr int glpk_time_limit = 9;
constexpr int glpk_stopped = 13;
// Reasons for a callback.
constexpr int glpk_asks_for_point = 3;
constexpr int glpk_selects_node = 6;

int bound_kind(double lower, double upper) {
  if (lower == -infinity) return upper == infinity ? glpk_free : glpk_upper_bounded;
  if (upper == infinity) return glpk_lower_bounded;
  return lower == upper ? glpk_fixed : glpk_double_bounded;
}

int milliseconds_until(const Deadline& deadline) {
  return static_cast<int>(std::min(1000 * deadline.remaining(), static_cast<double>(INT_MAX)));
}

/// GLPK counts rows, columns and array entries from 1.
class GlpkProblem : public LpEngine {
 public:
  GlpkProblem() { api_.set_output(0); }

  void* get() const { return problem_.get(); }
  bool extends_rows() const override { return true; }
  void speak() override { api_.set_output(1); }

  Answer solve(const milp::Program& program, const Deadline& deadline) override {
    const bool first = api_.columns(get()) == 0;
    update(program);
    if (first && program.nonzeros() > 0) {
      api_.scale(get(), glpk_automatic_scaling);
      api_.advanced_basis(get(), 0);
    }
    // From scratch, the dual method stalls on flows without costs.
    int code = run_simplex(first ? glpk_primal : glpk_dual_then_primal, deadline);
    // The dual method stops at "no dual solution", which leaves infeasible and unbounded both open.
    if (code != glpk_time_limit && api_.lp_status(get()) != glpk_optimal && api_.lp_status(get()) != glpk_infeasible) {
      api_.standard_basis(get());
      code = run_simplex(glpk_primal, deadline);
    }
    if (code == glpk_time_limit) return {.termination = Termination::limit};
    const int status = code == 0 ? api_.lp_status(get()) : glpk_undefined;
    if (status == glpk_infeasible) return {.termination = Termination::infeasible};
    if (status == glpk_unbounded) return {.termination = Termination::unbounded};
    if (status != glpk_optimal) return {.message = "glp_simplex returned " + std::to_string(code)};
    Answer answer{.termination = Termination::optimal, .values = columns(api_.lp_value)};
    for (int row = 1; row <= api_.rows(get()); ++row) answer.duals.push_back(api_.dual(get(), row));
    return answer;
  }

  std::vector<double> columns(double (*value)(void*, int)) const {
    std::vector<double> values;
    for (int column = 1; column <= api_.columns(get()); ++column) values.push_back(value(get(), column));
    return values;
  }

 private:
  int run_simplex(int method, const Deadline& deadline) const {
    GlpkLibrary::SimplexSettings settings{};
    api_.simplex_defaults(&settings);
    settings.method = method;
    settings.milliseconds = milliseconds_until(deadline);
    return api_.simplex(get(), &settings);
  }

  void add_columns(const milp::Program& program, int known_rows) const {
    const int known = api_.columns(get());
    const int more = static_cast<int>(program.columns()) - known;
    api_.add_columns(get(), more);
    milp::SparseVectors entries = milp::entries_by_column(program, known, known_rows);
    for (int& row : entries.index) ++row;
    entries.index.insert(entries.index.begin(), 0);
    entries.value.insert(entries.value.begin(), 0);
    for (int column = 0; column < more; ++column) {
      const int first = entries.start[column];
      const int count = entries.start[column + 1] - first;
      if (count > 0) api_.set_column(get(), known + column + 1, count, &entries.index[first], &entries.value[first]);
    }
  }

  void update(const milp::Program& program) const {
    const auto columns = static_cast<int>(program.columns());
    const auto rows = static_cast<int>(program.rows());
    const int known_rows = api_.rows(get());
    if (columns > api_.columns(get())) add_columns(program, known_rows);
    if (rows > known_rows) api_.add_rows(get(), rows - known_rows);
    for (int column = 0; column < columns; ++column) {
      const double lower = program.lower[column];
      const double upper = program.upper[column];
      api_.set_column_bounds(get(), column + 1, bound_kind(lower, upper), lower, upper);
      api_.set_cost(get(), column + 1, program.cost[column]);
    }
    for (int row = 0; row < rows; ++row) {
      const double lower = program.row_lower[row];
      const double upper = program.row_upper[row];
      api_.set_row_bounds(get(), row + 1, bound_kind(lower, upper), lower, upper);
      if (row < known_rows) continue;
      std::vector<int> indices{0};
      std::vector<double> values{0};
      for (int entry = program.row_start[row]; entry < program.row_start[row + 1]; ++entry) {
        indices.push_back(program.entry_column[entry] + 1);
        values.push_back(program.entry_value[entry]);
      }
      api_.set_row(get(), row + 1, static_cast<int>(indices.size()) - 1, indices.data(), values.data());
    }
  }

  const GlpkLibrary& api_ = glpk_library();
  std::unique_ptr<void, void (*)(void*)> problem_{api_.create(), api_.destroy};
};

/// Hands in the start, passes on points and bounds, and stops at the absolute gap, for which GLPK has no setting.
struct GlpkWatcher {
  const GlpkProblem& problem;
  const Request& request;
  Reporter& reporter;
  const GlpkLibrary& api = glpk_library();
  bool started = false;
  double objective = infinity;
  double bound = -infinity;
  Deadline next_look = Deadline::after(0);

  void watch(void* tree) {
    if (api.callback_reason(tree) == glpk_asks_for_point && !request.start.empty() && !std::exchange(started, true)) {
      std::vector<double> values = request.start;
      values.insert(values.begin(), 0);
      api.offer_point(tree, values.data());
    }
    if (api.mip_status(problem.get()) == glpk_feasible && api.mip_objective(problem.get()) < objective) {
      objective = api.mip_objective(problem.get());
      reporter.point(problem.columns(api.mip_value));
    }
    // Finding the best node walks the whole tree.
    if (api.callback_reason(tree) != glpk_selects_node || !next_look.passed()) return;
    next_look = Deadline::after(0.02);
    const int best = api.best_node(tree);
    const double lowest = best == 0 ? -infinity : std::min(api.node_bound(tree, best), objective);
    if (lowest > bound && lowest > -1e300) reporter.bound(bound = lowest);
    if (objective < infinity &&
        objective - bound <= std::max(request.absolute_gap, request.relative_gap * std::abs(objective))) {
      api.terminate(tree);
    }
  }
};

class Glpk : public Adapter {
 public:
  std::string name() const override { return "glpk"; }
  std::string description() const override {
    return unavailable() ? "GNU GLPK" : std::string("GNU GLPK ") + glpk_library().version();
  }
  Capabilities capabilities() const override { return {.starts = true, .duals = true}; }
  std::optional<std::string> unavailable() const override { return glpk_library().fault; }
  std::unique_ptr<LpEngine> open_lp() const override { return std::make_unique<GlpkProblem>(); }
  bool keeps_basis() const override { return true; }

  Answer solve(const milp::Program& program, const Request& request, Reporter& reporter) const override {
    const GlpkLibrary& api = glpk_library();
    GlpkProblem problem;
    if (request.on_output) problem.speak();
    Answer root = problem.solve(program, request.deadline);
    if (request.relax || root.termination != Termination::optimal) return root;
    reporter.lp_bound(api.lp_objective(problem.get()));
    for (std::size_t column = 0; column < program.columns(); ++column) {
      if (program.integer[column] != 0) api.set_column_kind(problem.get(), static_cast<int>(column) + 1, glpk_integer);
    }

    GlpkWatcher watcher{problem, request, reporter};
    GlpkLibrary::SearchSettings settings{};
    api.search_defaults(&settings);
    settings.milliseconds = milliseconds_until(request.deadline);
    settings.integer_tolerance = tolerance_of::simplex;
    settings.objective_tolerance = tolerance_of::rounding;
    settings.rounding_cuts = request.effort == Effort::standard ? 1 : 0;
    settings.user = &watcher;
    settings.callback = [](void* tree, void* info) { static_cast<GlpkWatcher*>(info)->watch(tree); };
    const int code = api.search(problem.get(), &settings);

    const int status = api.mip_status(problem.get());
    Answer answer{.bound = watcher.bound, .message = "glp_intopt returned " + std::to_string(code)};
    if (status == glpk_optimal || status == glpk_feasible) answer.values = problem.columns(api.mip_value);
    if (code == glpk_time_limit) answer.termination = Termination::limit;
    if (code == glpk_stopped || (code == 0 && status == glpk_optimal)) answer.termination = Termination::optimal;
    if (code == 0 && status == glpk_optimal) answer.bound = api.mip_objective(problem.get());
    if (code == 0 && status == glpk_infeasible) answer.termination = Termination::infeasible;
    return answer;
  }
};

}  // namespace

const Adapter& glpk() {
  static const Glpk adapter;
  return adapter;
}

}  // namespace survopt::solvers
