#include "survopt/formulations/layout/reduced_model.hpp"

#include "survopt/models/base/errors.hpp"

namespace survopt::layout {
ReducedModel::ReducedModel(const Task& task, Lagrangian& lagrangian, PartitionPool& pool, const Plan* best,
                           double cutoff, const Deadline& deadline)
    : task_(task), lagrangian_(lagrangian), pool_(pool), deadline_(deadline), cutoff_(cutoff), outside_(task) {
  // Among equally short paths, those of a layout are the least likely to draw a lightpath into the model.
  if (best == nullptr) return;
  for (const LightpathId id : task.lightpaths()) {
    const Route& route = best->lightpaths[id].paths;
    if (task.cost(route) <= task.cost(outside_[id])) outside_.set(id, route);
  }
}

void ReducedModel::build(milp::Model& model) {
  model.add_cost(milp::sum(outside_.routes(), [&](const Route& route) { return task_.cost(route); }));
  add_partitions(model, pool_.partitions());
}

void ReducedModel::admit(milp::Model& model, std::vector<LightpathId> lightpaths) {
  std::erase_if(lightpaths, [&](LightpathId id) { return places_.contains(id); });
  std::ranges::sort(lightpaths);
  lightpaths.erase(std::unique(lightpaths.begin(), lightpaths.end()), lightpaths.end());
  if (lightpaths.empty()) return;

  std::vector<LightpathRequest> requests;
  std::vector<bool> may_protect;
  std::size_t columns = model.program().columns();
  for (const LightpathId id : lightpaths) {
    deadline_.check("building the model");
    Leeway leeway = lagrangian_.leeway(id, cutoff_);
    columns += std::ranges::count(leeway.arcs, true);
    if (columns > max_columns) throw TooLarge("the model of the remaining choices is too large to solve");
    may_protect.push_back(leeway.protection);
    requests.push_back({.from = task_[id].from,
                        .to = task_[id].to,
                        .allowed = [arcs = std::move(leeway.arcs)](ArcId arc) { return arcs[arc]; }});
  }
  const bool any_protection = std::ranges::count(may_protect, true) > 0;
  const LightpathRoutes& batch =
      batches_.emplace_back(model, task_.network(), task_.failures(), std::move(requests), any_protection);
  for (const LightpathId place : batch.ids()) {
    const LightpathId id = lightpaths[place];
    if (any_protection && !may_protect[place]) model.set_bounds(batch.is_protected(place), 0, 0);
    places_.emplace(id, Place{&batch, place});
    model.add_cost(-task_.cost(outside_[id]));
    outside_.set(id, {});
  }
}

milp::Expression ReducedModel::alive(milp::Model& model, LightpathId lightpath, FailureId failure) {
  const auto [routes, id] = places_.at(lightpath);
  milp::Expression survives = routes->survives(id, failure);
  const milp::Variable protection = routes->is_protected(id);
  if (!protection.exists() || model.program().upper[protection.column] == 0) return survives;
  milp::Variable& capped = alive_[{lightpath, failure}];
  if (!capped.exists()) {
    capped = model.add_variable("alive", {.upper = 1});
    model.add_row("alive_if_surviving", capped <= survives);
  }
  return capped;
}

void ReducedModel::add_partitions(milp::Model& model, const std::set<Partition>& partitions) {
  std::vector<LightpathId> needed;
  for (const Partition& partition : partitions) std::ranges::copy(partition.lightpaths, std::back_inserter(needed));
  admit(model, std::move(needed));
  for (const Partition& partition : partitions) {
    deadline_.check("building the model");
    const milp::Expression surviving =
        milp::sum(partition.lightpaths, [&](LightpathId id) { return alive(model, id, partition.failure); });
    model.add_row("partition_joined", surviving >= static_cast<double>(partition.must_survive));
  }
}

PartsLost ReducedModel::parts_lost(const milp::Point& point) const {
  PartsLost parts(task_.lightpaths().size());
  for (const LightpathId lightpath : task_.lightpaths()) {
    for (const FailureId failure : task_.losses(lightpath, outside_[lightpath]))
      parts[lightpath].emplace_back(failure, 1);
  }
  for (const auto& [lightpath, place] : places_) parts[lightpath] = place.routes->losses(place.id, point);
  return parts;
}

milp::Expression ReducedModel::load_within(LinkId link) const {
  return milp::sum(places_, [&](const auto& entry) { return entry.second.routes->on(entry.second.id, link); });
}

std::vector<LinkId> ReducedModel::overloaded_links(const milp::Point& point) const {
  std::vector<LinkId> links;
  for (const LinkId link : task_.limited_links()) {
    deadline_.check("finding violated rows");
    if (outside_.excess(link) + point.value(load_within(link)) > PartitionPool::least_violation) links.push_back(link);
  }
  return links;
}

bool ReducedModel::separate(milp::Model& model, const milp::Point& point) {
  const std::set<Partition> partitions = pool_.separate(parts_lost(point), deadline_);
  const std::vector<LinkId> overloaded = overloaded_links(point);
  add_partitions(model, partitions);
  std::vector<LightpathId> crowding;
  for (const LinkId link : overloaded) std::ranges::copy(outside_.carried(link), std::back_inserter(crowding));
  admit(model, std::move(crowding));
  for (const LinkId link : overloaded) model.add_row("wavelengths", load_within(link) <= task_.wavelengths(link));
  return !partitions.empty() || !overloaded.empty();
}

bool ReducedModel::encode(const Plan& plan, milp::Point& point) const {
  for (const auto& [lightpath, place] : places_) {
    if (!place.routes->encode(place.id, plan.lightpaths[lightpath], point)) return false;
  }
  for (const auto& [key, capped] : alive_) {
    const auto [routes, id] = places_.at(key.first);
    point.set(capped, std::min(1.0, point.value(routes->survives(id, key.second))));
  }
  return true;
}

std::optional<Plan> ReducedModel::decode(const milp::Point& point) const {
  Routes routes = outside_.routes();
  for (const auto& [lightpath, place] : places_) routes[lightpath] = place.routes->decode(place.id, point).paths;
  return task_.make_plan(std::move(routes));
}

}  // namespace survopt::layout
