#include "survopt/heuristics/capacity/level_search.hpp"

namespace survopt::capacity {

/// How much less a move counts if it leads away from the leaning.
constexpr double stray_factor = 4;

LevelSearch::LevelSearch(const Task& task, Fitter& fitter, Random random)
    : task_(task), fitter_(fitter), random_(random), cuts_(task), items_(task.network().links().size() + 1) {
  std::vector<double> prices;
  for (const LinkId link : task.network().links())
    prices.push_back(task.tariff(link).covering(task.tariff(link).installed() + task.scale()).price);
  usual_step_ = typical_size(prices);
  move_to(std::vector<double>(prices.size()), 0);
}

void LevelSearch::move_to(const std::vector<double>& capacities, double routing_cost) {
  for (std::size_t link = 0; link < capacities.size(); ++link) set_level(link, capacities[link]);
  set_level(capacities.size(), routing_cost);
}

void LevelSearch::set_level(std::size_t item, double capacity) {
  Item& state = items_[item];
  const double before = state.level.capacity;
  if (item + 1 == items_.size()) {
    const auto at = [&](double cost) { return task_.has_routing_costs() && cost > 0 ? Level{cost, cost} : Level(); };
    state.level = at(capacity);
    state.lower = at(capacity - usual_step_ / 8);
    state.higher = at(capacity + usual_step_ / 8);
  } else {
    const Tariff& tariff = task_.tariff(LinkId(item));
    state.level = tariff.covering(capacity);
    state.lower = tariff.below(state.level, task_.scale() / 2);
    state.higher = tariff.above(state.level, task_.scale() / 2);
  }
  for (const auto& [row, weight] : state.rows) rows_[row].slack += weight * (state.level.capacity - before);
  state.last_moved = steps_;
}

double LevelSearch::cost() const {
  double total = 0;
  for (const Item& item : items_) total += item.level.price;
  return total;
}

std::vector<double> LevelSearch::capacities() const {
  std::vector<double> values(items_.size() - 1);
  for (std::size_t link = 0; link < values.size(); ++link) values[link] = items_[link].level.capacity;
  return values;
}

/// How much weighted violation the move takes away, for each unit of its price.
double LevelSearch::gain(std::size_t item, const Level& level) const {
  const double change = level.capacity - items_[item].level.capacity;
  double total = 0;
  for (const auto& [index, weight] : items_[item].rows) {
    const Row& row = rows_[index];
    const double next = row.slack + weight * change;
    if (row.slack >= 0 && next >= 0) continue;
    const auto violation = [&](double slack) { return slack < 0 ? 0.5 - slack / row.span : 0; };
    total += row.weight * (violation(row.slack) - violation(next));
  }
  return total / (std::abs(level.price - items_[item].level.price) + tolerance_of::progress * usual_step_);
}

bool LevelSearch::strays(std::size_t item, bool up) const {
  if (item >= leaning_.size()) return false;
  const double beyond = items_[item].level.capacity - leaning_[item];
  return (up ? beyond : -beyond) > -tolerance_of::violation * task_.scale();
}

bool LevelSearch::lower_one(std::size_t spared) {
  std::size_t best = items_.size();
  std::tuple<bool, double, double> best_rank(false, -infinity, 0);
  for (std::size_t item = 0; item < items_.size(); ++item) {
    if (items_[item].lower.price >= items_[item].level.price) continue;
    const std::tuple rank(item != spared, gain(item, items_[item].lower) * (strays(item, false) ? stray_factor : 1),
                          -static_cast<double>(items_[item].last_moved));
    if (rank <= best_rank) continue;
    best = item;
    best_rank = rank;
  }
  if (best < items_.size()) set_level(best, items_[best].lower.capacity);
  return best < items_.size();
}

bool LevelSearch::lower_below(double budget, std::size_t spared, const Deadline& deadline) {
  // Where figures lie far apart, one step up can take billions of steps down to pay for.
  const std::size_t most_moves = 100 * items_.size();
  for (std::size_t moves = 1; cost() >= budget; ++moves) {
    if (!lower_one(spared)) return false;
    if (items_.size() > 100 || moves % 64 == 0) deadline.check("trading capacity between links");
    if (moves == most_moves) {
      steps_ += moves;
      return false;
    }
  }
  return true;
}

std::size_t LevelSearch::raise_one(const Row& row) {
  const Metric& metric = pool_.all()[row.metric];
  std::size_t best = items_.size();
  std::tuple<bool, double, double> best_rank(false, -infinity, 0);
  const std::size_t tenure = 1 + random_.below(3);
  const auto consider = [&](std::size_t item) {
    if (items_[item].higher.capacity <= items_[item].level.capacity) return;
    const std::tuple rank(items_[item].last_moved + tenure < steps_,
                          gain(item, items_[item].higher) / (strays(item, true) ? stray_factor : 1),
                          -static_cast<double>(items_[item].last_moved));
    if (rank <= best_rank) return;
    best = item;
    best_rank = rank;
  };
  for (const auto& [link, weight] : metric.weights) consider(link);
  if (metric.counts_routing) consider(items_.size() - 1);
  if (best < items_.size()) set_level(best, items_[best].higher.capacity);
  return best;
}

void LevelSearch::activate(std::size_t metric) {
  const Metric& terms = pool_.all()[metric];
  Row row{.metric = metric, .slack = -terms.need * (1 - tolerance_of::load), .span = 0, .last_violated = steps_};
  const auto join = [&](std::size_t item, double weight) {
    Item& state = items_[item];
    state.rows.emplace_back(rows_.size(), weight);
    row.slack += weight * state.level.capacity;
    row.span = std::max(row.span, weight * (state.higher.capacity - state.lower.capacity) / 2);
  };
  for (const auto& [link, weight] : terms.weights) join(link, weight);
  if (terms.counts_routing) join(items_.size() - 1, 1);
  row.span = row.span > 0 ? std::min(row.span, terms.need) : terms.need;
  rows_.push_back(row);
}

void LevelSearch::drop_idle_rows() {
  constexpr std::size_t most_rows = 600;
  if (rows_.size() < most_rows) return;
  std::vector<Row> kept = std::exchange(rows_, {});
  std::ranges::stable_sort(kept, std::greater(), &Row::last_violated);
  kept.resize(most_rows * 2 / 3);
  for (Item& item : items_) item.rows.clear();
  for (const Row& row : kept) {
    activate(row.metric);
    rows_.back().weight = (1 + row.weight) / 2;
    rows_.back().last_violated = row.last_violated;
  }
}

/// Takes the few inequalities of the pool that are violated the most.
bool LevelSearch::activate_violated() {
  const std::vector<double> values = capacities();
  const double routing_cost = items_.back().level.price;
  std::vector<std::pair<double, std::size_t>> violated;
  for (std::size_t index = 0; index < pool_.all().size(); ++index) {
    const Metric& metric = pool_.all()[index];
    if (metric.is_linear() && metric.is_violated(values, routing_cost))
      violated.emplace_back((metric.slack(values) + (metric.counts_routing ? routing_cost : 0)) / metric.need, index);
  }
  std::ranges::sort(violated);
  violated.resize(std::min<std::size_t>(violated.size(), 5));
  drop_idle_rows();
  for (const auto& [depth, index] : violated) activate(index);
  return !violated.empty();
}

std::optional<double> LevelSearch::try_routing(const Deadline& deadline) {
  if (activate_violated()) return std::nullopt;
  const std::vector<double> values = capacities();
  constexpr std::size_t seeds = 10;
  cuts_.search(values, seeds, pool_, deadline);
  if (activate_violated()) return std::nullopt;
  Fit fit = fitter_.fit(values, 1, deadline);
  for (Metric& metric : fit.violated) activate(pool_.add(std::move(metric)));
  if (!fit.fits) {
    // An undecided point would otherwise be tried for ever.
    if (const std::size_t item = random_.below(values.size()); fit.violated.empty())
      set_level(item, items_[item].higher.capacity);
    return std::nullopt;
  }
  if (std::optional<Metric> metric = fitter_.cheapen(values, deadline)) activate(pool_.add(std::move(*metric)));
  std::vector<double> peaks = fitter_.routing().peaks();
  for (std::size_t link = 0; link < peaks.size(); ++link) peaks[link] = std::min(peaks[link], values[link]);
  move_to(peaks, fitter_.routing().routing_cost());
  return cost();
}

std::optional<double> LevelSearch::improve(double cost, std::size_t most_steps, const Deadline& deadline) {
  const double budget = cost * (1 - tolerance_of::contradiction);
  std::vector<std::size_t> violated;
  std::size_t raised = items_.size();
  for (const std::size_t end = steps_ + most_steps; steps_ < end;) {
    ++steps_;
    if (steps_ % 16 == 0) deadline.check("trading capacity between links");
    if (!lower_below(budget, raised, deadline)) {
      steps_ = std::max(steps_, end);
      return std::nullopt;
    }
    violated.clear();
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      if (!is_violated(rows_[index])) continue;
      violated.push_back(index);
      rows_[index].weight += 1;
      rows_[index].last_violated = steps_;
    }
    if (!violated.empty()) {
      raised = raise_one(rows_[violated[random_.below(violated.size())]]);
    } else if (const std::optional<double> found = try_routing(deadline); found && *found < budget) {
      return found;
    }
  }
  return std::nullopt;
}

}  // namespace survopt::capacity
