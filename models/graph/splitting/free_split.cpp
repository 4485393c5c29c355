#include "survopt/models/graph/splitting/free_split.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"

namespace survopt {
namespace {

/// Between 0 and 1: few hops are better than many, and roomy links much better than full ones.
double crowding(double fill) {
  const double square = std::min(1.0, fill * fill);
  return 0.02 + 0.98 * square * square * square * square;
}

}  // namespace

FreeSplit::FreeSplit(const Network& network, const std::vector<double>& capacities, bool by_direction,
                     const std::vector<Demand>& demands, std::optional<std::size_t> patience)
    : network_(network),
      demands_(demands),
      two_channels_(by_direction && !network.directed()),
      from_(network.nodes().size()),
      patience_(patience.value_or(100 + 2 * capacities.size())),
      shortest_(network) {
  for (const double capacity : capacities) capacities_.insert(capacities_.end(), two_channels_ ? 2 : 1, capacity);
  if (capacities_.size() > most_channels) {
    throw TooLarge(
        fmt::format("finding the best routing takes at most {} links, or half as many where each direction "
                    "has a capacity; this network has {}",
                    most_channels, capacities.size()));
  }
  lengths_.resize(capacities_.size());
  for (std::size_t demand = 0; demand < demands.size(); ++demand) from_[demands[demand].from].push_back(demand);
}

template <class Length>
void FreeSplit::grow_tree(NodeId source, const Length& length) {
  shortest_.from(source,
                 [&](const Step& step) { return is_down_[step.link] ? infinity : length(channel_of(step.arc)); });
}

FreeSplit::Way FreeSplit::way_to(const Demand& demand) {
  shortest_.path(demand.to, links_);
  Way way;
  way.channels.reserve(links_.size());
  NodeId node = demand.from;
  for (const LinkId link : links_) {
    way.channels.push_back(static_cast<std::uint32_t>(channel_of(network_.arc_from(node, link))));
    node = network_.other_end(link, node);
  }
  return way;
}

std::vector<FreeSplit::Way> FreeSplit::main_ways() const {
  std::vector<Way> ways(demands_.size());
  basis_.for_each_way([&](std::size_t demand, const Way& way) {
    if (way.flow >= ways[demand].flow) ways[demand] = way;
  });
  return ways;
}

/// Puts each demand on its proposed path, or else on a roomy one, or else gives it up.
void FreeSplit::start(Goal goal, const std::vector<Way>& proposed, const std::vector<double>& volumes,
                      const Deadline& deadline) {
  std::vector<Way> keys(demands_.size());
  std::vector<double> loads(capacities_.size());
  double scale = 1;
  const auto take = [&](std::size_t demand, const Way& way) {
    const auto is_closed = [&](std::size_t channel) {
      return is_down_[link_of(channel)] ||
             (goal == Goal::least_loss && loads[channel] + volumes[demand] > capacities_[channel]);
    };
    if (way.channels.empty() || std::ranges::any_of(way.channels, is_closed)) return false;
    keys[demand] = {way.channels, 0, volumes[demand]};
    for (const std::uint32_t channel : way.channels) {
      loads[channel] += volumes[demand];
      scale = std::max(scale, loads[channel] / capacities_[channel]);
    }
    return true;
  };
  for (std::size_t demand = 0; demand < proposed.size(); ++demand) take(demand, proposed[demand]);
  tolls_.assign(demands_.size(), 0);
  for (const NodeId source : network_.nodes()) {
    bool has_tree = false;
    for (const std::size_t demand : from_[source]) {
      if (!keys[demand].channels.empty()) continue;
      if (!std::exchange(has_tree, true)) {
        deadline.check("routing the traffic");
        grow_tree(source, [&](std::size_t on) { return crowding(loads[on] / (scale * capacities_[on])); });
      }
      if (shortest_.distance(demands_[demand].to) == infinity) {
        tolls_[demand] = infinity;
      } else if (!take(demand, way_to(demands_[demand]))) {
        keys[demand] = {{}, 1, volumes[demand]};
      }
    }
  }
  for (std::size_t channel = 0; channel < loads.size(); ++channel) {
    const bool is_limit = !is_down_[link_of(channel)] && capacities_[channel] < infinity;
    loads[channel] = is_limit ? (goal == Goal::least_loss ? capacities_[channel] : 0) - loads[channel] : infinity;
  }
  basis_.start(std::move(keys), loads);
  if (goal == Goal::least_peak) basis_.minimise_scale(capacities_);
}

bool FreeSplit::improve(Goal goal, const std::vector<double>& volumes, const Deadline& deadline) {
  const std::vector<double>& prices = basis_.prices();
  bool any = false;
  bool are_lengths_stale = true;
  double hair = 0;
  for (const NodeId source : network_.nodes()) {
    bool has_tree = false;
    for (const std::size_t demand : from_[source]) {
      if (volumes[demand] == 0 || tolls_[demand] == infinity) continue;
      tolls_[demand] = basis_.price_of(basis_.key(demand));
      if (tolls_[demand] == 0) continue;
      if (!std::exchange(has_tree, true)) {
        deadline.check("routing the traffic");
        if (std::exchange(are_lengths_stale, false)) {
          hair = tolerance_of::cancellation * (goal == Goal::least_loss ? 1 : std::ranges::max(prices));
          for (std::size_t on = 0; on < prices.size(); ++on) {
            const double room = basis_.room(on);
            const double fill = room > 0 && room < infinity ? 1 - room / (basis_.scale() * capacities_[on]) : room == 0;
            lengths_[on] = prices[on] + hair * crowding(fill);
          }
        }
        grow_tree(source, [&](std::size_t on) { return lengths_[on]; });
      }
      const double to_beat = tolls_[demand] * (1 - tolerance_of::rounding) - hair;
      tolls_[demand] = shortest_.distance(demands_[demand].to);
      const bool may_give_up = goal == Goal::least_loss && to_beat > 1;
      if (tolls_[demand] >= to_beat && !may_give_up) continue;
      // The prices may have changed since the tree was grown.
      Way way = way_to(demands_[demand]);
      if (may_give_up && basis_.price_of(way) > 1) way = {{}, 1};
      if (basis_.price_of(way) >= to_beat) continue;
      basis_.bring_in(demand, std::move(way));
      any = are_lengths_stale = true;
    }
  }
  return any;
}

/// Counts the loads anew from the paths, so that no drift of the basis can pass for a better routing.
FreeSplit::Routing FreeSplit::read(Goal goal, const std::vector<double>& volumes) const {
  const std::size_t links = network_.links().size();
  Routing routing{std::vector<double>(links), std::vector<double>(links), std::vector<double>(demands_.size()), tolls_};
  std::vector<double> placed(demands_.size());
  basis_.for_each_way([&](std::size_t demand, const Way& way) { placed[demand] += way.flow; });
  std::vector<double> on_channels(capacities_.size());
  basis_.for_each_way([&](std::size_t demand, const Way& way) {
    if (way.flow == 0) return;
    const double volume = way.flow / placed[demand] * volumes[demand];
    if (goal == Goal::least_loss && way.cost > 0) routing.refused[demand] = volume;
    for (const std::uint32_t channel : way.channels) on_channels[channel] += volume;
  });
  for (std::size_t channel = 0; channel < capacities_.size(); ++channel) {
    const std::size_t link = link_of(channel);
    routing.loads[link] = std::max(routing.loads[link], on_channels[channel]);
    if (basis_.prices()[channel] > 0) routing.worths[link] += basis_.prices()[channel] * capacities_[channel];
  }
  return routing;
}

bool FreeSplit::is_proven(Goal goal, const Routing& routing, const std::vector<double>& volumes) const {
  double peak = 0;
  double worth = 0;
  for (std::size_t link = 0; link < routing.loads.size(); ++link) {
    if (routing.loads[link] > 0)
      peak = std::max(peak, routing.loads[link] / capacities_[two_channels_ ? 2 * link : link]);
    worth += routing.worths[link];
  }
  double paid = 0;
  double refused = 0;
  for (std::size_t demand = 0; demand < demands_.size(); ++demand) {
    if (tolls_[demand] == infinity) continue;
    paid += volumes[demand] * (goal == Goal::least_loss ? std::min(1.0, tolls_[demand]) : tolls_[demand]);
    refused += routing.refused[demand];
  }
  // No routing can buy the traffic's cheapest ways for less than it pays, or sell more than the links are worth.
  constexpr double slack = 1 + tolerance_of::optimality;
  if (goal == Goal::least_peak) return peak * worth <= paid * slack;
  return peak <= slack && refused + worth <= paid * slack;
}

FreeSplit::Routing FreeSplit::route(Goal goal, const std::vector<LinkId>& down, const std::vector<double>& volumes,
                                    const Deadline& deadline) {
  const bool is_usual = goal == Goal::least_peak && down.empty();
  if (usual_.size() < demands_.size() && !is_usual) route(Goal::least_peak, {}, volumes, deadline);
  is_down_.clear();
  for (const LinkId link : network_.links()) is_down_.push_back(capacities_[two_channels_ ? 2 * link : link] == 0);
  for (const LinkId link : down) is_down_[link] = true;
  // A start that is off by many orders of magnitude costs as many digits, so another try starts where the last ended.
  constexpr int tries = 4;
  // Drift can leave prices of mere noise, on which ways change places for ever. So a long run starts afresh too.
  std::size_t most_passes = patience_;
  start(goal, usual_, volumes, deadline);
  for (int failed = 0; failed < tries; start(goal, main_ways(), volumes, deadline)) {
    std::size_t passes = 0;
    while (passes < most_passes && improve(goal, volumes, deadline)) ++passes;
    if (passes == most_passes) {
      most_passes *= 2;
      continue;
    }
    Routing routing = read(goal, volumes);
    if (is_proven(goal, routing, volumes)) {
      if (is_usual) usual_ = main_ways();
      return routing;
    }
    ++failed;
  }
  throw InternalError("the volumes and capacities range too widely for the best routing to be proven");
}

}  // namespace survopt
