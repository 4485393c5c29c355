#include "survopt/drivers/problems/capacity/tables.hpp"

#include <fmt/format.h>

#include <map>

#include "survopt/drivers/problems/table_parts.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/tasks/capacity/make_plan.hpp"
#include "survopt/models/tasks/capacity/reach.hpp"

namespace survopt::capacity {
namespace {

/// Some of the demands.
struct Portion {
  std::size_t demands = 0;
  double volume = 0;

  void add(const Route& route) {
    ++demands;
    volume += route.volume;
  }
  double share_of(const Portion& all) const { return all.volume > 0 ? volume / all.volume : 0; }
};

template <class Wanted>
Portion traffic_of(const Plan& plan, const Wanted& is_wanted) {
  Portion traffic;
  for (const Route& route : plan.routes) {
    if (is_wanted(route)) traffic.add(route);
  }
  return traffic;
}

Portion all_traffic(const Plan& plan) {
  return traffic_of(plan, [](const Route&) { return true; });
}

/// As in "2 x 100 + 1 x 400".
TableCell order_cell(const Tariff& tariff, const Purchase& purchase) {
  if (purchase.added == 0) return {};
  std::vector<std::string> items;
  for (std::size_t module = 0; module < purchase.modules.size(); ++module) {
    if (purchase.modules[module] > 0)
      items.push_back(
          fmt::format("{} x {}", purchase.modules[module], readable_number(tariff.menu()[module].capacity)));
  }
  if (items.empty()) items.push_back(readable_number(purchase.added));
  if (tariff.setup() > 0) items.emplace_back("set-up");
  return join(items, " + ");
}

ResultTable shopping_list(const Task& task, const Plan& plan) {
  const Network& network = task.network();
  const auto make_row = [&](std::size_t index) {
    const LinkId link(index);
    const Tariff& tariff = task.tariff(link);
    const Purchase& purchase = plan.purchases[link];
    const Peak& peak = plan.peaks[link];
    const double capacity = tariff.installed() + purchase.added;
    return TableRow{network[link].id,
                    network[network[link].from].id,
                    network[network[link].to].id,
                    tariff.installed(),
                    order_cell(tariff, purchase),
                    purchase.added,
                    tariff.price(purchase),
                    peak.load,
                    capacity > 0 ? peak.load / capacity : TableCell(),
                    peak.failure.valid() ? task[peak.failure].name : TableCell()};
  };
  // A column of zeros is not worth its width in a terminal.
  std::vector<std::string> folded{"buy", "added"};
  bool has_installed = false;
  for (const LinkId link : network.links()) has_installed |= task.tariff(link).installed() > 0;
  if (!has_installed) folded.emplace_back("installed");
  const auto order_alone = [](const TableRow& cells) {
    return std::vector{cells.front().is_missing() ? "-" : cells.front().text()};
  };
  return {.name = "links",
          .columns = {{"link", "link"},
                      node_column("from"),
                      node_column("to"),
                      {"installed", "installed", CellKind::number},
                      {"buy", "buy"},
                      {"added", "added", CellKind::number},
                      {"price", "price", CellKind::number},
                      {"load", "peak load", CellKind::number},
                      {"utilization", "full", CellKind::fraction},
                      {"worst_failure", "at the failure of", CellKind::text, Refers::failure}},
          .size = network.links().size(),
          .make_row = make_row,
          .terminal_rows = 1000,
          .terminal_folds = {fold_ends("ends", network.directed()), {"buy", std::move(folded), order_alone}},
          .terminal_rank = "price"};
}

struct Exposure {
  std::string failure;
  std::string cause;
  Portion traffic;
};

/// Without protection every failure interrupts something. The bridges are where protection would not help either.
std::vector<Exposure> bridge_exposures(const Task& task, const Plan& plan) {
  const Network& network = task.network();
  std::vector<Exposure> exposures;
  for (const LinkId bridge : network.links()) {
    Reach reach(network, {bridge});
    if (reach.is_whole()) continue;
    Exposure exposure{"link " + network[bridge].id, "a bridge"};
    for (const FlowId flow : task.flows()) {
      if (!reach.connects(task[flow].from, task[flow].to)) exposure.traffic.add(plan.routes[task[flow].route]);
    }
    if (exposure.traffic.demands > 0) exposures.push_back(std::move(exposure));
  }
  return exposures;
}

std::vector<Exposure> stated_exposures(const Task& task, const Plan& plan) {
  std::map<std::pair<FailureId, bool>, Portion> by_failure;
  for (const FlowId flow : task.flows()) {
    const Route& route = plan.routes[task[flow].route];
    for (const FailureId failure : route.exposed_to) {
      // A pair of links is listed only for the demands that neither link strands alone.
      const auto strands = [&](LinkId link) {
        return std::ranges::binary_search(route.exposed_to, FailureId(std::size_t{link}));
      };
      if (task[failure].name.starts_with("links ") && std::ranges::any_of(task[failure].links, strands)) continue;
      by_failure[{failure, std::ranges::binary_search(task[flow].stranding, failure)}].add(route);
    }
  }
  std::vector<Exposure> exposures;
  for (const auto& [key, traffic] : by_failure) {
    const Failure& failure = task[key.first];
    const bool is_link = task.options().failures.links && key.first < task.network().links().size();
    const char* cause = !key.second ? "it cuts both paths" : is_link ? "a bridge" : "it parts the network";
    exposures.push_back({failure.name, cause, traffic});
  }
  return exposures;
}

ResultTable exposures_table(const Task& task, const Plan& plan) {
  std::vector<Exposure> exposures =
      task.options().protection == Protection::none ? bridge_exposures(task, plan) : stated_exposures(task, plan);
  std::ranges::stable_sort(exposures, std::greater(), [](const Exposure& exposure) { return exposure.traffic.volume; });
  const auto make_row = [exposures, names = Names(task.network()), all = all_traffic(plan)](std::size_t index) {
    const auto& [failure, cause, traffic] = exposures[index];
    return TableRow{failure, names.place(failure), cause, traffic.demands, traffic.volume, traffic.share_of(all)};
  };
  return {.name = "exposures",
          .columns = {{"failure", "no protection against"},
                      {"ends", "ends"},
                      {"cause", "why"},
                      {"demands", "demands", CellKind::count},
                      {"volume", "volume", CellKind::number},
                      {"share", "of all traffic", CellKind::fraction}},
          .size = exposures.size(),
          .make_row = make_row};
}

/// Split traffic has a row for each of its paths.
ResultTable paths_table(const Task& task, const Plan& plan) {
  std::vector<Splitting::Share> rows;
  for (const std::vector<Splitting::Share>& shares : nominal_shares(plan))
    rows.insert(rows.end(), shares.begin(), shares.end());
  for (const std::size_t route :
       task.options().is_split() ? std::vector<std::size_t>() : route_positions(plan.routes, true))
    rows.push_back({static_cast<std::uint32_t>(route), 0, plan.routes[route].volume});
  const auto make_row = [&, rows, names = Names(task.network())](std::size_t index) {
    const Network& network = task.network();
    const Route& route = plan.routes[rows[index].route];
    std::vector<std::string> exposed;
    exposed.reserve(route.exposed_to.size());
    for (const FailureId failure : route.exposed_to) exposed.push_back(task[failure].name);
    const Path& working = task.options().is_split() ? plan.splitting.paths[rows[index].path] : route.working;
    return TableRow{network[route.from].id,
                    network[route.to].id,
                    rows[index].volume,
                    names.path(route.from, working),
                    task.options().is_split() ? TableCell() : names.path(route.from, route.backup),
                    exposed.empty() ? TableCell() : join(exposed)};
  };
  return {.name = "routes",
          .columns = {node_column("from"),
                      node_column("to"),
                      {"volume", "volume", CellKind::number},
                      {"working", "working path"},
                      {"backup", "backup"},
                      {"exposed_to", "exposed to", CellKind::text, Refers::message}},
          .size = rows.size(),
          .make_row = make_row,
          .terminal_rows = 0,
          .terminal_folds = {fold_ends("demand", task.network().directed())}};
}

std::string protection_wording(const Options& options) {
  if (options.protection == Protection::none) return "none: any failure interrupts the demands that cross it";
  const char* how = options.protection == Protection::dedicated ? "dedicated backups"
                    : options.protection == Protection::shared  ? "shared backups"
                                                                : "rerouting";
  return fmt::format("{}, against the failure of {}", how, failures_wording(options.failures, options.link_pairs));
}

void add_cost_figures(const Task& task, const Plan& plan, std::vector<KeyFigure>& figures) {
  double added = 0;
  double price = 0;
  double setups = 0;
  double uncounted = 0;
  std::size_t grown = 0;
  for (const LinkId link : task.network().links()) {
    if (plan.purchases[link].added == 0) continue;
    ++grown;
    added += plan.purchases[link].added;
    price += task.tariff(link).price(plan.purchases[link]) - task.tariff(link).setup();
    setups += task.tariff(link).setup();
    if (task.tariff(link).installed() == 0) uncounted += task.network()[link].setup_cost - task.tariff(link).setup();
  }
  double routing = 0;
  const auto add_routing = [&](double volume, const Path& path) {
    for (const LinkId link : path) routing += volume * task.network()[link].routing_cost;
  };
  for (const Route& route : plan.routes) add_routing(is_served(route.status) ? route.volume : 0, route.working);
  for (const std::vector<Splitting::Share>& shares : nominal_shares(plan)) {
    for (const Splitting::Share& share : shares) add_routing(share.volume, plan.splitting.paths[share.path]);
  }
  figures.push_back({"added_capacity", "to buy", added, CellKind::number,
                     grown == 0
                         ? "nothing"
                         : fmt::format("{} of capacity on {}", readable_number(added), readable_count(grown, "link"))});
  figures.push_back({"capacity_cost", "capacity cost", price});
  figures.push_back({"setup_cost", setups + uncounted > 0 ? "set-up cost" : "", setups, CellKind::number,
                     uncounted > 0 ? readable_number(uncounted) + ", which is not counted" : ""});
  figures.push_back({"routing_cost", routing > 0 ? "routing cost" : "", routing});
  figures.push_back({"total_cost", "total", price + setups + routing});
}

}  // namespace

std::vector<KeyFigure> key_figures(const Task& task, const Plan& plan) {
  std::vector<KeyFigure> figures;
  add_cost_figures(task, plan, figures);
  const Portion all = all_traffic(plan);
  const Portion blocked = traffic_of(plan, [](const Route& route) { return !is_served(route.status); });
  const Portion exposed = traffic_of(plan, [](const Route& route) { return !route.exposed_to.empty(); });
  const auto wording = [&](const Portion& part) {
    return fmt::format("{}, {} of the traffic", readable_count(part.demands, "demand"),
                       readable_percent(part.share_of(all)));
  };
  const std::size_t served = all.demands - blocked.demands;
  const std::size_t listed = task.instance().demands().size();
  const std::string merging =
      listed > all.demands ? fmt::format(" (merged from {}: a pair counts with its larger direction; see --directions)",
                                         whole_number(listed))
                           : "";
  figures.push_back(
      {"served", "demands", served, CellKind::count, fmt::format("{} carried{}", whole_number(served), merging)});
  figures.push_back(
      {"blocked", blocked.demands > 0 ? "blocked" : "", blocked.demands, CellKind::count, wording(blocked)});
  figures.push_back({"blocked_share", "", blocked.share_of(all), CellKind::fraction});
  figures.push_back({"protection", "protection", protection_wording(task.options()), CellKind::text});
  if (task.options().protection == Protection::none) return figures;
  figures.push_back({"exposed_share", "exposed", exposed.share_of(all), CellKind::fraction,
                     exposed.demands > 0 ? wording(exposed) : "no demand"});
  figures.push_back({"exposed", "", exposed.demands, CellKind::count});
  return figures;
}

std::vector<ResultTable> tables(const Task& task, const Plan& plan) {
  const Blocking blocking = blocking_of(plan.routes);
  return {shopping_list(task, plan), exposures_table(task, plan), causes_table(task.network(), blocking),
          blocked_table(task.network(), blocking), paths_table(task, plan)};
}

}  // namespace survopt::capacity
