#include "survopt/heuristics/coding/greedy.hpp"

#include <numeric>
#include <queue>
#include <unordered_set>

#include "survopt/heuristics/coding/group_search.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::coding {
namespace {

/// A candidate that takes up the volume of `members`, which may be more than its own.
struct Offer {
  Members members;
  std::size_t candidate;
  /// For a unit of volume.
  double gain;
};

std::vector<Offer> ranked(std::vector<Offer> offers, const Pool& pool) {
  std::ranges::stable_sort(offers, std::greater(),
                           [&](const Offer& offer) { return offer.gain * offer.members.least(pool.volumes()); });
  return offers;
}

/// Takes ranked offers in order of gain times the volume that is `left` for them.
void take_greedily(const Pool& pool, const std::vector<Offer>& offers, std::vector<double>& left, Selection& taken) {
  // An offer that has lost volume since it was ranked waits here for its new turn.
  std::priority_queue<std::pair<double, std::size_t>> demoted;
  const auto consider = [&](std::size_t index, double worth) {
    const Offer& offer = offers[index];
    const double volume = offer.members.least(left);
    if (volume <= 0) return;
    if (offer.gain * volume < worth) return demoted.emplace(offer.gain * volume, index);
    taken.push_back({offer.candidate, volume});
    for (const std::size_t place : offer.members) left[place] = without(left[place], volume);
  };
  for (std::size_t next = 0; next < offers.size() || !demoted.empty();) {
    const double worth = next < offers.size() ? offers[next].gain * offers[next].members.least(pool.volumes()) : -1;
    if (demoted.empty() || worth >= demoted.top().first) {
      consider(next++, worth);
    } else {
      const auto [lower_worth, index] = demoted.top();
      demoted.pop();
      consider(index, lower_worth);
    }
  }
}

/// The better of two orders: by a group's whole saving, and by its saving for each member.
Selection take_largest_savings(const Pool& pool) {
  Selection best;
  for (const bool per_member : {false, true}) {
    std::vector<Offer> offers;
    for (const Candidate& candidate : pool.candidates()) {
      const auto sharers = static_cast<double>(per_member ? candidate.members.size() : 1);
      offers.push_back({candidate.members, offers.size(), candidate.saving / sharers});
    }
    std::vector<double> left = pool.volumes();
    Selection taken;
    take_greedily(pool, ranked(std::move(offers), pool), left, taken);
    if (pool.cost(taken) < pool.cost(best)) best = std::move(taken);
  }
  return best;
}

/// Routes the groups that look best among some demands, each once.
class Shortlist {
 public:
  Shortlist(Pool& pool, std::size_t partner_count, const Deadline& deadline)
      : pool_(pool),
        task_(pool.task()),
        partner_count_(partner_count),
        deadline_(deadline),
        search_(task_),
        paths_(task_.network()) {}

  /// Every demand tries its best partner before any tries its second, so that an early end leaves no demand out.
  void route_among(const std::vector<std::size_t>& places) {
    std::vector<std::vector<std::size_t>> partners(places.size());
    for (std::size_t rank = 0; rank < partner_count_ && rank + 1 < places.size(); ++rank) {
      for (std::size_t index = 0; index < places.size() && !deadline_.passed(); ++index) {
        if (rank == 0) partners[index] = best_partners(places[index], places);
        route({places[index], partners[index][rank]});
      }
      if (pool_.destination().group_size < 3) continue;
      for (std::size_t index = 0; index < places.size() && !deadline_.passed(); ++index) {
        for (std::size_t earlier = 0; earlier < rank; ++earlier)
          route({places[index], partners[index][earlier], partners[index][rank]});
      }
    }
  }

 private:
  /// Two sources can share most where they are near each other and far from the destination.
  std::vector<std::size_t> best_partners(std::size_t place, std::vector<std::size_t> others) {
    const std::vector<DemandId>& demands = pool_.destination().demands;
    paths_.from(task_.demand(demands[place]).from, by_cost(task_.network()));
    std::erase(others, place);
    const std::size_t count = std::min(partner_count_, others.size());
    std::ranges::partial_sort(others, others.begin() + static_cast<std::ptrdiff_t>(count), {}, [&](std::size_t other) {
      const double apart = paths_.distance(task_.demand(demands[other]).from);
      return std::pair(2 * apart - task_.uncoded(demands[other]).distance, other);
    });
    return {others.begin(), others.begin() + static_cast<std::ptrdiff_t>(count)};
  }

  void route(const Members& members) {
    const double cutoff = pool_.best_cost(members);
    if (!exceeds(cutoff, pool_.lower(members)) || !tried_.insert(members).second) return;
    const Routing routing = search_.route(pool_.demands(members), cutoff, GroupSearch::Depth::quick, deadline_);
    if (routing.group) pool_.add(*routing.group);
  }

  Pool& pool_;
  const Task& task_;
  std::size_t partner_count_;
  Deadline deadline_;
  GroupSearch search_;
  ShortestPaths paths_;
  std::unordered_set<Members, Members::Hash> tried_;
};

}  // namespace

Selection select_by_effective_gain(const Pool& pool, const Deadline& deadline) {
  // Past this many offers the pairs go without a third demand, since there would be no time to rank them all.
  constexpr std::size_t most_offers = 300'000;
  const std::size_t full_size = std::min(pool.task().options().group_size, pool.size());
  std::vector<Offer> full;
  std::vector<Offer> smaller;
  for (std::size_t index = 0; index < pool.candidates().size(); ++index) {
    const Candidate& candidate = pool.candidates()[index];
    const auto offer = [&](const Members& members) {
      return Offer{members, index, candidate.saving / pool.uncoded(members)};
    };
    const bool is_full = candidate.members.size() == full_size;
    (is_full ? full : smaller).push_back(offer(candidate.members));
    if (is_full || pool.candidates().size() * pool.size() > most_offers || deadline.passed()) continue;
    for (std::size_t third = 0; third < pool.size(); ++third) {
      if (!candidate.members.contains(third)) full.push_back(offer(candidate.members.with(third)));
    }
  }
  full = ranked(std::move(full), pool);
  smaller = ranked(std::move(smaller), pool);

  Selection best;
  const auto try_without = [&](const Members& leftover) {
    std::vector<double> left = pool.volumes();
    Selection taken;
    for (const std::size_t place : leftover) left[place] = 0;
    take_greedily(pool, full, left, taken);
    for (const std::size_t place : leftover) left[place] = pool.volumes()[place];
    take_greedily(pool, smaller, left, taken);
    if (pool.cost(taken) < pool.cost(best)) best = std::move(taken);
    return !deadline.passed();
  };
  if (try_without({}) && pool.task().common_volume())
    for_each_subset(pool.size(), pool.size() % full_size, try_without);
  return best;
}

Selection select_heuristically(Pool& pool, Breadth breadth, const Deadline& deadline) {
  const int most_passes = breadth == Breadth::wide ? 4 : 1;
  if (pool.destination().group_size < 2 || deadline.passed()) return {};
  Shortlist shortlist(pool, breadth == Breadth::wide ? 4 : 2, deadline);
  std::vector<std::size_t> places(pool.size());
  std::iota(places.begin(), places.end(), 0);
  Selection best;
  // Demands whose neighbours went to other groups look for partners among themselves in the next pass.
  for (int pass = 0; pass < most_passes && places.size() > 1; ++pass) {
    shortlist.route_among(places);
    Selection taken = take_largest_savings(pool);
    if (!exceeds(pool.cost(best), pool.cost(taken))) break;
    best = std::move(taken);
    std::vector<double> carried(pool.size());
    for (const Share& share : best) {
      for (const std::size_t place : pool.candidates()[share.candidate].members) carried[place] += share.volume;
    }
    places.clear();
    for (std::size_t place = 0; place < pool.size(); ++place) {
      if (exceeds(pool.volumes()[place], carried[place])) places.push_back(place);
    }
  }
  return best;
}

}  // namespace survopt::coding
