#include "survopt/formulations/capacity/cutter.hpp"

#include "survopt/heuristics/capacity/halved_sums.hpp"

namespace survopt::capacity {
namespace {

/// Each entry has the negated depth of a row. Several inequalities often round to one row, so each depth counts once.
template <class Source>
void keep_deepest(std::vector<std::pair<double, const Source*>>& violated, std::size_t most) {
  std::ranges::sort(violated);
  const auto repeats = std::ranges::unique(violated, {}, &std::pair<double, const Source*>::first);
  violated.resize(std::min(violated.size() - repeats.size(), most));
}

}  // namespace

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
  if (std::exchange(given_to_, model.program().model) != model.program().model) {
    given_.clear();
    given_constants_.clear();
    given_columns_.clear();
  }
  given_columns_.resize(model.program().columns());
  std::vector<std::pair<double, const Metric*>> violated;
  const auto consider = [&](const Metric& metric) {
    if (const double depth = point.depth(metric); depth > 0) violated.emplace_back(-depth, &metric);
  };
  std::ranges::for_each(pool_.all(), consider);
  std::ranges::for_each(recent_, consider);
  keep_deepest(violated, most_rows);
  for (const auto& [depth, metric] : violated) {
    milp::Constraint row = point.deepest_row(*metric);
    model.add_row("enough_capacity", row);
    double squares = tolerance_of::rounding;
    for (const auto& [coefficient, variable] : row.expression.terms()) {
      squares += coefficient * coefficient;
      given_columns_[variable.column].emplace_back(given_.size(), coefficient);
    }
    given_constants_.push_back(row.expression.constant());
    given_.emplace_back(std::move(row), std::sqrt(squares));
  }
  return !violated.empty();
}

bool Cutter::add_rows_again(const milp::Point& point, milp::Model& model, std::size_t most_rows) const {
  if (given_to_ != model.program().model) return false;
  std::vector<std::pair<double, const milp::Constraint*>> violated;
  std::vector<double> slacks = given_constants_;
  for (std::size_t column = 0; column < given_columns_.size(); ++column) {
    const double value = point.values()[column];
    if (value == 0) continue;
    for (const auto& [row, coefficient] : given_columns_[column]) slacks[row] += coefficient * value;
  }
  for (std::size_t row = 0; row < slacks.size(); ++row) {
    if (slacks[row] < -10 * tolerance_of::violation)
      violated.emplace_back(slacks[row] / given_[row].second, &given_[row].first);
  }
  keep_deepest(violated, most_rows);
  for (const auto& [depth, row] : violated) model.add_row("enough_capacity", *row);
  return !violated.empty();
}

}  // namespace survopt::capacity
