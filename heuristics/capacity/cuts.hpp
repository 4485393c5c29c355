#pragma once

#include <unordered_set>

#include "survopt/heuristics/capacity/metric.hpp"
#include "survopt/models/base/random.hpp"
#include "survopt/models/graph/node_groups.hpp"

namespace survopt::capacity {

/// Finds the sets of nodes whose links out have little capacity to spare, and states what those links need.
class CutFinder {
 public:
  explicit CutFinder(const Task& task);

  /// The sizes in which it pays to count capacity: the commonest modules, and infinity if links have set-up costs.
  const std::vector<double>& units() const { return units_; }

  /// Grows a set from each of `seeds` nodes, and adds the inequalities of the new ones that are close to tight.
  /// The first call adds those of all single nodes too.
  void search(const std::vector<double>& capacities, std::size_t seeds, MetricPool& pool, const Deadline& deadline);
  /// However the nodes are grouped, the groups that trade with each other must be connected. `counts` has each link's
  /// number of units. Adds the grouping that they miss by the most.
  void connect_groups(const std::vector<double>& counts, double unit, MetricPool& pool);

 private:
  void grow(NodeId seed, const std::vector<double>& capacities, MetricPool& pool);
  void add_cut(const std::vector<bool>& inside, bool outward, MetricPool& pool) const;
  void add_thin_cut(const NodeGroups& groups, NodeId member, const std::vector<double>& built, MetricPool& pool) const;
  void add_survival(const Metric& cut, const std::vector<Metric>& after_link_failures, MetricPool& pool) const;
  double traffic(NodeId from, NodeId to) const { return traffic_[from * nodes_ + to]; }

  const Task& task_;
  std::size_t nodes_;
  /// Whether traffic that goes in and traffic that goes out have capacities of their own.
  bool is_one_way_;
  std::vector<double> traffic_;
  std::vector<double> units_;
  /// Rounding can violate no inequality with more slack.
  double reach_ = 0;
  Random random_{1};
  std::vector<std::uint64_t> keys_;
  std::unordered_set<std::uint64_t> known_;
  std::size_t next_seed_ = 0;
  bool is_new_ = true;
};

}  // namespace survopt::capacity
