#include "survopt/drivers/problems/diversity/output.hpp"

#include <fmt/format.h>

#include <array>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/table.hpp"

namespace survopt::coded {
namespace {

constexpr std::size_t most_blocked_shown = 100;
constexpr std::size_t most_routes_shown = 20;

Verdict tally(const Plan& plan) {
  Verdict counts;
  for (const Route& route : plan.routes) counts.count(route.status);
  return counts;
}

double blocking_ratio(const Plan& plan) {
  return static_cast<double>(tally(plan).blocked()) / static_cast<double>(std::max<std::size_t>(1, plan.routes.size()));
}

/// As in "a > b > (c | d > e) > f", where b splits and f merges. An island's path of one link is a dash.
std::string spell_part(const Network& network, NodeId here, const Part& part) {
  std::string text = network[here].id;
  for (const Segment& segment : part) {
    std::vector<std::string> sides;
    for (const Path& path : segment) {
      std::vector<std::string> between;
      NodeId node = here;
      for (const LinkId link : path) between.push_back(network[node = network.other_end(link, node)].id);
      between.pop_back();
      sides.push_back(between.empty() && is_island(segment) ? "-" : join(between, " > "));
    }
    if (is_island(segment)) {
      text += " > (" + join(sides, " | ") + ")";
    } else if (!sides.front().empty()) {
      text += " > " + sides.front();
    }
    here = end_of(network, here, segment.front());
    text += " > " + network[here].id;
  }
  return text;
}

std::string rest_line(std::size_t count, std::size_t shown) {
  return count > shown ? fmt::format("... and {} more; --json has them all\n", count - shown) : "";
}

std::string blocked_table(const Instance& instance, const Plan& plan) {
  Table table({"blocked demand", ">volume", "status", "reason"});
  std::size_t count = 0;
  for (std::size_t index = 0; index < plan.routes.size(); ++index) {
    const Route& route = plan.routes[index];
    if (is_served(route.status) || ++count > most_blocked_shown) continue;
    table.add({pair_name(instance.network(), route.from, route.to), format_number(instance.demands()[index].volume),
               std::string(to_string(route.status)), route.reason});
  }
  return count == 0 ? "" : "\n" + table.text(most_blocked_shown) + rest_line(count, most_blocked_shown);
}

std::string overload_table(const Instance& instance, const Plan& plan) {
  const Network& network = instance.network();
  const std::vector<double> loads = summed_loads(instance, plan);
  const std::vector<LinkId> overloaded = overloaded_links(network, loads);
  Table table({"overloaded link", "ends", ">summed load", ">capacity"});
  for (const LinkId id : overloaded) {
    const Link& link = network[id];
    table.add(
        {link.id, pair_name(network, link.from, link.to), format_number(loads[id]), format_number(link.capacity)});
  }
  return overloaded.empty() ? "" : "\n" + table.text();
}

std::string route_table(const Instance& instance, const Plan& plan, const RouteColumns& more) {
  const Network& network = instance.network();
  std::vector<std::string> headings{"demand", "status", ">cost"};
  headings.insert(headings.end(), more.headings.begin(), more.headings.end());
  headings.insert(headings.end(), {"part", "way, with islands in brackets"});
  Table table(headings);
  constexpr std::array<const char*, part_count> names{"A", "B", "A^B"};
  std::size_t count = 0;
  for (std::size_t index = 0; index < plan.routes.size(); ++index) {
    const Route& route = plan.routes[index];
    if (!is_served(route.status) || ++count > most_routes_shown) continue;
    std::vector<std::string> cells{pair_name(network, route.from, route.to), std::string(to_string(route.status)),
                                   format_number(length(network, route.parts) * instance.demands()[index].volume / 2)};
    if (more.cells) std::ranges::move(more.cells(route), std::back_inserter(cells));
    for (std::size_t part = 0; part < part_count; ++part) {
      cells.insert(cells.end(), {names[part], spell_part(network, route.from, route.parts[part])});
      table.add(cells);
      cells.assign(headings.size() - 2, "");
    }
  }
  return count == 0 ? "" : "\n" + table.text(part_count * most_routes_shown) + rest_line(count, most_routes_shown);
}

}  // namespace

void write_json(const Instance& instance, const Plan& plan, JsonWriter& json,
                const std::function<void(const Route&)>& write_more) {
  const Network& network = instance.network();
  const auto write_segment = [&](const Segment& segment) {
    json.list(segment, [&](const Path& path) { write_links(network, path, json); });
  };
  const auto write_route = [&](const Route& route, double volume) {
    json.field("from", network[route.from].id).field("to", network[route.to].id);
    json.field("volume", volume).field("status", to_string(route.status));
    if (is_served(route.status)) {
      json.field("cost", length(network, route.parts) * volume / 2).field("bound", route.bound);
      if (write_more) write_more(route);
    } else {
      json.key("cost").null().field("reason", route.reason);
    }
    json.key("parts").list(route.parts, [&](const Part& part) { json.list(part, write_segment); });
  };
  json.object([&] {
    json.field("blocking_ratio", blocking_ratio(plan));
    write_links(network, overloaded_links(network, summed_loads(instance, plan)), json.key("overloaded_links"));
    json.key("routes").list(Axis<>(plan.routes.size()), [&](std::size_t index) {
      json.object([&] { write_route(plan.routes[index], instance.demands()[index].volume); });
    });
  });
}

Plan read_json(const Network& network, const Value& json) {
  Plan plan;
  for (const Value& item : json.at("routes").items()) {
    Route& route = plan.routes.emplace_back();
    route.from = read_node(network, item.at("from"));
    route.to = read_node(network, item.at("to"));
    route.status = read_route_status(item.at("status"));
    if (const auto volume = item.given("volume")) route.stated_volume = volume->number();
    if (const auto cost = item.given("cost")) route.stated_cost = cost->number();
    if (!item.find("parts")) continue;
    for (const Value& segments : item.at("parts").items()) {
      Part& part = route.parts.emplace_back();
      for (const Value& paths : segments.items()) {
        Segment& segment = part.emplace_back();
        for (const Value& path : paths.items()) segment.push_back(read_links(network, path));
      }
    }
  }
  return plan;
}

std::optional<std::string> overload_note(const Instance& instance, const Plan& plan) {
  constexpr std::size_t most_named = 10;
  const Network& network = instance.network();
  const std::vector<LinkId> overloaded = overloaded_links(network, summed_loads(instance, plan));
  if (overloaded.empty()) return std::nullopt;
  std::vector<std::string> names;
  for (const LinkId link : overloaded) {
    if (names.size() < most_named) names.push_back(printable(network[link].id));
  }
  return fmt::format("each demand is planned alone, and together they overload {} of {}: {}{}", overloaded.size(),
                     count_of(network.links().size(), "link"), join(names),
                     overloaded.size() > most_named ? ", ..." : "");
}

std::string describe(const Instance& instance, const Plan& plan, const RouteColumns& more) {
  const Verdict counts = tally(plan);
  const auto optimal = std::ranges::count(plan.routes, Status::optimal, &Route::status);
  return summary_line("demands", fmt::format("{} served ({} proven optimal), {} blocked", counts.served, optimal,
                                             counts.blocked())) +
         summary_line("blocking ratio",
                      fmt::format("{} ({} proven infeasible, {} undecided)", format_percent(blocking_ratio(plan)),
                                  counts.infeasible, counts.undecided)) +
         overload_table(instance, plan) + blocked_table(instance, plan) + route_table(instance, plan, more);
}

}  // namespace survopt::coded
