#pragma once

#include <algorithm>
#include <bit>
#include <map>
#include <set>

#include "survopt/heuristics/coding/shapes.hpp"
#include "survopt/models/base/random.hpp"
#include "survopt/models/network/instance.hpp"

namespace survopt::test {

/// Tries every way to share out the links among k + 1 streams, and every choice of sums that can lose any one stream.
/// It knows nothing of the table of shapes.
class CodingBruteForce {
 public:
  explicit CodingBruteForce(const Instance& instance) : instance_(instance), network_(instance.network()) {}

  double group_cost(const std::vector<DemandId>& demands) {
    trees_.assign(1U << demands.size(), {});
    for (unsigned sum = 1; sum < trees_.size(); ++sum) {
      for (unsigned links = 0; links < 1U << network_.links().size(); ++links) {
        const bool minimal = std::ranges::none_of(trees_[sum], [&](unsigned tree) { return (tree & links) == tree; });
        if (minimal && connects(coding::picked(demands, sum), links)) trees_[sum].push_back(links);
      }
    }
    return best_sums({}, demands.size());
  }

  /// The cheapest partition of the demands in `left`, a bit for each, for a unit of volume.
  double optimum(unsigned left, int group_size) {
    double best = left == 0 ? 0 : infinity;
    for (unsigned group = left; group != 0; group = (group - 1) & left) {
      if (std::popcount(group) > group_size || std::countr_zero(group) != std::countr_zero(left)) continue;
      std::vector<DemandId> all;
      for (const DemandId demand : Axis<DemandId>(instance_.demands().size())) all.push_back(demand);
      const auto [known, is_new] = costs_.try_emplace(group);
      if (is_new) known->second = group_cost(coding::picked(all, group));
      best = std::min(best, known->second + optimum(left - group, group_size));
    }
    return best;
  }

 private:
  bool connects(const std::vector<DemandId>& demands, unsigned links) const {
    std::vector<NodeId> reached{instance_.demands()[demands.front()].to};
    for (std::size_t next = 0; next < reached.size(); ++next) {
      for (const Step& step : network_.in(reached[next])) {
        if (coding::holds(links, step.link) && std::ranges::count(reached, step.node) == 0)
          reached.push_back(step.node);
      }
    }
    return std::ranges::all_of(
        demands, [&](DemandId id) { return std::ranges::count(reached, instance_.demands()[id].from) > 0; });
  }

  double best_sums(std::vector<unsigned> sums, std::size_t members) const {
    if (sums.size() <= members) {
      double best = infinity;
      const unsigned least = sums.empty() ? 1 : sums.back();
      for (sums.push_back(least); sums.back() < trees_.size(); ++sums.back())
        best = std::min(best, best_sums(sums, members));
      return best;
    }
    for (std::size_t lost = 0; lost < sums.size(); ++lost) {
      std::set<unsigned> span{0};
      for (std::size_t stream = 0; stream < sums.size(); ++stream) {
        for (const unsigned known : std::set(span)) span.insert(stream == lost ? 0 : known ^ sums[stream]);
      }
      if (span.size() < trees_.size()) return infinity;
    }
    return best_trees(sums, 0);
  }

  double best_trees(std::span<const unsigned> sums, unsigned used) const {
    double best = sums.empty() ? 0 : infinity;
    if (sums.empty()) {
      for (const LinkId link : network_.links()) best += coding::holds(used, link) ? network_[link].cost : 0;
      return best;
    }
    for (const unsigned tree : trees_[sums.front()]) {
      if ((tree & used) == 0) best = std::min(best, best_trees(sums.subspan(1), used | tree));
    }
    return best;
  }

  const Instance& instance_;
  const Network& network_;
  std::vector<std::vector<unsigned>> trees_;
  std::map<unsigned, double> costs_;
};

/// Eleven links, four of which lead into node 0 and are dear, so that coding pays. All demands go there.
inline Instance small_coding_instance(std::uint64_t seed, std::size_t demands,
                                      const std::vector<double>& volumes = {1}) {
  Random random(seed);
  const bool directed = seed % 4 == 3;
  const std::size_t others = directed ? 3 : 5;
  const std::vector<double> costs = seed % 2 == 0 ? std::vector<double>{0, 1, 1, 2, 3} : std::vector{0.7, 1 / 3.0, 2.1};
  std::vector<Node> nodes;
  for (std::size_t node = 0; node <= others; ++node) nodes.push_back({std::to_string(node)});
  std::vector<Link> links;
  const auto add = [&](std::size_t from, std::size_t to, double extra) {
    links.push_back(
        {std::to_string(links.size()), NodeId(from), NodeId(to), costs[random.below(costs.size())] + extra});
  };
  for (std::size_t entry = 0; entry < 4; ++entry) add(1 + entry % others, 0, 2);
  for (std::size_t node = 0; node < others; ++node) add(1 + node, 1 + (node + 1) % others, 0);
  while (links.size() < 11) {
    const std::size_t from = random.below(others);
    add(1 + from, 1 + (from + 1 + random.below(others - 1)) % others, 0);
  }
  std::vector<Demand> traffic;
  while (traffic.size() < demands)
    traffic.push_back({NodeId(1 + random.below(others)), NodeId(0), volumes[traffic.size() % volumes.size()]});
  return {"small", Network(nodes, links, directed), traffic};
}

}  // namespace survopt::test
