#include "survopt/formulations/blocks/lightpath_routes.hpp"

namespace survopt {

LightpathRoutes::LightpathRoutes(milp::Model& model, const Network& network, const Failures& failures,
                                 std::vector<LightpathRequest> requests, bool may_protect)
    : network_(&network), failures_(&failures), requests_(std::move(requests)) {
  std::vector<std::string> labels;
  for (const LightpathRequest& request : requests_) labels.push_back(pair_name(network, request.from, request.to));
  ids_ = Axis<LightpathId>(std::move(labels));
  for (const FailureId failure : failures.ids()) {
    if (failures[failure].links.size() > 1 && !failures[failure].node.valid()) groups_.push_back(failure);
  }

  protected_ = model.add_variables("protected", ids_, [&](LightpathId) {
    return may_protect ? std::optional(milp::VariableSpec{.type = milp::Type::binary}) : std::nullopt;
  });
  const auto for_each_id = [&](const auto& amount_of) {
    std::vector<milp::Expression> amounts;
    for (const LightpathId id : ids_) amounts.emplace_back(amount_of(id));
    return amounts;
  };
  if (may_protect && !groups_.empty()) {
    add_layer(model, "working", for_each_id([&](LightpathId id) { return requests_[id].exists; }));
    add_layer(model, "protection", for_each_id(protected_));
  } else {
    add_layer(model, "route", for_each_id([&](LightpathId id) { return requests_[id].exists + protected_(id); }));
  }
  // The predicates may refer to the builder's locals.
  for (LightpathRequest& request : requests_) request.allowed = nullptr;

  if (may_protect) {
    model.add_rows("protects_existing", ids_, [&](LightpathId id) -> std::optional<milp::Constraint> {
      if (requests_[id].exists.terms().empty()) return std::nullopt;
      return protected_(id) <= requests_[id].exists;
    });
    model.add_rows("disjoint", milp::product(ids_, network.links()),
                   [&](LightpathId id, LinkId link) -> std::optional<milp::Constraint> {
                     milp::Expression taken = on(id, link);
                     if (taken.terms().empty()) return std::nullopt;
                     return std::move(taken) <= requests_[id].exists;
                   });
  }
  add_wavelength_limits(model);
}

void LightpathRoutes::add_layer(milp::Model& model, const std::string& name, std::vector<milp::Expression> amount) {
  Layer layer{.amount = std::move(amount)};
  layer.flows = UnitFlows(model, name, *network_, ids_, [&](LightpathId id) {
    const LightpathRequest& request = requests_[id];
    return Commodity{request.from, request.to, layer.amount[id], 1, request.allowed};
  });

  std::vector<std::string> group_names;
  std::vector<std::string> member_names;
  std::vector<std::pair<std::size_t, LinkId>> members;
  for (const FailureId group : groups_) {
    for (const LinkId link : (*failures_)[group].links) {
      members.emplace_back(group_names.size(), link);
      member_names.push_back((*failures_)[group].name + " " + (*network_)[link].id);
    }
    group_names.push_back((*failures_)[group].name);
  }
  layer.whole = model.add_variables(name + "_whole", milp::product(ids_, Axis<>(std::move(group_names))),
                                    milp::VariableSpec{.upper = 1});
  model.add_rows(name + "_cut", milp::product(ids_, Axis<>(std::move(member_names))),
                 [&](LightpathId id, std::size_t member) {
                   const auto [group, link] = members[member];
                   return layer.flows.on(id, link) + layer.whole(id, group) <= layer.amount[id];
                 });
  layers_.push_back(std::move(layer));
}

void LightpathRoutes::add_wavelength_limits(milp::Model& model) const {
  model.add_rows("wavelengths", network_->links(), [&](LinkId link) -> std::optional<milp::Constraint> {
    const double limit = std::floor((*network_)[link].capacity);
    if (limit == infinity) return std::nullopt;
    return milp::sum(ids_, [&](LightpathId id) { return on(id, link); }) <= limit;
  });
}

milp::Expression LightpathRoutes::on(LightpathId id, LinkId link) const {
  return milp::sum(layers_, [&](const Layer& layer) { return layer.flows.on(id, link); });
}

milp::Expression LightpathRoutes::survives(LightpathId id, FailureId failure) const {
  const Failure& cut = (*failures_)[failure];
  if (cut.node == requests_[id].from || cut.node == requests_[id].to) return 0.0;
  const auto group = std::ranges::lower_bound(groups_, failure);
  return milp::sum(layers_, [&](const Layer& layer) -> milp::Expression {
    if (group != groups_.end() && *group == failure) return layer.whole(id, group - groups_.begin());
    if (cut.node.valid()) {
      return layer.amount[id] -
             milp::sum(network_->in(cut.node), [&](const Step& step) { return layer.flows.on(id, step.arc); });
    }
    return layer.amount[id] - milp::sum(cut.links, [&](LinkId link) { return layer.flows.on(id, link); });
  });
}

double LightpathRoutes::survival(LightpathId id, FailureId failure, const milp::Point& point) const {
  if (!std::ranges::binary_search(groups_, failure)) return point.value(survives(id, failure));
  double whole = 0;
  for (const Layer& layer : layers_) {
    double cut = 0;
    for (const LinkId link : (*failures_)[failure].links) cut = std::max(cut, point.value(layer.flows.on(id, link)));
    whole += point.value(layer.amount[id]) - cut;
  }
  return whole;
}

std::vector<std::pair<FailureId, double>> LightpathRoutes::losses(LightpathId id, const milp::Point& point) const {
  constexpr double noise = tolerance_of::feasibility;
  std::vector<FailureId> met;
  for (const Layer& layer : layers_) {
    for (const ArcId arc : network_->arcs()) {
      if (point[layer.flows.on(id, arc)] < noise) continue;
      std::ranges::copy(failures_->cutting(network_->link_of(arc)), std::back_inserter(met));
    }
  }
  std::ranges::sort(met);
  met.erase(std::unique(met.begin(), met.end()), met.end());
  const LightpathRequest& request = requests_[id];
  std::vector<std::pair<FailureId, double>> lost;
  for (const FailureId failure : met) {
    if ((*failures_)[failure].node == request.from || (*failures_)[failure].node == request.to) continue;
    const double part = point.value(request.exists) - std::max(0.0, survival(id, failure, point));
    if (part > noise) lost.emplace_back(failure, part);
  }
  return lost;
}

bool LightpathRoutes::encode(LightpathId id, Lightpath lightpath, milp::Point& point) const {
  if (lightpath.is_protected() && !protected_(id).exists()) return false;
  point.set(protected_(id), lightpath.is_protected() ? 1 : 0);
  for (std::size_t index = 0; index < lightpath.paths.size(); ++index) {
    Path& path = lightpath.paths[index];
    if (lightpath.from != requests_[id].from) std::ranges::reverse(path);
    const Layer& layer = layers_[std::min(index, layers_.size() - 1)];
    if (!layer.flows.encode(id, path, point)) return false;
    const Lightpath alone{.paths = {path}};
    for (std::size_t group = 0; group < groups_.size(); ++group) {
      point.set(layer.whole(id, group), survopt::survives(alone, (*failures_)[groups_[group]]) ? 1 : 0);
    }
  }
  return true;
}

Lightpath LightpathRoutes::decode(LightpathId id, const milp::Point& point) const {
  Lightpath lightpath{requests_[id].from, requests_[id].to};
  for (const Layer& layer : layers_) {
    for (Path& path : layer.flows.decode(id, point)) lightpath.paths.push_back(std::move(path));
  }
  return lightpath;
}

}  // namespace survopt
