#include "survopt/formulations/capacity/pair_model.hpp"

#include "survopt/models/tasks/capacity/make_plan.hpp"

namespace survopt::capacity {

void PairModel::build(milp::Model& model) {
  add_purchases(model);
  const Axis<ChannelId>& channels = task().channels();
  const auto channels_and_failures = milp::product(channels, task().failures());
  std::vector<milp::Expression> reserved(channels.size());
  std::vector<milp::Expression> moved(channels_and_failures.size());
  Footprint footprint;
  for (const FlowId flow : task().flows()) {
    std::vector<milp::Variable>& choices = chosen_.emplace_back();
    std::vector<milp::Expression> uses(channels.size());
    for (const PathPair& pair : pairs_[flow]) {
      const double cost = task()[flow].size * task().routing_cost(pair.working);
      const milp::Variable chosen =
          choices.emplace_back(model.add_variable("chosen", {.type = milp::Type::binary, .cost = cost}));
      footprint.trace(task(), task()[flow], pair);
      for (const ChannelId channel : footprint.reserved) {
        reserved[channel] += size(flow) * chosen;
        uses[channel] += chosen;
      }
      for (const ChannelId channel : footprint.shared) {
        for (const FailureId failure : footprint.moving)
          moved[channels_and_failures.position(channel, failure)] += size(flow) * chosen;
        if (!footprint.moving.empty()) uses[channel] += chosen;
      }
    }
    model.add_row("one_pair", milp::sum(choices, std::identity()) == 1);
    for (const ChannelId channel : channels) {
      const std::optional<milp::Expression> is_there = purchases().units(task().link_of(channel), infinity);
      if (size(flow) > 0 && is_there && is_there->constant() == 0 && !uses[channel].terms().empty())
        model.add_row("needs_link", uses[channel] <= *is_there);
    }
  }

  reserved_ = model.add_variables("reserved", channels, milp::VariableSpec{});
  model.add_rows("reserves", channels, [&](ChannelId channel) { return reserved[channel] <= reserved_(channel); });
  model.add_rows("fits", channels, [&](ChannelId channel) { return reserved_(channel) <= capacity(channel); });
  model.add_rows("fits_after", channels_and_failures,
                 [&](ChannelId channel, FailureId failure) -> std::optional<milp::Constraint> {
                   const milp::Expression& backups = moved[channels_and_failures.position(channel, failure)];
                   if (backups.terms().empty()) return std::nullopt;
                   return backups + reserved_(channel) <= capacity(channel);
                 });
}

bool PairModel::encode(const Plan& plan, milp::Point& point) const {
  purchases().encode(plan.purchases, point);
  const bool is_symmetric = task().options().protection == Protection::dedicated;
  Footprint footprint;
  for (const FlowId flow : task().flows()) {
    const Route& route = plan.routes[task()[flow].route];
    const auto pair = std::ranges::find_if(pairs_[flow], [&](const PathPair& known) {
      return (known.working == route.working && known.backup == route.backup) ||
             (is_symmetric && known.working == route.backup && known.backup == route.working);
    });
    if (pair == pairs_[flow].end()) return false;
    point.set(chosen_[flow][pair - pairs_[flow].begin()], 1);
    footprint.trace(task(), task()[flow], *pair);
    for (const ChannelId channel : footprint.reserved)
      point.set(reserved_(channel), point[reserved_(channel)] + size(flow));
  }
  return true;
}

std::optional<Plan> PairModel::decode(const milp::Point& point) const {
  std::vector<PathPair> paths;
  for (const FlowId flow : task().flows()) {
    const auto chosen =
        std::ranges::find_if(chosen_[flow], [&](milp::Variable choice) { return point.chosen(choice); });
    if (chosen == chosen_[flow].end()) return std::nullopt;
    paths.push_back(pairs_[flow][chosen - chosen_[flow].begin()]);
  }
  return make_plan(task(), paths, purchases().decode(point));
}

}  // namespace survopt::capacity
