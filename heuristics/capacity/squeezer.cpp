#include "survopt/heuristics/capacity/squeezer.hpp"

namespace survopt::capacity {

Squeezer::Squeezer(const Task& task, Random random)
    : task_(task),
      random_(random),
      search_(task),
      loads_(task),
      paths_(task.flows().size()),
      footprints_(paths_.size()),
      levels_(task.network().links().size()),
      weights_(task.channels().size(), 1),
      kept_(paths_.size()),
      changed_(task) {
  std::vector<double> prices;
  for (const LinkId link : task.network().links())
    prices.push_back(task.tariff(link).unit_price() + task.routing_cost(link));
  usual_price_ = typical_size(prices);
}

void Squeezer::start(const std::vector<PathPair>& paths) {
  for (const FlowId flow : task_.flows()) {
    loads_.remove(footprints_[flow], task_[flow].size);
    set_paths(flow, paths[flow]);
  }
  keep();
}

void Squeezer::start(const std::vector<PathPair>& paths, const std::vector<double>& capacities,
                     const Deadline& deadline) {
  start(paths);
  cost_ = infinity;
  for (const LinkId link : task_.network().links()) levels_[link] = task_.tariff(link).covering(capacities[link]);
  std::ranges::fill(weights_, 1);
  constexpr int sweeps = 6;
  for (int sweep = 0; sweep < sweeps && !deadline.passed(); ++sweep) {
    for (const FlowId flow : task_.flows()) reroute(flow);
    list_overloaded();
    for (const ChannelId channel : overloaded_) weights_[channel] += 1;
  }
}

/// For a flow that is not in the loads.
void Squeezer::set_paths(FlowId flow, const PathPair& paths) {
  paths_[flow] = paths;
  footprints_[flow].trace(task_, task_[flow], paths);
  loads_.add(footprints_[flow], task_[flow].size);
  changed_.add(flow);
}

void Squeezer::fit_levels() {
  for (const LinkId link : task_.network().links()) levels_[link] = task_.tariff(link).covering(loads_.peak(link));
}

void Squeezer::keep() {
  for (const FlowId flow : changed_.all()) kept_[flow] = paths_[flow];
  changed_.clear();
  fit_levels();
  cost_ = list_overloaded() > 0 ? infinity : present_cost();
}

void Squeezer::take_back() {
  for (const FlowId flow : changed_.all()) {
    loads_.remove(footprints_[flow], task_[flow].size);
    set_paths(flow, kept_[flow]);
  }
  keep();
}

double Squeezer::present_cost() const {
  double cost = 0;
  for (const Level& level : levels_) cost += level.price;
  for (const FlowId flow : task_.has_routing_costs() ? task_.flows() : Axis<FlowId>())
    cost += task_[flow].size * task_.routing_cost(paths_[flow].working);
  return cost;
}

double Squeezer::overload(ChannelId channel, double load) const {
  const double capacity = levels_[task_.link_of(channel)].capacity;
  return exceeds(load, capacity) ? load - capacity : 0;
}

double Squeezer::list_overloaded() {
  overloaded_.clear();
  double total = 0;
  for (const ChannelId channel : task_.channels()) {
    const double over = overload(channel, loads_.peak(channel));
    if (over > 0) overloaded_.push_back(channel);
    total += over;
  }
  return total;
}

void Squeezer::reroute(FlowId id) {
  ++routed_;
  const Flow& flow = task_[id];
  loads_.remove(footprints_[id], flow.size);
  // Even where there is room a channel has a price, which is higher if it was contested of late.
  constexpr double base = 0.3;
  constexpr double memory = 0.2;
  constexpr double shared_part = 0.2;
  const auto length = [&](ChannelId channel, double load, double share) {
    const double added = std::min(flow.size, overload(channel, load + flow.size));
    const double weight = weights_[channel];
    return usual_price_ *
           (weight * added + flow.size * share * (base * (0.5 + random_.uniform()) + memory * (weight - 1)));
  };
  const auto of_working = [&](ChannelId channel, LinkId link) {
    return length(channel, loads_.peak(channel), 1) + flow.size * task_.routing_cost(link);
  };
  const bool shares = task_.options().protection == Protection::shared;
  const auto of_backup = [&](ChannelId channel, LinkId /*link*/, const std::vector<FailureId>& failures) {
    return shares ? length(channel, loads_.peak_under(channel, failures), shared_part)
                  : length(channel, loads_.peak(channel), 1);
  };
  const auto total = [&](const PathPair& paths, Footprint& footprint) {
    footprint.trace(task_, flow, paths);
    double sum = task_.has_routing_costs() ? flow.size * task_.routing_cost(paths.working) : 0;
    for (const ChannelId channel : footprint.reserved) sum += length(channel, loads_.peak(channel), 1);
    for (const ChannelId channel : footprint.shared) sum += of_backup(channel, {}, footprint.moving);
    return sum;
  };

  const PathPair& old = paths_[id];
  const double kind = old.backup.empty() ? 1 : random_.uniform();
  if (kind < 0.4) trial_.working = kind < 0.25 || !flow.given.empty() ? old.working : old.backup;
  bool is_better = (kind < 0.4 || search_.find_working(flow, of_working, trial_.working)) &&
                   search_.find_backup(flow, of_backup, trial_);
  // Two searches in turn need not find a better pair.
  if (is_better && task_.options().has_backups()) is_better = total(trial_, scratch_) <= total(old, footprints_[id]);
  if (is_better) return set_paths(id, trial_);
  loads_.add(footprints_[id], flow.size);
}

/// Gives up once the overload has not fallen for a while.
bool Squeezer::negotiate() {
  constexpr int patience = 100;
  constexpr double gained_weight = 0.4;
  double least = infinity;
  for (int idle = 0; idle < patience; ++idle) {
    const double total = list_overloaded();
    if (total == 0) return true;
    if (exceeds(least, total)) idle = 0;
    least = std::min(least, total);
    const ChannelId channel = overloaded_[random_.below(overloaded_.size())];
    weights_[channel] += gained_weight;
    const double capacity = levels_[task_.link_of(channel)].capacity;
    for (std::size_t tried = 0; tried < 4 * paths_.size(); ++tried) {
      const FlowId flow(random_.below(paths_.size()));
      if (!loads_.burdens(footprints_[flow], channel, capacity)) continue;
      reroute(flow);
      break;
    }
    // Other flows make room by finding shorter paths.
    reroute(FlowId(random_.below(paths_.size())));
  }
  return false;
}

bool Squeezer::lower_one(LinkId spared) {
  LinkId best;
  double least = infinity;
  const double noise = random_.uniform(0.3, 2.5);
  for (const LinkId link : task_.network().links()) {
    const Level lower = task_.tariff(link).below(levels_[link], task_.scale());
    if (link == spared || lower.price >= levels_[link].price) continue;
    double moved = tolerance_of::progress * task_.scale();
    for (const ChannelId channel : task_.channels_of(link))
      moved += weights_[channel] * std::max(0.0, loads_.peak(channel) - lower.capacity);
    const double rank = moved / (levels_[link].price - lower.price) * std::exp(noise * random_.uniform());
    if (rank >= least) continue;
    least = rank;
    best = link;
  }
  if (best.valid()) levels_[best] = task_.tariff(best).below(levels_[best], task_.scale());
  return best.valid();
}

LinkId Squeezer::raise_one() {
  constexpr double blind_share = 0.3;
  const LinkId link = overloaded_.empty() || (cost_ < infinity && random_.chance(blind_share))
                          ? LinkId(random_.below(levels_.size()))
                          : task_.link_of(overloaded_[random_.below(overloaded_.size())]);
  levels_[link] = task_.tariff(link).above(levels_[link], task_.scale());
  return link;
}

std::size_t Squeezer::step() {
  routed_ = 1;
  constexpr double decay = 0.9;
  const int trades = random_.chance(0.4) ? 1 : 0;
  for (double& weight : weights_) weight = 1 + decay * (weight - 1);
  if (cost_ < infinity && !lower_one({})) return routed_;
  for (int trade = 0; trade <= trades; ++trade) {
    if (negotiate()) {
      fit_levels();
      if (present_cost() > cost_) break;
      keep();
      return routed_;
    }
    list_overloaded();
    const LinkId raised = raise_one();
    // Where figures lie far apart, one step up can take billions of steps down to pay for.
    for (std::size_t left = 100 * levels_.size(); left > 0 && present_cost() > cost_ && lower_one(raised);) --left;
  }
  if (cost_ < infinity) take_back();
  return routed_;
}

}  // namespace survopt::capacity
