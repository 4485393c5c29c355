#pragma once

#include <atomic>
#include <mutex>

#include "survopt/models/graph/disjoint_pairs.hpp"

namespace survopt::diversity {

/// The cost of the cheapest island between any two nodes. A splitter's row is worked out on first use, and then serves
/// every demand. Thread-safe.
class IslandCosts {
 public:
  /// A link that may not be used costs infinity.
  IslandCosts(const Network& network, std::vector<double> link_costs);

  /// What one thread needs to work out a row.
  struct Scratch {
    DisjointPairs pairs;
    std::vector<double> row;
  };

  const std::vector<double>& link_costs() const { return link_costs_; }
  /// The cost of the island to each node, or infinity. Valid until the scratch is used again.
  const std::vector<double>& from(NodeId splitter, Scratch& scratch) const;

 private:
  struct Row {
    std::once_flag tried;
    std::vector<double> costs;
  };

  const Network& network_;
  std::vector<double> link_costs_;
  mutable std::vector<Row> rows_;
  mutable std::atomic<std::size_t> stored_costs_{0};
};

}  // namespace survopt::diversity
