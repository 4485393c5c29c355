#include "survopt/drivers/problems/diversity/tables.hpp"

#include <fmt/format.h>

#include "survopt/drivers/problems/table_parts.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::coded {
namespace {

Verdict tally(const Plan& plan) {
  Verdict counts;
  for (const Route& route : plan.routes) counts.count(route.status);
  return counts;
}

Blocking blocking_in(const Instance& instance, const Plan& plan) {
  return blocking_of(plan.routes, [&](std::size_t route) { return instance.demands()[route].volume; });
}

/// As in "a > b > (c | d > e) > f", where b splits and f merges. An island's path of one link is a dash.
std::string spell_part(const Names& names, NodeId here, const Part& part) {
  const Network& network = names.network();
  std::string text = names[here];
  for (const Segment& segment : part) {
    std::vector<std::string> sides;
    for (const Path& path : segment) {
      std::vector<std::string> between;
      NodeId node = here;
      for (const LinkId link : path) between.push_back(names[node = network.other_end(link, node)]);
      between.pop_back();
      sides.push_back(between.empty() && is_island(segment) ? "-" : join(between, " > "));
    }
    if (is_island(segment)) {
      text += " > (" + join(sides, " | ") + ")";
    } else if (!sides.front().empty()) {
      text += " > " + sides.front();
    }
    here = end_of(network, here, segment.front());
    text += " > " + names[here];
  }
  return text;
}

ResultTable overloads_table(const Instance& instance, const Plan& plan) {
  const Network& network = instance.network();
  const std::vector<double> loads = summed_loads(instance, plan);
  const std::vector<LinkId> overloaded = overloaded_links(network, loads);
  const auto make_row = [&, loads, overloaded](std::size_t index) {
    const Link& link = network[overloaded[index]];
    return TableRow{link.id, network[link.from].id, network[link.to].id, loads[overloaded[index]], link.capacity};
  };
  return {.name = "overloaded_links",
          .columns = {{"link", "overloaded link"},
                      node_column("from"),
                      node_column("to"),
                      {"load", "summed load", CellKind::number},
                      {"capacity", "capacity", CellKind::number}},
          .size = overloaded.size(),
          .make_row = make_row,
          .terminal_folds = {fold_ends("ends", network.directed())},
          .terminal_rank = "load"};
}

/// In a terminal each part gets a line of its own.
std::vector<ColumnFold> stacked_parts() {
  const std::vector<std::string> keys{"part_a", "part_b", "part_a_xor_b"};
  const auto names = [](const TableRow&) { return std::vector<std::string>{"A", "B", "A^B"}; };
  const auto ways = [](const TableRow& parts) {
    return std::vector{parts[0].text(), parts[1].text(), parts[2].text()};
  };
  return {{"part", keys, names}, {"way, with islands in brackets", keys, ways}};
}

ResultTable routes_table(const Instance& instance, const Plan& plan, const RouteColumns& more) {
  const Network& network = instance.network();
  const std::vector<std::size_t> served = route_positions(plan.routes, /*served=*/true);
  const auto make_row = [&, served, names = Names(network), more_cells = more.cells](std::size_t index) {
    const Route& route = plan.routes[served[index]];
    const double cost = length(network, route.parts) * instance.demands()[served[index]].volume / 2;
    TableRow cells{network[route.from].id, network[route.to].id, to_string(route.status), cost};
    if (more_cells) std::ranges::move(more_cells(route), std::back_inserter(cells));
    for (const Part& part : route.parts) cells.emplace_back(spell_part(names, route.from, part));
    return cells;
  };
  ResultTable table{
      .name = "routes",
      .columns = {node_column("from"), node_column("to"), {"status", "status"}, {"cost", "cost", CellKind::number}},
      .size = served.size(),
      .make_row = make_row,
      .terminal_rows = 20,
      .terminal_folds = stacked_parts()};
  std::ranges::copy(more.columns, std::back_inserter(table.columns));
  table.columns.insert(table.columns.end(), {{"part_a", "A"}, {"part_b", "B"}, {"part_a_xor_b", "A^B"}});
  table.terminal_folds.push_back(fold_ends("demand", network.directed()));
  std::ranges::copy(more.terminal_folds, std::back_inserter(table.terminal_folds));
  return table;
}

}  // namespace

double blocking_ratio(const Plan& plan) {
  return static_cast<double>(tally(plan).blocked()) / static_cast<double>(std::max<std::size_t>(1, plan.routes.size()));
}

std::vector<KeyFigure> key_figures(const Instance& instance, const Plan& plan) {
  const Verdict counts = tally(plan);
  const auto optimal = std::ranges::count(plan.routes, Status::optimal, &Route::status);
  const double ratio = blocking_ratio(plan);
  std::vector<KeyFigure> figures{{"served", "demands", counts.served, CellKind::count,
                                  fmt::format("{} served ({} proven optimal), {} blocked", whole_number(counts.served),
                                              whole_number(optimal), whole_number(counts.blocked()))},
                                 {"optimal", "", optimal, CellKind::count},
                                 {"blocked", "", counts.blocked(), CellKind::count},
                                 {"blocking_ratio", "blocking ratio", ratio, CellKind::fraction,
                                  fmt::format("{} ({} proven infeasible, {} undecided)", readable_percent(ratio),
                                              whole_number(counts.infeasible), whole_number(counts.undecided))},
                                 {"infeasible", "", counts.infeasible, CellKind::count},
                                 {"undecided", "", counts.undecided, CellKind::count}};
  add_blocking_figures(blocking_in(instance, plan), figures);
  figures.push_back(coded_protection_figure());
  add_uncounted_figure(instance.network(), figures);
  return figures;
}

std::vector<ResultTable> tables(const Instance& instance, const Plan& plan, const RouteColumns& more) {
  const Blocking blocking = blocking_in(instance, plan);
  return {
      overloads_table(instance, plan), causes_table(instance.network(), blocking),
      blocked_table(instance.network(), blocking), routes_table(instance, plan, more),
      link_loads_table(instance.network(), {"load", "summed load", CellKind::number}, summed_loads(instance, plan))};
}

}  // namespace survopt::coded
