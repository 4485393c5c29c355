#include "survopt/drivers/problems/capacity/shortfall.hpp"

#include <fmt/format.h>

#include "survopt/formulations/capacity/routing_lp.hpp"
#include "survopt/heuristics/capacity/annealer.hpp"
#include "survopt/heuristics/capacity/cuts.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/tasks/capacity/make_plan.hpp"

namespace survopt::capacity {
namespace {

std::string describe_shortfall(const Task& task, const Metric& metric, const std::vector<double>& ceilings) {
  const Network& network = task.network();
  double lightest = infinity;
  for (const auto& [link, weight] : metric.weights) lightest = std::min(lightest, weight);
  bool is_even = true;
  std::vector<std::string> links;
  for (const auto& [link, weight] : metric.weights) {
    is_even = is_even && !exceeds(weight, lightest);
    links.push_back(
        fmt::format("{} ({})", printable(network[link].id), pair_name(network, network[link].from, network[link].to)));
  }
  const double unit = task.options().max_utilization / lightest;
  const double missing = -metric.slack(ceilings) * unit;
  const std::string state = metric.failure.valid() ? "after the failure of " + task[metric.failure].name
                            : task.options().protection == Protection::dedicated ? "with the backups reserved"
                                                                                 : "with no failure";
  return fmt::format("{}, the cut of {} must carry {}{}, and its limits allow {}: a shortfall of {}", state,
                     join(links), format_number(metric.need * unit), is_even ? "" : " in a weighted sum",
                     format_number(metric.need * unit - missing), format_number(missing));
}

}  // namespace

std::optional<std::string> find_shortfall(const Task& task, const Deadline& deadline) {
  std::vector<double> ceilings;
  for (const LinkId link : task.network().links())
    ceilings.push_back(std::min(task.tariff(link).ceiling(), 2 * task.total_size()));
  if (std::ranges::all_of(ceilings, [&](double ceiling) { return ceiling >= task.total_size(); })) return std::nullopt;
  // Plans may pass a limit by noise, so a smaller shortfall proves nothing.
  const double noise = task.options().is_split() ? 2 * tolerance_of::load : 1.01 * tolerance_of::rounding;
  const auto depth = [&](const Metric& metric) { return metric.unit == 0 ? -metric.slack(ceilings) / metric.need : 0; };
  const auto deepest_of = [&](const std::vector<Metric>& metrics) -> std::optional<std::string> {
    const auto deepest = std::ranges::max_element(metrics, {}, depth);
    if (deepest == metrics.end() || depth(*deepest) <= noise) return std::nullopt;
    return describe_shortfall(task, *deepest, ceilings);
  };

  const Deadline until = deadline.share(0.25);
  MetricPool cuts;
  CutFinder(task).search(ceilings, task.network().nodes().size(), cuts, until.share(0.3));
  if (std::optional<std::string> reason = deepest_of(cuts.all())) return reason;
  if (!SplitRouting::can_hold(task)) return std::nullopt;
  try {
    return deepest_of(Fitter(task, routing_lp(solvers::cbc())).fit(ceilings, 3, until).violated);
  } catch (const OutOfTime&) {
    return std::nullopt;
  }
}

std::optional<std::string> nearest_miss(const Task& task, const Deadline& deadline) {
  std::vector<PathPair> paths;
  for (const FlowId flow : task.flows()) paths.push_back(task[flow].first);
  Annealer annealer(task, Random(1));
  annealer.start(paths, {.sweeps = 200, .heat = 1}, deadline.capped(1));
  while (annealer.step()) {
  }
  const Verdict verdict = replay(task.instance(), task.options(), make_plan(task, annealer.best()));
  return verdict.passed() ? std::nullopt : std::optional(verdict.fault);
}

}  // namespace survopt::capacity
