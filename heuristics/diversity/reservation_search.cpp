#include "survopt/heuristics/diversity/reservation_search.hpp"

namespace survopt::diversity {
namespace {

class ReservationSearch {
 public:
  ReservationSearch(const Network& network, const Demand& demand, const BranchLimits& limits)
      : network_(network),
        demand_(demand),
        limits_(limits),
        room_(room_for(network, demand)),
        paid_(network.links().size()),
        flow_(network, room_),
        best_length_(limits.known_length) {
    for (const LinkId link : flow_.links()) open(link);
  }

  BranchResult run() {
    if (!flow_.solve(demand_)) return {.narrow_cut = flow_.narrow_cut()};
    explore(0);
    result_.bound = std::min(result_.bound, best_length_);
    return std::move(result_);
  }

 private:
  /// The half unit of a second part costs as much as the whole unit of the first.
  void open(LinkId link) {
    flow_.open(link, room_[link], paid_[link] ? 0 : network_[link].cost, 2 * network_[link].cost);
  }

  void set_paid(const std::vector<LinkId>& links, bool paid) {
    for (const LinkId link : links) {
      paid_[link] = paid;
      open(link);
    }
  }

  bool worth_exploring(double bound) const {
    if (best_length_ == infinity) return true;
    const double margin =
        std::max({0.9 * limits_.step, limits_.gap * best_length_, tolerance_of::rounding * best_length_});
    return bound < best_length_ - margin;
  }

  /// Goes on from a solved flow, with links of this cost paid for.
  void explore(double paid_cost) {
    const double bound = std::max(limits_.known_bound, paid_cost + flow_.cost());
    double rounded_up = 0;
    double dearest = 0;
    LinkId undecided;
    for (const LinkId link : flow_.links()) {
      const double cost = network_[link].cost;
      rounded_up += flow_.parts_on(link) * cost;
      if (flow_.on(link) != 0.5 || paid_[link] || cost <= dearest) continue;
      dearest = cost;
      undecided = link;
    }
    if (exceeds(best_length_, rounded_up)) {
      best_length_ = rounded_up;
      result_.best = flow_.reservation();
    }
    if (!undecided.valid()) return;
    if (may_branch(bound)) {
      flow_.open(undecided, 0, 0, 0);
      if (flow_.solve(demand_)) explore(paid_cost);
      open(undecided);
    }
    if (may_branch(bound)) {
      const std::vector<LinkId> chain = in_series(network_, demand_, room_, undecided);
      set_paid(chain, true);
      if (flow_.solve(demand_)) explore(paid_cost + network_.cost(chain));
      set_paid(chain, false);
    }
  }

  /// A branch that is left out still limits the bound.
  bool may_branch(double bound) {
    if (worth_exploring(bound) && ++flows_ < limits_.flows && !limits_.deadline.passed()) return true;
    result_.bound = std::min(result_.bound, bound);
    return false;
  }

  const Network& network_;
  const Demand& demand_;
  const BranchLimits& limits_;
  Reservation room_;
  std::vector<bool> paid_;
  ReducedFlow flow_;
  double best_length_;
  std::size_t flows_ = 0;
  BranchResult result_;
};

}  // namespace

BranchResult search_reservations(const Network& network, const Demand& demand, const BranchLimits& limits) {
  return ReservationSearch(network, demand, limits).run();
}

}  // namespace survopt::diversity
