#include "survopt/formulations/diversity/fractional_lp.hpp"

#include "survopt/formulations/blocks/unit_flows.hpp"
#include "survopt/heuristics/diversity/reservation.hpp"
#include "survopt/models/graph/disjoint_paths.hpp"

namespace survopt::diversity {

void FractionalLp::build(milp::Model& model) {
  const Reservation room = room_for(network_, demand_);
  reserved_ = model.add_variables("reserved", network_.links(), [&](LinkId link) {
    return milp::VariableSpec{.cost = 2 * network_[link].cost, .upper = room[link] / 2.0};
  });
  std::vector<LinkId> cuts;
  if (lazy_) {
    const std::vector<Path> shortest = DisjointPaths(network_).find(demand_.from, demand_.to, 1, link_costs(network_));
    if (!shortest.empty()) cuts = shortest.front();
  }
  if (cuts.empty()) {
    for (const LinkId link : network_.links()) cuts.push_back(link);
  }
  add_cuts(model, cuts);
}

void FractionalLp::add_cuts(milp::Model& model, const std::vector<LinkId>& cuts) {
  std::vector<std::string> names;
  for (const LinkId cut : cuts) {
    names.push_back(network_[cut].id);
    is_stated_[cut] = true;
  }
  const Axis<> keys(std::move(names));
  const auto around_cut = [&](std::size_t key) {
    const auto is_intact = [this, cut = cuts[key]](ArcId arc) { return network_.link_of(arc) != cut; };
    return Commodity{.from = demand_.from, .to = demand_.to, .allowed = is_intact};
  };
  const UnitFlows after_cut(model, "after_cut", network_, keys, around_cut, milp::Type::continuous);
  model.add_rows("within_reservation", milp::product(keys, network_.links()),
                 [&](std::size_t key, LinkId link) { return after_cut.on(key, link) <= reserved_(link); });
}

bool FractionalLp::separate(milp::Model& model, const milp::Point& point) {
  std::vector<LinkId> booked;
  for (const LinkId link : network_.links()) {
    if (point[reserved_(link)] > tolerance_of::simplex) booked.push_back(link);
  }
  std::vector<LinkId> violated;
  MinCostFlow flow;
  for (const LinkId cut : booked) {
    if (is_stated_[cut]) continue;
    flow.reset(network_.nodes().size());
    for (const LinkId link : booked) {
      if (link == cut) continue;
      flow.add_arc(network_[link].from, network_[link].to, point[reserved_(link)], 1);
      if (!network_.directed()) flow.add_arc(network_[link].to, network_[link].from, point[reserved_(link)], 1);
    }
    if (flow.send(demand_.from, demand_.to, 1) < 1 - tolerance_of::simplex) violated.push_back(cut);
  }
  if (!violated.empty()) add_cuts(model, violated);
  return !violated.empty();
}

}  // namespace survopt::diversity
