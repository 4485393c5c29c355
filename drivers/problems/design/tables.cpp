#include "survopt/drivers/problems/design/tables.hpp"

#include <fmt/format.h>

#include "survopt/drivers/problems/layout/tables.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::design {
namespace {

void add_load_figures(const Task& task, const Plan& plan, std::vector<KeyFigure>& figures) {
  // The loads are worth a moment even at the time limit, but never long.
  const double seconds = std::clamp(task.replay_deadline().remaining(), 0.3, 5.0);
  const Loads found = loads(task.instance(), task.options(), plan, Deadline::after(seconds));
  const auto add = [&](std::string key, double load, const std::string& when) {
    figures.push_back({std::move(key), "worst load", load, CellKind::fraction,
                       (found.least || load == 0 ? "" : "at most ") + format_percent(load) + when});
  };
  add("nominal_load", found.nominal, " with no failure");
  if (task.options().topology_only) return;
  const bool has_cause = !found.worst_failure.empty();
  add("load_after_failure", found.after_failure,
      has_cause ? " after the failure of " + found.worst_failure : " after any failure");
  figures.push_back({"worst_failure", "", has_cause ? found.worst_failure : TableCell(), CellKind::text});
}

ResultTable topology_table(const Network& network, const Plan& plan) {
  const auto make_row = [&](std::size_t index) {
    return TableRow{network[plan.lightpaths[index].from].id, network[plan.lightpaths[index].to].id};
  };
  return {.name = "lightpaths",
          .columns = {{"from", "from"}, {"to", "to"}},
          .size = plan.lightpaths.size(),
          .make_row = make_row,
          .terminal_folds = {fold_ends("lightpath", network.directed())}};
}

}  // namespace

std::vector<KeyFigure> key_figures(const Task& task, const Plan& plan) {
  std::vector<KeyFigure> figures{{"routers", "routers", task.routers().size(), CellKind::count},
                                 {"lightpaths", "lightpaths", plan.lightpaths.size(), CellKind::count}};
  if (!task.options().topology_only) {
    const auto with_protection = std::ranges::count_if(plan.lightpaths, &Lightpath::is_protected);
    figures.back().wording = fmt::format("{}, {} protected", plan.lightpaths.size(), with_protection);
    figures.push_back({"protected", "", with_protection, CellKind::count});
  }
  add_load_figures(task, plan, figures);
  return figures;
}

std::vector<ResultTable> tables(const Task& task, const Plan& plan) {
  if (task.options().topology_only) return {topology_table(task.network(), plan)};
  return {layout::lightpaths_table(task.network(), plan.lightpaths)};
}

}  // namespace survopt::design
