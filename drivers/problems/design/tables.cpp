#include "survopt/drivers/problems/design/tables.hpp"

#include <fmt/format.h>

#include "survopt/drivers/problems/layout/tables.hpp"
#include "survopt/drivers/problems/table_parts.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::design {
namespace {

void add_load_figures(const Task& task, const Plan& plan, std::vector<KeyFigure>& figures) {
  // The loads are worth a moment even at the time limit, but never long.
  const double seconds = std::clamp(task.replay_deadline().remaining(), 0.3, 5.0);
  const Loads found = loads(task.instance(), task.options(), plan, Deadline::after(seconds));
  const auto add = [&](std::string key, double load, const std::string& when) {
    figures.push_back({std::move(key), "worst load", load, CellKind::fraction,
                       (found.least || load == 0 ? "" : "at most ") + readable_percent(load) + when});
  };
  add("nominal_load", found.nominal, " with no failure");
  if (task.options().topology_only) return;
  const bool has_cause = !found.worst_failure.empty();
  add("load_after_failure", found.after_failure,
      has_cause ? " after the failure of " + Names(task.network()).explained(found.worst_failure)
                : " after any failure");
  figures.push_back({"worst_failure", "", has_cause ? found.worst_failure : TableCell(), CellKind::text});
}

KeyFigure surviving_figure(const Options& options, const std::vector<Demand>& demands) {
  KeyFigure figure{"surviving_fraction", "surviving fraction", {}, CellKind::fraction};
  if (options.topology_only) {
    figure.wording = "none is promised: the lightpaths have no routes, and no failure is played";
    return figure;
  }
  double volume = 0;
  double surviving = 0;
  for (const Demand& demand : demands) {
    volume += demand.volume;
    surviving += demand.surviving.value_or(options.surviving_fraction * demand.volume);
  }
  const double share = volume > 0 ? surviving / volume : options.surviving_fraction;
  const bool has_own = std::ranges::any_of(demands, [](const Demand& demand) { return demand.surviving.has_value(); });
  figure.value = share;
  figure.wording = fmt::format("{} of {} still fits after the failure of {}{}", readable_percent(share),
                               has_own ? "the traffic, as the demands ask," : "each demand",
                               failures_wording(options.failures), exceeds(1, share) ? "; the rest may be lost" : "");
  return figure;
}

ResultTable topology_table(const Network& network, const Plan& plan) {
  const auto make_row = [&](std::size_t index) {
    return TableRow{network[plan.lightpaths[index].from].id, network[plan.lightpaths[index].to].id};
  };
  return {.name = "lightpaths",
          .columns = {node_column("from"), node_column("to")},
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
    figures.back().wording =
        fmt::format("{}, {} protected", whole_number(plan.lightpaths.size()), whole_number(with_protection));
    figures.push_back({"protected", "", with_protection, CellKind::count});
  }
  const std::vector<Demand> demands =
      duplex_demands(task.network(), task.instance().demands(), task.options().surviving_fraction);
  add_merging_figure(task.instance(), demands.size(), figures);
  figures.push_back(surviving_figure(task.options(), demands));
  add_load_figures(task, plan, figures);
  add_uncounted_figure(task.network(), figures);
  return figures;
}

std::vector<ResultTable> tables(const Task& task, const Plan& plan) {
  if (task.options().topology_only) return {topology_table(task.network(), plan)};
  return layout::tables(task.network(), plan.lightpaths);
}

}  // namespace survopt::design
