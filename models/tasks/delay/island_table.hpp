#pragma once

#include <atomic>
#include <mutex>

#include "survopt/models/network/network.hpp"

namespace survopt::delay {

/// An arc of the island graph: a link in one direction, or an island.
struct Arc {
  NodeId from;
  NodeId to;
  /// Invalid for an island.
  LinkId link;
  double cost = 0;
  /// Before any failure, and what a cut of an island's faster path adds.
  double delay = 0;
  double increase = 0;
  /// An island's paths, held by its table.
  std::span<const LinkId> fast;
  std::span<const LinkId> slow;
};

/// The delay of each link; all must have one.
std::vector<double> link_delays(const Network& network);

/// For each ordered pair of nodes, the cheapest two link-disjoint paths, of least total delay among equals. Where they
/// meet at a node, the faster path takes the faster side of each section. A splitter's islands are worked out on first
/// use, and then serve every demand. Thread-safe.
class IslandTable {
 public:
  /// The most link ids that the islands' paths may hold together.
  static constexpr std::size_t max_stored_links = 150'000'000;

  /// A link that may not be used costs infinity. All links need a delay.
  IslandTable(const Network& network, std::vector<double> link_costs);

  bool has(LinkId link) const { return lengths_[link] < infinity; }
  /// Throws TooLarge past the limit above.
  const std::vector<Arc>& from(NodeId splitter) const;

 private:
  struct Row {
    std::once_flag filled;
    std::vector<Arc> islands;
    std::vector<LinkId> links;
  };

  void fill(NodeId splitter, Row& row) const;

  const Network& network_;
  /// Costs, with the delays added in too small a measure to outweigh any difference in cost.
  std::vector<double> lengths_;
  mutable std::vector<Row> rows_;
  mutable std::atomic<std::size_t> stored_links_{0};
};

}  // namespace survopt::delay
