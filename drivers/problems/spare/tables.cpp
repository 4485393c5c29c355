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
                      node_column("from"),
                      node_column("to"),
                      {"working", "working", CellKind::number},
                      {"spare", "spare", CellKind::number},
                      {"worst_failure", "worst failure", CellKind::text, Refers::failure}},
          .size = network.links().size(),
          .make_row = make_row,
          .terminal_rows = 1000,
          .terminal_folds = {fold_ends("ends", network.directed())},
          .terminal_rank = "spare"};
}

ResultTable routes_table(const Network& network, const Plan& plan) {
  const std::vector<std::size_t> served = route_positions(plan.routes, /*served=*/true);
  const auto make_row = [&, served, names = Names(network)](std::size_t index) {
    const Route& route = plan.routes[served[index]];
    return TableRow{network[route.from].id,
                    network[route.to].id,
                    route.volume,
                    to_string(route.status),
                    names.path(route.from, route.working),
                    names.path(route.from, route.backup)};
  };
  return {.name = "routes",
          .columns = {node_column("from"),
                      node_column("to"),
                      {"volume", "volume", CellKind::number},
                      {"status", "status"},
                      {"working", "working path"},
                      {"backup", "backup"}},
          .size = served.size(),
          .make_row = make_row,
          .terminal_rows = 0,
          .terminal_folds = {fold_ends("demand", network.directed())}};
}

}  // namespace

std::vector<KeyFigure> key_figures(const Task& task, const Plan& plan) {
  const Network& network = task.network();
  const std::vector<double> loads = working_capacities(network, plan);
  double working = 0;
  double spare = 0;
  double working_cost = 0;
  double cost = 0;
  for (const LinkId link : network.links()) {
    working += loads[link];
    working_cost += network[link].cost * loads[link];
    spare += plan.spare[link];
    cost += network[link].cost * plan.spare[link];
  }
  const std::size_t served = std::ranges::count_if(plan.routes, is_served, &Route::status);
  const std::size_t blocked = plan.routes.size() - served;
  std::vector<KeyFigure> figures = protected_demand_figures(served, blocked);
  add_merging_figure(task.instance(), plan.routes.size(), figures);
  add_blocking_figures(blocking_of(plan.routes), figures);
  const auto priced = [](double capacity, double price) {
    return fmt::format("{}, which costs {}", readable_number(capacity), readable_number(price));
  };
  figures.insert(
      figures.end(),
      {{"protection", "protection",
        "a backup path, against the failure of " + failures_wording(task.options().failures), CellKind::text},
       {"working_capacity", "working capacity", working, CellKind::number, priced(working, working_cost)},
       {"working_cost", "", working_cost},
       {"spare_capacity", "spare capacity", spare, CellKind::number, priced(spare, cost)},
       {"spare_cost", "", cost},
       {"total_cost", "whole cost", working_cost + cost, CellKind::number,
        readable_number(working_cost + cost) + "; the plan's cost and bound are those of the spare capacity alone"},
       {"working_paths", "working paths",
        fmt::format("{}: the optimum is for these paths, and others may cost less; `capacity` chooses both",
                    task.has_chosen_paths() ? "fixed first" : "as given"),
        CellKind::text}});
  if (working > 0) figures.push_back({"redundancy", "redundancy", spare / working, CellKind::fraction});
  if (const double dedicated = dedicated_cost(task); dedicated > 0) {
    const double saving = 1 - cost / dedicated;
    figures.push_back({"saving", "saving", saving, CellKind::fraction,
                       fmt::format("{} over dedicated protection, whose spare capacity costs {}",
                                   readable_percent(saving), readable_number(dedicated))});
    figures.push_back({"dedicated_cost", "", dedicated});
  }
  add_uncounted_figure(network, figures);
  return figures;
}

std::vector<ResultTable> tables(const Task& task, const Plan& plan) {
  const Network& network = task.network();
  const Blocking blocking = blocking_of(plan.routes);
  return {causes_table(network, blocking), blocked_table(network, blocking), links_table(task, plan),
          routes_table(network, plan)};
}

}  // namespace survopt::spare
