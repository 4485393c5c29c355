#include "survopt/models/solvers/solve.hpp"

#include <fmt/format.h>

#include <mutex>
#include <numeric>
#include <tuple>
#include <utility>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/solvers/conditioning.hpp"
#include "survopt/models/solvers/exchange.hpp"
#include "survopt/models/solvers/launcher.hpp"

namespace survopt::solvers {
namespace {

enum class News : std::uint8_t { point, bound, lp_bound, answer };

class ChannelReporter : public Reporter {
 public:
  explicit ChannelReporter(const Channel& channel) : channel_(channel) {}

  void point(std::span<const double> values) override { send(Message().put(News::point).put_all(values)); }
  void bound(double value) override { send(Message().put(News::bound).put(value)); }
  void lp_bound(double value) override { send(Message().put(News::lp_bound).put(value)); }
  void answer(const Answer& answer) {
    Message message;
    put_answer(message.put(News::answer), answer);
    send(message);
  }

 private:
  void send(const Message& message) {
    const std::scoped_lock lock(mutex_);
    channel_.send(message);
  }

  const Channel& channel_;
  std::mutex mutex_;
};

/// A worker's one solve. `prepare` gives the program and the request their last form, and returns the rows' factors.
void run_adapter(const Adapter& solver, const milp::Program& program, const Request& request,
                 const std::function<std::vector<double>()>& prepare, const Channel& channel) {
  ChannelReporter reporter(channel);
  reporter.answer(guarded([&] {
    const std::vector<double> row_factors = prepare();
    Answer answer = solver.solve(program, request, reporter);
    for (std::size_t row = 0; row < std::min(row_factors.size(), answer.duals.size()); ++row)
      answer.duals[row] *= row_factors[row];
    return answer;
  }));
}

/// The program as it is to be solved: relaxed if asked, and with whole bounds on integer columns.
milp::Program normalised(milp::Program program, bool relax) {
  if (relax) program.integer.assign(program.columns(), 0);
  for (std::size_t column = 0; column < program.columns(); ++column)
    std::tie(program.lower[column], program.upper[column]) = milp::rounded_bounds(program, column);
  return program;
}

void add_cutoff_row(milp::Program& program, double cutoff) {
  for (std::size_t column = 0; column < program.columns(); ++column) {
    if (program.cost[column] == 0) continue;
    program.entry_column.push_back(static_cast<std::int32_t>(column));
    program.entry_value.push_back(program.cost[column]);
  }
  program.row_start.push_back(static_cast<std::int32_t>(program.nonzeros()));
  program.row_lower.push_back(-infinity);
  program.row_upper.push_back(cutoff);
}

/// The runs of an adapter on one program: hands it over in the solver's own terms, and believes only what can be
/// checked or squared with the rest.
class Run {
 public:
  Run(const Adapter& solver, milp::Program program, Request request, const Observer& observer)
      : solver_(solver),
        program_(std::move(program)),
        request_(std::move(request)),
        observer_(observer),
        is_lp_(program_.integers() == 0),
        has_plain_rows_(has_plain_rows(program_)),
        floor_(cost_floor(program_)) {}

  Outcome solve() {
    const bool feasible_start = !request_.start.empty() && take_point(request_.start);
    if (is_lp_ || outcome_.objective <= request_.cutoff) request_.cutoff = infinity;
    if (request_.deadline.passed()) return outcome_;
    outcome_.used_start = feasible_start && takes_start();

    // A point shows which costs matter, so an answer that proves too little is sought again on that scale.
    for (int round = 0; round < most_scalings && !request_.deadline.passed(); ++round) {
      const CostScale scale = fitting_scale();
      if (scale == scale_) break;
      scale_ = scale;
      if (outcome_.objective <= request_.cutoff) request_.cutoff = infinity;
      outcome_.termination = Termination::limit;
      outcome_.imprecise = false;
      run_once();
      if (!outcome_.imprecise) break;
    }
    return outcome_;
  }

 private:
  bool takes_start() const { return !is_lp_ && solver_.capabilities().starts && request_.cutoff == infinity; }

  CostScale fitting_scale() const {
    const bool has_good_point = outcome_.point && outcome_.objective <= request_.cutoff;
    const double size =
        has_good_point ? cost_size(program_, outcome_.point->values()) : std::abs(request_.cutoff - program_.offset);
    return {program_, is_lp_, size, request_.absolute_gap / 20};
  }

  void run_once() {
    const Deadline kill_time = with_grace(request_.deadline);
    const std::unique_ptr<Worker> started = start_worker();
    Worker& worker = *started;
    while (true) {
      // The caller may have had enough for reasons of its own while the solver is silent.
      while ((observer_ || request_.on_output) && !worker.channel().ready(0.02) && !kill_time.passed()) {
        worker.pass_on_output();
        if (observer_ && !observer_(outcome_, false)) return;
      }
      std::optional<Message> message = worker.channel().receive(kill_time);
      if (!message) break;
      const auto news = message->take<News>();
      if (news == News::answer) return conclude(take_answer(*message));
      bool new_point = false;
      if (news == News::point) {
        new_point = take_point(message->take_all<double>());
      } else {
        const double value = unscaled(message->take<double>());
        if (news == News::lp_bound && !scale_->lowers_costs() && scale_->tolerates(scale_->noise(), value))
          outcome_.lp_bound = value;
        take_bound(value);
      }
      if ((observer_ && !observer_(outcome_, new_point)) || kill_time.passed()) return;
    }
    if (worker.channel().closed()) fail("it " + worker.stop());
  }

  /// Restating changes the members, so it happens in the forked child, or else on a copy.
  std::unique_ptr<Worker> start_worker() {
    std::unique_ptr<Worker> worker = launch(solver_, Errand::solve, request_.on_output);
    if (!worker) {
      const auto work = [&](const Channel& channel) {
        run_adapter(solver_, program_, request_, [&] { return restate_for_solver(); }, channel);
      };
      return std::make_unique<Worker>(work, request_.on_output);
    }
    Run restated = *this;
    Message message;
    message.put_all<double>(restated.restate_for_solver());
    put_problem(message, restated.program_, restated.request_);
    worker->channel().send(message);
    return worker;
  }

  /// Returns the factors of the rows, or none if they are as they were.
  std::vector<double> restate_for_solver() {
    if (scale_->lowers_costs()) drop_dear_columns(program_, std::min(outcome_.objective, request_.cutoff));
    request_.start = takes_start() && outcome_.point ? outcome_.point->values() : std::vector<double>();
    program_.cost = scale_->costs(program_);
    request_.cutoff = (request_.cutoff - program_.offset) * scale_->factor();
    request_.absolute_gap *= scale_->factor();
    // The adapter would take a relative gap of the objective without its offset, which is too wide if that is negative.
    if (program_.offset < 0) request_.relative_gap = 0;
    program_.offset = 0;
    request_.relax = is_lp_;
    if (request_.cutoff < infinity && !solver_.capabilities().cutoff) {
      add_cutoff_row(program_, std::exchange(request_.cutoff, infinity));
    }
    return has_plain_rows(program_) ? std::vector<double>() : condition_rows(program_);
  }

  double unscaled(double objective) const { return objective / scale_->factor() + program_.offset; }

  /// Whether the values are a feasible point; it is kept unless the best so far is cheaper.
  bool take_point(std::vector<double> values) {
    if (milp::find_violation(program_, values, tolerance_of::solver_point)) return false;
    clean_point(program_, values);
    if (const double objective = program_.objective(values); objective <= outcome_.objective) {
      outcome_.objective = objective;
      outcome_.point = milp::Point(std::move(values), program_.model);
    }
    return true;
  }

  /// A search under a cutoff proves nothing about what lies above it.
  void take_bound(double value) {
    value = std::min(value, request_.cutoff);
    outcome_.bound = std::max({outcome_.bound, value - scale_->noise(), std::min(value, floor_)});
  }

  void fail(const std::string& cause) {
    outcome_.termination = Termination::failed;
    outcome_.message = fmt::format("the solver {} failed: {}", solver_.name(), cause);
    if (outcome_.bound > outcome_.objective) outcome_.bound = -infinity;
  }

  void refute(const std::string& claim) {
    // A point that only just passes for feasible is too weak a witness, and the claim stays open.
    if (milp::find_violation(program_, outcome_.point->values(), tolerance_of::load)) {
      outcome_.bound = -infinity;
      return doubt();
    }
    fail(claim);
    outcome_.false_claim = true;
    outcome_.bound = -infinity;
    outcome_.lp_bound.reset();
  }

  void doubt() {
    outcome_.termination = Termination::limit;
    outcome_.imprecise = true;
  }

  void conclude_without_point() {
    if (outcome_.point && outcome_.objective < request_.cutoff) return refute("it called a feasible model infeasible");
    outcome_.termination = request_.cutoff < infinity ? Termination::cut_off : Termination::infeasible;
    take_bound(request_.cutoff);
    if (!scale_->tolerates(scale_->noise(), request_.cutoff)) doubt();
  }

  void conclude(Answer answer) {
    outcome_.termination = answer.termination;
    const bool has_values = answer.values.size() == program_.columns();
    const double understated = has_values ? scale_->understatement(program_, answer.values) : 0;
    const double claimed = has_values ? unscaled(std::inner_product(answer.values.begin(), answer.values.end(),
                                                                    scale_->costs(program_).begin(), 0.0))
                                      : outcome_.objective;
    const bool has_point = !answer.values.empty() && take_point(std::move(answer.values));
    switch (answer.termination) {
      case Termination::failed:
        return fail(answer.message);
      case Termination::unbounded:
        return;
      case Termination::infeasible:
      case Termination::cut_off:
        return conclude_without_point();
      case Termination::optimal:
        if (!has_point && (has_plain_rows_ || !has_values)) return fail("its optimal point does not satisfy the model");
        if (answer.bound == -infinity) {
          const double gap = std::max(request_.absolute_gap, request_.relative_gap * std::abs(claimed));
          take_bound(is_lp_ ? claimed : claimed - gap);
        }
        break;
      case Termination::limit:
        break;
    }
    take_bound(unscaled(answer.bound));
    const double slack = tolerance_of::contradiction * (std::abs(outcome_.objective) + 1 / scale_->factor());
    if (outcome_.bound > outcome_.objective + slack) return refute("its bound lies above a feasible point");
    outcome_.bound = std::min(outcome_.bound, outcome_.objective);
    if (answer.termination == Termination::optimal) conclude_optimal(has_point, understated, slack, answer.duals);
    if (observer_ && has_point) observer_(outcome_, true);
  }

  void conclude_optimal(bool has_point, double understated, double slack, std::vector<double>& duals) {
    if (is_lp_) {
      outcome_.duals = std::move(duals);
      for (double& dual : outcome_.duals) dual /= scale_->factor();
    }
    const double size = has_point ? std::min(outcome_.objective, request_.cutoff) : 0;
    const bool is_proven =
        outcome_.objective <= floor_ || (has_point && scale_->tolerates(scale_->noise() + understated, size));
    if (!is_proven) return doubt();
    if (outcome_.objective > request_.cutoff + slack) outcome_.termination = Termination::cut_off;
    if (is_lp_) outcome_.lp_bound = outcome_.bound;
  }

  const Adapter& solver_;
  milp::Program program_;
  Request request_;
  const Observer& observer_;
  bool is_lp_;
  bool has_plain_rows_;
  double floor_;
  std::optional<CostScale> scale_;
  Outcome outcome_;
};

/// An unbounded relaxation means an unbounded program only if that has a point at all.
Outcome settle_unbounded(const Adapter& solver, milp::Program program, const Deadline& deadline) {
  program.cost.assign(program.columns(), 0);
  const Outcome any = Run(solver, std::move(program), {.deadline = deadline}, {}).solve();
  if (any.point) return {.termination = Termination::unbounded};
  return {.termination = any.termination,
          .bound = any.termination == Termination::infeasible ? infinity : -infinity,
          .message = any.message};
}

}  // namespace

Outcome solve(const Adapter& solver, const milp::Program& program, const Request& request, const Observer& observer) {
  require_solvable(solver, program);
  milp::Program normal = normalised(program, request.relax);
  if (normal.integers() > 0 && !solver.capabilities().integers) {
    throw InputError(fmt::format("the solver {} takes no integer variables; add --relax", solver.name()));
  }
  if (const std::optional<Outcome> trivial = decide_trivially(normal)) {
    if (observer && trivial->point) observer(*trivial, true);
    return *trivial;
  }
  Outcome outcome = Run(solver, std::move(normal), request, observer).solve();
  if (outcome.termination != Termination::unbounded) return outcome;
  return settle_unbounded(solver, normalised(program, request.relax), request.deadline);
}

void serve_solve(const Adapter& solver, bool is_heard, Channel& channel) {
  milp::Program program;
  Request request;
  if (is_heard) request.on_output = [](std::string_view) {};
  const auto receive = [&] {
    Message message = channel.receive({}).value();
    std::vector<double> row_factors = message.take_all<double>();
    take_problem(message, program, request);
    return row_factors;
  };
  run_adapter(solver, program, request, receive, channel);
}

}  // namespace survopt::solvers
