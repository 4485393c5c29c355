#include "survopt/drivers/problems/layout/tables.hpp"

#include <fmt/format.h>

#include "survopt/drivers/problems/table_parts.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::layout {
namespace {

std::vector<std::string> both_paths(const TableRow& paths) {
  return {paths[0].text() + (paths[1].is_missing() ? "" : ", protected by " + paths[1].text())};
}

ResultTable lightpaths_table(const Network& network, const std::vector<Lightpath>& lightpaths) {
  const auto make_row = [&, names = Names(network)](std::size_t index) {
    const auto& [from, to, paths] = lightpaths[index];
    double cost = 0;
    for (const Path& path : paths) cost += network.cost(path);
    return TableRow{network[from].id, network[to].id, cost, names.path(from, paths.front()),
                    lightpaths[index].is_protected() ? names.path(from, paths.back()) : TableCell()};
  };
  return {
      .name = "lightpaths",
      .columns = {node_column("from"),
                  node_column("to"),
                  {"cost", "cost", CellKind::number},
                  {"working", "working path"},
                  {"protection", "protection path"}},
      .size = lightpaths.size(),
      .make_row = make_row,
      .terminal_folds = {fold_ends("lightpath", network.directed()), {"route", {"working", "protection"}, both_paths}},
      .terminal_rank = "cost"};
}

}  // namespace

std::vector<KeyFigure> key_figures(const Task& task, const Plan& plan) {
  const Network& network = task.network();
  std::size_t detours = 0;
  double shortest = 0;
  for (const LightpathId id : task.lightpaths()) {
    const Lightpath& lightpath = plan.lightpaths[id];
    shortest += task.cost(task.shortest()[id]);
    if (!lightpath.is_protected() && exceeds(task.cost(lightpath.paths), task.cost(task.shortest()[id]))) ++detours;
  }
  const auto with_protection = std::ranges::count_if(plan.lightpaths, &Lightpath::is_protected);
  const std::vector<std::size_t> used = wavelengths_used(network, plan.lightpaths);
  const LinkId busiest(std::ranges::max_element(used) - used.begin());
  std::vector<KeyFigure> figures{
      {"lightpaths", "lightpaths", plan.lightpaths.size(), CellKind::count,
       fmt::format("{} between {} routers: {} protected, {} on a detour", whole_number(plan.lightpaths.size()),
                   whole_number(task.routers().size()), whole_number(with_protection), whole_number(detours))},
      {"routers", "", task.routers().size(), CellKind::count},
      {"protected", "", with_protection, CellKind::count},
      {"detours", "", detours, CellKind::count},
      {"shortest_paths_cost", "shortest paths", shortest, CellKind::number, "would cost " + readable_number(shortest)},
      {"busiest_link", "busiest link", network[busiest].id, CellKind::text,
       fmt::format("{}, with {}", Names(network).link(busiest), readable_count(used[busiest], "wavelength"))},
      {"most_wavelengths", "", used[busiest], CellKind::count},
      {"protection", "survival",
       fmt::format("the routers stay connected after the failure of {}; whether traffic fits is left to `design`",
                   failures_wording(task.options().failures)),
       CellKind::text}};
  add_uncounted_figure(network, figures);
  return figures;
}

std::vector<ResultTable> tables(const Network& network, const std::vector<Lightpath>& lightpaths) {
  const std::vector<std::size_t> used = wavelengths_used(network, lightpaths);
  return {lightpaths_table(network, lightpaths),
          link_loads_table(network, {"wavelengths", "wavelengths", CellKind::count}, {used.begin(), used.end()})};
}

}  // namespace survopt::layout
