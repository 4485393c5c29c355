#include "survopt/heuristics/capacity/pair_pricer.hpp"

namespace survopt::capacity {

double SharedLengths::of(const Footprint& footprint) const {
  double total = 0;
  for (const ChannelId channel : footprint.reserved) total += whole[channel];
  for (const FailureId failure : footprint.moving) {
    for (const ChannelId channel : footprint.shared) total += shares[place(failure, channel)];
  }
  return total;
}

PairPricer::PairPricer(const Task& task, const SharedLengths& lengths)
    : task_(task),
      lengths_(lengths),
      backups_(task.failures().size(), ShortestPaths(task.network())),
      estimates_(task.network().arcs().size()),
      to_target_(task.network()),
      search_(task),
      is_visited_(task.network().nodes().size()) {}

void PairPricer::enter(NodeId source) {
  std::vector<bool> is_down(task_.network().links().size());
  for (const FailureId failure : task_.failures()) {
    for (const LinkId link : task_[failure].links) is_down[link] = true;
    backups_[failure].from(source, [&](const Step& step) {
      return is_down[step.link] ? infinity : lengths_.shares[lengths_.place(failure, task_.channel(step.arc))];
    });
    for (const LinkId link : task_[failure].links) is_down[link] = false;
  }
}

void PairPricer::estimate(const Flow& flow) {
  for (const ArcId arc : task_.network().arcs()) {
    estimates_[arc] = lengths_.whole[task_.channel(arc)];
    if (!flow.exposure.empty()) continue;
    for (const FailureId failure : task_.cutting(task_.network().link_of(arc))) {
      // A failure is paid for once, however many of its links the path takes.
      const std::size_t most_links = task_[failure].node.valid() ? 2 : task_[failure].links.size();
      if (!std::ranges::binary_search(flow.stranding, failure))
        estimates_[arc] += backups_[failure].distance(flow.to) / static_cast<double>(most_links);
    }
  }
  to_target_.to(flow.to, [&](const Step& step) { return estimates_[step.arc]; });
}

void PairPricer::complete(const Flow& flow) {
  const auto shares = [&](ChannelId channel, LinkId /*link*/, const std::vector<FailureId>& moving) {
    double total = 0;
    for (const FailureId failure : moving) total += lengths_.shares[lengths_.place(failure, channel)];
    return total;
  };
  // An exposed flow may choose the failures that it survives, so its backup is not counted.
  paths_.backup.clear();
  if (flow.exposure.empty() && !search_.find_backup(flow, shares, paths_)) return;
  footprint_.trace(task_, flow, paths_);
  if (const double length = lengths_.of(footprint_); length < least_) {
    least_ = length;
    best_ = footprint_;
  }
}

void PairPricer::extend(const Flow& flow, NodeId node, double reached) {
  if (reached + to_target_.distance(node) >= least_ || --steps_left_ < 0) return;
  if (node == flow.to) return complete(flow);
  is_visited_[node] = true;
  for (const Step& step : task_.network().out(node)) {
    if (is_visited_[step.node]) continue;
    paths_.working.push_back(step.link);
    extend(flow, step.node, reached + estimates_[step.arc]);
    paths_.working.pop_back();
  }
  is_visited_[node] = false;
}

double PairPricer::price(const Flow& flow, double known, std::optional<Footprint>& shorter) {
  constexpr int most_steps = 2000;
  least_ = known;
  steps_left_ = most_steps;
  paths_.working = flow.given;
  if (flow.given.empty()) {
    estimate(flow);
    to_target_.path(flow.from, paths_.working);
  }
  complete(flow);
  paths_.working.clear();
  if (flow.given.empty()) extend(flow, flow.from, 0);
  shorter = std::exchange(best_, std::nullopt);
  return steps_left_ < 0 ? to_target_.distance(flow.from) : least_;
}

}  // namespace survopt::capacity
