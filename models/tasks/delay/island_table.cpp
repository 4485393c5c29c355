#include "survopt/models/tasks/delay/island_table.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/graph/disjoint_pairs.hpp"
#include "survopt/models/graph/disjoint_paths.hpp"

namespace survopt::delay {
namespace {

double delay_along(const Network& network, std::span<const LinkId> links) {
  double total = 0;
  for (const LinkId link : links) total += *network[link].delay;
  return total;
}

/// Gives the first path the faster side of each section between the nodes where the two meet.
class SectionSorter {
 public:
  explicit SectionSorter(const Network& network) : network_(network), place_(network.nodes().size()) {}

  /// Appends the faster path and then the slower to `links`, and returns the size of the faster.
  std::size_t append(NodeId splitter, std::vector<Path> pair, std::vector<LinkId>& links) {
    if (!find_meetings(splitter, pair)) {
      pair = without_cycles(splitter, pair);
      find_meetings(splitter, pair);
    }
    const std::size_t start = links.size();
    slower_.clear();
    std::pair<std::size_t, std::size_t> last;
    for (const auto& meeting : meetings_) {
      auto fast = std::span<const LinkId>(pair[0]).subspan(last.first, meeting.first - last.first);
      auto slow = std::span<const LinkId>(pair[1]).subspan(last.second, meeting.second - last.second);
      if (delay_along(network_, slow) < delay_along(network_, fast)) std::swap(fast, slow);
      links.insert(links.end(), fast.begin(), fast.end());
      slower_.insert(slower_.end(), slow.begin(), slow.end());
      last = meeting;
    }
    const std::size_t size = links.size() - start;
    links.insert(links.end(), slower_.begin(), slower_.end());
    return size;
  }

 private:
  /// Lists how far along each path the common nodes lie. False if the paths reach them in different orders.
  bool find_meetings(NodeId splitter, const std::vector<Path>& pair) {
    const auto walk = [&](const Path& path, const auto& visit) {
      NodeId node = splitter;
      for (std::size_t step = 0; step < path.size(); ++step)
        visit(node = network_.other_end(path[step], node), step + 1);
    };
    meetings_.clear();
    walk(pair[1], [&](NodeId node, std::size_t steps) { place_[node] = steps; });
    walk(pair[0], [&](NodeId node, std::size_t steps) {
      if (place_[node] > 0) meetings_.emplace_back(steps, place_[node]);
    });
    walk(pair[1], [&](NodeId node, std::size_t) { place_[node] = 0; });
    return std::ranges::is_sorted(meetings_, {}, &std::pair<std::size_t, std::size_t>::second);
  }

  /// Links of no cost and no delay can close a cycle in a cheapest pair. The pair of fewest links within it has none.
  std::vector<Path> without_cycles(NodeId splitter, const std::vector<Path>& pair) const {
    std::vector<double> hops(network_.links().size(), infinity);
    for (const LinkId link : pair[0]) hops[link] = 1;
    NodeId merger = splitter;
    for (const LinkId link : pair[1]) {
      hops[link] = 1;
      merger = network_.other_end(link, merger);
    }
    return DisjointPaths(network_).find(splitter, merger, 2, hops);
  }

  const Network& network_;
  std::vector<std::size_t> place_;
  std::vector<std::pair<std::size_t, std::size_t>> meetings_;
  Path slower_;
};

}  // namespace

std::vector<double> link_delays(const Network& network) {
  std::vector<double> delays;
  for (const LinkId link : network.links()) delays.push_back(*network[link].delay);
  return delays;
}

IslandTable::IslandTable(const Network& network, std::vector<double> link_costs)
    : network_(network), lengths_(std::move(link_costs)), rows_(network.nodes().size()) {
  // Neither a link that is made dear to forbid it, nor one that is made slow, may set the scale.
  std::vector<double> delays = link_delays(network);
  const double longest_counted = typical_size(delays) / tolerance_of::coefficient;
  double all_delays = 0;
  double cheapest = infinity;
  for (const LinkId link : network.links()) {
    all_delays += delays[link] = std::min(delays[link], longest_counted);
    if (network[link].cost > 0) cheapest = std::min(cheapest, network[link].cost);
  }
  if (all_delays == 0) return;
  const double least_difference =
      cheapest == infinity ? 1 : std::max(network.cost_step(), tolerance_of::tie_break * cheapest);
  for (const LinkId link : network.links()) lengths_[link] += least_difference / 2 * delays[link] / all_delays;
}

const std::vector<Arc>& IslandTable::from(NodeId splitter) const {
  Row& row = rows_[splitter];
  if (stored_links_ > max_stored_links) {
    throw TooLarge(fmt::format("the network is too large for delay: its islands hold more than {} links together",
                               max_stored_links));
  }
  std::call_once(row.filled, [&] { fill(splitter, row); });
  return row.islands;
}

void IslandTable::fill(NodeId splitter, Row& row) const {
  DisjointPairs pairs(network_);
  SectionSorter sorter(network_);
  pairs.from(splitter, lengths_);
  std::vector<std::pair<std::size_t, std::size_t>> sizes;
  for (const NodeId merger : network_.nodes()) {
    if (merger == splitter || pairs.length(merger) == infinity) continue;
    const std::size_t start = row.links.size();
    const std::size_t fast = sorter.append(splitter, pairs.paths(merger), row.links);
    sizes.emplace_back(fast, row.links.size() - start - fast);
    row.islands.push_back({.from = splitter, .to = merger});
  }
  row.links.shrink_to_fit();
  stored_links_ += row.links.size();
  std::span<const LinkId> rest(row.links);
  for (std::size_t index = 0; index < sizes.size(); ++index) {
    const auto [fast, slow] = sizes[index];
    Arc& island = row.islands[index];
    island.fast = rest.first(fast);
    island.slow = rest.subspan(fast, slow);
    for (const LinkId link : rest.first(fast + slow)) island.cost += network_[link].cost;
    island.delay = delay_along(network_, island.fast);
    island.increase = std::max(0.0, delay_along(network_, island.slow) - island.delay);
    rest = rest.subspan(fast + slow);
  }
}

}  // namespace survopt::delay
