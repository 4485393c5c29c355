#include "survopt/formulations/coding/group_model.hpp"

#include <fmt/format.h>

#include <map>

#include "survopt/formulations/blocks/arc_sums.hpp"
#include "survopt/heuristics/coding/pool.hpp"
#include "survopt/heuristics/coding/stream_trees.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::coding {

GroupModel::GroupModel(const Task& task, std::vector<Arrangement> arrangements, double volume, Coverage coverage)
    : task_(task), arrangements_(std::move(arrangements)), volume_(volume), coverage_(coverage) {
  for (std::size_t index = 0; index < arrangements_.size(); ++index) {
    const auto& [demands, shape] = arrangements_[index];
    for (const std::vector<SourceSet>& streams : shape->parts) {
      Part part{index};
      SourceSet all = 0;
      for (const SourceSet sources : streams) {
        all |= sources;
        part.streams.push_back(streams_.size());
        streams_.push_back({index, picked(demands, sources), branches_.size()});
        for (const DemandId demand : streams_.back().carries) branches_.push_back({part.streams.back(), demand});
      }
      part.demands = picked(demands, all);
      parts_.push_back(std::move(part));
    }
  }
}

void GroupModel::build(milp::Model& model) {
  const Network& network = task_.network();
  const Axis<> branches(branches_.size());
  chosen_ = model.add_variables("chosen", Axis<>(arrangements_.size()), {.type = milp::Type::binary});
  add_cover(model);

  paths_ = UnitFlows(model, "path", network, branches, [&](std::size_t branch) {
    const Tree& stream = streams_[branches_[branch].stream];
    const Demand& demand = task_.demand(branches_[branch].demand);
    return Commodity{.from = demand.from,
                     .to = demand.to,
                     .amount = chosen_(stream.arrangement),
                     .cost_factor = stream.is_coded() ? 0 : volume_,
                     .allowed = [&network, &demand](ArcId arc) {
                       return network.tail(arc) != demand.to && network.head(arc) != demand.from;
                     }};
  });

  // The paths of a coded stream pay once for an arc that they share.
  coded_ = model.add_variables("coded", milp::product(Axis<>(streams_.size()), network.arcs()),
                               [&](std::size_t stream, ArcId arc) -> std::optional<milp::VariableSpec> {
                                 if (!streams_[stream].is_coded()) return std::nullopt;
                                 return {{.cost = volume_ * network[network.link_of(arc)].cost, .upper = 1}};
                               });
  model.add_rows("within_stream", milp::product(branches, network.arcs()),
                 [&](std::size_t branch, ArcId arc) -> std::optional<milp::Constraint> {
                   const milp::Variable coded = coded_(branches_[branch].stream, arc);
                   if (!coded.exists() || !paths_.on(branch, arc).exists()) return std::nullopt;
                   return paths_.on(branch, arc) <= coded;
                 });
  add_anchors(model);

  model.add_rows("disjoint", milp::product(Axis<>(parts_.size()), network.links()), [&](std::size_t part, LinkId link) {
    return milp::sum(parts_[part].streams, [&](std::size_t stream) { return use(stream, link); }) <=
           chosen_(parts_[part].arrangement);
  });
}

void GroupModel::add_cover(milp::Model& model) const {
  std::map<DemandId, milp::Expression> covers;
  for (std::size_t index = 0; index < arrangements_.size(); ++index) {
    for (const DemandId demand : arrangements_[index].demands) covers[demand] += chosen_(index);
  }
  for (const auto& [demand, cover] : covers) model.add_row("covered", cover == 1);
}

/// Two paths of a three-source stream share an arc only where the anchor's path runs too.
void GroupModel::add_anchors(milp::Model& model) const {
  model.add_rows("anchored", milp::product(Axis<>(streams_.size()), task_.network().arcs()),
                 [&](std::size_t index, ArcId arc) -> std::optional<milp::Constraint> {
                   const Tree& stream = streams_[index];
                   const std::optional<std::size_t> anchor = arrangements_[stream.arrangement].shape->anchor;
                   if (!anchor || !stream.is_coded()) return std::nullopt;
                   const auto path = [&](std::size_t source) {
                     return paths_.on(stream.first_branch + source % 3, arc);
                   };
                   return path(*anchor + 1) + path(*anchor + 2) <= coded_(index, arc) + path(*anchor);
                 });
}

milp::Expression GroupModel::use(std::size_t stream, LinkId link) const {
  if (!streams_[stream].is_coded()) return paths_.on(streams_[stream].first_branch, link);
  return sum_over_arcs(task_.network(), link, [&](ArcId arc) { return coded_(stream, arc); });
}

bool GroupModel::encode(const Plan& plan, milp::Point& point) const {
  std::size_t encoded = 0;
  for (const Part& part : parts_) encoded += encode_part(part, plan, point) ? 1 : 0;
  return encoded == plan.groups.size();
}

/// Writes the plan's group that has this part's streams, if it has one.
bool GroupModel::encode_part(const Part& part, const Plan& plan, milp::Point& point) const {
  const auto group = std::ranges::find(plan.groups, part.demands, &Group::demands);
  const auto carries = [&](std::size_t stream) { return streams_[stream].carries; };
  if (group == plan.groups.end() || !std::ranges::equal(part.streams, group->streams, {}, carries, &Stream::carries))
    return false;
  point.set(chosen_(part.arrangement), 1);
  for (std::size_t index = 0; index < part.streams.size(); ++index)
    encode_stream(part.streams[index], group->streams[index].links, point);
  return true;
}

void GroupModel::encode_stream(std::size_t stream, const std::vector<LinkId>& links, milp::Point& point) const {
  const Network& network = task_.network();
  const Tree& tree = streams_[stream];
  ShortestPaths within(network);
  within.to(task_.demand(tree.carries.front()).to,
            [&](const Step& step) { return std::ranges::count(links, step.link) > 0 ? 1 : infinity; });
  for (std::size_t source = 0; source < tree.carries.size(); ++source) {
    NodeId node = task_.demand(tree.carries[source]).from;
    for (const LinkId link : within.path(node)) {
      point.set(paths_.on(tree.first_branch + source, network.arc_from(node, link)), 1);
      point.set(coded_(stream, network.arc_from(node, link)), 1);
      node = network.other_end(link, node);
    }
  }
}

std::optional<Plan> GroupModel::decode(const milp::Point& point) const {
  Plan plan;
  TreeJoiner joiner(task_.network());
  for (const Part& part : parts_) {
    if (!point.chosen(chosen_(part.arrangement))) continue;
    Group group{part.demands, volume_};
    for (const std::size_t index : part.streams) {
      const Tree& tree = streams_[index];
      joiner.start(task_.demand(part.demands.front()).to);
      for (std::size_t source = 0; source < tree.carries.size(); ++source) {
        const std::vector<Path> path = paths_.decode(tree.first_branch + source, point);
        if (path.empty()) return std::nullopt;
        joiner.join(task_.demand(tree.carries[source]).from, path.front());
      }
      Stream stream{tree.carries};
      for (const DemandId demand : tree.carries) joiner.collect(task_.demand(demand).from, stream.links);
      group.streams.push_back(std::move(stream));
    }
    plan.groups.push_back(std::move(group));
  }
  return plan;
}

std::unique_ptr<GroupModel> whole_model(const Task& task) {
  constexpr std::size_t most_columns = 1'000'000;
  if (!task.common_volume()) {
    throw InputError(
        "coding is one model only where all demands have the same volume; with unequal ones there is a model for "
        "each group, so give --demands FILE with one group's demands at equal volumes");
  }
  std::vector<Arrangement> arrangements;
  std::size_t columns = 0;
  for (const Destination& destination : task.destinations()) {
    const Pool pool(task, destination);
    const auto arrange = [&](const Members& members) {
      for (const Shape& shape : joint_shapes(members.size())) {
        arrangements.push_back({pool.demands(members), &shape});
        columns += (3 * members.size() - 1) * task.network().arcs().size();
      }
      return columns <= most_columns;
    };
    if (for_each_subset(pool.size(), 1, arrange) && pool.for_each_group(Deadline::never(), arrange)) continue;
    throw TooLarge(fmt::format(
        "one model of all groups would have over {} columns; give fewer demands with --demands, or a smaller "
        "--group-size",
        most_columns));
  }
  return std::make_unique<GroupModel>(task, std::move(arrangements), *task.common_volume(), Coverage::exact);
}

}  // namespace survopt::coding
