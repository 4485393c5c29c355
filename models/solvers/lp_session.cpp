#include "survopt/models/solvers/lp_session.hpp"

#include <utility>

#include "survopt/models/solvers/conditioning.hpp"
#include "survopt/models/solvers/exchange.hpp"
#include "survopt/models/solvers/launcher.hpp"

namespace survopt::solvers {
namespace {

Message describe_changes(const milp::Program& program, const CostScale& scale, std::size_t known_rows) {
  const std::size_t known_entries = program.row_start[known_rows];
  Message message;
  message.put(known_rows);
  message.put_all<double>(scale.costs(program)).put_all<double>(program.lower).put_all<double>(program.upper);
  message.put_all<double>(program.row_lower).put_all<double>(program.row_upper);
  message.put_all(std::span(program.row_start).subspan(known_rows + 1));
  message.put_all(std::span(program.entry_column).subspan(known_entries));
  message.put_all(std::span(program.entry_value).subspan(known_entries));
  return message;
}

template <class T>
void take_more(Message& message, std::vector<T>& items) {
  const std::vector<T> more = message.take_all<T>();
  items.insert(items.end(), more.begin(), more.end());
}

/// Returns whether old rows have changed.
bool apply_changes(Message& message, milp::Program& program) {
  const auto known_rows = message.take<std::size_t>();
  const bool rows_changed = known_rows < program.rows();
  program.row_start.resize(known_rows + 1);
  program.entry_column.resize(program.row_start.back());
  program.entry_value.resize(program.row_start.back());
  for (auto* numbers : {&program.cost, &program.lower, &program.upper, &program.row_lower, &program.row_upper}) {
    *numbers = message.take_all<double>();
  }
  take_more(message, program.row_start);
  take_more(message, program.entry_column);
  take_more(message, program.entry_value);
  program.integer.assign(program.columns(), 0);
  program.priority.assign(program.columns(), 0);
  return rows_changed;
}

}  // namespace

void serve_lp_session(const Adapter& solver, milp::Program program, bool is_heard, Channel& channel) {
  std::unique_ptr<LpEngine> engine;
  program.offset = 0;
  while (std::optional<Message> message = channel.receive({})) {
    const bool rows_changed = apply_changes(*message, program);
    const bool is_new = message->take<bool>();
    if (!engine || is_new || (rows_changed && !engine->extends_rows())) {
      engine = solver.open_lp();
      if (engine && is_heard) engine->speak();
    }
    const Deadline deadline = Deadline::after(message->take<double>());
    const Answer answer = engine ? guarded([&] { return engine->solve(program, deadline); }) : Answer{};
    Message reply;
    put_answer(reply, answer);
    channel.send(reply);
  }
}

LpSession::LpSession(const Adapter& solver, OutputListener on_output)
    : solver_(solver), on_output_(std::move(on_output)) {}

LpSession::~LpSession() = default;

void LpSession::start(const milp::Program& program) {
  rows_sent_ = entries_sent_ = 0;
  worker_ = launch(solver_, Errand::lp_session, on_output_);
  if (worker_) return;
  worker_ = std::make_unique<Worker>(
      [&](Channel& channel) { serve_lp_session(solver_, program, on_output_ != nullptr, channel); }, on_output_);
  rows_sent_ = program.rows();
  entries_sent_ = program.nonzeros();
}

void LpSession::forget() {
  is_forgotten_ = has_plain_rows_ = true;
  rows_sent_ = entries_sent_ = 0;
  last_size_ = infinity;
}

std::size_t LpSession::unchanged_rows(const milp::Program& program) const {
  return worker_ && std::cmp_equal(program.row_start.at(rows_sent_), entries_sent_) ? rows_sent_ : 0;
}

Outcome LpSession::solve(const milp::Program& program, const Deadline& deadline) {
  require_solvable(solver_, program, program.row_start[unchanged_rows(program)]);
  if (const std::optional<Outcome> trivial = decide_trivially(program)) return *trivial;
  if (deadline.passed()) return {};

  has_plain_rows_ = has_plain_rows_ && has_plain_rows(program, unchanged_rows(program));
  if (has_plain_rows_) {
    if (std::optional<Outcome> outcome = solve_from_basis(program, deadline)) return std::move(*outcome);
  }
  // No engine, a crash, a basis gone bad, or figures that need more care: a solve from scratch settles it.
  worker_.reset();
  Outcome outcome = solvers::solve(solver_, program, {.deadline = deadline, .relax = true, .on_output = on_output_});
  if (outcome.point) last_size_ = cost_size(program, outcome.point->values());
  return outcome;
}

std::optional<Outcome> LpSession::solve_from_basis(const milp::Program& program, const Deadline& deadline) {
  if (!worker_) start(program);
  const CostScale scale(program, true, last_size_);
  Channel& channel = worker_->channel();
  channel.send(describe_changes(program, scale, unchanged_rows(program))
                   .put(std::exchange(is_forgotten_, false))
                   .put(deadline.remaining()));
  rows_sent_ = program.rows();
  entries_sent_ = program.nonzeros();
  std::optional<Message> reply = channel.receive(with_grace(deadline));
  worker_->pass_on_output();
  Answer answer = reply ? take_answer(*reply) : Answer{};

  if (answer.termination == Termination::infeasible)
    return Outcome{.termination = Termination::infeasible, .bound = infinity};
  if (answer.termination == Termination::limit) return Outcome{};
  if (answer.termination != Termination::optimal ||
      milp::find_lp_violation(program, answer.values, tolerance_of::solver_point)) {
    return std::nullopt;
  }
  // A value a hair outside its bounds must not count at a cost that the solver did not see.
  const double error = scale.noise() + std::abs(scale.understatement(program, answer.values));
  const double objective = program.objective(answer.values);
  if (!scale.tolerates(error, objective)) return std::nullopt;

  last_size_ = cost_size(program, answer.values);
  for (double& dual : answer.duals) dual /= scale.factor();
  return Outcome{.termination = Termination::optimal,
                 .point = milp::Point(std::move(answer.values), program.model),
                 .objective = objective,
                 .bound = objective - error,
                 .lp_bound = objective - error,
                 .duals = std::move(answer.duals)};
}

}  // namespace survopt::solvers
