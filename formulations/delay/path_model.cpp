#include "survopt/formulations/delay/path_model.hpp"

#include "survopt/formulations/diversity/ilp.hpp"
#include "survopt/models/graph/follow_flow.hpp"

namespace survopt::delay {

PathModel::PathModel(IslandGraph graph) : graph_(std::move(graph)) {
  // Delays are stated in ms unless that takes them far from 1.
  const int magnitude = std::ilogb(typical_size(link_delays(graph_.network())));
  if (std::abs(magnitude) > 8) unit_ = std::ldexp(1.0, magnitude);
}

milp::Expression PathModel::leaves(std::size_t part, NodeId node) const {
  return sum_out(node, [&](std::size_t arc) { return takes_(part, arc); });
}

milp::Expression PathModel::delay_of(std::size_t part) const {
  return milp::sum(arcs_, [&](std::size_t arc) { return graph_.arcs()[arc].delay / unit_ * takes_(part, arc); });
}

milp::Expression PathModel::increase_on(std::size_t part, std::size_t arc) const {
  return graph_.arcs()[arc].increase / unit_ * takes_(part, arc);
}

void PathModel::add_paths(milp::Model& model) {
  const Network& network = graph_.network();
  const Demand& demand = graph_.demand();
  std::vector<std::string> names;
  std::vector<std::vector<std::size_t>> arcs_of(network.links().size());
  into_.resize(network.nodes().size());
  for (const Arc& arc : graph_.arcs()) {
    into_[arc.to].push_back(names.size());
    if (arc.link.valid()) arcs_of[arc.link].push_back(names.size());
    names.push_back((arc.link.valid() ? network[arc.link].id : "island") + "_" + network[arc.from].id + "_" +
                    network[arc.to].id);
  }
  // An arc far beyond the bound would dwarf the other terms of the delay rows.
  const auto is_hopeless = [&](std::size_t arc) {
    return graph_.arcs()[arc].delay + graph_.arcs()[arc].increase > 1000 * graph_.options().max_delay;
  };
  parts_ = diversity::part_axis();
  arcs_ = Axis<>(std::move(names));
  takes_ = model.add_variables("takes", milp::product(parts_, arcs_), [&](std::size_t, std::size_t arc) {
    return milp::VariableSpec{
        .type = milp::Type::binary, .cost = graph_.arcs()[arc].cost, .upper = is_hopeless(arc) ? 0.0 : 1.0};
  });
  model.add_rows("conserved", milp::product(parts_, network.nodes()), [&](std::size_t part, NodeId node) {
    const double supply = node == demand.from ? 1 : node == demand.to ? -1 : 0;
    return leaves(part, node) - milp::sum(into_[node], [&](std::size_t arc) { return takes_(part, arc); }) == supply;
  });
  const auto takers = [&](std::size_t arc) {
    return milp::sum(parts_, [&](std::size_t part) { return takes_(part, arc); });
  };
  // Both directions count together, since a cut takes both.
  model.add_rows("link_disjoint", network.links(), [&](LinkId link) { return milp::sum(arcs_of[link], takers) <= 1; });
  model.add_rows("island_disjoint", arcs_, [&](std::size_t arc) -> std::optional<milp::Constraint> {
    if (graph_.arcs()[arc].link.valid()) return std::nullopt;
    return takers(arc) <= 1;
  });
}

void PathModel::add_capacities(milp::Model& model) const {
  const Network& network = graph_.network();
  const auto room = [&](LinkId link) { return coded::room(network[link].capacity, graph_.demand()); };
  std::vector<milp::Expression> load(network.links().size());
  const auto add_load = [&](std::size_t arc, LinkId link) {
    if (room(link) == coded::ample_room) return;
    for (const std::size_t part : parts_) load[link] += takes_(part, arc);
  };
  for (const std::size_t number : arcs_) {
    const Arc& arc = graph_.arcs()[number];
    if (arc.link.valid()) add_load(number, arc.link);
    for (const LinkId link : arc.fast) add_load(number, link);
    for (const LinkId link : arc.slow) add_load(number, link);
  }
  model.add_rows("capacity", network.links(), [&](LinkId link) -> std::optional<milp::Constraint> {
    if (load[link].terms().empty()) return std::nullopt;
    return std::move(load[link]) <= room(link);
  });
}

void PathModel::add_increases(milp::Model& model) {
  increase_ = model.add_variables("increase", parts_, milp::VariableSpec{});
}

void PathModel::add_qos_bound(milp::Model& model) const {
  const double most = graph_.options().max_delay;
  if (most == infinity) return;
  model.add_rows("max_delay", parts_,
                 [&](std::size_t part) { return delay_of(part) + increase_(part) <= most / unit_; });
}

void PathModel::add_voltages(milp::Model& model) {
  voltage_ = model.add_variables("voltage", milp::product(parts_, arcs_), milp::VariableSpec{});
}

// A cycle would add delay to a part that is too fast. The voltage rises at every node of a part, which no cycle allows.
void PathModel::forbid_cycles(milp::Model& model, const Visited& visited) const {
  const Axis<NodeId>& nodes = graph_.network().nodes();
  const NodeId target = graph_.demand().to;
  model.add_rows("voltage_on_path", milp::product(parts_, arcs_), [&](std::size_t part, std::size_t arc) {
    return milp::Expression(voltage_(part, arc)) <= takes_(part, arc);
  });
  model.add_rows("voltage_rises", milp::product(parts_, nodes), [&](std::size_t part, NodeId node) {
    const auto voltage = [&](std::size_t arc) { return voltage_(part, arc); };
    return sum_out(node, voltage) - milp::sum(into_[node], voltage) + (node == target ? 1 : 0) >=
           voltage_step() * visited(part, node);
  });
  model.add_rows("leaves_once", milp::product(parts_, nodes),
                 [&](std::size_t part, NodeId node) { return leaves(part, node) <= 1; });
}

void PathModel::add_differential_bound(milp::Model& model) const {
  model.add_rows("in_order_of_delay", parts_, [&](std::size_t part) -> std::optional<milp::Constraint> {
    if (part == 0) return std::nullopt;
    return delay_of(part - 1) <= delay_of(part);
  });
  model.add_rows("max_differential", milp::product(parts_, parts_),
                 [&](std::size_t slowed, std::size_t other) -> std::optional<milp::Constraint> {
                   if (slowed == other) return std::nullopt;
                   return delay_of(slowed) + increase_(slowed) - delay_of(other) <=
                          graph_.options().max_differential / unit_;
                 });
}

bool PathModel::separate(milp::Model& model, const milp::Point& point) {
  const auto is_fractional = [&](milp::Variable takes) {
    return std::abs(point[takes] - std::round(point[takes])) > tolerance_of::solver_point;
  };
  const std::optional<ArcPaths> paths =
      std::ranges::any_of(takes_.all(), is_fractional) ? std::nullopt : paths_at(point);
  if (!paths) return false;
  const Parts parts = graph_.parts_of(*paths);
  if (replay_route(graph_.network(), graph_.options(), graph_.demand(), parts).passed()) return false;

  const auto arcs_missed = [&](std::size_t part, const ArcPath& path) {
    return milp::sum(path, [&](std::size_t arc) { return milp::Expression(1) - takes_(part, arc); });
  };
  // A part that is late on its own is so in any company.
  const Timing timing = time_route(graph_.network(), parts);
  for (const std::size_t late : parts_) {
    if (!exceeds(timing.worst_delay[late], graph_.options().max_delay)) continue;
    for (const std::size_t part : parts_) model.add_row("not_late", arcs_missed(part, (*paths)[late]) >= 1);
    return true;
  }
  std::array<std::size_t, coded::part_count> order{0, 1, 2};
  do {
    model.add_row("another_route",
                  milp::sum(parts_, [&](std::size_t part) { return arcs_missed(part, (*paths)[order[part]]); }) >= 1);
  } while (std::ranges::next_permutation(order).found);
  return true;
}

bool PathModel::encode(const Parts& parts, milp::Point& point) const {
  const std::optional<ArcPaths> paths = graph_.paths_of(parts);
  if (!paths) return false;
  const Timing timing = time_route(graph_.network(), parts);
  std::array<std::size_t, coded::part_count> order{0, 1, 2};
  std::ranges::stable_sort(order, {}, [&](std::size_t part) { return timing.delay[part]; });
  for (const std::size_t part : parts_) {
    point.set(increase_(part), timing.increase[order[part]] / unit_);
    double voltage = 0;
    for (const std::size_t arc : (*paths)[order[part]]) {
      point.set(takes_(part, arc), 1);
      if (!voltage_.all().empty()) point.set(voltage_(part, arc), voltage += voltage_step());
    }
  }
  return true;
}

/// Without voltages, a part may hold loops that cost nothing. They are dropped, which only makes it faster.
std::optional<ArcPaths> PathModel::paths_at(const milp::Point& point) const {
  ArcPaths paths;
  for (const std::size_t part : parts_) {
    ArcPath chosen;
    for (const std::size_t arc : arcs_) {
      if (point.chosen(takes_(part, arc))) chosen.push_back(arc);
    }
    const auto take_arc = [&](std::size_t node) -> std::optional<std::pair<std::size_t, NodeId>> {
      const auto next =
          std::ranges::find(chosen, NodeId(node), [&](std::size_t arc) { return graph_.arcs()[arc].from; });
      if (next == chosen.end()) return std::nullopt;
      const std::size_t arc = *next;
      chosen.erase(next);
      return {{arc, graph_.arcs()[arc].to}};
    };
    std::optional<ArcPath> path = follow_flow<std::size_t>(graph_.demand().from, graph_.demand().to, take_arc);
    if (!path) return std::nullopt;
    paths[part] = std::move(*path);
  }
  return paths;
}

std::optional<Parts> PathModel::decode(const milp::Point& point) const {
  const std::optional<ArcPaths> paths = paths_at(point);
  return paths ? std::optional(graph_.parts_of(*paths)) : std::nullopt;
}

}  // namespace survopt::delay
