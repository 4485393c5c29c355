#include "survopt/models/solvers/lp_session.hpp"

#include "survopt/models/solvers/conditioning.hpp"
#include "survopt/models/solvers/exchange.hpp"

namespace survopt::solvers {
namespace {

Message describe_changes(const milp::Program& program, const CostScale& scale, std::size_t known_rows) {
  const std::size_t known_entries = program.row_start[known_rows];
  Message message;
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

void apply_changes(Message& message, milp::Program& program) {
  for (auto* numbers : {&program.cost, &program.lower, &program.upper, &program.row_lower, &program.row_upper}) {
    *numbers = message.take_all<double>();
  }
  take_more(message, program.row_start);
  take_more(message, program.entry_column);
  take_more(message, program.entry_value);
  program.integer.assign(program.columns(), 0);
  program.priority.assign(program.columns(), 0);
}

void serve(const Adapter& solver, milp::Program program, Channel& channel) {
  const std::unique_ptr<LpEngine> engine = solver.open_lp();
  program.offset = 0;
  while (std::optional<Message> message = channel.receive({})) {
    apply_changes(*message, program);
    const auto deadline = message->take<Deadline>();
    const Answer answer = engine ? guarded([&] { return engine->solve(program, deadline); }) : Answer{};
    Message reply;
    put_answer(reply, answer);
    channel.send(reply);
  }
}

}  // namespace

LpSession::LpSession(const Adapter& solver) : solver_(solver) {}

LpSession::~LpSession() = default;

void LpSession::start(const milp::Program& program) {
  worker_ = std::make_unique<Worker>([&](Channel& channel) { serve(solver_, program, channel); });
  rows_sent_ = program.rows();
}

Outcome LpSession::solve(const milp::Program& program, const Deadline& deadline) {
  require_solvable(solver_, program, worker_ ? program.row_start.at(rows_sent_) : 0);
  if (const std::optional<Outcome> trivial = decide_trivially(program)) return *trivial;
  if (deadline.passed()) return {};

  has_plain_rows_ = has_plain_rows_ && has_plain_rows(program, worker_ ? rows_sent_ : 0);
  if (has_plain_rows_) {
    if (std::optional<Outcome> outcome = solve_from_basis(program, deadline)) return std::move(*outcome);
  }
  // No engine, a crash, a basis gone bad, or figures that need more care: a solve from scratch settles it.
  worker_.reset();
  Outcome outcome = solvers::solve(solver_, program, {.deadline = deadline, .relax = true});
  if (outcome.point) last_size_ = cost_size(program, outcome.point->values());
  return outcome;
}

std::optional<Outcome> LpSession::solve_from_basis(const milp::Program& program, const Deadline& deadline) {
  if (!worker_) start(program);
  const CostScale scale(program, true, last_size_);
  Channel& channel = worker_->channel();
  channel.send(describe_changes(program, scale, rows_sent_).put(deadline));
  rows_sent_ = program.rows();
  std::optional<Message> reply = channel.receive(with_grace(deadline));
  Answer answer = reply ? take_answer(*reply) : Answer{};

  if (answer.termination == Termination::infeasible)
    return Outcome{.termination = Termination::infeasible, .bound = infinity};
  if (answer.termination == Termination::limit) return Outcome{};
  if (answer.termination != Termination::optimal ||
      milp::find_lp_violation(program, answer.values, tolerance::solver_point)) {
    return std::nullopt;
  }
  // A value a hair outside its bounds must not count at a cost that the solver did not see.
  const double error = scale.noise() + std::abs(scale.understatement(program, answer.values));
  const double objective = program.objective(answer.values);
  if (!scale.tolerates(error, objective)) return std::nullopt;

  last_size_ = cost_size(program, answer.values);
  for (double& dual : answer.duals) dual /= scale.factor();
  return Outcome{.termination = Termination::optimal,
                 .point = milp::Point(std::move(answer.values)),
                 .objective = objective,
                 .bound = objective - error,
                 .lp_bound = objective - error,
                 .duals = std::move(answer.duals)};
}

}  // namespace survopt::solvers
