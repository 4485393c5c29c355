#include "survopt/formulations/capacity/rounding.hpp"

namespace survopt::capacity {

Rounding::Rounding(const Task& task, const Purchases& purchases, const milp::Model& model, const milp::Point& point,
                   milp::Term routing_cost)
    : task_(task),
      purchases_(purchases),
      model_(model),
      point_(point),
      routing_cost_(routing_cost),
      is_whole_(purchases.is_whole(point)),
      capacities_(purchases.capacities(point)) {
  for (const LinkId link : task.network().links()) has_setups_ |= purchases.built(link).exists();
}

const Rounding::Measure& Rounding::measure(double unit) {
  if (const auto known = std::ranges::find(measures_, unit, &Measure::unit); known != measures_.end()) return *known;
  Measure& made = measures_.emplace_back(unit);
  for (const LinkId link : task_.network().links()) {
    const auto& sum =
        made.sums.emplace_back(unit == 0 ? purchases_.capacity(link) * task_.scale() : purchases_.units(link, unit));
    made.values.push_back(!sum ? largest_figure : unit == 0 ? capacities_[link] : point_.value(*sum));
    double step = 0;
    for (const milp::Term& term : sum ? sum->terms() : std::span<const milp::Term>()) {
      if (model_.program().integer[term.variable.column] != 0) step = std::max(step, term.coefficient);
    }
    const bool may_switch =
        purchases_.built(link).exists() && point_[purchases_.built(link)] < 1 - tolerance_of::violation;
    made.steps.push_back(may_switch && made.values.back() > 0 ? infinity : step);
  }
  return made;
}

double Rounding::depth(const Metric& metric) {
  if (metric.counts_routing && !routing_cost_.variable.exists()) return 0;
  const Measure& of_links = measure(metric.unit);
  double slack = (metric.counts_routing ? point_.value(routing_cost_) : 0) - metric.need;
  double step = 0;
  for (const auto& [link, weight] : metric.weights) {
    slack += weight * of_links.values[link];
    step = std::max(step, weight * of_links.steps[link]);
  }
  const Measure& presence = measure(metric.presence_weights.empty() ? metric.unit : infinity);
  for (const auto& [link, weight] : metric.presence_weights) slack += weight * presence.values[link];
  if (slack >= (is_whole_ ? 0 : step)) return 0;

  entries_.clear();
  double need = metric.need;
  const auto add_terms = [&](const std::vector<std::pair<LinkId, double>>& weights, const Measure& measure) {
    for (const auto& [link, weight] : weights) {
      const std::optional<milp::Expression>& sum = measure.sums[link];
      if (!sum) return false;
      need -= weight * sum->constant();
      for (const auto& [coefficient, variable] : sum->terms())
        entries_.push_back(
            {link, variable, weight * coefficient, point_[variable], model_.program().integer[variable.column] != 0});
    }
    return true;
  };
  if (!add_terms(metric.weights, of_links) || !add_terms(metric.presence_weights, presence)) return 0;
  if (!metric.presence_weights.empty()) merge_entries();
  divisors_.assign(1, 0);
  for (const Entry& entry : entries_) {
    constexpr std::size_t most_divisors = 5;
    if (entry.is_whole && entry.value > tolerance_of::violation && divisors_.size() < most_divisors &&
        std::ranges::count(divisors_, entry.coefficient) == 0)
      divisors_.push_back(entry.coefficient);
  }
  if (metric.counts_routing)
    entries_.push_back({{}, routing_cost_.variable, routing_cost_.coefficient, point_[routing_cost_.variable]});
  // Plans may pass their capacities by noise, and that must not cost them a module.
  noise_ = 2 * tolerance_of::load * metric.need;
  need_ = need;
  if (need <= noise_) return 0;
  if (divisors_.size() == 1 && step > 0 && step < infinity) divisors_.push_back(step);

  double deepest = 0;
  for (const double divisor : divisors_) {
    const double found = divide(divisor);
    if (found > deepest) best_divisor_ = divisor;
    deepest = std::max(deepest, found);
  }
  return deepest;
}

void Rounding::merge_entries() {
  std::ranges::sort(entries_, {}, [](const Entry& entry) { return std::pair(entry.link, entry.variable.column); });
  std::size_t kept = 0;
  for (const Entry& entry : entries_) {
    if (kept > 0 && entries_[kept - 1].variable.column == entry.variable.column) {
      entries_[kept - 1].coefficient += entry.coefficient;
    } else {
      entries_[kept++] = entry;
    }
  }
  entries_.resize(kept);
}

milp::Constraint Rounding::deepest_row(const Metric& metric) {
  depth(metric);
  divide(best_divisor_);
  return milp::sum(rounded_, [](const Entry& entry) { return entry.coefficient * entry.variable; }) >= rounded_need_;
}

double Rounding::divide(double divisor) {
  double need = need_;
  rounded_ = entries_;
  if (divisor > 0) {
    const double quotient = std::min(need / divisor, std::ceil((need - noise_) / divisor));
    const double part = quotient - (std::ceil(quotient) - 1);
    // Beyond that, the rounding of the quotient itself is in doubt.
    if (quotient * tolerance_of::cancellation > tolerance_of::feasibility) return 0;
    for (Entry& entry : rounded_) {
      const double share = entry.coefficient / divisor;
      if (!entry.is_whole && part < tolerance_of::violation) return 0;
      entry.coefficient = entry.is_whole ? rounded_share(share, part) : share / part;
    }
    need = std::ceil(quotient);
  }
  for (Entry& entry : rounded_)
    entry.coefficient = entry.is_whole ? std::min(entry.coefficient, need) : entry.coefficient;
  if (has_setups_) count_setups(need);

  double largest = rounded_.empty() ? need : 0;
  for (const Entry& entry : rounded_) largest = std::max(largest, entry.coefficient);
  rounded_need_ = need / largest;
  double shortfall = rounded_need_;
  double squares = tolerance_of::rounding;
  for (Entry& entry : rounded_) {
    // A solver would not see less, and more keeps the row valid.
    entry.coefficient = std::max(entry.coefficient / largest, 2 * tolerance_of::coefficient);
    shortfall -= entry.coefficient * entry.value;
    squares += entry.coefficient * entry.coefficient;
  }
  if (shortfall < (is_whole_ ? 2 * tolerance_of::simplex : tolerance_of::violation)) return 0;
  return shortfall / std::sqrt(squares);
}

void Rounding::count_setups(double need) {
  std::size_t kept = 0;
  for (std::size_t first = 0, end = 0; first < rounded_.size(); first = end) {
    const LinkId link = rounded_[first].link;
    double value = 0;
    for (; end < rounded_.size() && rounded_[end].link == link; ++end)
      value += rounded_[end].coefficient * rounded_[end].value;
    const milp::Variable built = link.valid() ? purchases_.built(link) : milp::Variable();
    if (built.exists() && value > need * point_[built] + tolerance_of::feasibility) {
      rounded_[kept++] = {link, built, need, point_[built], true};
    } else {
      for (std::size_t entry = first; entry < end; ++entry) rounded_[kept++] = rounded_[entry];
    }
  }
  rounded_.resize(kept);
}

}  // namespace survopt::capacity
