#include "survopt/heuristics/design/limits.hpp"

#include <fmt/format.h>

#include "survopt/heuristics/design/balancer.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/graph/edge_lists.hpp"

namespace survopt::design {
namespace {

std::vector<double> traffic_by_router(const Task& task, ScenarioId scenario) {
  std::vector<double> total(task.routers().size());
  for (const Load& load : task.traffic(scenario)) {
    total[load.from] += load.amount;
    total[load.to] += load.amount;
  }
  return total;
}

std::string router_name(const Task& task, RouterId router) { return quote(task.network()[task.node(router)].id); }

std::string scenario_words(const Task& task, ScenarioId scenario) {
  return scenario == nominal ? "" : "after the failure of " + task.failures()[Task::failure_of(scenario)].name + ", ";
}

/// The options under which every load has direct lightpaths to itself.
std::string advice(const Task& task) {
  const Options& options = task.options();
  const double largest = std::ranges::max(task.traffic(nominal), {}, &Load::amount).amount;
  return fmt::format("raise --lightpath-capacity ({} is enough) or --max-parallel ({} is enough)",
                     format_number(round_up(largest * options.lightpath_capacity / options.max_parallel, 0.001)),
                     format_number(lightpaths_for(largest)));
}

std::optional<std::string> too_much_traffic(const Task& task, const Deadline& deadline) {
  const Options& options = task.options();
  const auto fits_directly = [&](const Load& load) { return load.amount <= options.max_parallel; };
  if (std::ranges::all_of(task.traffic(nominal), fits_directly)) return std::nullopt;
  const std::vector<double> total = traffic_by_router(task, nominal);
  const RouterId busiest(std::ranges::max_element(total) - total.begin());
  const std::string volume = format_number(total[busiest] * options.lightpath_capacity);
  const std::size_t lightpaths = (task.routers().size() - 1) * options.max_parallel;
  if (lightpaths_for(total[busiest]) > static_cast<double>(lightpaths)) {
    return fmt::format("router {} has {} of traffic, but at most {} of capacity {}; {}", router_name(task, busiest),
                       volume, count_of(lightpaths, "lightpath"), format_number(options.lightpath_capacity),
                       advice(task));
  }
  std::vector<double> mesh;
  for (const PairId pair : task.pairs()) mesh.push_back(task.most(pair));
  Routing routing;
  constexpr int sweeps = 200;
  if (Balancer(task).balance(nominal, mesh, routing, sweeps, deadline) != Fit::overloaded) return std::nullopt;
  return fmt::format("the traffic does not fit even a full mesh of lightpaths (router {} has the most, {}); {}",
                     router_name(task, busiest), volume, advice(task));
}

std::optional<std::string> severed_load(const Task& task, ScenarioId scenario, const std::vector<double>& open) {
  const Network& network = task.network();
  EdgeList fibres;
  for (const LinkId link : network.links()) {
    if (open[link] < infinity) fibres.emplace_back(network[link].from, network[link].to);
  }
  const std::vector<std::size_t> component = components_of(network.nodes().size(), fibres);
  for (const Load& load : task.traffic(scenario)) {
    if (component[task.node(load.from)] == component[task.node(load.to)]) continue;
    return fmt::format("{}no fibres connect routers {} and {}{}", scenario_words(task, scenario),
                       router_name(task, load.to), router_name(task, load.from),
                       scenario == nominal ? "" : "; add a link, or ask for no surviving traffic between them");
  }
  return std::nullopt;
}

std::optional<std::string> too_few_wavelengths(const Task& task, ScenarioId scenario, const std::vector<double>& open) {
  const std::vector<double> total = traffic_by_router(task, scenario);
  for (const RouterId router : task.routers()) {
    double wavelengths = 0;
    for (const Step& step : task.network().out(task.node(router))) {
      if (open[step.link] < infinity) wavelengths += task.wavelengths(step.link);
    }
    if (lightpaths_for(total[router]) <= wavelengths) continue;
    return fmt::format("{}router {} needs {} lightpaths, but its links have room for {}; raise --lightpath-capacity",
                       scenario_words(task, scenario), router_name(task, router),
                       format_number(lightpaths_for(total[router])), format_number(wavelengths));
  }
  return std::nullopt;
}

/// Traffic without a lightpath of its own takes two hops at least.
double two_hop_bound(const Task& task) {
  double hops = 0;
  std::vector<double> direct;
  for (const Load& load : task.traffic(nominal)) {
    hops += 2 * load.amount;
    for (int copy = 0; copy < task.options().max_parallel && copy < load.amount; ++copy) {
      direct.push_back(std::min(load.amount - copy, 1.0));
    }
  }
  std::ranges::sort(direct, std::greater());
  const double margin = tolerance_of::contradiction * hops;
  std::size_t lightpaths = 0;
  for (; hops > margin; ++lightpaths) hops -= 1 + (lightpaths < direct.size() ? direct[lightpaths] : 0);
  return static_cast<double>(lightpaths);
}

}  // namespace

std::optional<std::string> obstruction(const Task& task, const Deadline& deadline) {
  for (const ScenarioId scenario : task.scenarios()) {
    if (task.options().topology_only) break;
    deadline.check("looking at the failures");
    std::vector<double> open = task.link_lengths();
    for (const LinkId link : task.cut_in(scenario)) open[link] = infinity;
    if (auto reason = severed_load(task, scenario, open)) return reason;
    if (auto reason = too_few_wavelengths(task, scenario, open)) return reason;
  }
  if (auto reason = too_much_traffic(task, deadline)) return reason;
  double traffic = 0;
  for (const Load& load : task.traffic(nominal)) traffic += load.amount;
  if (traffic > Task::max_traffic) {
    throw TooLarge(fmt::format("the traffic fills {} lightpaths, and the limit is {}; raise --lightpath-capacity",
                               format_number(std::ceil(traffic)), format_number(Task::max_traffic)));
  }
  return std::nullopt;
}

std::string shortage(const Task& task) {
  const std::vector<double> total = traffic_by_router(task, nominal);
  const RouterId busiest(std::ranges::max_element(total) - total.begin());
  return fmt::format(
      "no lightpaths within {}--max-parallel {} carry the traffic{} (router {} has the most); raise "
      "--lightpath-capacity or --max-parallel",
      task.limits_wavelengths() ? "the links' wavelengths and " : "", task.options().max_parallel,
      task.options().topology_only ? "" : " through every failure", router_name(task, busiest));
}

double distance_bound(const Task& task) {
  double travelled = 0;
  for (const Load& load : task.traffic(nominal))
    travelled += load.amount * task.distance(task.pair(load.from, load.to));
  const std::vector<double> total = traffic_by_router(task, nominal);
  double at_routers = 0;
  for (const RouterId router : task.routers()) {
    double nearest = infinity;
    for (const RouterId other : task.routers()) {
      if (other != router) nearest = std::min(nearest, task.distance(task.pair(router, other)));
    }
    if (total[router] > 0) at_routers += lightpaths_for(total[router]) * nearest / 2;
  }
  return std::max({travelled, at_routers, task.options().topology_only ? two_hop_bound(task) : 0});
}

}  // namespace survopt::design
