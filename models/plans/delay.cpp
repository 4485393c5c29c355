#include "survopt/models/plans/delay.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::delay {
namespace {

using coded::part_count;
using Arrivals = std::array<double, part_count>;

double differential_of(Arrivals arrivals) {
  std::ranges::sort(arrivals);
  return arrivals[1] - arrivals[0];
}

/// The delay of each path of a segment. A plain path has no other to fall back on.
std::array<double, 2> side_delays(const Network& network, const coded::Segment& segment) {
  std::array<double, 2> delays{infinity, infinity};
  for (std::size_t side = 0; side < segment.size(); ++side) {
    delays[side] = 0;
    for (const LinkId link : segment[side]) delays[side] += *network[link].delay;
  }
  return delays;
}

/// A node that the part reaches twice, not counting those within its islands.
std::optional<NodeId> repeated_node(const Network& network, NodeId here, const coded::Part& part) {
  std::vector<NodeId> reached{here};
  for (const coded::Segment& segment : part) {
    for (const LinkId link : segment.front()) {
      here = network.other_end(link, here);
      if (!coded::is_island(segment)) reached.push_back(here);
    }
    if (coded::is_island(segment)) reached.push_back(here);
  }
  std::ranges::sort(reached);
  const auto twice = std::ranges::adjacent_find(reached);
  return twice == reached.end() ? std::nullopt : std::optional(*twice);
}

std::optional<std::string> timing_fault(const Network& network, const Options& options, const Timing& timing) {
  const auto when = [&](LinkId cut) {
    return cut.valid() ? "after a cut of link " + quote(network[cut].id) : std::string("before any failure");
  };
  const auto over = [](double value, double bound) {
    return fmt::format("{} ms, over the bound of {}", format_number(value), format_number(bound));
  };
  const double slowest = std::ranges::max(timing.worst_delay);
  if (exceeds(slowest, options.max_delay))
    return fmt::format("{}, a part takes {}", when(timing.slowest_cut), over(slowest, options.max_delay));
  // Differences are compared with the delays' own size added, which is what their rounding depends on.
  if (exceeds(slowest + timing.worst_differential, slowest + options.max_differential)) {
    return fmt::format("{}, the two fastest parts differ by {}", when(timing.widest_cut),
                       over(timing.worst_differential, options.max_differential));
  }
  for (std::size_t part = 0; part < part_count; ++part) {
    const double slowed = timing.delay[part] + timing.increase[part];
    if (exceeds(slowed, options.max_delay))
      return fmt::format("with an island slowed, part {} takes {}", part + 1, over(slowed, options.max_delay));
    for (std::size_t other = 0; other < part_count; ++other) {
      if (other == part || !exceeds(slowed, timing.delay[other] + options.max_differential)) continue;
      return fmt::format("part {} can lag behind part {} by {}", part + 1, other + 1,
                         over(slowed - timing.delay[other], options.max_differential));
    }
  }
  return std::nullopt;
}

}  // namespace

void require_delays(const Network& network) {
  constexpr std::size_t most_named = 10;
  std::vector<std::string> names;
  std::size_t missing = 0;
  for (const LinkId link : network.links()) {
    if (network[link].delay || ++missing > most_named) continue;
    names.push_back(
        fmt::format("{} ({})", quote(network[link].id), pair_name(network, network[link].from, network[link].to)));
  }
  if (missing == 0) return;
  throw InputError(fmt::format("delay needs a delay, a length or geographic ends for each link; none is given for {}{}",
                               join(names),
                               missing > most_named ? fmt::format(" and {} more", missing - most_named) : ""));
}

Timing time_route(const Network& network, const Parts& parts) {
  Timing timing;
  std::array<std::vector<std::array<double, 2>>, part_count> sides;
  for (std::size_t part = 0; part < part_count; ++part) {
    for (const coded::Segment& segment : parts[part]) {
      const auto [one, other] = sides[part].emplace_back(side_delays(network, segment));
      timing.delay[part] += std::min(one, other);
      if (coded::is_island(segment)) timing.increase[part] = std::max(timing.increase[part], std::abs(one - other));
    }
  }
  timing.worst_delay = timing.delay;
  timing.worst_differential = timing.differential = differential_of(timing.delay);
  coded::for_each_cut(parts, [&](std::span<const coded::Crossing> crossings) {
    Arrivals arrivals = timing.delay;
    for (const coded::Crossing& crossing : crossings) {
      const std::array<double, 2>& delays = sides[crossing.part][crossing.segment];
      arrivals[crossing.part] += delays[1 - crossing.side] - std::ranges::min(delays);
    }
    for (std::size_t part = 0; part < part_count; ++part) {
      if (arrivals[part] == infinity) continue;
      if (arrivals[part] > std::ranges::max(timing.worst_delay)) timing.slowest_cut = crossings.front().link;
      timing.worst_delay[part] = std::max(timing.worst_delay[part], arrivals[part]);
    }
    if (const double differential = differential_of(arrivals); differential > timing.worst_differential) {
      timing.worst_differential = differential;
      timing.widest_cut = crossings.front().link;
    }
  });
  return timing;
}

Verdict replay_route(const Network& network, const Options& options, const Demand& demand, const Parts& parts) {
  Verdict verdict = coded::replay_route(network, demand, parts);
  if (!verdict.passed()) return verdict;
  for (std::size_t part = 0; part < part_count; ++part) {
    if (const std::optional<NodeId> node = repeated_node(network, demand.from, parts[part]))
      return Verdict::failed(fmt::format("part {}: it visits {} twice", part + 1, quote(network[*node].id)));
  }
  const std::optional<std::string> fault = timing_fault(network, options, time_route(network, parts));
  return fault ? Verdict::failed(*fault) : verdict;
}

Verdict replay(const Instance& instance, const Options& options, const Plan& plan) {
  return coded::replay_routes(instance, plan, [&](const Demand& demand, const Parts& parts) {
    return replay_route(instance.network(), options, demand, parts);
  });
}

}  // namespace survopt::delay
