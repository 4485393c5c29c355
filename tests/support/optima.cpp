#include "support/optima.hpp"

#include <algorithm>
#include <functional>

#include "support/coded_routes.hpp"
#include "support/networks.hpp"
#include "survopt/heuristics/diversity/reservation.hpp"

namespace survopt::test {

double cheapest_backups(const spare::Task& task) {
  spare::Plan plan = task.make_plan(task.fewest_hop_backups());
  std::vector<std::vector<Path>> choices;
  for (const spare::Route& route : plan.routes) choices.push_back(all_paths(task.network(), route.from, route.to));
  double best = infinity;
  const std::function<void(std::size_t)> choose = [&](std::size_t index) {
    if (index == choices.size()) {
      plan.spare.clear();
      for (const spare::Peak& peak : peaks(task.network(), task.failures(), plan.routes))
        plan.spare.push_back(round_up(peak.volume, task.options().module_size));
      if (const Verdict verdict = replay(task.instance(), task.options(), plan); verdict.passed())
        best = std::min(best, verdict.cost);
      return;
    }
    for (const Path& path : choices[index]) {
      plan.routes[index].backup = path;
      choose(index + 1);
    }
  };
  choose(0);
  return best;
}

double enumerated_optimum(const Instance& instance, const diversity::Options& options) {
  const Network& network = instance.network();
  const Demand& demand = instance.demands().front();
  const auto islands = [&](NodeId from, NodeId to) {
    return options.splits(from) && options.merges(to) ? all_islands(network, from, to) : std::vector<coded::Segment>();
  };
  const auto fit_together = [&](const coded::Parts& parts) {
    const diversity::Reservation load = diversity::reservation_of(network, parts);
    for (const LinkId link : network.links()) {
      if (load[link] > network[link].capacity) return false;
    }
    return true;
  };
  std::vector<coded::Part> parts = all_parts(network, demand, islands);
  std::erase_if(parts, [&](const coded::Part& part) { return !fit_together({part}); });
  return shortest_triple(
      network, parts,
      [&](const coded::Part& one, const coded::Part& other) {
        return !share_a_plain_link(one, other) && fit_together({one, other});
      },
      [&](const coded::Parts& three) { return diversity::replay_route(network, options, demand, three).passed(); });
}

double path_delay(const Network& network, const Path& path) {
  double total = 0;
  for (const LinkId link : path) total += *network[link].delay;
  return total;
}

std::vector<coded::Segment> defined_island(const Network& network, NodeId from, NodeId to) {
  std::vector<coded::Segment> islands = all_islands(network, from, to);
  std::erase_if(islands, [&](const coded::Segment& island) {
    const auto is_narrow = [&](LinkId link) { return network[link].capacity < 2; };
    return std::ranges::any_of(island[0], is_narrow) || std::ranges::any_of(island[1], is_narrow);
  });
  if (islands.empty()) return {};
  return {std::ranges::min(islands, {}, [&](const coded::Segment& island) {
    const double one = path_delay(network, island[0]);
    const double other = path_delay(network, island[1]);
    return std::tuple(network.cost(island[0]) + network.cost(island[1]), std::round(1e9 * (one + other)),
                      std::min(one, other));
  })};
}

std::pair<double, double> part_delays(const Network& network, const coded::Part& part) {
  double delay = 0;
  double increase = 0;
  for (const coded::Segment& segment : part) {
    const double one = path_delay(network, segment.front());
    const double other = path_delay(network, segment.back());
    delay += std::min(one, other);
    increase = std::max(increase, std::abs(one - other));
  }
  return {delay, delay + increase};
}

double enumerated_delay_optimum(const Instance& instance, const delay::Options& options, bool with_replay) {
  const Network& network = instance.network();
  const Demand& demand = instance.demands().front();
  std::vector<coded::Part> parts =
      all_parts(network, demand, [&](NodeId from, NodeId to) { return defined_island(network, from, to); });
  std::erase_if(parts, [&](const coded::Part& part) {
    const auto is_narrow = [&](const coded::Segment& segment) { return network[segment[0][0]].capacity < 2; };
    return part_delays(network, part).second > options.max_delay || std::ranges::any_of(part, is_narrow);
  });
  const auto go_together = [&](const coded::Part& one, const coded::Part& other) {
    const auto [one_delay, one_slowed] = part_delays(network, one);
    const auto [other_delay, other_slowed] = part_delays(network, other);
    return std::max(one_slowed - other_delay, other_slowed - one_delay) <= options.max_differential &&
           std::ranges::find_first_of(one, other) == one.end();
  };
  return shortest_triple(network, parts, go_together, [&](const coded::Parts& three) {
    return delay::replay_route(network, with_replay ? options : delay::Options(), demand, three).passed();
  });
}

}  // namespace survopt::test
