#include "survopt/heuristics/coding/stream_trees.hpp"

#include <bit>
#include <utility>

namespace survopt::coding {
namespace {

SourceSet first_of(SourceSet sources) { return 1U << static_cast<unsigned>(std::countr_zero(sources)); }

}  // namespace

void TreeJoiner::start(NodeId root) {
  for (const NodeId node : joined_) onward_[node] = {};
  joined_.clear();
  root_ = root;
}

void TreeJoiner::join(NodeId from, const Path& path) {
  for (const LinkId link : path) {
    if (from == root_ || onward_[from].valid()) return;
    onward_[from] = link;
    joined_.push_back(from);
    from = network_->other_end(link, from);
  }
}

void TreeJoiner::collect(NodeId node, std::vector<LinkId>& links) {
  while (onward_[node].valid()) {
    links.push_back(std::exchange(onward_[node], {}));
    node = network_->other_end(links.back(), node);
  }
}

void StreamTrees::set_ends(const std::vector<NodeId>& sources, NodeId destination) {
  sources_ = sources;
  destination_ = destination;
  change_lengths();
}

std::vector<double>& StreamTrees::change_lengths() {
  grown_for_.fill({});
  return lengths_;
}

double StreamTrees::cheapest(SourceSet sources, std::vector<LinkId>& links) {
  const Layer& onward = layer(0, 0);
  double best = infinity;
  NodeId trunk_start = sources_[std::countr_zero(sources)];
  SourceSet last_to_join = 0;
  if (std::has_single_bit(sources)) best = onward.distance(trunk_start);
  // Any of three sources may be the last to join; of two, it makes no difference.
  for (SourceSet left = sources; left != 0 && !std::has_single_bit(sources); left -= first_of(left)) {
    const Layer& last = layer(first_of(left), sources);
    const Layer& others = layer(sources - first_of(left), sources);
    for (const NodeId node : network_->nodes()) {
      const double length = last.distance(node) + others.distance(node) + onward.distance(node);
      if (length >= best) continue;
      best = length;
      trunk_start = node;
      last_to_join = first_of(left);
    }
    if (std::popcount(sources) == 2) break;
  }
  links.clear();
  if (best == infinity) return best;

  joiner_.start(destination_);
  follow(onward, trunk_start);
  joiner_.join(trunk_start, path_);
  if (last_to_join != 0) {
    join_feeders(last_to_join, trunk_start);
    join_feeders(sources - last_to_join, trunk_start);
  }
  for (std::size_t source = 0; source < sources_.size(); ++source) {
    if (holds(sources, source)) joiner_.collect(sources_[source], links);
  }
  return best;
}

const StreamTrees::Layer& StreamTrees::layer(SourceSet sources, SourceSet stream) {
  Layer& own = layers_[sources];
  if (grown_for_[sources] == stream) return own;
  // A feeder that is longer than its sources' own ways to the destination is in no cheapest tree.
  double radius = sources == 0 ? infinity : 0;
  for (std::size_t source = 0; source < sources_.size(); ++source) {
    if (holds(sources, source)) radius += (1 + tolerance_of::rounding) * layer(0, 0).distance(sources_[source]);
  }
  if (std::popcount(sources) < 2) {
    own.start(network_->nodes().size(), sources == 0 ? destination_ : sources_[std::countr_zero(sources)]);
  } else {
    start_merged(own, layer(first_of(sources), stream), layer(sources - first_of(sources), stream), radius);
  }
  own.grow([&](std::size_t node, double reached) {
    // Nor is one that is longer than their way to another source of the stream.
    for (SourceSet others = stream - sources; others != 0; others -= first_of(others))
      radius = std::min(radius, (1 + tolerance_of::rounding) * own.distance(sources_[std::countr_zero(others)]));
    if (reached > radius) return;
    for (const Step& step : sources == 0 ? network_->in(NodeId(node)) : network_->out(NodeId(node))) {
      const double further = reached + lengths_[step.link];
      if (further < own.distance(step.node) && further <= radius) own.offer(step.node, further, step.link);
    }
  });
  grown_for_[sources] = stream;
  return own;
}

/// Makes each node a root, at the length of the two trees that would merge there.
void StreamTrees::start_merged(Layer& merged, const Layer& first, const Layer& second, double radius) const {
  merged.clear(network_->nodes().size());
  for (const NodeId node : network_->nodes()) merged.place_root(node, first.distance(node) + second.distance(node));
  // Most nodes are poor places to merge. Only one that betters a neighbour need be opened.
  for (const NodeId node : network_->nodes()) {
    const auto betters = [&](const Step& step) {
      return merged.distance(node) + lengths_[step.link] < merged.distance(step.node);
    };
    if (merged.distance(node) <= radius && std::ranges::any_of(network_->out(node), betters)) merged.open(node);
  }
}

void StreamTrees::join_feeders(SourceSet sources, NodeId node) {
  const NodeId start = follow(layers_[sources], node);
  std::ranges::reverse(path_);
  joiner_.join(start, path_);
  if (std::has_single_bit(sources)) return;
  join_feeders(first_of(sources), start);
  join_feeders(sources - first_of(sources), start);
}

/// Walks the layer's links from the node into `path_`, and returns where they end.
NodeId StreamTrees::follow(const Layer& layer, NodeId node) {
  path_.clear();
  for (; layer.via(node).valid(); node = network_->other_end(layer.via(node), node)) path_.push_back(layer.via(node));
  return node;
}

}  // namespace survopt::coding
