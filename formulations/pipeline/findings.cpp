#include "survopt/formulations/pipeline/findings.hpp"

#include <utility>

#include "survopt/models/base/text.hpp"

namespace survopt {
namespace {

/// Solvers prove optima to about this relative precision.
constexpr double optimality_tolerance = 1e-7;

}  // namespace

void Record::add_seconds(const std::string& phase, double seconds) {
  const auto known = std::ranges::find(phases, phase, &std::pair<std::string, double>::first);
  if (known == phases.end()) {
    phases.emplace_back(phase, seconds);
  } else {
    known->second += seconds;
  }
}

void Record::add_part(const Record& part) {
  if (part.model && (!model || part.model->nonzeros >= model->nonzeros)) model = part.model;
  models_solved += part.models_solved;
  start_used |= part.start_used;
  if (failure.empty()) failure = part.failure;
}

double relative_gap(double objective, double bound) {
  const double difference = objective - bound;
  // Only a plan of no cost has no scale to judge a solver's noise by.
  if (difference <= (objective == 0 ? 1e-9 : optimality_tolerance * std::abs(objective))) return 0;
  return objective == 0 ? infinity : difference / std::abs(objective);
}

Deadline Findings::deadline() const {
  constexpr double replays_to_finish = 4;
  const std::scoped_lock lock(mutex_);
  return context_.deadline.earlier_by(replays_to_finish * longest_replay_);
}

double Findings::objective() const {
  const std::scoped_lock lock(mutex_);
  return verdict_ ? verdict_->cost : infinity;
}

double Findings::bound() const {
  const std::scoped_lock lock(mutex_);
  return verdict_ && relative_gap(verdict_->cost, bound_) == 0 ? verdict_->cost : bound_;
}

std::optional<Verdict> Findings::verdict() const {
  const std::scoped_lock lock(mutex_);
  return verdict_;
}

double Findings::cutoff() const {
  const double best = objective();
  return best == infinity ? best : best - std::max(0.9 * cost_step_, optimality_tolerance / 2 * std::abs(best));
}

Status Findings::status() const {
  const std::scoped_lock lock(mutex_);
  if (infeasible_) return Status::infeasible;
  if (!verdict_) return context_.relax && bound_ > -infinity ? Status::bound : Status::unknown;
  if (verdict_->served == 0 && verdict_->blocked() > 0)
    return verdict_->undecided > 0 ? Status::unknown : Status::infeasible;
  return verdict_->undecided == 0 && relative_gap(verdict_->cost, bound_) == 0 ? Status::optimal : Status::feasible;
}

std::string Findings::reason() const {
  const std::scoped_lock lock(mutex_);
  return reason_;
}

bool Findings::settled() const {
  const std::scoped_lock lock(mutex_);
  return infeasible_ || (verdict_ && relative_gap(verdict_->cost, bound_) <= context_.gap);
}

void Findings::raise_bound(double bound) {
  if (!std::isfinite(bound)) return;
  if (cost_step_ > 0 && !context_.relax) {
    // The margin keeps a solver's noise from lifting the bound by a whole step.
    const double steps = bound / cost_step_;
    bound = std::ceil(steps - 1e-5 - 1e-8 * std::abs(steps)) * cost_step_ + 0.0;
  }
  const std::scoped_lock lock(mutex_);
  if (bound <= bound_) return;
  bound_ = bound;
  drop_contradiction();
  report();
}

void Findings::prove_infeasible(std::string reason) {
  const std::scoped_lock lock(mutex_);
  infeasible_ = true;
  reason_ = std::move(reason);
  drop_contradiction();
}

void Findings::explain(std::string reason) {
  const std::scoped_lock lock(mutex_);
  reason_ = std::move(reason);
}

/// The replay outranks any proof: a verified plan below the bound shows that the proof was wrong.
void Findings::drop_contradiction() {
  if (!verdict_ || verdict_->undecided > 0 || (verdict_->served == 0 && verdict_->blocked() > 0)) return;
  const double cost = verdict_->cost;
  if (!infeasible_ && bound_ <= cost + (cost == 0 ? 1e-9 : 1e-6 * std::abs(cost))) return;
  record_.failure = (infeasible_ ? "a proof of infeasibility" : "a bound of " + format_number(bound_)) +
                    " contradicts a verified plan of cost " + format_number(cost) + ", and was dropped";
  context_.note(record_.failure);
  infeasible_ = false;
  reason_.clear();
  bound_ = -infinity;
}

void Findings::record_heuristic() {
  const std::scoped_lock lock(mutex_);
  if (verdict_) record_.heuristic_cost = verdict_->cost;
}

Record Findings::record() const {
  const std::scoped_lock lock(mutex_);
  return record_;
}

void Findings::update_record(const std::function<void(Record&)>& update) {
  const std::scoped_lock lock(mutex_);
  update(record_);
}

bool Findings::consider(const Verdict& verdict, double replay_seconds, const std::function<void()>& keep) {
  const std::scoped_lock lock(mutex_);
  longest_replay_ = std::max(longest_replay_, replay_seconds);
  record_.add_seconds("replay", replay_seconds);
  if (!verdict.passed()) return false;
  const auto rank = [](const Verdict& of) { return std::tuple(of.blocked(), of.undecided, of.cost); };
  if (verdict_ && rank(verdict) > rank(*verdict_)) return true;
  verdict_ = verdict;
  keep();
  drop_contradiction();
  report();
  return true;
}

void Findings::locked(const std::function<void()>& read) const {
  const std::scoped_lock lock(mutex_);
  read();
}

void Findings::report() const {
  if (context_.on_progress) context_.on_progress({phase_, objective(), bound()});
}

Findings::Phase::Phase(Findings& findings, std::string name) : findings_(findings), name_(std::move(name)) {
  const std::scoped_lock lock(findings_.mutex_);
  outer_ = std::exchange(findings_.phase_, name_);
  findings_.record_.add_seconds(name_, 0);
  findings_.report();
}

Findings::Phase::~Phase() {
  const std::scoped_lock lock(findings_.mutex_);
  findings_.phase_ = outer_;
  findings_.record_.add_seconds(name_, watch_.seconds());
}

}  // namespace survopt
