#include "survopt/heuristics/coding/tree_table.hpp"

#include <bit>

namespace survopt::coding {
namespace {

/// The least sum of the three at one node.
double least_sum(const std::vector<double>& first, const std::vector<double>& second,
                 const std::vector<double>& third) {
  // Several minima side by side keep the processor from waiting for each comparison.
  constexpr std::size_t lanes = 4;
  std::array<double, lanes> least{infinity, infinity, infinity, infinity};
  std::size_t node = 0;
  const auto take = [&](std::size_t lane, std::size_t at) {
    least[lane] = std::min(least[lane], first[at] + second[at] + third[at]);
  };
  for (; node + lanes <= first.size(); node += lanes) {
    for (std::size_t lane = 0; lane < lanes; ++lane) take(lane, node + lane);
  }
  for (; node < first.size(); ++node) take(0, node);
  return std::ranges::min(least);
}

}  // namespace

TreeTable::TreeTable(const Task& task, const Destination& destination)
    : network_(task.network()),
      destination_(destination.node),
      feeders_(destination.demands.size()),
      trunks_(destination.demands.size()) {
  for (const DemandId demand : destination.demands) sources_.push_back(task.demand(demand).from);
}

void TreeTable::set_lengths(std::vector<double> lengths) {
  lengths_ = std::move(lengths);
  paths_.start(network_.nodes().size(), destination_);
  onward_ = grow(false);
  for (Distances& distances : feeders_) distances.clear();
  for (Distances& distances : trunks_) distances.clear();
  pairs_.assign(sources_.size() * sources_.size(), -1);
}

double TreeTable::length(const Members& members, const Shape& shape, double floor) {
  double total = 0;
  bool has_triple = false;
  for (const SourceSet stream : shape.parts.front()) {
    const std::size_t first = members[std::countr_zero(stream)];
    const SourceSet others = stream & (stream - 1);
    if (others == 0) {
      total += single_length(first);
    } else if ((others & (others - 1)) == 0) {
      total += pair_length(first, members[std::countr_zero(others)]);
    } else {
      has_triple = true;
    }
  }
  return has_triple ? total + triple_length(members, floor - total) : total;
}

/// Two of the sources meet first, and any of the three may be the other one.
double TreeTable::triple_length(const Members& members, double floor) {
  constexpr std::array<std::array<std::size_t, 3>, 3> orders{{{0, 1, 2}, {0, 2, 1}, {1, 2, 0}}};
  double least = infinity;
  // A tree in which the last source goes its own way is quick to look up, and often short enough.
  for (const auto& [first, second, last] : orders)
    least = std::min(least, pair_length(members[first], members[second]) + single_length(members[last]));
  for (const auto& [first, second, last] : orders) {
    if (least <= floor) break;
    least = std::min(least, best_meeting(members[first], members[second], trunk_with(members[last])));
  }
  return least;
}

/// The cheapest tree in which two demands meet at some node, and pay `rest` from there.
double TreeTable::best_meeting(std::size_t first, std::size_t second, const Distances& rest) {
  return least_sum(feeder(first), feeder(second), rest);
}

const TreeTable::Distances& TreeTable::feeder(std::size_t place) {
  if (feeders_[place].empty()) {
    // A feeder that is longer than the source's own way to the destination is in no cheapest tree. Nodes that are
    // further keep that length, which stands for the way itself.
    paths_.start(network_.nodes().size(), sources_[place], onward_[sources_[place]]);
    feeders_[place] = grow(true);
  }
  return feeders_[place];
}

const TreeTable::Distances& TreeTable::trunk_with(std::size_t place) {
  if (trunks_[place].empty()) {
    const Distances& fed = feeder(place);
    paths_.clear(network_.nodes().size());
    for (const NodeId node : network_.nodes()) paths_.place_root(node, fed[node] + onward_[node]);
    for (const NodeId node : network_.nodes()) {
      const auto betters = [&](const Step& step) {
        return paths_.distance(node) + lengths_[step.link] < paths_.distance(step.node);
      };
      if (std::ranges::any_of(network_.in(node), betters)) paths_.open(node);
    }
    trunks_[place] = grow(false);
  }
  return trunks_[place];
}

const TreeTable::Distances& TreeTable::grow(bool forwards) {
  paths_.grow([&](std::size_t node, double reached) {
    for (const Step& step : forwards ? network_.out(NodeId(node)) : network_.in(NodeId(node)))
      paths_.offer(step.node, reached + lengths_[step.link], step.link);
  });
  return paths_.distances();
}

}  // namespace survopt::coding
