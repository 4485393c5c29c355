#include <mutex>
#include <numeric>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/solvers/builtin.hpp"
#include "survopt/models/solvers/cplex_library.hpp"
#include "survopt/models/solvers/program_changes.hpp"

namespace survopt::solvers {
namespace {

constexpr double cplex_infinity = 1e20;

enum class CplexSetting : std::uint16_t {
  dual_tolerance = 1014,
  primal_tolerance = 1016,
  presolve = 1030,
  output = 1035,
  seconds = 1039,
  threads = 1067,
  seed = 1124,
  absolute_gap = 2008,
  relative_gap = 2009,
  integer_tolerance = 2010,
  heuristic_frequency = 2031,
  cut_passes = 2056
};

/// The statuses of MILPs start at 101.
Termination cplex_termination(int status) {
  switch (status) {
    case 1:
    case 101:
    case 102:  // within the gaps
      return Termination::optimal;
    case 3:
    case 103:
      return Termination::infeasible;
    case 2:
    case 118:
    case 4:  // infeasible or unbounded
    case 119:
      return Termination::unbounded;
    case 11:  // the time limit
    case 107:
    case 108:
      return Termination::limit;
    default:
      return Termination::failed;
  }
}

class CplexModel : public LpEngine {
 public:
  explicit CplexModel(int threads = 1) {
    int error = 0;
    environment_ = api_.open(&error);
    if (environment_ == nullptr)
      throw InternalError("it has no valid licence (" + api_.describe_error(nullptr, error) + ")");
    problem_ = api_.create(environment_, &error, "survopt");
    require(error);
    set(CplexSetting::threads, threads);
    set(CplexSetting::primal_tolerance, tolerance_of::simplex);
    set(CplexSetting::dual_tolerance, tolerance_of::simplex);
  }
  CplexModel(const CplexModel&) = delete;
  CplexModel& operator=(const CplexModel&) = delete;
  ~CplexModel() override {
    api_.destroy(environment_, &problem_);
    api_.close(&environment_);
  }

  bool extends_rows() const override { return true; }
  void speak() override { set(CplexSetting::output, 1); }

  Answer solve(const milp::Program& program, const Deadline& deadline) override {
    update(program);
    Answer answer = run(api_.solve_lp, program, deadline);
    if (answer.termination != Termination::optimal || program.rows() == 0) return answer;
    answer.duals.resize(program.rows());
    require(api_.get_duals(environment_, problem_, answer.duals.data(), 0, static_cast<int>(program.rows()) - 1));
    return answer;
  }

  Answer solve_integer(const milp::Program& program, const Request& request, Reporter& reporter) {
    update(program);
    mark_integers(program);
    set(CplexSetting::relative_gap, std::min(request.relative_gap, 1.0));
    set(CplexSetting::absolute_gap, request.absolute_gap);
    set(CplexSetting::integer_tolerance, tolerance_of::simplex);
    set(CplexSetting::seed, static_cast<int>(request.seed % 1'000'000'000));
    if (request.effort == Effort::branch_only) {
      set(CplexSetting::cut_passes, -1);
      set(CplexSetting::heuristic_frequency, -1);
    }
    if (!request.start.empty()) add_start(request.start);
    reporter_ = &reporter;
    constexpr int on_progress = 0x10;
    const auto listen = [](void* context, long long, void* self) {
      static_cast<CplexModel*>(self)->hear(context);
      return 0;
    };
    require(api_.set_callback(environment_, problem_, on_progress, listen, this));

    Answer answer = run(api_.solve_mip, program, request.deadline);
    const bool bounded = answer.termination == Termination::optimal || answer.termination == Termination::limit;
    if (double bound = 0;
        bounded && api_.get_bound(environment_, problem_, &bound) == 0 && std::abs(bound) < cplex_infinity)
      answer.bound = bound;
    return answer;
  }

 private:
  void require(int error) const {
    if (error != 0) throw InternalError(api_.describe_error(environment_, error));
  }
  void set(CplexSetting setting, int value) const {
    require(api_.set_int(environment_, static_cast<int>(setting), value));
  }
  void set(CplexSetting setting, double value) const {
    require(api_.set_double(environment_, static_cast<int>(setting), value));
  }

  void update(const milp::Program& program) {
    const auto [new_columns, new_rows, columns, rows] = tracker_.advance_to(program);
    columns_ = static_cast<int>(program.columns());
    if (new_columns.count() > 0) {
      require(api_.add_columns(environment_, problem_, new_columns.count(), new_columns.entries(), nullptr,
                               new_columns.start.data(), new_columns.index.data(), new_columns.value.data(), nullptr,
                               nullptr, nullptr));
    }
    if (new_rows.count() > 0) {
      require(api_.add_rows(environment_, problem_, 0, new_rows.count(), new_rows.entries(), nullptr, nullptr,
                            new_rows.start.data(), new_rows.index.data(), new_rows.value.data(), nullptr, nullptr));
    }
    if (!columns.empty()) change_columns(program, columns);
    if (!rows.empty()) change_rows(program, rows);
  }

  void change_columns(const milp::Program& program, const std::vector<int>& columns) const {
    const auto count = static_cast<int>(columns.size());
    require(api_.change_costs(environment_, problem_, count, columns.data(),
                              values_at(program.cost, columns, cplex_infinity).data()));
    for (const char side : {'L', 'U'}) {
      require(
          api_.change_bounds(environment_, problem_, count, columns.data(), std::string(count, side).data(),
                             values_at(side == 'L' ? program.lower : program.upper, columns, cplex_infinity).data()));
    }
  }

  void change_rows(const milp::Program& program, const std::vector<int>& rows) const {
    std::string senses;
    std::vector<double> sides;
    std::vector<double> ranges;
    for (const int row : rows) {
      const double lower = program.row_lower[row];
      const double upper = program.row_upper[row];
      senses += lower == -infinity ? 'L' : upper == infinity ? 'G' : lower == upper ? 'E' : 'R';
      sides.push_back(senses.back() == 'L' ? std::min(upper, cplex_infinity) : lower);
      ranges.push_back(senses.back() == 'R' ? upper - lower : 0);
    }
    const auto count = static_cast<int>(rows.size());
    require(api_.change_senses(environment_, problem_, count, rows.data(), senses.data()));
    require(api_.change_sides(environment_, problem_, count, rows.data(), sides.data()));
    require(api_.change_ranges(environment_, problem_, count, rows.data(), ranges.data()));
  }

  void mark_integers(const milp::Program& program) const {
    std::string types;
    std::vector<int> preferred;
    std::vector<int> priorities;
    const int lowest = std::ranges::min(program.priority);
    for (int column = 0; column < columns_; ++column) {
      types += program.integer[column] != 0 ? 'I' : 'C';
      if (program.integer[column] == 0 || program.priority[column] == lowest) continue;
      preferred.push_back(column);
      priorities.push_back(program.priority[column] - lowest);
    }
    require(api_.set_types(environment_, problem_, types.data()));
    if (preferred.empty()) return;
    require(api_.set_priorities(environment_, problem_, static_cast<int>(preferred.size()), preferred.data(),
                                priorities.data(), nullptr));
  }

  void add_start(const std::vector<double>& start) const {
    std::vector<int> columns(columns_);
    std::iota(columns.begin(), columns.end(), 0);
    const int first = 0;
    require(
        api_.add_starts(environment_, problem_, 1, columns_, &first, columns.data(), start.data(), nullptr, nullptr));
  }

  void hear(void* context) {
    constexpr int best_objective = 3;
    constexpr int best_bound = 4;
    const std::scoped_lock lock(hearing_);
    if (double objective = 0;
        api_.callback_number(context, best_objective, &objective) == 0 && objective < objective_) {
      std::vector<double> values(columns_);
      if (api_.callback_point(context, values.data(), 0, columns_ - 1, &objective_) == 0) reporter_->point(values);
    }
    if (double bound = 0;
        api_.callback_number(context, best_bound, &bound) == 0 && bound > bound_ && bound < cplex_infinity)
      reporter_->bound(bound_ = bound);
  }

  Answer run(int (*method)(const void*, void*), const milp::Program& program, const Deadline& deadline) const {
    const auto attempt = [&] {
      constexpr int past_size_limit = 1016;
      set(CplexSetting::seconds, std::min(deadline.remaining(), cplex_infinity));
      const int error = method(environment_, problem_);
      if (error == past_size_limit) throw InternalError(describe_size_limit(program));
      require(error);
      return api_.status(environment_, problem_);
    };
    int status = attempt();
    // Presolving cannot tell infeasible from unbounded.
    if (cplex_termination(status) == Termination::unbounded) {
      set(CplexSetting::presolve, 0);
      status = attempt();
    }
    Answer answer{.termination = cplex_termination(status),
                  .values = std::vector<double>(columns_),
                  .message = "its status is " + std::to_string(status)};
    if (api_.get_values(environment_, problem_, answer.values.data(), 0, columns_ - 1) != 0) answer.values.clear();
    return answer;
  }

  const CplexLibrary& api_ = cplex_library();
  void* environment_ = nullptr;
  void* problem_ = nullptr;
  ChangeTracker tracker_;
  int columns_ = 0;
  std::mutex hearing_;
  Reporter* reporter_ = nullptr;
  double objective_ = cplex_infinity;
  double bound_ = -cplex_infinity;
};

class Cplex : public Adapter {
 public:
  std::string name() const override { return "cplex"; }
  std::string description() const override { return unavailable() ? "CPLEX" : "CPLEX " + cplex_library().version; }
  Capabilities capabilities() const override { return {.starts = true, .duals = true, .threads = true}; }
  std::optional<std::string> unavailable() const override { return cplex_library().fault; }
  std::unique_ptr<LpEngine> open_lp() const override { return std::make_unique<CplexModel>(); }
  bool keeps_basis() const override { return true; }

  Answer solve(const milp::Program& program, const Request& request, Reporter& reporter) const override {
    CplexModel model(request.threads);
    if (request.on_output) model.speak();
    return request.relax ? model.solve(program, request.deadline) : model.solve_integer(program, request, reporter);
  }
};

}  // namespace

const Adapter& cplex() {
  static const Cplex adapter;
  return adapter;
}

}  // namespace survopt::solvers
