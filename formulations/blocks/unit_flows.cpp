#include "survopt/formulations/blocks/unit_flows.hpp"

#include "survopt/formulations/blocks/arc_sums.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt {

void UnitFlows::add_to(milp::Model& model, std::string_view name, const Axis<>& keys, milp::Type type) {
  const Network& network = *network_;
  flow_ = model.add_variables(name, milp::product(keys, network.arcs()),
                              [&](std::size_t key, ArcId arc) -> std::optional<milp::VariableSpec> {
                                const Commodity& commodity = commodities_[key];
                                if (commodity.allowed && !commodity.allowed(arc)) return std::nullopt;
                                return {{.type = commodity.may_split ? milp::Type::continuous : type,
                                         .cost = commodity.cost_factor * network[network.link_of(arc)].cost,
                                         .upper = 1}};
                              });
  // The predicates may refer to the builder's locals.
  for (Commodity& commodity : commodities_) commodity.allowed = nullptr;

  model.add_rows(
      std::string(name) + "_conserved", milp::product(keys, network.nodes()),
      [&](std::size_t key, NodeId node) -> std::optional<milp::Constraint> {
        const Commodity& commodity = commodities_[key];
        milp::Expression net_out;
        net_out.reserve(network.out(node).size() + network.in(node).size() + commodity.amount.terms().size());
        for (const Step& step : network.out(node)) net_out += flow_(key, step.arc);
        for (const Step& step : network.in(node)) net_out -= flow_(key, step.arc);
        if (node == commodity.from) net_out -= commodity.amount;
        if (node == commodity.to) net_out += commodity.amount;
        if (net_out.terms().empty() && net_out.constant() == 0) return std::nullopt;
        return std::move(net_out) == 0;
      });
}

milp::Expression UnitFlows::on(std::size_t key, LinkId link) const {
  return sum_over_arcs(*network_, link, [&](ArcId arc) { return flow_(key, arc); });
}

bool UnitFlows::encode(std::size_t key, const Path& path, milp::Point& point) const {
  NodeId node = commodities_[key].from;
  for (const LinkId link : path) {
    const milp::Variable variable = flow_(key, network_->arc_from(node, link));
    if (!variable.exists()) return false;
    point.set(variable, 1);
    node = network_->other_end(link, node);
  }
  return true;
}

std::vector<Path> UnitFlows::decode(std::size_t key, const milp::Point& point) const {
  const Commodity& commodity = commodities_[key];
  std::vector<int> units;
  units.reserve(network_->arcs().size());
  for (const ArcId arc : network_->arcs()) units.push_back(point.chosen(flow_(key, arc)) ? 1 : 0);
  const auto count = static_cast<int>(std::lround(point.value(commodity.amount)));
  return split_flow(*network_, commodity.from, commodity.to, units, count);
}

}  // namespace survopt
