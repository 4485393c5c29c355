#include "survopt/heuristics/spare/bound_tree.hpp"

#include <utility>

#include "survopt/heuristics/spare/connections.hpp"

namespace survopt::spare {
namespace {

/// A smaller part of a flow is not worth a branch.
constexpr double least_part = 0.02;
/// A child starts from the routing and the prices of its parent, so it needs few rounds.
constexpr int rounds_at_root = 25;
constexpr int fewest_rounds = 3;
constexpr int most_rounds = 6;

}  // namespace

BoundTree::BoundTree(const Task& task, const Deadline& deadline)
    : task_(task),
      typical_cost_(typical_size(link_costs(task.network()))),
      next_doubling_(std::max<std::size_t>(16, 30'000 / (task.flows().size() + 50))) {
  // Open nodes may take about 200 MB.
  const std::size_t links = task.network().links().size();
  most_open_ = 200'000'000 / (32 * links * (task.failures().size() + 40) + 200 * task.flows().size());
  if (most_open_ == 0) {
    closed_ = 0;
    return;
  }
  auto root = std::make_unique<Relaxation>(task, task.fewest_hop_backups(), Relaxation::Rows::mixing);
  const std::vector<double> forced = forced_spare(task, deadline);
  for (const LinkId link : task.network().links()) root->restrict({.link = link, .floor = forced[link]});
  open_.push_back({0, std::move(root)});
}

double BoundTree::bound() const { return std::min(closed_, open_.empty() ? infinity : open_.front().bound); }

/// Either a link holds a flow of this size, or none takes it.
void BoundTree::branch_on_levels(const Relaxation& relaxation, FlowId id, const std::vector<double>& parts,
                                 Branching& best) const {
  const Network& network = task_.network();
  const double volume = task_[id].volume;
  const double level = task_.in_modules(volume);
  for (const ArcId arc : network.arcs()) {
    const LinkId link = network.link_of(arc);
    if (parts[arc] < least_part || relaxation.floor(link) >= level) continue;
    const double lack = level - relaxation.peak(link);
    if (lack < least_part * level) continue;
    const double promise = network[link].cost * std::sqrt(lack * parts[arc] * volume);
    if (promise > best.promise) best = {promise, {{{.link = link, .floor = level}, {.link = link, .ceiling = volume}}}};
  }
}

/// Where the flow first divides, either its main way is the only one, or that is closed.
void BoundTree::branch_on_way(const Relaxation& relaxation, FlowId id, const std::vector<double>& parts,
                              Branching& best) const {
  const Network& network = task_.network();
  const Flow& flow = task_[id];
  NodeId node = flow.from;
  for (std::size_t hops = 0; node != flow.to && hops < network.nodes().size(); ++hops) {
    const Step main = std::ranges::max(network.out(node), {}, [&](const Step& step) { return parts[step.arc]; });
    std::vector<ArcId> others;
    double aside = 0;
    for (const Step& step : network.out(node)) {
      if (step.arc == main.arc) continue;
      aside += parts[step.arc];
      others.push_back(step.arc);
    }
    node = main.node;
    if (aside < least_part) continue;
    // Many flows split only because their ways are equally good, and a branch on those gains little.
    const double promise = flow.volume * std::sqrt(typical_cost_ * relaxation.price_of_splitting(id, parts));
    if (promise > best.promise)
      best = {promise, {{{.flow = id, .closed = others}, {.flow = id, .closed = {main.arc}}}}};
    return;
  }
}

void BoundTree::add_child(const Node& parent, const Restriction& restriction, double cutoff, const Deadline& deadline) {
  ++nodes_;
  Node node{parent.bound, std::make_unique<Relaxation>(*parent.relaxation)};
  if (!node.relaxation->restrict(restriction)) return;
  for (int round = 1; round <= most_rounds && node.bound <= cutoff && !deadline.passed(); ++round) {
    const double before = node.relaxation->bound();
    node.relaxation->advance(deadline);
    node.bound = std::max(node.bound, node.relaxation->bound());
    if (round >= fewest_rounds && node.relaxation->bound() - before < 0.01 * (cutoff - node.bound)) break;
  }
  if (node.bound > cutoff) {
    closed_ = std::min(closed_, node.bound);
    return;
  }
  open_.push_back(std::move(node));
  std::ranges::push_heap(open_, std::greater(), &Node::bound);
}

bool BoundTree::step(double cutoff, const Deadline& deadline) {
  if (open_.empty() || open_.front().bound >= closed_ || open_.size() > most_open_) return false;
  if (root_rounds_ < rounds_at_root) {
    ++root_rounds_;
    Node& root = open_.front();
    root.relaxation->advance(deadline);
    bound_at_doubling_ = root.bound = root.relaxation->bound();
    return true;
  }
  Branching best;
  const Relaxation& relaxation = *lowest();
  for (const FlowId flow : relaxation.large_flows()) {
    const std::vector<double> parts = relaxation.parts_by_arc(flow);
    branch_on_levels(relaxation, flow, parts, best);
    branch_on_way(relaxation, flow, parts, best);
  }
  if (best.promise == 0) return false;
  std::ranges::pop_heap(open_, std::greater(), &Node::bound);
  const Node parent = std::move(open_.back());
  open_.pop_back();
  for (const Restriction& restriction : best.branches) add_child(parent, restriction, cutoff, deadline);
  if (nodes_ >= next_doubling_) {
    next_doubling_ *= 2;
    last_rise_ = bound() - std::exchange(bound_at_doubling_, bound());
  }
  return true;
}

}  // namespace survopt::spare
