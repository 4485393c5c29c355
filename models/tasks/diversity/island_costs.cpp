#include "survopt/models/tasks/diversity/island_costs.hpp"

namespace survopt::diversity {

IslandCosts::IslandCosts(const Network& network, std::vector<double> link_costs)
    : network_(network), link_costs_(std::move(link_costs)), rows_(network.nodes().size()) {}

const std::vector<double>& IslandCosts::from(NodeId splitter, Scratch& scratch) const {
  const auto work_out = [&](std::vector<double>& costs) {
    scratch.pairs.from(splitter, link_costs_);
    costs.resize(rows_.size());
    for (const NodeId merger : network_.nodes()) costs[merger] = scratch.pairs.length(merger);
  };
  // Past this many, on networks of thousands of nodes, a row is worked out each time that it is needed.
  constexpr std::size_t most_stored_costs = 32'000'000;
  Row& row = rows_[splitter];
  std::call_once(row.tried, [&] {
    const std::size_t stored = stored_costs_ += rows_.size();
    if (stored <= most_stored_costs) work_out(row.costs);
  });
  if (!row.costs.empty()) return row.costs;
  work_out(scratch.row);
  return scratch.row;
}

}  // namespace survopt::diversity
