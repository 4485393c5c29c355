#include "survopt/formulations/layout/flow.hpp"

namespace survopt::layout {

void Flow::build(milp::Model& model) {
  add_routes(model);
  const Axis<FailureId>& failures = task_.failures().ids();
  const auto directed_lightpaths =
      milp::product(failures, routes_.ids(), Axis<>(std::vector<std::string>{"forth", "back"}));
  sent_ = model.add_variables("sent", directed_lightpaths, milp::VariableSpec{.upper = 1});

  model.add_rows("sent_if_surviving", directed_lightpaths,
                 [&](FailureId failure, LightpathId id, std::size_t direction) {
                   return sent_(failure, id, direction) <= routes_.survives(id, failure);
                 });

  model.add_rows("reaches_sink", milp::product(failures, router_axis()),
                 [&](FailureId failure, std::size_t index) -> std::optional<milp::Constraint> {
                   const NodeId router = task_.routers()[index];
                   if (router == task_.failed_router(failure) || share(failure) == 0) return std::nullopt;
                   const milp::Expression net_out = milp::sum(task_.neighbours(router), [&](const Neighbour& next) {
                     return leaving(router, next.lightpath, failure) - leaving(next.router, next.lightpath, failure);
                   });
                   return net_out == (router == sink(failure) ? -1 : share(failure));
                 });
}

NodeId Flow::sink(FailureId failure) const {
  return task_.routers()[task_.routers()[0] == task_.failed_router(failure) ? 1 : 0];
}

double Flow::share(FailureId failure) const {
  const std::size_t senders = task_.routers().size() - (task_.failed_router(failure).valid() ? 2 : 1);
  return senders == 0 ? 0 : 1 / static_cast<double>(senders);
}

milp::Variable Flow::leaving(NodeId router, LightpathId lightpath, FailureId failure) const {
  return sent_(failure, lightpath, router == task_[lightpath].from ? 0 : 1);
}

bool Flow::encode(const Plan& plan, milp::Point& point) const {
  if (!RoutedModel::encode(plan, point)) return false;
  for (const FailureId failure : task_.failures().ids()) encode_tree(failure, point);
  return true;
}

/// Sends all shares along a breadth-first tree of the surviving lightpaths.
void Flow::encode_tree(FailureId failure, milp::Point& point) const {
  std::vector<NodeId> order{sink(failure)};
  std::vector<Neighbour> towards_sink(task_.network().nodes().size());
  towards_sink[order.front()].router = order.front();
  for (std::size_t head = 0; head < order.size(); ++head) {
    for (const auto [lightpath, router] : task_.neighbours(order[head])) {
      if (towards_sink[router].router.valid() || point.value(routes_.survives(lightpath, failure)) < 0.5) continue;
      towards_sink[router] = {lightpath, order[head]};
      order.push_back(router);
    }
  }
  std::vector<double> senders_behind(towards_sink.size(), 1);
  for (; order.size() > 1; order.pop_back()) {
    const NodeId router = order.back();
    point.set(leaving(router, towards_sink[router].lightpath, failure), senders_behind[router] * share(failure));
    senders_behind[towards_sink[router].router] += senders_behind[router];
  }
}

}  // namespace survopt::layout
