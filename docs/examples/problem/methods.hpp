#pragma once

// Two ways to a plan: a quick one, and one that proves its optimum.

#include "plan.hpp"

namespace backbone {

/// Starts from all links, and drops each that the others can do without, the dearest first.
inline void prune(const Task& task, Search<Plan>& search) {
  const Network& network = task.network;
  std::vector<LinkId> links;
  for (const LinkId link : network.links()) links.push_back(link);
  std::ranges::stable_sort(links, std::greater(), [&](LinkId link) { return network[link].cost; });

  Plan plan = all_links(network);
  const Deadline deadline = search.deadline().share(0.5);
  for (const LinkId link : links) {
    if (deadline.passed()) break;
    plan.built[link] = false;
    if (!replay(network, plan).passed()) plan.built[link] = true;
  }
  search.offer(plan);
}

/// No one cut parts two nodes if two link-disjoint paths join them. So the first node sends two units to every
/// node, and a built link carries at most one of the two.
class TwoFlows : public Formulation<Plan> {
 public:
  explicit TwoFlows(const Task& task) : network_(task.network) {}

  void build(milp::Model& model) override {
    built_ = model.add_variables("built", network_.links(), [&](LinkId link) {
      return milp::VariableSpec{.type = milp::Type::binary, .cost = network_[link].cost};
    });
    const auto two_units = [](NodeId node) { return Commodity{.from = NodeId(0), .to = node, .amount = 2.0}; };
    flows_ = UnitFlows(model, "flow", network_, network_.nodes(), two_units, milp::Type::continuous);
    model.add_rows("needs_link", milp::product(network_.nodes(), network_.links()),
                   [&](NodeId node, LinkId link) { return flows_.on(node, link) <= built_(link); });
  }

  bool encode(const Plan& plan, milp::Point& point) const override {
    for (const LinkId link : network_.links()) point.set(built_(link), plan.built[link] ? 1 : 0);
    for (const NodeId node : network_.nodes()) {
      for (const ArcId arc : network_.arcs()) point.leave_open(flows_.on(node, arc));
    }
    return true;
  }

  std::optional<Plan> decode(const milp::Point& point) const override {
    Plan plan;
    for (const LinkId link : network_.links()) plan.built.push_back(point.chosen(built_(link)));
    return plan;
  }

 private:
  const Network& network_;
  milp::Variables<LinkId> built_;
  UnitFlows flows_;
};

}  // namespace backbone
