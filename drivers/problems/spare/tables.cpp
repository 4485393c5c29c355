#include "survopt/drivers/problems/spare/tables.hpp"

#include <fmt/format.h>

#include "survopt/drivers/problems/table_parts.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::spare {
namespace {

/// What `no-sharing` costs: each demand has its backup of fewest hops to itself.
double dedicated_cost(const Task& task) {
  const Plan plan = task.make_dedicated_plan(task.fewest_hop_backups());
  double cost = 0;
  for (const LinkId link : task.network().links()) cost += task.network()[link].cost * plan.spare[link];
  return cost;
}

/// Not the task's loads: a saved plan may have other working paths.
std::vector<double> working_capacities(const Network& network, const Plan& plan) {
  std::vector<double> loads(network.links().size());
  for (const Route& route : plan.routes) {
    for (const LinkId link : route.working) loads[link] += route.volume;
  }
  return loads;
}

ResultTable links_table(const Task& task, const Plan& plan) {
  const Network& network = task.network();
  const auto make_row = [&, working = working_capacities(network, plan),
                         worst = peaks(network, task.failures(), plan.routes)](std::size_t index) {
    const Link& link = network[LinkId(index)];
    const FailureId failure = worst[index].failure;
    return TableRow{
        link.id,        network[link.from].id, network[link.to].id,
        working[index], plan.spare[index],     failure.valid() ? task.failures()[failure].name : TableCell()};
  };
  return {.name = "links",
          .columns = {{"link", "link"},
                      {"from", "from"},
                      {"to", "to"},
                      {"working", "working", CellKind::number},
                      {"spare", "spare", CellKind::number},
                      {"worst_failure", "worst failure"}},
          .size = network.links().size(),
          .make_row = make_row,
          .terminal_rows = 1000,
          .terminal_folds = {fold_ends("ends", network.directed())}};
}

ResultTable routes_table(const Network& network, const Plan& plan) {
  const std::vector<std::size_t> served = route_positions(plan.routes, /*served=*/true);
  const auto make_row = [&, served](std::size_t index) {
    const Route& route = plan.routes[served[index]];
    return TableRow{network[route.from].id,
                    network[route.to].id,
                    route.volume,
                    to_string(route.status),
                    path_cell(network, route.from, route.working),
                    path_cell(network, route.from, route.backup)};
  };
  return {.name = "routes",
          .columns = {{"from", "from"},
                      {"to", "to"},
                      {"volume", "volume", CellKind::number},
                      {"status", "status"},
                      {"working", "working path"},
                      {"backup", "backup"}},
          .size = served.size(),
          .make_row = make_row,
          .terminal_rows = 0};
}

}  // namespace

std::vector<KeyFigure> key_figures(const Task& task, const Plan& plan) {
  const Network& network = task.network();
  const std::vector<double> loads = working_capacities(network, plan);
  double working = 0;
  double spare = 0;
  double cost = 0;
  for (const LinkId link : network.links()) {
    working += loads[link];
    spare += plan.spare[link];
    cost += network[link].cost * plan.spare[link];
  }
  const std::size_t served = std::ranges::count_if(plan.routes, is_served, &Route::status);
  const std::size_t blocked = plan.routes.size() - served;
  std::vector<KeyFigure> figures{
      {"served", "demands", served, CellKind::count, fmt::format("{} protected, {} blocked", served, blocked)},
      {"blocked", "", blocked, CellKind::count},
      {"working_capacity", "working capacity", working},
      {"spare_capacity", "spare capacity", spare}};
  if (working > 0) figures.push_back({"redundancy", "redundancy", spare / working, CellKind::fraction});
  if (const double dedicated = dedicated_cost(task); dedicated > 0) {
    const double saving = 1 - cost / dedicated;
    figures.push_back({"saving", "saving", saving, CellKind::fraction,
                       fmt::format("{} over dedicated protection, which costs {}", format_percent(saving),
                                   format_number(dedicated))});
    figures.push_back({"dedicated_cost", "", dedicated});
  }
  return figures;
}

std::vector<ResultTable> tables(const Task& task, const Plan& plan) {
  const auto volume_of = [&](std::size_t route) { return plan.routes[route].volume; };
  return {blocked_routes_table(task.network(), plan.routes, volume_of), links_table(task, plan),
          routes_table(task.network(), plan)};
}

}  // namespace survopt::spare
