#include "survopt/drivers/pipeline/findings.hpp"

#include <fmt/format.h>

#include <utility>

#include "survopt/models/base/text.hpp"

namespace survopt {

void Record::add_seconds(const std::string& phase, double seconds) {
  const auto known = std::ranges::find(phases, phase, &std::pair<std::string, double>::first);
  if (known == phases.end()) {
    phases.emplace_back(phase, seconds);
  } else {
    known->second += seconds;
  }
}

bool Record::add_note(const std::string& note) {
  if (std::ranges::count(notes, note) > 0) return false;
  notes.push_back(note);
  return true;
}

void Record::add_part(const Record& part) {
  if (part.model && (!model || part.model->nonzeros >= model->nonzeros)) model = part.model;
  models_solved += part.models_solved;
  start_used |= part.start_used;
  if (failure.empty()) failure = part.failure;
  for (const std::string& note : part.notes) add_note(note);
}

double relative_gap(double objective, double bound) {
  const double difference = objective - bound;
  // Only a plan of no cost has no scale to judge a solver's noise by.
  if (difference <= (objective == 0 ? tolerance_of::rounding : tolerance_of::optimality * std::abs(objective)))
    return 0;
  return objective == 0 ? infinity : difference / std::abs(objective);
}

std::string describe(const Progress& progress) {
  const auto figure = [](double value) { return std::isfinite(value) ? format_number(value) : "-"; };
  const bool both = std::isfinite(progress.objective) && std::isfinite(progress.bound);
  return "best plan " + figure(progress.objective) + ", bound " + figure(progress.bound) + ", gap " +
         (both ? format_percent(relative_gap(progress.objective, progress.bound)) : "-");
}

std::string describe_size(const milp::ModelSize& size) {
  return fmt::format("a model of {} columns ({} integer), {} rows, {} nonzeros", size.columns, size.integers, size.rows,
                     size.nonzeros);
}

Deadline Findings::deadline() const {
  constexpr double replays_to_finish = 4;
  const std::scoped_lock lock(mutex_);
  return context_.deadline.earlier_by(replays_to_finish * longest_replay_);
}

Deadline Findings::replay_deadline() const {
  // A plan that is found at the last moment is still replayed.
  constexpr double grace = 0.4;
  const std::scoped_lock lock(mutex_);
  const Deadline end = context_.deadline.with_grace(grace);
  return longest_replay_ > 0 ? end : end.share(1.0 / 3);
}

double Findings::objective() const {
  const std::scoped_lock lock(mutex_);
  return verdict_ ? verdict_->cost : infinity;
}

double Findings::bound() const {
  const std::scoped_lock lock(mutex_);
  const double bound = proven() < infinity ? proven() : -infinity;
  return verdict_ && relative_gap(verdict_->cost, bound) == 0 ? verdict_->cost : bound;
}

double Findings::own_bound() const {
  const std::scoped_lock lock(mutex_);
  return own_.bound;
}

double Findings::proven() const { return std::max(own_.bound, trusts_solver() ? by_solver_.bound : -infinity); }

std::optional<Verdict> Findings::verdict() const {
  const std::scoped_lock lock(mutex_);
  return verdict_;
}

double Findings::cutoff() const {
  const double best = objective();
  return best == infinity ? best : best - std::max(0.9 * cost_step_, tolerance_of::optimality / 2 * std::abs(best));
}

Status Findings::status() const {
  const std::scoped_lock lock(mutex_);
  if (proven() == infinity) return Status::infeasible;
  if (!verdict_) return context_.relax && proven() > -infinity ? Status::bound : Status::unknown;
  if (verdict_->served == 0 && verdict_->blocked() > 0)
    return verdict_->undecided > 0 ? Status::unknown : Status::infeasible;
  return verdict_->undecided == 0 && relative_gap(verdict_->cost, proven()) == 0 ? Status::optimal : Status::feasible;
}

std::string Findings::reason() const {
  const std::scoped_lock lock(mutex_);
  return reason_;
}

bool Findings::settled() const {
  const std::scoped_lock lock(mutex_);
  return proven() == infinity || (verdict_ && relative_gap(verdict_->cost, proven()) <= context_.gap);
}

void Findings::raise(Proofs& proofs, double bound) {
  if (!context_.relax) bound = round_bound(bound, cost_step_);
  {
    const std::scoped_lock lock(mutex_);
    if (proofs.refuted || bound <= proofs.bound) return;
    proofs.bound = bound;
    drop_contradictions();
  }
  report();
}

void Findings::raise_bound(double bound) {
  if (std::isfinite(bound)) raise(own_, bound);
}

void Findings::raise_solver_bound(double bound) {
  if (std::isfinite(bound) && trusts_solver()) raise(by_solver_, bound);
}

void Findings::prove_infeasible(std::string reason) {
  explain(std::move(reason));
  raise(own_, infinity);
}

void Findings::prove_infeasible_by_solver(std::string reason) {
  if (!trusts_solver()) return;
  explain(std::move(reason));
  raise(by_solver_, infinity);
}

void Findings::refute_solver(const std::string& why) {
  locked([&] { void_solver_proofs(why); });
  report();
}

void Findings::void_solver_proofs(const std::string& why) {
  if (by_solver_.bound == infinity) reason_.clear();
  by_solver_ = {.refuted = true};
  if (context_.solver_is_refuted->exchange(true)) return;
  record_.failure = why + "; none of this solver's bounds count in this run";
  untold_notes_.push_back(record_.failure);
}

void Findings::withdraw_proofs(std::string reason) {
  const std::scoped_lock lock(mutex_);
  own_.bound = by_solver_.bound = -infinity;
  record_.lp_bound.reset();
  reason_ = std::move(reason);
}

void Findings::explain(std::string reason) {
  const std::scoped_lock lock(mutex_);
  reason_ = std::move(reason);
}

void Findings::remark(const std::string& note) {
  bool is_new = false;
  update_record([&](Record& record) { is_new = record.add_note(note); });
  if (is_new) context_.note(note);
}

/// The replay outranks any proof: a verified plan below a bound shows that its source is not to be believed.
void Findings::drop_contradictions() {
  if (!verdict_ || verdict_->undecided > 0 || (verdict_->served == 0 && verdict_->blocked() > 0)) return;
  const double cost = verdict_->cost;
  const auto contradiction = [&](const Proofs& proofs) -> std::string {
    if (proofs.bound <= cost + (cost == 0 ? tolerance_of::rounding : tolerance_of::contradiction * std::abs(cost)))
      return "";
    return (proofs.bound == infinity ? "a proof of infeasibility" : "a bound of " + format_number(proofs.bound)) +
           " contradicts a verified plan of cost " + format_number(cost);
  };
  if (const std::string found = contradiction(by_solver_); !found.empty()) void_solver_proofs(found);
  if (const std::string found = contradiction(own_); !found.empty()) {
    if (own_.bound == infinity) reason_.clear();
    own_ = {.refuted = true};
    record_.failure = found + ", and was dropped";
    untold_notes_.push_back(record_.failure);
  }
}

void Findings::record_heuristic() {
  const std::scoped_lock lock(mutex_);
  if (verdict_) record_.heuristic_cost = verdict_->cost;
}

Record Findings::record() const {
  const std::scoped_lock lock(mutex_);
  Record record = record_;
  if (!trusts_solver()) record.lp_bound.reset();
  return record;
}

void Findings::update_record(const std::function<void(Record&)>& update) {
  const std::scoped_lock lock(mutex_);
  update(record_);
}

bool Findings::consider(const Verdict& verdict, double replay_seconds, const std::function<void()>& keep) {
  std::unique_lock lock(mutex_);
  longest_replay_ = std::max(longest_replay_, replay_seconds);
  record_.add_seconds("replay", replay_seconds);
  if (!verdict.passed()) return false;
  const auto rank = [](const Verdict& of) { return std::tuple(of.blocked(), of.undecided, of.cost); };
  if (verdict_ && rank(verdict) > rank(*verdict_)) return true;
  // Keeping the plan may run out of memory, and the verdict must then stay that of the old one.
  keep();
  verdict_ = verdict;
  drop_contradictions();
  lock.unlock();
  report();
  return true;
}

void Findings::locked(const std::function<void()>& read) const {
  const std::scoped_lock lock(mutex_);
  read();
}

void Findings::report() {
  std::unique_lock lock(mutex_);
  const std::vector<std::string> notes = std::exchange(untold_notes_, {});
  const Progress progress = context_.on_progress ? Progress{phase_, objective(), bound()} : Progress();
  lock.unlock();
  for (const std::string& note : notes) context_.note(note);
  if (context_.on_progress) context_.on_progress(progress);
}

Findings::Phase::Phase(Findings& findings, std::string name) : findings_(findings), name_(std::move(name)) {
  findings_.locked([&] {
    outer_ = std::exchange(findings_.phase_, name_);
    findings_.record_.add_seconds(name_, 0);
  });
  if (name_ != outer_) findings_.context_.log(name_ + " begins");
  findings_.report();
}

Findings::Phase::~Phase() {
  const double seconds = watch_.seconds();
  {
    const std::scoped_lock lock(findings_.mutex_);
    findings_.phase_ = outer_;
    findings_.record_.add_seconds(name_, seconds);
  }
  if (!findings_.context_.on_log || name_ == outer_) return;
  try {
    const Progress progress{name_, findings_.objective(), findings_.bound()};
    const bool has_figures = std::isfinite(progress.objective) || std::isfinite(progress.bound);
    findings_.context_.log(
        fmt::format("{} took {:.3f} s{}", name_, seconds, has_figures ? ": " + describe(progress) : ""));
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): a lost line must not end the process
  }
}

}  // namespace survopt
