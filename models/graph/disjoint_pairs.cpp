#include "survopt/models/graph/disjoint_pairs.hpp"

#include <utility>

namespace survopt {

void DisjointPairs::from(NodeId source, const std::vector<double>& lengths) {
  source_ = source;
  shortest_link_ = lengths.empty() ? 0 : std::ranges::min(lengths);
  grow_tree(lengths);
  tops_ = {NodeId(), source};
  nodes_[source].detour = 0;
  heap_.push(0, source);
  settle_nodes(
      heap_, [&](std::size_t node) { return nodes_[node].detour; },
      [&](std::size_t node, double /*detour*/) { finish(NodeId(node), lengths); });
}

void DisjointPairs::grow_tree(const std::vector<double>& lengths) {
  nodes_.assign(network_->nodes().size(), {});
  nodes_[source_].distance = 0;
  heap_.push(0, source_);
  std::vector<NodeId> order;
  order.reserve(nodes_.size());
  const auto expand = [&](std::size_t index, double reached) {
    const NodeId node(index);
    nodes_[node].piece = 1;
    order.push_back(node);
    for (const Step& step : network_->out(node)) {
      const double further = reached + lengths[step.link];
      if (further >= nodes_[step.node].distance) continue;
      nodes_[step.node].distance = further;
      nodes_[step.node].tree_arc = step.arc;
      heap_.push(further, step.node);
    }
  };
  settle_nodes(heap_, [&](std::size_t node) { return nodes_[node].distance; }, expand);
  for (; order.size() > 1; order.pop_back()) {
    Entry& child = nodes_[order.back()];
    Entry& parent = nodes_[network_->tail(child.tree_arc)];
    child.next_sibling = std::exchange(parent.first_child, order.back());
    parent.subtree_size += child.subtree_size;
  }
}

/// Taking the node out splits its piece. Each arc off the tree that now joins two of the new pieces, or leaves the node
/// itself, offers its head a detour.
void DisjointPairs::finish(NodeId node, const std::vector<double>& lengths) {
  const std::uint32_t piece = std::exchange(nodes_[node].piece, 0);
  const std::size_t first_new = tops_.size();
  split_piece(node, piece);
  const auto was_in_piece = [&](const Entry& entry) { return entry.piece == piece || entry.piece >= first_new; };
  const auto offer = [&](NodeId from, NodeId to, const Step& step) {
    const Entry& tail = nodes_[from];
    Entry& head = nodes_[to];
    if (head.piece == tail.piece || head.tree_arc == step.arc) return;
    const double detour = nodes_[node].detour + std::max(0.0, tail.distance + lengths[step.link] - head.distance);
    if (detour >= head.detour) return;
    head.detour = detour;
    head.detour_arc = step.arc;
    head.opened_by = node;
    heap_.push(detour, to);
  };
  for (const Step& step : network_->out(node)) {
    if (was_in_piece(nodes_[step.node])) offer(node, step.node, step);
  }
  for (const NodeId moved : moved_) {
    for (const Step& step : network_->out(moved)) {
      if (was_in_piece(nodes_[step.node])) offer(moved, step.node, step);
    }
    for (const Step& step : network_->in(moved)) {
      if (nodes_[step.node].piece == piece) offer(step.node, moved, step);
    }
  }
}

/// The piece that looks largest keeps the old number and is never walked, which is what makes the method fast.
void DisjointPairs::split_piece(NodeId node, std::uint32_t piece) {
  moved_.clear();
  NodeId largest = tops_[piece];
  std::uint32_t largest_size = nodes_[largest].subtree_size - nodes_[node].subtree_size;
  for (NodeId child = nodes_[node].first_child; child.valid(); child = nodes_[child].next_sibling) {
    if (nodes_[child].piece == 0) continue;
    if (nodes_[child].subtree_size > largest_size) {
      largest_size = nodes_[child].subtree_size;
      start_piece(std::exchange(largest, child));
    } else {
      start_piece(child);
    }
  }
  tops_[piece] = largest;
}

void DisjointPairs::start_piece(NodeId top) {
  if (nodes_[top].piece == 0) return;
  const auto piece = static_cast<std::uint32_t>(tops_.size());
  tops_.push_back(top);
  moved_.push_back(top);
  for (std::size_t next = moved_.size() - 1; next < moved_.size(); ++next) {
    Entry& entry = nodes_[moved_[next]];
    entry.piece = piece;
    for (NodeId child = entry.first_child; child.valid(); child = nodes_[child].next_sibling) {
      if (nodes_[child].piece != 0) moved_.push_back(child);
    }
  }
}

std::vector<Path> DisjointPairs::paths(NodeId node) {
  if (length(node) == infinity) return {};
  const Network& network = *network_;
  for (NodeId mark = node; mark != source_; mark = nodes_[mark].opened_by) nodes_[mark].marked = true;
  std::vector<Path> pair(2);
  for (Path& path : pair) {
    walk_.clear();
    for (NodeId here = node; here != source_;) {
      const ArcId arc = std::exchange(nodes_[here].marked, false) ? nodes_[here].detour_arc : nodes_[here].tree_arc;
      walk_.push_back(network.link_of(arc));
      here = network.tail(arc);
    }
    path.assign(walk_.rbegin(), walk_.rend());
  }
  return shortest_link_ > tolerance_of::rounding * length(node) ? std::move(pair) : untangle(node, pair);
}

/// On links of no length to speak of, the walks may loop, or cross one link in opposite directions.
std::vector<Path> DisjointPairs::untangle(NodeId node, const std::vector<Path>& walks) const {
  const Network& network = *network_;
  std::vector<int> units(network.arcs().size());
  for (const Path& walk : walks) {
    NodeId here = source_;
    for (const LinkId link : walk) {
      const ArcId along = network.arc_from(here, link);
      here = network.head(along);
      const ArcId opposite = network.arc_from(here, link);
      if (opposite.valid() && units[opposite] > 0) {
        --units[opposite];
      } else {
        ++units[along];
      }
    }
  }
  return split_flow(network, source_, node, units, 2);
}

}  // namespace survopt
