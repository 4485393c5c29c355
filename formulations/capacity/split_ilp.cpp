#include "survopt/formulations/capacity/split_ilp.hpp"

#include "survopt/models/tasks/capacity/make_plan.hpp"

namespace survopt::capacity {

double SplitIlp::columns(const Task& task) {
  return static_cast<double>(task.failures().size() + 1) *
         static_cast<double>(task.network().nodes().size() * task.network().arcs().size());
}

void SplitIlp::build(milp::Model& model) {
  const Network& network = task().network();
  add_purchases(model);
  std::vector<std::string> names{"intact"};
  for (const FailureId failure : task().failures()) names.push_back(task()[failure].name);
  const Axis<> states(std::move(names));

  // While nothing fails, a given working path is a load that is there already.
  std::vector<std::vector<FlowId>> sent_by(network.nodes().size());
  std::vector<double> given(task().channels().size());
  std::vector<ChannelId> channels;
  for (const FlowId flow : task().flows()) {
    sent_by[task()[flow].from].push_back(flow);
    task().list_channels(task()[flow].from, task()[flow].given, channels);
    for (const ChannelId channel : channels) given[channel] += size(flow);
    model.add_cost(task()[flow].size * task().routing_cost(task()[flow].given));
  }
  const auto is_free = [&](std::size_t state, FlowId flow) {
    return state == 0 ? task()[flow].given.empty()
                      : !std::ranges::binary_search(task()[flow].stranding, FailureId(state - 1));
  };
  const auto is_up = [&](std::size_t state, LinkId link) {
    return state == 0 || !std::ranges::binary_search(task()[FailureId(state - 1)].links, link);
  };

  flow_ = model.add_variables(
      "flow", milp::product(states, network.nodes(), network.arcs()),
      [&](std::size_t state, NodeId source, ArcId arc) -> std::optional<milp::VariableSpec> {
        if (sent_by[source].empty() || !is_up(state, network.link_of(arc))) return std::nullopt;
        return {{.cost = state == 0 ? task().scale() * task().routing_cost(network.link_of(arc)) : 0}};
      });
  model.add_rows("delivered", milp::product(states, network.nodes(), network.nodes()),
                 [&](std::size_t state, NodeId source, NodeId node) -> std::optional<milp::Constraint> {
                   if (sent_by[source].empty() || node == source) return std::nullopt;
                   const auto on = [&](const Step& step) { return flow_(state, source, step.arc); };
                   return milp::sum(network.in(node), on) - milp::sum(network.out(node), on) ==
                          milp::sum(sent_by[source], [&](FlowId flow) {
                            return task()[flow].to == node && is_free(state, flow) ? size(flow) : 0;
                          });
                 });
  model.add_rows("fits", milp::product(states, task().channels()),
                 [&](std::size_t state, ChannelId channel) -> std::optional<milp::Constraint> {
                   const LinkId link = task().link_of(channel);
                   if (!is_up(state, link)) return std::nullopt;
                   milp::Expression load = state == 0 ? given[channel] : 0;
                   for (const NodeId end : {network[link].from, network[link].to}) {
                     const ArcId arc = network.arc_from(end, link);
                     if (!arc.valid() || task().channel(arc) != channel) continue;
                     load += milp::sum(network.nodes(), [&](NodeId source) { return flow_(state, source, arc); });
                   }
                   return load <= purchases().capacity(link);
                 });
}

bool SplitIlp::encode(const Plan& plan, milp::Point& point) const {
  const Network& network = task().network();
  purchases().encode(plan.purchases, point);
  const double unit = task().scale() * task().options().max_utilization;
  for (std::size_t state = 0; state < plan.splitting.states.size(); ++state) {
    for (const Splitting::Share& share : plan.splitting.states[state]) {
      const Demand& demand = task().demands()[share.route];
      if (state == 0 && !demand.working.empty()) continue;
      NodeId node = demand.from;
      for (const LinkId link : plan.splitting.paths[share.path]) {
        const milp::Variable flow = flow_(state, demand.from, network.arc_from(node, link));
        point.set(flow, point[flow] + share.volume / unit);
        node = network.other_end(link, node);
      }
    }
  }
  return true;
}

std::optional<Plan> SplitIlp::decode(const milp::Point& point) const {
  const std::vector<double> capacities = purchases().capacities(point);
  // What the solver's tolerances left out is bought on top.
  if (fitter_.fit(capacities, task().failures().size() + 1, deadline_).fits) {
    fitter_.cheapen(capacities, deadline_);
  } else {
    fitter_.cheapen(fitter_.routing().peaks(), deadline_);
  }
  return make_plan(task(), fitter_.routing().splitting(), purchases().decode(point));
}

}  // namespace survopt::capacity
