#pragma once

#include "survopt/heuristics/diversity/parts.hpp"
#include "survopt/models/graph/min_cost_flow.hpp"
#include "survopt/models/plans/diversity.hpp"

namespace survopt::diversity {

/// For each link, the number of parts that it is booked for.
using Reservation = std::vector<int>;

/// The test for reservations (El Rouayheb, Sprintson and Georghiades): one survives every cut exactly if it carries a
/// flow of 3 when a link booked for one part takes 1, and a link booked for two takes 1.5.
class ReducedFlow {
 public:
  /// Only the links with a booking can ever be opened. All start closed.
  ReducedFlow(const Network& network, const Reservation& most);

  /// Opens the link for this many parts, at one price a unit up to 1 and another for the last half.
  void open(LinkId link, int parts, double first_price, double second_price);
  /// Finds the cheapest flow of 3; false if there is none.
  bool solve(const Demand& demand);

  const std::vector<LinkId>& links() const { return links_; }
  double cost() const { return flow_.cost(); }
  /// The flow from the link's `from` to its `to`, a multiple of 0.5; negative for the other way.
  double along(LinkId link) const;
  double on(LinkId link) const { return std::abs(along(link)); }
  /// The parts to book so that the flow fits.
  int parts_on(LinkId link) const { return static_cast<int>(std::ceil(on(link))); }
  Reservation reservation() const;
  /// Where all prices are positive, this rises along the flow.
  double potential(NodeId node) const { return flow_.potential(node); }
  /// After `solve` has failed: the links of a cut that is too narrow.
  std::vector<LinkId> narrow_cut() const;

 private:
  const Network* network_;
  std::vector<LinkId> links_;
  /// Each direction of a link has two arcs in a row, for the first unit and for the last half.
  std::vector<std::size_t> first_arc_;
  MinCostFlow flow_;
};

/// For each link, how many parts of the demand it has room for; two at most, as a cheapest route needs no more.
Reservation room_for(const Network& network, const Demand& demand);
Reservation reservation_of(const Network& network, const Parts& parts);

/// The link and those in series with it among the booked links. They all carry the same flow of the demand.
std::vector<LinkId> in_series(const Network& network, const Demand& demand, const Reservation& booked, LinkId link);

/// Three parts that stay within the reservation, or nothing if it does not survive every cut.
std::optional<Parts> split_reservation(const Network& network, const Demand& demand, const Reservation& reservation);

}  // namespace survopt::diversity
