#include "survopt/heuristics/coding/toll_sieve.hpp"

#include <numeric>
#include <utility>

#include "survopt/heuristics/coding/group_search.hpp"
#include "survopt/heuristics/coding/tree_table.hpp"
#include "survopt/models/graph/lengths.hpp"

namespace survopt::coding {
namespace {

class TollSieve {
 public:
  TollSieve(Pool& pool, Inquiry& inquiry, const Deadline& deadline)
      : pool_(pool),
        bounds_(*pool.shape_bounds()),
        inquiry_(inquiry),
        deadline_(deadline),
        costs_(link_costs(pool.task().network())),
        search_(pool.task()),
        trees_(pool.task(), pool.destination()) {}

  std::vector<Members> run() {
    pool_.for_each_group(deadline_, [&](const Members& members) {
      if (inquiry_.wants(pool_, members)) waiting_.push_back({inquiry_.weight(pool_, members), members});
      return true;
    });
    std::ranges::make_heap(waiting_, {}, &Waiting::weight);
    std::vector<Members> too_hard;
    while (const std::optional<Members> members = take_heaviest()) {
      // A quick search often leaves a group too light to be worth branching.
      const bool is_quick = !std::exchange(bounds_[*members].was_searched, true);
      const ShapeBounds::TollsId tolls = search(*members, is_quick ? Depth::quick : Depth::branching);
      const bool pays = exceeds(inquiry_.cutoff(*members), pool_.best_cost(*members));
      if (!inquiry_.slack) inquiry_.prices.cover(*members, pool_.best_cost(*members));
      if (is_quick) {
        wait(*members);
      } else if (inquiry_.wants(pool_, *members)) {
        too_hard.push_back(*members);
      }
      if (is_quick && !pays && tolls != 0) share_if_due(tolls);
    }
    return too_hard;
  }

 private:
  using Depth = GroupSearch::Depth;

  struct Waiting {
    /// No less than the group's present weight.
    double weight;
    Members members;
  };

  void wait(const Members& members) {
    if (!inquiry_.wants(pool_, members)) return;
    waiting_.push_back({inquiry_.weight(pool_, members), members});
    std::ranges::push_heap(waiting_, {}, &Waiting::weight);
  }

  std::optional<Members> take_heaviest() {
    while (!waiting_.empty() && !deadline_.passed()) {
      std::ranges::pop_heap(waiting_, {}, &Waiting::weight);
      const auto [weight, members] = waiting_.back();
      waiting_.pop_back();
      if (inquiry_.weight(pool_, members) < weight) {
        wait(members);
      } else if (inquiry_.wants(pool_, members)) {
        return members;
      }
    }
    return std::nullopt;
  }

  /// Goes on from the bounds and tolls of the group's shapes. Returns the new tolls of the most promising one.
  ShapeBounds::TollsId search(const Members& members, Depth depth) {
    ShapeBounds::Entry& entry = bounds_[members];
    const double cutoff = std::min(inquiry_.cutoff(members), pool_.best_cost(members));
    std::vector<ShapeState> shapes(joint_shapes(members.size()).size());
    for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
      shapes[shape].lower = entry.lower[shape];
      if (exceeds(cutoff, entry.lower[shape])) shapes[shape].tolls = bounds_.tolls(entry.tolls[shape], costs_.size());
    }
    const Routing routing = search_.resume(pool_.demands(members), shapes, cutoff, depth, deadline_);
    if (routing.group) pool_.add(*routing.group);
    ShapeBounds::TollsId best_tolls = 0;
    double weakest = infinity;
    for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
      if (shapes[shape].lower <= entry.lower[shape]) continue;
      entry.tolls[shape] = bounds_.keep(shapes[shape].tolls);
      if (entry.lower[shape] < weakest) best_tolls = entry.tolls[shape];
      weakest = std::min(weakest, std::exchange(entry.lower[shape], shapes[shape].lower));
    }
    pool_.raise(members, routing.lower);
    return best_tolls;
  }

  /// Sharing pauses for more and more searches while it does not pay.
  void share_if_due(ShapeBounds::TollsId tolls) {
    if (searches_unshared_++ < pause_ || deadline_.passed()) return;
    searches_unshared_ = 0;
    // It takes as long as a few searches for its paths, and one more for so many groups.
    constexpr std::size_t groups_for_a_search = 500;
    const std::size_t effort = 2 + waiting_.size() / groups_for_a_search;
    pause_ = share(tolls) >= effort ? pause_ / 2 : pause_ + 1;
  }

  /// Bounds the open shapes of the waiting groups by the tolls, while there is time. Returns how many groups this rules
  /// out.
  std::size_t share(ShapeBounds::TollsId tolls) {
    std::vector<double> lengths = bounds_.tolls(tolls, costs_.size());
    // The tolls of a dear group may dwarf the cost of another.
    const double collected = (1 + tolerance_of::cancellation) * std::accumulate(lengths.begin(), lengths.end(), 0.0);
    std::ranges::transform(lengths, costs_, lengths.begin(), std::plus());
    trees_.set_lengths(std::move(lengths));
    const std::array all_shapes{&joint_shapes(2), &joint_shapes(3)};
    std::size_t ruled_out = 0;
    // On a large network a pass takes seconds, and on a small one a group takes no longer than reading the clock.
    constexpr std::size_t groups_between_readings = 16;
    std::size_t visited = 0;
    for (Waiting& group : waiting_) {
      if (++visited % groups_between_readings == 0 && deadline_.passed()) break;
      const Members& members = group.members;
      const double cutoff = inquiry_.cutoff(members);
      const double volume = members.least(pool_.volumes());
      ShapeBounds::Entry& entry = bounds_[members];
      const auto weight = [&] { return (cutoff - entry.least()) * volume; };
      group.weight = weight();
      if (group.weight <= inquiry_.negligible) continue;
      const std::vector<Shape>& shapes = *all_shapes[members.size() - 2];
      for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
        if (entry.lower[shape] >= cutoff) continue;
        const double floor = entry.lower[shape] + collected;
        const double length = trees_.length(members, shapes[shape], floor);
        if (!exceeds(length, floor)) continue;
        entry.lower[shape] = rounded_bound(pool_.task(), length - collected);
        entry.tolls[shape] = tolls;
      }
      group.weight = weight();
      if (group.weight <= inquiry_.negligible) ++ruled_out;
    }
    std::erase_if(waiting_, [&](const Waiting& group) { return group.weight <= inquiry_.negligible; });
    std::ranges::make_heap(waiting_, {}, &Waiting::weight);
    return ruled_out;
  }

  Pool& pool_;
  ShapeBounds& bounds_;
  Inquiry& inquiry_;
  Deadline deadline_;
  std::vector<double> costs_;
  GroupSearch search_;
  TreeTable trees_;
  /// A heap.
  std::vector<Waiting> waiting_;
  std::size_t pause_ = 0;
  std::size_t searches_unshared_ = 0;
};

}  // namespace

std::vector<Members> sift(Pool& pool, Inquiry& inquiry, const Deadline& deadline) {
  return TollSieve(pool, inquiry, deadline).run();
}

}  // namespace survopt::coding
