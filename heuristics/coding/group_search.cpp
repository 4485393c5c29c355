#include "survopt/heuristics/coding/group_search.hpp"

#include <numeric>

#include "survopt/heuristics/lagrangian/subgradient.hpp"
#include "survopt/models/graph/lengths.hpp"

namespace survopt::coding {
namespace {

constexpr int quick_rounds = 15;
constexpr int root_rounds = 20;
constexpr int branch_rounds = 8;
/// For a whole group: about as long as a solver takes for its model.
constexpr int most_rounds = 5000;
constexpr int rounds_between_repairs = 5;

}  // namespace

GroupSearch::GroupSearch(const Task& task) : task_(task), costs_(link_costs(task.network())), router_(task.network()) {}

Routing GroupSearch::route(const std::vector<DemandId>& demands, double cutoff, Depth depth, const Deadline& deadline) {
  set_ends(demands);
  std::vector<ShapeState> shapes;
  for (const Shape& shape : joint_shapes(demands.size())) {
    double length = 0;
    for (const SourceSet stream : shape.parts.front()) length += router_.cheapest(stream, trees_.front());
    shapes.push_back({rounded_bound(task_, length)});
  }
  return search_shapes(shapes, cutoff, depth, deadline);
}

Routing GroupSearch::resume(const std::vector<DemandId>& demands, std::vector<ShapeState>& shapes, double cutoff,
                            Depth depth, const Deadline& deadline) {
  set_ends(demands);
  return search_shapes(shapes, cutoff, depth, deadline);
}

Routing GroupSearch::search_shapes(std::vector<ShapeState>& shapes, double cutoff, Depth depth,
                                   const Deadline& deadline) {
  depth_ = depth;
  deadline_ = deadline;
  rounds_left_ = most_rounds;
  best_ = {.cost = cutoff, .lower = infinity};

  // The most promising shape goes first, so that its cost cuts the others short.
  std::vector<std::size_t> order(shapes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t index) { return std::pair(shapes[index].lower, index); });
  std::vector<double> tolls(costs_.size());
  for (const std::size_t index : order) {
    ShapeState& shape = shapes[index];
    // The shapes fight over much the same links, so one without tolls starts from those of the one before.
    if (!shape.tolls.empty()) tolls = shape.tolls;
    streams_ = joint_shapes(demands_.size())[index].parts.front();
    shape.lower = explore(tolls, shape.lower, depth == Depth::quick ? quick_rounds : root_rounds);
    shape.tolls = tolls;
    best_.lower = std::min(best_.lower, shape.lower);
  }
  return std::move(best_);
}

void GroupSearch::set_ends(const std::vector<DemandId>& demands) {
  std::vector<NodeId> sources;
  for (const DemandId demand : demands) sources.push_back(task_.demand(demand).from);
  router_.set_ends(sources, task_.demand(demands.front()).to);
  router_.change_lengths() = costs_;
  demands_ = demands;
  trees_.resize(demands.size() + 1);
  closed_.assign(demands.size() + 1, {});
}

/// Returns a lower bound for the shape under the closures in force, given one that holds already.
double GroupSearch::explore(std::vector<double>& tolls, double bound, int rounds) {
  if (cannot_improve(bound) || rounds_left_ <= 0 || deadline_.passed()) return bound;
  Conflict conflict;
  bound = ascend(tolls, bound, rounds, conflict);
  if (cannot_improve(bound) || depth_ == Depth::quick) return bound;
  if (conflict.link.valid()) return branch(conflict, tolls, bound);
  // The tolls keep the streams apart but prove too little. Without them the trees either clash or are optimal.
  std::vector<double> no_tolls(tolls.size());
  return explore(no_tolls, bound, rounds);
}

/// Either the stream has the link to itself, or it does without.
double GroupSearch::branch(const Conflict& conflict, const std::vector<double>& tolls, double bound) {
  std::vector<double> own_tolls = tolls;
  own_tolls[conflict.link] = 0;
  const Trees before = closed_;
  for (std::size_t other = 0; other < streams_.size(); ++other) {
    if (other != conflict.stream) closed_[other].push_back(conflict.link);
  }
  const double with = explore(own_tolls, bound, branch_rounds);
  closed_ = before;
  closed_[conflict.stream].push_back(conflict.link);
  own_tolls = tolls;
  const double without = explore(own_tolls, bound, branch_rounds);
  closed_ = before;
  return std::min(with, without);
}

/// Raises the bound by subgradients. Leaves the best tolls, and the link most often contested.
double GroupSearch::ascend(std::vector<double>& tolls, double bound, int rounds, Conflict& conflict) {
  constexpr double first_pace = 1.5;
  constexpr int patience = 3;
  constexpr double momentum = 0.5;
  // Steps that aimed at the cost to beat would never quite get there.
  constexpr double overshoot = 1.02;
  contests_.assign(costs_.size(), 0);
  drift_.assign(costs_.size(), 0);
  std::vector<double> trial = tolls;
  double highest = -infinity;
  Subgradient ascent(first_pace, patience);
  for (int round = 1; round <= rounds && !deadline_.passed(); ++round) {
    --rounds_left_;
    const double value = relax(trial);
    ascent.count_round(value > highest);
    if (value > highest) {
      highest = value;
      tolls = trial;
    }
    bound = std::max(bound, rounded_bound(task_, value));
    if (cannot_improve(bound)) break;
    if (!count_users(conflict)) {
      keep(trees_);
    } else if (round % rounds_between_repairs == 0) {
      repair(trial, round / rounds_between_repairs);
    }
    for (std::size_t link = 0; link < trial.size(); ++link)
      ascent.steer(trial[link], drift_[link], users_[link] - 1, momentum);
    if (cannot_improve(bound) || ascent.is_at_rest()) break;
    const double step = ascent.step(overshoot * best_.cost - value);
    for (std::size_t link = 0; link < trial.size(); ++link) Subgradient::move(trial[link], drift_[link], step);
  }
  return bound;
}

/// Gives each stream its cheapest tree under the tolls, and returns the Lagrangian bound.
double GroupSearch::relax(const std::vector<double>& tolls) {
  double value = 0;
  for (const double toll : tolls) value -= toll;
  for (std::size_t stream = 0; stream < streams_.size(); ++stream) {
    if (stream == 0 || closed_[stream] != closed_[stream - 1]) {
      std::vector<double>& lengths = router_.change_lengths();
      for (std::size_t link = 0; link < lengths.size(); ++link) lengths[link] = costs_[link] + tolls[link];
      for (const LinkId link : closed_[stream]) lengths[link] = infinity;
    }
    value += router_.cheapest(streams_[stream], trees_[stream]);
  }
  return value;
}

/// Returns whether two of the last trees share a link.
bool GroupSearch::count_users(Conflict& conflict) {
  users_.assign(costs_.size(), 0);
  bool shared = false;
  for (std::size_t stream = 0; stream < streams_.size(); ++stream) {
    for (const LinkId link : trees_[stream]) {
      if (++users_[link] == 1) continue;
      shared = true;
      ++contests_[link];
      if (!conflict.link.valid() || contests_[link] >= contests_[conflict.link]) conflict = {link, stream};
    }
  }
  return shared;
}

/// Makes the last trees disjoint by moving one stream after another out of the way, then shortens each.
void GroupSearch::repair(const std::vector<double>& tolls, std::size_t first) {
  const std::size_t count = streams_.size();
  repaired_ = trees_;
  for (std::size_t turn = 0; turn < count; ++turn) {
    // One that finds no way out stays where it is, and the others must yield.
    const std::size_t stream = (first + turn) % count;
    if (!reroute(repaired_, stream, &tolls)) repaired_[stream] = trees_[stream];
  }
  for (std::size_t stream = 0; stream < count; ++stream) {
    if (!reroute(repaired_, stream, nullptr)) return;
  }
  keep(repaired_);
}

/// Gives the stream its cheapest tree beside the others; false if there is none.
bool GroupSearch::reroute(Trees& trees, std::size_t stream, const std::vector<double>* tolls) {
  std::vector<double>& lengths = router_.change_lengths();
  for (std::size_t link = 0; link < lengths.size(); ++link)
    lengths[link] = costs_[link] + (tolls != nullptr ? (*tolls)[link] : 0);
  trees[stream].clear();
  for (const std::vector<LinkId>& tree : trees) {
    for (const LinkId link : tree) lengths[link] = infinity;
  }
  return router_.cheapest(streams_[stream], trees[stream]) < infinity;
}

void GroupSearch::keep(const Trees& trees) {
  double cost = 0;
  for (const std::vector<LinkId>& tree : trees) cost += task_.network().cost(tree);
  if (cannot_improve(cost)) return;
  best_.cost = cost;
  best_.group = Group{demands_};
  for (std::size_t stream = 0; stream < streams_.size(); ++stream)
    best_.group->streams.push_back({picked(demands_, streams_[stream]), trees[stream]});
}

}  // namespace survopt::coding
