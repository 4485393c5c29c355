#pragma once

#include "survopt/models/plans/capacity.hpp"
#include "survopt/models/plans/coded_route.hpp"
#include "survopt/models/plans/coding.hpp"

// Coded plans at the prices of `capacity`.
namespace survopt::assess {

/// What a coded plan puts on the network.
struct CodedLoads {
  std::vector<double> on_arcs;
  /// Of as much of the traffic as the demands' own volume, on its cheapest ways.
  double routing_cost = 0;
};

CodedLoads coded_loads(const Instance& instance, const coded::Plan& plan);
CodedLoads coded_loads(const Instance& instance, const coding::Plan& plan);

/// The instance as the coded problems must see it: with the demands of `capacity`, each link's least price a unit as
/// its cost, and the most that it can carry as its capacity. For a problem that takes no limits, they are left to
/// the bill, and a link that can carry nothing costs more than any way round it.
Instance at_unit_prices(const Instance& instance, const capacity::Options& options, bool takes_limits);

struct Bill {
  double cost = 0;
  /// The links on which too little can be bought.
  std::vector<LinkId> overloaded;
  /// Whether the prices are in proportion to the loads, so that a bound at unit prices holds.
  bool is_linear = true;
};

/// Buys what the loads need, link by link.
Bill bill_of(const Network& network, const capacity::Options& options, const CodedLoads& loads);

}  // namespace survopt::assess
