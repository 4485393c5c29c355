#include "survopt/formulations/layout/cutset.hpp"

#include <fmt/format.h>

#include <map>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/graph/edge_lists.hpp"

namespace survopt::layout {
namespace {

/// How much a failure takes of each lightpath that it touches.
using Casualties = std::map<LightpathId, double>;

/// The cuts between working routers across which less than one lightpath survives.
std::vector<std::vector<LightpathId>> weak_cuts(const Task& task, FailureId failure, const Casualties& lost) {
  const NodeId failed = task.failed_router(failure);
  // No weak cut parts the ends of an untouched lightpath, which leaves a small graph to search.
  EdgeList untouched;
  for (const LightpathId id : task.lightpaths()) {
    if (!lost.contains(id) && task[id].from != failed && task[id].to != failed)
      untouched.emplace_back(task[id].from, task[id].to);
  }
  const std::vector<std::size_t> component = components_of(task.network().nodes().size(), untouched);
  std::map<std::size_t, std::size_t> vertices;
  const auto vertex_of = [&](NodeId router) {
    return vertices.try_emplace(component[router], vertices.size()).first->second;
  };
  std::vector<LightpathId> crossing;
  EdgeList edges;
  std::vector<double> surviving;
  for (const auto& [id, part] : lost) {
    const std::size_t from = vertex_of(task[id].from);
    const std::size_t to = vertex_of(task[id].to);
    if (from == to) continue;
    crossing.push_back(id);
    edges.emplace_back(from, to);
    surviving.push_back(1 - part);
  }

  constexpr double least_violation = tolerance_of::flow;
  std::vector<std::vector<LightpathId>> cuts;
  for (const std::vector<std::size_t>& cut : light_cuts(vertices.size(), edges, surviving, 1 - least_violation)) {
    cuts.emplace_back();
    for (const std::size_t edge : cut) cuts.back().push_back(crossing[edge]);
  }
  return cuts;
}

}  // namespace

Cutset::Cutset(const Task& task) : RoutedModel(task) {
  const double cuts = std::pow(2.0, task.routers().size() - 1) - 1;
  if (cuts * static_cast<double>(task.failures().size()) > max_rows) {
    throw TooLarge(fmt::format(
        "cutset lists every cut of the {} routers for each of {} failures, which is more than its limit of {} rows; "
        "use --method lazy-cutset or auto",
        task.routers().size(), task.failures().size(), max_rows));
  }
}

void Cutset::build(milp::Model& model) {
  add_routes(model);
  const std::vector<NodeId>& routers = task_.routers();
  // Cut n sets apart the routers whose bits are in n + 1, which never include the last.
  const Axis<> cuts((std::size_t{1} << (routers.size() - 1)) - 1);
  std::vector<std::size_t> bit(task_.network().nodes().size());
  for (std::size_t index = 0; index < routers.size(); ++index) bit[routers[index]] = std::size_t{1} << index;

  model.add_rows("cut_survives", milp::product(task_.failures().ids(), cuts),
                 [&](FailureId failure, std::size_t cut) -> std::optional<milp::Constraint> {
                   const auto are_apart = [&](NodeId a, NodeId b) {
                     return (((cut + 1) & bit[a]) == 0) != (((cut + 1) & bit[b]) == 0);
                   };
                   // A failed router stays with another, so that each cut of the working ones comes up once.
                   const NodeId failed = task_.failed_router(failure);
                   if (failed.valid() && are_apart(failed, routers[failed == routers[0] ? 1 : 0])) return std::nullopt;
                   std::vector<LightpathId> crossing;
                   for (const LightpathId id : task_.lightpaths()) {
                     if (are_apart(task_[id].from, task_[id].to)) crossing.push_back(id);
                   }
                   return one_survives(crossing, failure);
                 });
}

void SingleNodeCuts::build(milp::Model& model) {
  add_routes(model);
  model.add_rows("router_survives", milp::product(task_.failures().ids(), router_axis()),
                 [&](FailureId failure, std::size_t index) -> std::optional<milp::Constraint> {
                   const NodeId router = task_.routers()[index];
                   const NodeId failed = task_.failed_router(failure);
                   if (router == failed || (failed.valid() && task_.routers().size() == 2)) return std::nullopt;
                   std::vector<LightpathId> own;
                   for (const Neighbour& neighbour : task_.neighbours(router)) own.push_back(neighbour.lightpath);
                   return one_survives(own, failure);
                 });
}

bool LazyCutset::separate(milp::Model& model, const milp::Point& point) {
  std::map<FailureId, Casualties> lost;
  for (const LightpathId id : routes_.ids()) {
    for (const auto& [failure, part] : routes_.losses(id, point)) lost[failure][id] = part;
  }
  const std::size_t rows_before = model.size().rows;
  for (const auto& [failure, parts] : lost) {
    for (const auto& cut : weak_cuts(task_, failure, parts)) model.add_row("cut_survives", one_survives(cut, failure));
  }
  return model.size().rows > rows_before;
}

}  // namespace survopt::layout
