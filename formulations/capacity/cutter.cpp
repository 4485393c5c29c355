#include "survopt/formulations/capacity/cutter.hpp"

#include "survopt/heuristics/capacity/halved_sums.hpp"

namespace survopt::capacity {

Cutter::Cutter(const Task& task, Deadline deadline) : finder_(task), deadline_(std::move(deadline)) {
  // Protection asks more of the links than these inequalities do.
  if (task.options().protection == Protection::none) detours_.emplace(task);
}

std::vector<Metric> Cutter::tight(const std::vector<double>& capacities) const {
  std::vector<Metric> found;
  for (const Metric& metric : pool_.all()) {
    if (metric.is_linear() && metric.slack(capacities) < 0.03 * metric.need) found.push_back(metric);
  }
  return found;
}

void Cutter::search(Rounding& point, std::size_t seeds) {
  finder_.search(point.capacities(), seeds, pool_, deadline_);
  if (point.is_whole()) return;
  for (std::size_t step = 0; detours_ && step < (seeds + 7) / 8 && !deadline_.passed(); ++step)
    recent_.push_back(detours_->search(point.capacities(), point.counts(infinity)));
  constexpr std::size_t most_recent = 12;
  while (recent_.size() > most_recent) recent_.pop_front();
  for (const double unit : finder_.units()) {
    finder_.connect_groups(point.counts(unit), unit, pool_);
    add_halved_sums(point.counts(unit), unit, pool_);
  }
}

bool Cutter::add_rows(Rounding& point, milp::Model& model, std::size_t most_rows) {
  if (given_to_ != model.program().model) given_.clear();
  given_to_ = model.program().model;
  std::vector<std::pair<double, const Metric*>> violated;
  const auto consider = [&](const Metric& metric) {
    if (const double depth = point.depth(metric); depth > 0) violated.emplace_back(-depth, &metric);
  };
  std::ranges::for_each(pool_.all(), consider);
  std::ranges::for_each(recent_, consider);
  std::ranges::sort(violated);
  // Several inequalities often round to one row.
  const auto repeats = std::ranges::unique(violated, {}, &std::pair<double, const Metric*>::first);
  violated.resize(std::min(violated.size() - repeats.size(), most_rows));
  for (const auto& [depth, metric] : violated) {
    milp::Constraint row = point.deepest_row(*metric);
    model.add_row("enough_capacity", row);
    double squares = tolerance_of::rounding;
    for (const milp::Term& term : row.expression.terms()) squares += term.coefficient * term.coefficient;
    given_.emplace_back(std::move(row), std::sqrt(squares));
  }
  return !violated.empty();
}

bool Cutter::add_rows_again(const milp::Point& point, milp::Model& model, std::size_t most_rows) const {
  if (given_to_ != model.program().model) return false;
  std::vector<std::pair<double, const milp::Constraint*>> violated;
  const std::vector<double>& values = point.values();
  for (const auto& [row, length] : given_) {
    double slack = row.expression.constant();
    for (const milp::Term& term : row.expression.terms()) slack += term.coefficient * values[term.variable.column];
    if (slack < -10 * tolerance_of::violation) violated.emplace_back(slack / length, &row);
  }
  std::ranges::sort(violated);
  const auto repeats = std::ranges::unique(violated, {}, &std::pair<double, const milp::Constraint*>::first);
  violated.resize(std::min(violated.size() - repeats.size(), most_rows));
  for (const auto& [depth, row] : violated) model.add_row("enough_capacity", *row);
  return !violated.empty();
}

}  // namespace survopt::capacity
