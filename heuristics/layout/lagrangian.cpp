#include "survopt/heuristics/layout/lagrangian.hpp"

#include "survopt/models/base/random.hpp"

namespace survopt::layout {
namespace {

constexpr double momentum = 0.7;
/// The pace is halved after this many steps in a row that close less than `headway` of the gap to the target.
constexpr int patience = 10;
constexpr double headway = 0.02;
constexpr double least_pace = 0.02;

}  // namespace

Lagrangian::Lagrangian(const Task& task)
    : task_(&task),
      routing_(task, true),
      pricing_(task),
      cuts_(task),
      tolls_(task.limited_links().size()),
      ascent_(1, patience) {
  latest_.penalties.resize(task.lightpaths().size());
  for (const Route& route : task.shortest()) {
    latest_.paid.push_back(task.cost(route));
    shortest_cost_ += latest_.paid.back();
  }
  latest_.bound = shortest_cost_;
  best_ = latest_;
}

void Lagrangian::step(double best_cost, const Deadline& deadline) {
  // Without a layout the aim is to double what the prices have gained, which soon ends if there is none.
  const double target = std::min(best_cost, 2 * bound() - shortest_cost_ + 3 * task_->typical_cost());
  collect_rows(deadline);
  move_multipliers(target);
  evaluate(deadline);
  ascent_.count_round(latest_.bound > bound() + headway * (target - bound()));
  if (latest_.bound > bound()) best_ = latest_;
}

bool Lagrangian::has_converged() const { return ascent_.pace() < least_pace; }

bool Lagrangian::proves_infeasible() const {
  // No lightpath takes a link twice.
  return exceeds(bound(),
                 static_cast<double>(task_->lightpaths().size()) * task_->all_links_cost() + task_->typical_cost());
}

std::set<Partition> Lagrangian::partitions() const {
  std::set<Partition> partitions;
  for (const auto& [partition, multiplier] : rows_) partitions.insert(partitions.end(), partition);
  return partitions;
}

Leeway Lagrangian::leeway(LightpathId lightpath, double cutoff) {
  const double margin = tolerance_of::rounding * std::abs(cutoff);
  return pricing_.leeway(lightpath, {best_.penalties[lightpath], best_.tolls},
                         best_.paid[lightpath] + cutoff + margin - bound());
}

void Lagrangian::collect_rows(const Deadline& deadline) {
  for (const FailureId failure : routing_.splitting_failures(deadline)) {
    std::uint64_t hash = failure;
    for (const LightpathId lightpath : routing_.lost(failure)) hash = Random(hash, lightpath).next();
    if (!examined_.insert(hash).second) continue;
    deadline.check("finding the bound");
    for (Partition& partition : cuts_.violated_partitions(failure, routing_.lost(failure)))
      rows_.try_emplace(std::move(partition));
  }
}

void Lagrangian::move_multipliers(double target) {
  const auto steer = [&](Multiplier& multiplier, double violation) {
    // A row without a price starts afresh.
    ascent_.steer(multiplier.value, multiplier.direction, violation, multiplier.value == 0 ? 0 : momentum);
  };
  for (auto& [partition, multiplier] : rows_) {
    const std::vector<LightpathId>& lost = routing_.lost(partition.failure);
    const auto surviving = std::ranges::count_if(partition.lightpaths,
                                                 [&](LightpathId id) { return !std::ranges::binary_search(lost, id); });
    steer(multiplier, static_cast<double>(partition.must_survive) - static_cast<double>(surviving));
  }
  for (std::size_t index = 0; index < tolls_.size(); ++index)
    steer(tolls_[index], routing_.excess(task_->limited_links()[index]));

  const double step = ascent_.step(target - latest_.bound);
  const auto move = [&](Multiplier& multiplier) { Subgradient::move(multiplier.value, multiplier.direction, step); };
  for (auto& [partition, multiplier] : rows_) move(multiplier);
  std::ranges::for_each(tolls_, move);
}

void Lagrangian::evaluate(const Deadline& deadline) {
  double allowances = 0;
  for (auto& penalties : latest_.penalties) penalties.clear();
  for (const auto& [partition, multiplier] : rows_) {
    if (multiplier.value == 0) continue;
    allowances += multiplier.value * static_cast<double>(partition.lightpaths.size() - partition.must_survive);
    for (const LightpathId lightpath : partition.lightpaths) {
      // The rows come in the order of their failures.
      auto& penalties = latest_.penalties[lightpath];
      if (penalties.empty() || penalties.back().first != partition.failure)
        penalties.emplace_back(partition.failure, 0);
      penalties.back().second += multiplier.value;
    }
  }
  latest_.tolls.clear();
  for (std::size_t index = 0; index < tolls_.size(); ++index) {
    if (tolls_[index].value == 0) continue;
    latest_.tolls.emplace_back(task_->limited_links()[index], tolls_[index].value);
    allowances += tolls_[index].value * task_->wavelengths(task_->limited_links()[index]);
  }

  Prices prices{.tolls = latest_.tolls};
  double total = 0;
  for (const LightpathId lightpath : task_->lightpaths()) {
    if (lightpath % 16 == 0) deadline.check("finding the bound");
    prices.penalties = latest_.penalties[lightpath];
    const Quote quote = pricing_.lower_bound(lightpath, prices);
    routing_.set(lightpath, quote.route);
    total += latest_.paid[lightpath] = quote.price;
  }
  // Under very high prices, the difference is mostly rounding.
  latest_.bound = total - allowances - tolerance_of::cancellation * allowances;
}

}  // namespace survopt::layout
