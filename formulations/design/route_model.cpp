#include "survopt/formulations/design/route_model.hpp"

#include <map>

namespace survopt::design {
namespace {

using Row = std::optional<milp::Constraint>;
using Column = std::optional<milp::VariableSpec>;

bool is_whole(double value) { return std::abs(value - std::round(value)) < tolerance_of::feasibility; }

}  // namespace

RouteModel::RouteModel(const Task& task, std::vector<RouteMenu> menus, bool nominal_flows,
                       const solvers::Adapter& solver, const Deadline& deadline)
    : task_(task), menus_(std::move(menus)), nominal_flows_(nominal_flows), separator_(task, solver, deadline) {}

bool RouteModel::is_exact() const {
  return std::ranges::all_of(menus_, [](const RouteMenu& menu) { return menu.rest_cost == infinity; });
}

void RouteModel::build(milp::Model& model) {
  add_choices(model);
  add_hop_rows(model);
  if (nominal_flows_) add_nominal_flows(model);
}

void RouteModel::add_choices(milp::Model& model) {
  const auto count = [&](PairId pair, double cost) {
    return milp::VariableSpec{.type = milp::Type::integer, .cost = cost, .upper = 1.0 * task_.most(pair)};
  };
  std::size_t longest = 0;
  for (const RouteMenu& menu : menus_) longest = std::max(longest, menu.routes.size());
  const Axis<> entries(longest);
  chosen_ = model.add_variables("route", milp::product(task_.pairs(), entries), [&](PairId pair, std::size_t entry) {
    return entry < menus_[pair].routes.size() ? Column(count(pair, menus_[pair].routes[entry].cost)) : std::nullopt;
  });
  unlisted_ = model.add_variables("unlisted_route", task_.pairs(), [&](PairId pair) {
    return menus_[pair].rest_cost < infinity ? Column(count(pair, menus_[pair].rest_cost)) : std::nullopt;
  });

  lightpaths_ = model.add_variables("lightpaths", task_.pairs(), [&](PairId pair) -> Column {
    if (menus_[pair].routes.empty() && !unlisted_(pair).exists() && task_.fewest(pair) == 0) return std::nullopt;
    return {{.type = milp::Type::integer,
             .lower = 1.0 * task_.fewest(pair),
             .upper = 1.0 * task_.most(pair),
             .branch_first = true}};
  });
  model.add_rows("routed", task_.pairs(), [&](PairId pair) -> Row {
    if (!lightpaths_(pair).exists()) return std::nullopt;
    return milp::sum(entries, [&](std::size_t entry) { return chosen_(pair, entry); }) + unlisted_(pair) ==
           lightpaths_(pair);
  });

  std::vector<milp::Expression> on_link(task_.network().links().size());
  for (const PairId pair : task_.pairs()) {
    for (std::size_t entry = 0; entry < menus_[pair].routes.size(); ++entry) {
      for (const Path& path : menus_[pair].routes[entry].paths) {
        for (const LinkId link : path) on_link[link] += chosen_(pair, entry);
      }
    }
  }
  wavelengths_ = model.add_variables("wavelengths", task_.network().links(), [&](LinkId link) -> Column {
    if (on_link[link].terms().empty()) return std::nullopt;
    return {{.type = milp::Type::integer, .upper = task_.wavelengths(link)}};
  });
  model.add_rows("on_link", task_.network().links(), [&](LinkId link) {
    return wavelengths_(link).exists() ? Row(on_link[link] == wavelengths_(link)) : std::nullopt;
  });
}

void RouteModel::add_hop_rows(milp::Model& model) const {
  double travelled = 0;
  double two_hops = 0;
  std::vector<double> direct(task_.pairs().size());
  for (const Load& load : task_.traffic(nominal)) {
    const PairId pair = task_.pair(load.from, load.to);
    travelled += load.amount * task_.distance(pair);
    two_hops += 2 * load.amount;
    direct[pair] = std::min(load.amount, 1.0);
  }
  if (travelled > 0) {
    model.add_row("distance", milp::sum(task_.pairs(), [&](PairId pair) {
                                return task_.distance(pair) / travelled * two_hops * lightpaths_(pair);
                              }) >= two_hops);
  }
  // Traffic without a lightpath of its own takes two hops at least.
  model.add_row("hops", milp::sum(task_.pairs(), [&](PairId pair) { return (1 + direct[pair]) * lightpaths_(pair); }) >=
                            two_hops);
}

void RouteModel::add_nominal_flows(milp::Model& model) {
  std::vector<PairId> pairs;
  for (const PairId pair : task_.pairs()) {
    if (lightpaths_(pair).exists()) pairs.push_back(pair);
  }
  const FlowGraph graph = flow_graph(task_, pairs);
  const std::vector<Shipment> shipments = shipments_by_source(task_, nominal);
  flow_ = MulticommodityFlow(model, "nominal", graph, shipments);
  model.add_rows("capacity", graph.edges,
                 [&](std::size_t edge) { return flow_.load(edge) <= lightpaths_(pairs[edge]); });

  // A part of a lightpath brings no more than that part of the pair's own traffic; the rest must travel on.
  model.add_rows(
      "direct", milp::product(flow_.commodities(), graph.edges), [&](std::size_t source, std::size_t edge) -> Row {
        const auto [target, from] = graph.ends[edge];
        const auto& deliveries = shipments[source].deliveries;
        const auto own = std::ranges::find(deliveries, target, &std::pair<std::size_t, double>::first);
        if (from != shipments[source].source || own == deliveries.end() || own->second >= 1) return std::nullopt;
        return flow_.on(source, edge, 1) <= own->second * lightpaths_(pairs[edge]) + flow_.leaving(source, target);
      });
}

Capacities RouteModel::capacities(const milp::Point& point) const {
  const auto cleaned = [&](milp::Variable count) {
    return is_whole(point[count]) ? std::round(point[count]) : point[count];
  };
  std::vector<double> all;
  for (const PairId pair : task_.pairs()) all.push_back(cleaned(lightpaths_(pair)));
  Capacities working(task_.scenarios().size(), all);
  for (const PairId pair : task_.pairs()) {
    for (std::size_t entry = 0; all[pair] > 0 && entry < menus_[pair].routes.size(); ++entry) {
      const double count = cleaned(chosen_(pair, entry));
      for (const ScenarioId scenario : menus_[pair].routes[entry].lost_in) {
        double& left = working[scenario][pair];
        left = left - count < tolerance_of::feasibility ? 0 : left - count;
      }
    }
  }
  return working;
}

milp::Constraint RouteModel::row_of(const CapacityCut& cut) const {
  milp::Expression supply;
  for (const PairId pair : task_.pairs()) {
    const double length = cut.metric.length[pair];
    if (length == 0) continue;
    // The lightpaths that work are the surviving routes, or all less the lost ones: whichever has fewer terms.
    const std::vector<Route>& routes = menus_[pair].routes;
    const std::size_t surviving =
        std::ranges::count_if(routes, [&](const Route& route) { return route.survives(cut.scenario); });
    const bool subtract = 2 * surviving > routes.size();
    supply += length * (subtract ? lightpaths_(pair) : unlisted_(pair));
    for (std::size_t entry = 0; entry < routes.size(); ++entry) {
      if (routes[entry].survives(cut.scenario) != subtract)
        supply += (subtract ? -length : length) * chosen_(pair, entry);
    }
  }
  return std::move(supply) >= cut.metric.need;
}

/// Splitting an unprotected lightpath at a router that it passes costs nothing and loses nothing. So in some optimal
/// plan, one of the two halves has no room left.
bool RouteModel::separate_splits(milp::Model& model, const milp::Point& point) const {
  bool added = false;
  for (const PairId pair : task_.pairs()) {
    if (point[lightpaths_(pair)] <= 0 || task_.fewest(pair) > 0) continue;
    const auto [from, to] = task_.ends(pair);
    std::map<RouterId, milp::Expression> passing;
    for (std::size_t entry = 0; entry < menus_[pair].routes.size(); ++entry) {
      const std::vector<Path>& paths = menus_[pair].routes[entry].paths;
      if (paths.size() != 1) continue;
      NodeId node = task_.node(from);
      for (const LinkId link : paths[0]) {
        node = task_.network().other_end(link, node);
        if (const RouterId router = task_.router_at(node); router.valid() && router != to)
          passing[router] += chosen_(pair, entry);
      }
    }
    for (const auto& [router, through] : passing) {
      const PairId near = task_.pair(from, router);
      const PairId far = task_.pair(router, to);
      if (std::min(task_.most(near), task_.most(far)) < task_.most(pair)) continue;
      if (point.value(through) < point[lightpaths_(near)] + point[lightpaths_(far)] + 0.05) continue;
      model.add_row("split", through <= lightpaths_(near) + lightpaths_(far));
      added = true;
    }
  }
  return added;
}

bool RouteModel::separate(milp::Model& model, const milp::Point& point) {
  const Capacities working = capacities(point);
  const bool whole =
      std::ranges::all_of(working, [](const auto& counts) { return std::ranges::all_of(counts, is_whole); });
  std::vector<CapacityCut> cuts = separator_.cut_sets(working);
  if (cuts.empty()) cuts = separator_.metrics(working, ScenarioId(nominal_flows_ && !whole ? 1 : 0), whole);
  for (const CapacityCut& cut : cuts) model.add_row("metric", row_of(cut));
  return (!whole && separate_splits(model, point)) || !cuts.empty();
}

bool RouteModel::encode(const Plan& plan, milp::Point& point) const {
  const auto count = [&](milp::Variable variable) { point.set(variable, point[variable] + 1); };
  for (const Lightpath& lightpath : plan.lightpaths) {
    const Route route = task_.make_route(lightpath);
    const std::vector<Route>& routes = menus_[route.pair].routes;
    const auto listed = std::ranges::find_if(
        routes, [&](const Route& other) { return std::ranges::is_permutation(route.paths, other.paths); });
    if (listed == routes.end()) return false;
    count(chosen_(route.pair, listed - routes.begin()));
    count(lightpaths_(route.pair));
    for (const Path& path : route.paths) {
      for (const LinkId link : path) count(wavelengths_(link));
    }
  }
  flow_.leave_open(point);
  return true;
}

std::optional<Plan> RouteModel::decode(const milp::Point& point) const {
  std::vector<const Route*> routes;
  for (const PairId pair : task_.pairs()) {
    if (point.chosen(unlisted_(pair))) return std::nullopt;
    for (std::size_t entry = 0; entry < menus_[pair].routes.size(); ++entry) {
      routes.insert(routes.end(), std::lround(point[chosen_(pair, entry)]), &menus_[pair].routes[entry]);
    }
  }
  return task_.make_plan(std::move(routes));
}

}  // namespace survopt::design
