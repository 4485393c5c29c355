#include "survopt/models/plans/coded_route.hpp"

#include <fmt/format.h>

#include "survopt/models/base/text.hpp"

namespace survopt::coded {
namespace {

std::optional<std::string> part_fault(const Network& network, const Demand& demand, const Part& part) {
  NodeId here = demand.from;
  for (const Segment& segment : part) {
    if (segment.empty() || segment.size() > 2) return "a segment is one path, or two for an island";
    for (const Path& path : segment) {
      if (path.empty()) return "a path is empty";
      if (std::ranges::any_of(path, [&](LinkId link) { return link >= network.links().size(); }))
        return "it holds a link that is not in the network";
    }
    const NodeId end = end_of(network, here, segment.front());
    for (const Path& path : segment) {
      if (auto fault = path_fault(network, here, end, path)) return fault;
    }
    here = end;
  }
  if (here == demand.to) return std::nullopt;
  return fmt::format("it ends at {}, not at {}", quote(network[here].id), quote(network[demand.to].id));
}

std::optional<std::string> cut_fault(const Link& link, const Demand& demand, const Parts& parts,
                                     std::span<const Crossing> crossings) {
  std::optional<std::uint32_t> lost_part;
  const Crossing* previous = nullptr;
  for (const Crossing& crossing : crossings) {
    if (previous != nullptr && previous->part == crossing.part && previous->segment == crossing.segment)
      return "both paths of an island use link " + quote(link.id);
    previous = &crossing;
    if (is_island(parts[crossing.part][crossing.segment])) continue;
    if (lost_part && lost_part != crossing.part) return "a cut of link " + quote(link.id) + " takes two parts";
    lost_part = crossing.part;
  }
  const double load = static_cast<double>(crossings.size()) * demand.volume / 2;
  if (!exceeds(load, link.capacity)) return std::nullopt;
  return fmt::format("link {} carries {}, over its capacity of {}", quote(link.id), format_number(load),
                     format_number(link.capacity));
}

std::optional<std::string> misstatement(std::string_view figure, std::optional<double> stated, double actual) {
  if (!stated || !(exceeds(*stated, actual) || exceeds(actual, *stated))) return std::nullopt;
  return fmt::format("it states a {} of {}, but has {}", figure, format_number(*stated), format_number(actual));
}

/// Names the links that the routes together overload; empty if there are none.
std::string overload_note(const Instance& instance, const Plan& plan) {
  constexpr std::size_t most_named = 10;
  const Network& network = instance.network();
  const std::vector<LinkId> overloaded = overloaded_links(network, summed_loads(instance, plan));
  if (overloaded.empty()) return "";
  std::vector<std::string> names;
  for (const LinkId link : overloaded) {
    if (names.size() < most_named) names.push_back(printable(network[link].id));
  }
  return fmt::format("each demand is planned alone, and together they overload {} of {}: {}{}", overloaded.size(),
                     count_of(network.links().size(), "link"), join(names),
                     overloaded.size() > most_named ? ", ..." : "");
}

}  // namespace

double length(const Network& network, const Parts& parts) {
  double total = 0;
  for (const Part& part : parts) {
    for (const Segment& segment : part) {
      for (const Path& path : segment) total += network.cost(path);
    }
  }
  return total;
}

NodeId end_of(const Network& network, NodeId from, const Path& path) {
  for (const LinkId link : path) from = network.other_end(link, from);
  return from;
}

void for_each_cut(const Parts& parts, const std::function<void(std::span<const Crossing>)>& visit) {
  std::vector<Crossing> crossings;
  crossings.reserve(64);
  for (std::uint32_t part = 0; part < parts.size(); ++part) {
    for (std::uint32_t segment = 0; segment < parts[part].size(); ++segment) {
      for (std::uint32_t side = 0; side < parts[part][segment].size(); ++side) {
        for (const LinkId link : parts[part][segment][side]) crossings.push_back({link, part, segment, side});
      }
    }
  }
  std::ranges::stable_sort(crossings, {}, [](const Crossing& crossing) { return std::size_t{crossing.link}; });
  for (auto first = crossings.begin(); first != crossings.end();) {
    const auto last =
        std::find_if(first, crossings.end(), [&](const Crossing& other) { return other.link != first->link; });
    visit({first, last});
    first = last;
  }
}

Verdict replay_route(const Network& network, const Demand& demand, const Parts& parts) {
  if (parts.size() != part_count) return Verdict::failed("it has " + count_of(parts.size(), "part") + ", not 3");
  for (std::size_t part = 0; part < part_count; ++part) {
    if (const auto fault = part_fault(network, demand, parts[part]))
      return Verdict::failed(fmt::format("part {}: {}", part + 1, *fault));
  }
  std::optional<std::string> fault;
  for_each_cut(parts, [&](std::span<const Crossing> crossings) {
    if (!fault) fault = cut_fault(network[crossings.front().link], demand, parts, crossings);
  });
  return fault ? Verdict::failed(*fault) : Verdict{.cost = length(network, parts), .served = 1};
}

std::vector<double> summed_loads(const Instance& instance, const Plan& plan) {
  std::vector<double> loads(instance.network().links().size());
  for (std::size_t index = 0; index < plan.routes.size(); ++index) {
    for (const Part& part : plan.routes[index].parts) {
      for (const Segment& segment : part) {
        for (const Path& path : segment) {
          for (const LinkId link : path) loads[link] += instance.demands()[index].volume / 2;
        }
      }
    }
  }
  return loads;
}

std::vector<LinkId> overloaded_links(const Network& network, const std::vector<double>& loads) {
  std::vector<LinkId> links;
  for (const LinkId link : network.links()) {
    if (exceeds(loads[link], network[link].capacity)) links.push_back(link);
  }
  return links;
}

Verdict replay_routes(const Instance& instance, const Plan& plan, const RouteReplay& replay) {
  const std::vector<Demand>& demands = instance.demands();
  if (plan.routes.size() != demands.size()) {
    return Verdict::failed(
        fmt::format("it has {} for {}", count_of(plan.routes.size(), "route"), count_of(demands.size(), "demand")));
  }
  Verdict verdict;
  for (std::size_t index = 0; index < demands.size(); ++index) {
    const Demand& demand = demands[index];
    const Route& route = plan.routes[index];
    const auto failed = [&](const std::string& fault) {
      return Verdict::failed(
          fmt::format("route {} ({}): {}", index, pair_name(instance.network(), demand.from, demand.to), fault));
    };
    if (route.from != demand.from || route.to != demand.to) return failed("its ends are not those of its demand");
    if (const auto fault = misstatement("volume", route.stated_volume, demand.volume)) return failed(*fault);
    verdict.count(route.status);
    if (!is_served(route.status)) {
      if (!route.parts.empty()) return failed("it is blocked, yet has parts");
      if (const auto fault = misstatement("cost", route.stated_cost, 0)) return failed(*fault);
      continue;
    }
    const Verdict alone = replay(demand, route.parts);
    if (!alone.passed()) return failed(alone.fault);
    const double cost = alone.cost * demand.volume / 2;
    if (const auto fault = misstatement("cost", route.stated_cost, cost)) return failed(*fault);
    verdict.cost += cost;
  }
  verdict.caveat = overload_note(instance, plan);
  return verdict;
}

}  // namespace survopt::coded
