#pragma once

#include "survopt/heuristics/coding/members.hpp"
#include "survopt/heuristics/coding/shapes.hpp"
#include "survopt/models/graph/dijkstra.hpp"
#include "survopt/models/tasks/coding/task.hpp"

namespace survopt::coding {

/// The lengths of the cheapest trees from any one, two or three demands of a destination, under one set of link
/// lengths. All groups share two shortest-path runs for each demand, which are made when first needed.
class TreeTable {
 public:
  TreeTable(const Task& task, const Destination& destination);

  /// One for each link, never negative.
  void set_lengths(std::vector<double> lengths);
  /// The cheapest trees of all the streams of a joint shape, which may overlap. Where they come to no more than
  /// `floor`, it may return any length up to that.
  double length(const Members& members, const Shape& shape, double floor);

 private:
  using Distances = std::vector<double>;

  double single_length(std::size_t place) const { return onward_[sources_[place]]; }
  double pair_length(std::size_t first, std::size_t second) {
    double& known = pairs_[second * sources_.size() + first];
    if (known < 0) known = best_meeting(first, second, onward_);
    return known;
  }
  double best_meeting(std::size_t first, std::size_t second, const Distances& rest);
  double triple_length(const Members& members, double floor);
  /// From the demand's source to each node.
  const Distances& feeder(std::size_t place);
  /// From each node to the destination, by a tree that also takes in the demand's source.
  const Distances& trunk_with(std::size_t place);
  const Distances& grow(bool forwards);

  const Network& network_;
  NodeId destination_;
  std::vector<NodeId> sources_;
  std::vector<double> lengths_;
  PathTree<LinkId> paths_;
  Distances onward_;
  /// By place; empty until needed.
  std::vector<Distances> feeders_;
  std::vector<Distances> trunks_;
  /// By two places; negative until needed.
  std::vector<double> pairs_;
};

}  // namespace survopt::coding
