#include "survopt/formulations/capacity/path_ilp.hpp"

#include "survopt/models/tasks/capacity/loads.hpp"
#include "survopt/models/tasks/capacity/make_plan.hpp"

namespace survopt::capacity {
namespace {

using PerhapsSpec = std::optional<milp::VariableSpec>;
using PerhapsRow = std::optional<milp::Constraint>;

PerhapsSpec share_if(bool is_needed) { return is_needed ? PerhapsSpec({.upper = 1}) : std::nullopt; }

}  // namespace

double PathIlp::columns(const Task& task) {
  const std::size_t shared = task.options().protection == Protection::shared ? task.failures().size() : 0;
  const std::size_t paths = task.options().has_backups() ? 2 : 1;
  return static_cast<double>(task.flows().size()) *
         static_cast<double>(paths * task.network().arcs().size() + shared * task.channels().size());
}

void PathIlp::build(milp::Model& model) {
  const Network& network = task().network();
  add_purchases(model);
  working_ = UnitFlows(model, "working", network, task().flows(), [&](FlowId id) {
    const Flow& flow = task()[id];
    const auto keeps_given = [&](ArcId arc) {
      return flow.given.empty() || std::ranges::count(flow.given, network.link_of(arc)) > 0;
    };
    return Commodity{.from = flow.from, .to = flow.to, .allowed = keeps_given};
  });
  for (const FlowId flow : task().has_routing_costs() ? task().flows() : Axis<FlowId>()) {
    model.add_cost(milp::sum(network.links(), [&](LinkId link) {
      return task()[flow].size * task().routing_cost(link) * working_.on(flow, link);
    }));
  }
  if (task().options().has_backups()) add_backups(model);

  const bool is_dedicated = task().options().protection == Protection::dedicated;
  const auto reserved = [&](ChannelId channel) {
    return milp::sum(task().flows(), [&](FlowId flow) {
      return size(flow) *
             (is_dedicated ? on(working_, flow, channel) + extra(flow, channel) : on(working_, flow, channel));
    });
  };
  if (task().options().protection != Protection::shared) {
    return model.add_rows("fits", task().channels(),
                          [&](ChannelId channel) { return reserved(channel) <= capacity(channel); });
  }
  reserved_ = model.add_variables("reserved", task().channels(), milp::VariableSpec{});
  model.add_rows("reserves", task().channels(),
                 [&](ChannelId channel) { return reserved(channel) <= reserved_(channel); });
  add_sharing(model);
}

void PathIlp::add_backups(milp::Model& model) {
  const Network& network = task().network();
  const auto flows_and_failures = milp::product(task().flows(), task().failures());
  backup_ = UnitFlows(model, "backup", network, task().flows(),
                      [&](FlowId flow) { return Commodity{task()[flow].from, task()[flow].to}; });
  hit_ = model.add_variables("hit", flows_and_failures, [&](FlowId flow, FailureId failure) {
    return share_if(threatens(failure, flow) && task()[failure].links.size() > 1);
  });
  exposed_ = model.add_variables("exposed", flows_and_failures, [&](FlowId flow, FailureId failure) -> PerhapsSpec {
    if (task()[flow].exposure.empty() || !threatens(failure, flow)) return std::nullopt;
    return {{.type = milp::Type::binary}};
  });
  extra_ = model.add_variables(
      "extra", milp::product(task().flows(), task().channels()), [&](FlowId flow, ChannelId channel) {
        const auto keeps_apart = [&](FailureId failure) { return threatens(failure, flow); };
        return share_if(!task()[flow].exposure.empty() ||
                        std::ranges::none_of(task().cutting(task().link_of(channel)), keeps_apart));
      });

  flows_and_failures.for_each([&](FlowId flow, FailureId failure) {
    for (const LinkId link : threatens(failure, flow) ? task()[failure].links : Path()) {
      if (hit_(flow, failure).exists()) model.add_row("is_hit", working_.on(flow, link) <= hit_(flow, failure));
      model.add_row("apart",
                    hit(flow, failure) + backup_.on(flow, link) <= 1 + milp::Expression(exposed_(flow, failure)));
    }
  });
  model.add_rows("least_exposure", task().flows(), [&](FlowId flow) -> PerhapsRow {
    if (task()[flow].exposure.empty()) return std::nullopt;
    return milp::sum(task().failures(), [&](FailureId failure) { return exposed_(flow, failure); }) <=
           static_cast<double>(task()[flow].exposure.size());
  });
  model.add_rows("is_extra", milp::product(task().flows(), task().channels()),
                 [&](FlowId flow, ChannelId channel) -> PerhapsRow {
                   if (!extra_(flow, channel).exists()) return std::nullopt;
                   return on(backup_, flow, channel) - on(working_, flow, channel) <= extra_(flow, channel);
                 });
}

void PathIlp::add_sharing(milp::Model& model) {
  const auto domain = milp::product(task().flows(), task().failures(), task().channels());
  const auto is_up = [&](FailureId failure, ChannelId channel) {
    return !std::ranges::binary_search(task()[failure].links, task().link_of(channel));
  };
  moved_ = model.add_variables("moved", domain, [&](FlowId flow, FailureId failure, ChannelId channel) {
    return share_if(threatens(failure, flow) && is_up(failure, channel));
  });
  model.add_rows("is_moved", domain, [&](FlowId flow, FailureId failure, ChannelId channel) -> PerhapsRow {
    if (!moved_(flow, failure, channel).exists()) return std::nullopt;
    return hit(flow, failure) + extra(flow, channel) - 1 - exposed_(flow, failure) <= moved_(flow, failure, channel);
  });
  model.add_rows("fits", task().channels(), [&](ChannelId channel) { return reserved_(channel) <= capacity(channel); });
  model.add_rows("fits_after", milp::product(task().failures(), task().channels()),
                 [&](FailureId failure, ChannelId channel) -> PerhapsRow {
                   if (!is_up(failure, channel)) return std::nullopt;
                   return milp::sum(task().flows(),
                                    [&](FlowId flow) { return size(flow) * moved_(flow, failure, channel); }) +
                              reserved_(channel) <=
                          capacity(channel);
                 });
}

bool PathIlp::threatens(FailureId failure, FlowId flow) const {
  return !task()[failure].links.empty() && !std::ranges::binary_search(task()[flow].stranding, failure);
}

milp::Expression PathIlp::on(const UnitFlows& paths, FlowId flow, ChannelId channel) const {
  return task().has_two_channels() ? paths.on(flow, ArcId(std::size_t{channel}))
                                   : paths.on(flow, task().link_of(channel));
}

milp::Expression PathIlp::hit(FlowId flow, FailureId failure) const {
  return hit_(flow, failure).exists() ? hit_(flow, failure) : working_.on(flow, task()[failure].links.front());
}

milp::Expression PathIlp::extra(FlowId flow, ChannelId channel) const {
  return extra_(flow, channel).exists() ? extra_(flow, channel) : on(backup_, flow, channel);
}

bool PathIlp::encode(const Plan& plan, milp::Point& point) const {
  purchases().encode(plan.purchases, point);
  const bool is_shared = task().options().protection == Protection::shared;
  const std::vector<PathPair> paths = paths_of(task(), plan);
  Footprint footprint;
  std::vector<FailureId> failures;
  std::vector<ChannelId> channels;
  for (const FlowId flow : task().flows()) {
    const auto& [working, backup] = paths[flow];
    if (!working_.encode(flow, working, point)) return false;
    if (!task().options().has_backups()) continue;
    backup_.encode(flow, backup.empty() ? working : backup, point);
    task().list_cutting(working, failures);
    for (const FailureId failure : failures) point.set(hit_(flow, failure), 1);
    for (const FailureId failure : task().interrupting(paths[flow])) point.set(exposed_(flow, failure), 1);
    task().list_channels(task()[flow].from, backup, channels);
    for (const ChannelId channel : channels)
      point.set(extra_(flow, channel), 1 - point.value(on(working_, flow, channel)));
    if (!is_shared) continue;
    footprint.trace(task(), task()[flow], paths[flow]);
    for (const ChannelId channel : footprint.reserved)
      point.set(reserved_(channel), point[reserved_(channel)] + size(flow));
    for (const ChannelId channel : footprint.shared) {
      for (const FailureId failure : footprint.moving) point.set(moved_(flow, failure, channel), 1);
    }
  }
  return true;
}

std::optional<Plan> PathIlp::decode(const milp::Point& point) const {
  std::vector<PathPair> paths;
  for (const FlowId flow : task().flows()) {
    const std::vector<Path> working = working_.decode(flow, point);
    const std::vector<Path> backup =
        task().options().has_backups() ? backup_.decode(flow, point) : std::vector<Path>(1);
    if (working.empty() || backup.empty()) return std::nullopt;
    paths.push_back({working.front(), backup.front()});
  }
  return make_plan(task(), paths, purchases().decode(point));
}

}  // namespace survopt::capacity
