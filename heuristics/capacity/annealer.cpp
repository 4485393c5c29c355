#include "survopt/heuristics/capacity/annealer.hpp"

namespace survopt::capacity {

Annealer::Annealer(const Task& task, Random random)
    : task_(task), random_(random), search_(task), loads_(task), changed_(task) {
  std::vector<double> sizes;
  for (const FlowId flow : task.flows()) {
    order_.push_back(flow);
    sizes.push_back(task[flow].size);
  }
  const double size = typical_size(sizes);
  std::vector<double> costs;
  std::vector<double> steps;
  for (const LinkId link : task.network().links()) {
    const Tariff& tariff = task.tariff(link);
    steps.push_back(tariff.covering(tariff.installed() + size).price + size * task.routing_cost(link));
    // Flows that are small beside the modules still have to get over their steps.
    costs.push_back(std::sqrt(steps.back() * size * (tariff.unit_price() + task.routing_cost(link))));
  }
  usual_cost_ = typical_size(costs);
  wall_ = 10 * typical_size(steps) / size;
}

void Annealer::start(const std::vector<PathPair>& paths, const Schedule& schedule, const Deadline& deadline) {
  if (best_score_.first > 0) wall_ = std::min(4 * wall_, largest_figure * largest_figure);
  for (std::size_t flow = 0; flow < placed_.size(); ++flow) lift(FlowId(flow));
  placed_.resize(paths.size());
  routing_cost_ = 0;
  for (const FlowId flow : task_.flows()) {
    placed_[flow].paths = paths[flow];
    trace(flow, placed_[flow]);
    place(flow);
  }
  best_.resize(paths.size());
  best_score_ = {infinity, infinity};
  constexpr double smoothing = 0.5;
  loads_.set_energy(smoothing, wall_);
  keep_if_best();
  schedule_ = schedule;
  deadline_ = deadline;
  seconds_ = deadline.remaining();
  routed_ = lowering_ = 0;
}

bool Annealer::step() {
  constexpr double cooling = 0.05;
  constexpr double lowering_share = 0.3;
  const auto flows = static_cast<double>(placed_.size());
  const double left = deadline_.remaining();
  if (left <= 0 || routed_ >= schedule_.sweeps * flows) return false;
  const double progress = std::max(routed_ / (schedule_.sweeps * flows), seconds_ < infinity ? 1 - left / seconds_ : 0);
  temperature_ = schedule_.heat * usual_cost_ * std::pow(cooling, progress);
  constexpr double batch = 64;
  for (const double end = routed_ + batch; routed_ < end;) {
    const double before = routed_;
    if (routed_ > flows && lowering_ < lowering_share * (routed_ - flows)) {
      lower_link();
      lowering_ += routed_ - before;
    } else {
      move_flow();
    }
  }
  return true;
}

std::vector<PathPair> Annealer::last() const {
  std::vector<PathPair> paths;
  paths.reserve(placed_.size());
  for (const Placement& placement : placed_) paths.push_back(placement.paths);
  return paths;
}

bool Annealer::accepts(double rise) { return rise <= 0 || random_.uniform() < std::exp(-rise / temperature_); }

void Annealer::trace(FlowId flow, Placement& placement) const {
  placement.footprint.trace(task_, task_[flow], placement.paths);
  placement.routing_cost =
      task_.has_routing_costs() ? task_[flow].size * task_.routing_cost(placement.paths.working) : 0;
}

void Annealer::place(FlowId flow) {
  loads_.add(placed_[flow].footprint, task_[flow].size);
  routing_cost_ += placed_[flow].routing_cost;
  changed_.add(flow);
}

void Annealer::lift(FlowId flow) {
  loads_.remove(placed_[flow].footprint, task_[flow].size);
  routing_cost_ -= placed_[flow].routing_cost;
}

double Annealer::length(LinkId link, double load, double size) {
  if (link == bias_.lowered && exceeds(load, bias_.ceiling))
    return loads_.rise(link, load) + wall_ * (size + task_.scale());
  return link == bias_.raised && load <= bias_.free_up_to ? 0 : loads_.rise(link, load);
}

bool Annealer::choose_working(const Flow& flow, double noise, Path& working) {
  const auto of_channel = [&](ChannelId channel, LinkId link) {
    const double price = flow.size * task_.tariff(link).unit_price() + tolerance_of::progress * usual_cost_;
    constexpr double base = 0.1;
    return length(link, loads_.loads().peak(channel) + flow.size, flow.size) + flow.size * task_.routing_cost(link) +
           (base + noise * random_.uniform()) * price;
  };
  return search_.find_working(flow, of_channel, working);
}

bool Annealer::choose_backup(const Flow& flow, double noise, PathPair& paths) {
  const bool shares = task_.options().protection == Protection::shared;
  const auto of_channel = [&](ChannelId channel, LinkId link, const std::vector<FailureId>& failures) {
    const double load = shares ? loads_.loads().peak_under(channel, failures) : loads_.loads().peak(channel);
    const double price = flow.size * task_.tariff(link).unit_price() + tolerance_of::progress * usual_cost_;
    constexpr double base = 0.02;
    return length(link, load + flow.size, flow.size) + (base + noise * random_.uniform()) * price;
  };
  return search_.find_backup(flow, of_channel, paths);
}

void Annealer::move_flow() {
  ++routed_;
  const FlowId id(random_.below(placed_.size()));
  const Flow& flow = task_[id];
  const double before = energy();
  lift(id);
  const PathPair& old = placed_[id].paths;
  const double noise = 8 * std::pow(random_.uniform(), 3);
  // The flow keeps its working path, or works on its backup, or gets both anew.
  const double kind = old.backup.empty() ? 1 : random_.uniform();
  bool found = true;
  if (kind < 0.3) {
    trial_.paths.working = old.working;
  } else if (kind < 0.45 && flow.given.empty()) {
    trial_.paths.working = old.backup;
  } else {
    found = choose_working(flow, noise, trial_.paths.working);
  }
  found = found && choose_backup(flow, noise / 3, trial_.paths);
  if (!found || (trial_.paths.working == old.working && trial_.paths.backup == old.backup)) return place(id);

  trace(id, trial_);
  std::swap(trial_, placed_[id]);
  place(id);
  if (accepts(energy() - before)) return keep_if_best();
  lift(id);
  std::swap(trial_, placed_[id]);
  place(id);
}

/// Whether the flow is part of a load on the link that is above the ceiling.
bool Annealer::burdens(FlowId flow, LinkId link, double ceiling) const {
  return std::ranges::any_of(task_.channels_of(link), [&](ChannelId channel) {
    return loads_.loads().burdens(placed_[flow].footprint, channel, ceiling);
  });
}

void Annealer::lower_link() {
  ++routed_;
  const Axis<LinkId>& links = task_.network().links();
  const LinkId link(random_.below(links.size()));
  const auto [low, high] = loads_.levels(link);
  if (low.price == high.price) return;
  const Tariff& tariff = task_.tariff(link);
  const bool in_part = !tariff.is_modular() && (tariff.setup() == 0 || random_.chance(0.5));
  // A set-up is saved only with the last module, and the way there is all uphill.
  const bool closes = tariff.is_modular() && tariff.setup() > 0 && random_.chance(0.3);
  const double ceiling = closes    ? 0
                         : in_part ? std::max(low.capacity, high.capacity - 2 * task_.scale())
                                   : low.capacity;
  bias_ = {.lowered = link, .ceiling = ceiling};
  if (const LinkId other(random_.below(links.size())); other != link && random_.chance(0.5)) {
    bias_.raised = other;
    bias_.free_up_to = task_.tariff(other).covering(loads_.levels(other).second.capacity + task_.scale()).capacity;
  }

  const double before = energy();
  lifted_.clear();
  for (std::size_t seen = 0; seen < order_.size() && exceeds(loads_.loads().peak(link), ceiling); ++seen) {
    std::swap(order_[seen], order_[seen + random_.below(order_.size() - seen)]);
    routed_ += 0.01;
    if (!burdens(order_[seen], link, ceiling)) continue;
    lift(order_[seen]);
    lifted_.push_back(order_[seen]);
  }
  if (random_.chance(0.5))
    std::ranges::stable_sort(lifted_, std::greater(), [&](FlowId flow) { return task_[flow].size; });
  earlier_.resize(std::max(earlier_.size(), lifted_.size()));

  // The energy only rises from here on, so a move that is lost can end early.
  const double most = before - temperature_ * std::log(1 - random_.uniform());
  std::size_t moved = 0;
  for (; moved < lifted_.size() && energy() <= most; ++moved, ++routed_) {
    const FlowId flow = lifted_[moved];
    Placement& next = earlier_[moved];
    constexpr double noise = 0.1;
    if (!choose_working(task_[flow], noise, next.paths.working) || !choose_backup(task_[flow], noise, next.paths))
      next.paths = placed_[flow].paths;
    trace(flow, next);
    std::swap(next, placed_[flow]);
    place(flow);
  }
  bias_ = {};
  if (moved == lifted_.size() && energy() <= most) return keep_if_best();
  for (std::size_t index = 0; index < moved; ++index) {
    lift(lifted_[index]);
    std::swap(earlier_[index], placed_[lifted_[index]]);
  }
  for (const FlowId flow : lifted_) place(flow);
}

void Annealer::keep_if_best() {
  const std::pair score(loads_.overload(), loads_.price() + routing_cost_);
  if (score >= best_score_) return;
  best_score_ = score;
  for (const FlowId flow : changed_.all()) best_[flow] = placed_[flow].paths;
  changed_.clear();
}

}  // namespace survopt::capacity
