#include <future>
#include <utility>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/solvers/builtin.hpp"
#include "survopt/models/solvers/highs_library.hpp"

namespace survopt::solvers {
namespace {

// The values of highs_c_api.h.
constexpr int highs_error = -1;
constexpr int highs_feasible_solution = 2;
constexpr int highs_improving_solution = 4;
constexpr int highs_mip_interrupt = 6;

Termination highs_termination(int model_status) {
  switch (model_status) {
    case 7:
      return Termination::optimal;
    case 8:
      return Termination::infeasible;
    case 9:  // unbounded or infeasible
    case 10:
      return Termination::unbounded;
    case 13:  // the time limit
      return Termination::limit;
    default:
      return Termination::failed;
  }
}

class HighsModel : public LpEngine {
 public:
  explicit HighsModel(int threads = 1) : threads_(threads) {
    require(api_.set_bool(get(), "output_flag", 0), "output_flag");
    require(api_.set_int(get(), "threads", threads), "threads");
  }

  bool extends_rows() const override { return true; }
  void speak() override { require(api_.set_bool(get(), "output_flag", 1), "output_flag"); }

  Answer solve(const milp::Program& program, const Deadline& deadline) override {
    update(program);
    return run(deadline);
  }

  Answer solve_integer(const milp::Program& program, const Request& request, Reporter& reporter) {
    update(program);
    const std::vector<int> integrality(program.integer.begin(), program.integer.end());
    require(api_.change_integrality(get(), 0, columns_ - 1, integrality.data()), "the integer columns");
    // By default HiGHS calls anything within 0.01% optimal.
    require(api_.set_double(get(), "mip_rel_gap", request.relative_gap), "mip_rel_gap");
    require(api_.set_double(get(), "mip_abs_gap", request.absolute_gap), "mip_abs_gap");
    require(api_.set_int(get(), "random_seed", static_cast<int>(request.seed % 1'000'000'000)), "random_seed");
    if (!request.start.empty())
      require(api_.set_solution(get(), request.start.data(), nullptr, nullptr, nullptr), "the start");
    reporter_ = &reporter;
    const auto listen = [](int kind, const char*, const void* out, void*, void* self) {
      static_cast<HighsModel*>(self)->hear(kind, out);
    };
    require(api_.set_callback(get(), listen, this), "the callback");
    for (const int kind : {highs_improving_solution, highs_mip_interrupt}) api_.start_callback(get(), kind);

    Answer answer = run(request.deadline);
    const bool bounded = answer.termination == Termination::optimal || answer.termination == Termination::limit;
    if (double bound = 0; bounded && api_.get_double_info(get(), "mip_dual_bound", &bound) == 0 && std::isfinite(bound))
      answer.bound = bound;
    return answer;
  }

 private:
  void* get() const { return highs_.get(); }
  static void require(int status, const std::string& what) {
    if (status == highs_error) throw InternalError("HiGHS refused " + what);
  }

  void hear(int kind, const void* out) {
    const auto item = [&](const char* name) { return static_cast<const double*>(api_.callback_item(out, name)); };
    const double* values = kind == highs_improving_solution ? item("mip_solution") : nullptr;
    if (values != nullptr) reporter_->point({values, static_cast<std::size_t>(columns_)});
    const double* bound = kind == highs_mip_interrupt ? item("mip_dual_bound") : nullptr;
    if (bound != nullptr && *bound > bound_ && std::isfinite(*bound)) reporter_->bound(bound_ = *bound);
  }

  void update(const milp::Program& program) {
    const int known_columns = std::exchange(columns_, static_cast<int>(program.columns()));
    if (known_columns > 0) {
      require(api_.change_costs(get(), 0, known_columns - 1, program.cost.data()), "the costs");
      require(api_.change_bounds(get(), 0, known_columns - 1, program.lower.data(), program.upper.data()),
              "the bounds");
    }
    if (columns_ > known_columns) {
      const milp::SparseVectors entries = milp::entries_by_column(program, known_columns, row_lower_.size());
      require(api_.add_columns(get(), columns_ - known_columns, &program.cost[known_columns],
                               &program.lower[known_columns], &program.upper[known_columns], entries.start.back(),
                               entries.start.data(), entries.index.data(), entries.value.data()),
              "the columns");
    }
    const std::size_t known_rows = row_lower_.size();
    for (std::size_t row = 0; row < known_rows; ++row) {
      if (row_lower_[row] == program.row_lower[row] && row_upper_[row] == program.row_upper[row]) continue;
      require(api_.change_row_bounds(get(), static_cast<int>(row), program.row_lower[row], program.row_upper[row]),
              "a row's bounds");
    }
    row_lower_ = program.row_lower;
    row_upper_ = program.row_upper;
    if (program.rows() == known_rows) return;
    const int first = program.row_start[known_rows];
    std::vector<int> starts;
    for (std::size_t row = known_rows; row < program.rows(); ++row) starts.push_back(program.row_start[row] - first);
    require(api_.add_rows(get(), static_cast<int>(starts.size()), &row_lower_[known_rows], &row_upper_[known_rows],
                          static_cast<int>(program.nonzeros()) - first, starts.data(),
                          program.entry_column.data() + first, program.entry_value.data() + first),
            "the rows");
  }

  Answer run(const Deadline& deadline) const {
    // The limit counts all runs of one model.
    require(api_.set_double(get(), "time_limit", api_.run_time(get()) + deadline.remaining()), "time_limit");
    // HiGHS keeps a pool of threads for each thread that calls it. If the host has run HiGHS, this one has inherited
    // a pool without its threads, and HiGHS refuses any other size. A new thread starts clean.
    if (threads_ > 1 || api_.run(get()) == highs_error) std::async(std::launch::async, api_.run, get()).wait();
    const int status = api_.model_status(get());
    Answer answer{.termination = highs_termination(status), .message = "its model status is " + std::to_string(status)};
    int solution = 0;
    api_.get_int_info(get(), "primal_solution_status", &solution);
    if (solution != highs_feasible_solution) return answer;
    answer.values.resize(columns_);
    answer.duals.resize(row_lower_.size());
    std::vector<double> reduced_costs(columns_);
    std::vector<double> activities(row_lower_.size());
    api_.get_solution(get(), answer.values.data(), reduced_costs.data(), activities.data(), answer.duals.data());
    return answer;
  }

  const HighsLibrary& api_ = highs_library();
  std::unique_ptr<void, void (*)(void*)> highs_{api_.create(), api_.destroy};
  int threads_;
  int columns_ = 0;
  std::vector<double> row_lower_;
  std::vector<double> row_upper_;
  Reporter* reporter_ = nullptr;
  double bound_ = -infinity;
};

class Highs : public Adapter {
 public:
  std::string name() const override { return "highs"; }
  std::string description() const override {
    return unavailable() ? "HiGHS" : std::string("HiGHS ") + highs_library().version();
  }
  Capabilities capabilities() const override { return {.starts = true, .duals = true, .threads = true}; }
  std::optional<std::string> unavailable() const override { return highs_library().fault; }
  std::unique_ptr<LpEngine> open_lp() const override { return std::make_unique<HighsModel>(); }
  bool keeps_basis() const override { return true; }

  Answer solve(const milp::Program& program, const Request& request, Reporter& reporter) const override {
    HighsModel model(request.threads);
    if (request.on_output) model.speak();
    return request.relax ? model.solve(program, request.deadline) : model.solve_integer(program, request, reporter);
  }
};

}  // namespace

const Adapter& highs() {
  static const Highs adapter;
  return adapter;
}

}  // namespace survopt::solvers
