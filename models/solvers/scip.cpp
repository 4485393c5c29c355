#include <fmt/format.h>

#include "survopt/models/solvers/builtin.hpp"
#include "survopt/models/solvers/scip_library.hpp"
#include "survopt/models/solvers/scip_lp.hpp"

namespace survopt::solvers {
namespace {

/// The values that SCIP 10 has renumbered.
struct ScipCodes {
  int optimal, infeasible, unbounded, infeasible_or_unbounded, time_limit, gap_limit;
  std::uint64_t node_branched, lp_solved, better_point;
};
constexpr ScipCodes codes_of_scip_9{11, 12, 13, 14, 5, 7, 1U << 21U, 1U << 24U, 1U << 26U};
constexpr ScipCodes codes_of_scip_10{1, 2, 3, 4, 23, 25, 1U << 22U, 1U << 26U, 1U << 28U};

/// One MILP solve. Nothing is freed, since the process ends with it and freeing a large tree would delay the answer.
class ScipSearch {
 public:
  ScipSearch(const Request& request, Reporter& reporter) : request_(request), reporter_(reporter) {
    require_of_scip(api_.create(&scip_), "a new solver");
    require_of_scip(api_.include_plugins(scip_), "its plugins");
    configure();
    require_of_scip(api_.create_problem(scip_, "survopt"), "a new problem");
  }

  Answer solve(const milp::Program& program) {
    add_columns(program);
    add_rows(program);
    if (!request_.start.empty()) add_start();
    // Without cuts the bound must come from branching, and priorities leave few columns to try.
    const auto [lowest, highest] = std::ranges::minmax(program.priority);
    if (request_.effort == Effort::branch_only && lowest < highest) set_int("branching/fullstrong/priority", 1'000'000);
    listen();
    set_real("limits/time", std::min(request_.deadline.remaining(), scip_infinity));
    require_of_scip(api_.solve(scip_), "the search");

    const int status = api_.status(scip_);
    Answer answer{.termination = termination_of(status), .message = "its status is " + std::to_string(status)};
    if (answer.termination != Termination::optimal && answer.termination != Termination::limit) return answer;
    answer.values = best_values();
    answer.bound = current_bound();
    return answer;
  }

 private:
  void set_real(const char* name, double value) const { require_of_scip(api_.set_real(scip_, name, value), name); }
  void set_int(const char* name, int value) const { require_of_scip(api_.set_int(scip_, name, value), name); }
  static double finite(double bound) { return std::clamp(bound, -scip_infinity, scip_infinity); }
  int columns() const { return static_cast<int>(variables_.size()); }

  void configure() const {
    constexpr int off = 3;
    if (!request_.on_output) set_int("display/verblevel", 0);
    for (const char* name : {"misc/catchctrlc", "misc/usevartable", "misc/useconstable"})
      require_of_scip(api_.set_bool(scip_, name, 0), name);
    set_int("randomization/randomseedshift", static_cast<int>(request_.seed % 1'000'000'000));
    set_real("limits/gap", request_.relative_gap);
    set_real("limits/absgap", request_.absolute_gap);
    set_real("numerics/feastol", tolerance_of::simplex);
    if (request_.effort == Effort::standard) return;
    require_of_scip(api_.set_cuts(scip_, off, 1), "no cuts");
    require_of_scip(api_.set_heuristics(scip_, off, 1), "no heuristics");
  }

  void add_columns(const milp::Program& program) {
    constexpr int integer = 1;
    constexpr int continuous = 3;
    variables_.resize(program.columns());
    for (std::size_t column = 0; column < program.columns(); ++column) {
      void*& variable = variables_[column];
      require_of_scip(
          api_.create_variable(scip_, &variable, nullptr, finite(program.lower[column]), finite(program.upper[column]),
                               program.cost[column], program.integer[column] != 0 ? integer : continuous),
          "a column");
      require_of_scip(api_.add_variable(scip_, variable), "a column");
      require_of_scip(api_.set_priority(scip_, variable, program.priority[column]), "a priority");
    }
  }

  void add_rows(const milp::Program& program) const {
    std::vector<void*> variables;
    for (const int column : program.entry_column) variables.push_back(variables_[column]);
    for (std::size_t row = 0; row < program.rows(); ++row) {
      const int first = program.row_start[row];
      void* constraint = nullptr;
      require_of_scip(api_.create_row(scip_, &constraint, "", program.row_start[row + 1] - first,
                                      variables.data() + first, program.entry_value.data() + first,
                                      finite(program.row_lower[row]), finite(program.row_upper[row])),
                      "a row");
      require_of_scip(api_.add_row(scip_, constraint), "a row");
    }
  }

  void add_start() const {
    void* point = nullptr;
    unsigned stored = 0;
    require_of_scip(api_.create_point(scip_, &point, nullptr), "the start");
    require_of_scip(api_.set_values(scip_, point, columns(), variables_.data(), request_.start.data()), "the start");
    require_of_scip(api_.add_point(scip_, &point, &stored), "the start");
  }

  void listen() {
    const auto listener = [](void*, void*, void* event, void* self) {
      static_cast<ScipSearch*>(self)->hear(event);
      return ScipLibrary::okay;
    };
    void* handler = nullptr;
    require_of_scip(api_.include_listener(scip_, &handler, "survopt", "", listener, nullptr), "the listener");
    require_of_scip(api_.transform(scip_), "the model");
    const std::uint64_t events = codes_.better_point | codes_.node_branched | codes_.lp_solved;
    require_of_scip(api_.catch_events(scip_, events, handler, this, nullptr), "the events");
  }

  void hear(void* event) {
    if (api_.event_type(event) == codes_.better_point) {
      reporter_.point(best_values());
    } else if (const double bound = current_bound(); bound > bound_) {
      reporter_.bound(bound_ = bound);
    }
  }

  std::vector<double> best_values() const {
    std::vector<double> values(columns());
    void* point = api_.best_point(scip_);
    if (point == nullptr ||
        api_.get_values(scip_, point, columns(), variables_.data(), values.data()) != ScipLibrary::okay)
      return {};
    return values;
  }

  double current_bound() const {
    const double bound = api_.bound(scip_);
    return std::abs(bound) < scip_infinity ? bound : -infinity;
  }

  Termination termination_of(int status) const {
    if (status == codes_.optimal || status == codes_.gap_limit) return Termination::optimal;
    if (status == codes_.infeasible) return Termination::infeasible;
    if (status == codes_.unbounded || status == codes_.infeasible_or_unbounded) return Termination::unbounded;
    return status == codes_.time_limit ? Termination::limit : Termination::failed;
  }

  const ScipLibrary& api_ = scip_library();
  const ScipCodes& codes_ = api_.major_version() < 10 ? codes_of_scip_9 : codes_of_scip_10;
  const Request& request_;
  Reporter& reporter_;
  void* scip_ = nullptr;
  std::vector<void*> variables_;
  double bound_ = -infinity;
};

class Scip : public Adapter {
 public:
  std::string name() const override { return "scip"; }
  std::string description() const override {
    const ScipLibrary& api = scip_library();
    if (api.fault) return "SCIP";
    return fmt::format("SCIP {}.{}.{}", api.major_version(), api.minor_version(), api.patch_version());
  }
  Capabilities capabilities() const override { return {.starts = true, .duals = true}; }
  std::optional<std::string> unavailable() const override { return scip_library().fault; }
  std::unique_ptr<LpEngine> open_lp() const override { return open_scip_lp(); }
  bool keeps_basis() const override { return true; }

  Answer solve(const milp::Program& program, const Request& request, Reporter& reporter) const override {
    if (!request.relax) return ScipSearch(request, reporter).solve(program);
    const std::unique_ptr<LpEngine> lp = open_lp();
    if (request.on_output) lp->speak();
    return lp->solve(program, request.deadline);
  }
};

}  // namespace

const Adapter& scip() {
  static const Scip adapter;
  return adapter;
}

}  // namespace survopt::solvers
