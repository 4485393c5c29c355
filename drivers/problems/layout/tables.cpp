#include "survopt/drivers/problems/layout/tables.hpp"

#include <fmt/format.h>

#include "survopt/drivers/problems/table_parts.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::layout {
namespace {

std::vector<std::string> both_paths(const TableRow& paths) {
  return {paths[0].text() + (paths[1].is_missing() ? "" : ", protected by " + paths[1].text())};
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
  return {
      {"lightpaths", "lightpaths", plan.lightpaths.size(), CellKind::count,
       fmt::format("{} between {} routers: {} protected, {} on a detour", plan.lightpaths.size(), task.routers().size(),
                   with_protection, detours)},
      {"routers", "", task.routers().size(), CellKind::count},
      {"protected", "", with_protection, CellKind::count},
      {"detours", "", detours, CellKind::count},
      {"shortest_paths_cost", "shortest paths", shortest, CellKind::number, "would cost " + format_number(shortest)},
      {"busiest_link", "busiest link", network[busiest].id, CellKind::text,
       fmt::format("{}, with {}", network[busiest].id, count_of(used[busiest], "wavelength"))},
      {"most_wavelengths", "", used[busiest], CellKind::count}};
}

ResultTable lightpaths_table(const Network& network, const std::vector<Lightpath>& lightpaths) {
  const auto make_row = [&](std::size_t index) {
    const auto& [from, to, paths] = lightpaths[index];
    double cost = 0;
    for (const Path& path : paths) cost += network.cost(path);
    return TableRow{network[from].id, network[to].id, cost, path_cell(network, from, paths.front()),
                    lightpaths[index].is_protected() ? path_cell(network, from, paths.back()) : TableCell()};
  };
  return {
      .name = "lightpaths",
      .columns = {{"from", "from"},
                  {"to", "to"},
                  {"cost", "cost", CellKind::number},
                  {"working", "working path"},
                  {"protection", "protection path"}},
      .size = lightpaths.size(),
      .make_row = make_row,
      .terminal_folds = {fold_ends("lightpath", network.directed()), {"route", {"working", "protection"}, both_paths}}};
}

}  // namespace survopt::layout
