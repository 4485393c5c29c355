#include "survopt/heuristics/capacity/split_routing.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"

namespace survopt::capacity {

SplitRouting::SplitRouting(const Task& task)
    : task_(task),
      scenarios_(scenarios_of(task)),
      pricer_(task),
      stored_(scenarios_.size()),
      open_(task.flows().size()) {
  if (!can_hold(task)) {
    throw TooLarge(fmt::format("routing {} demands anew in {} states takes more than the {} routes that are allowed",
                               open_.size(), scenarios_.size(), most_pieces));
  }
}

bool SplitRouting::fits(std::size_t scenario, const std::vector<double>& capacities) const {
  const std::vector<double>& loads = stored_[scenario].loads;
  for (const ChannelId channel : Axis<ChannelId>(loads.size())) {
    if (loads[channel] > capacities[task_.link_of(channel)] * (1 + tolerance_of::load)) return false;
  }
  return loads.size() == task_.channels().size();
}

std::vector<double> SplitRouting::peaks() const {
  std::vector<double> highest(task_.network().links().size());
  for (const Stored& stored : stored_) {
    for (const ChannelId channel : Axis<ChannelId>(stored.loads.size()))
      highest[task_.link_of(channel)] = std::max(highest[task_.link_of(channel)], stored.loads[channel]);
  }
  return highest;
}

double SplitRouting::routing_cost() const {
  double cost = 0;
  for (const ChannelId channel : Axis<ChannelId>(stored_.front().loads.size()))
    cost += stored_.front().loads[channel] * task_.routing_cost(task_.link_of(channel));
  return cost;
}

std::uint32_t SplitRouting::number_of(FlowId flow, const std::vector<ChannelId>& channels) {
  std::size_t hash = flow;
  for (const ChannelId channel : channels) hash = hash * 1'000'003 + channel + 1;
  for (auto [entry, end] = by_hash_.equal_range(hash); entry != end; ++entry) {
    if (routes_[entry->second].flow == flow && routes_[entry->second].channels == channels) return entry->second;
  }
  routes_.push_back({flow, channels});
  return by_hash_.emplace(hash, static_cast<std::uint32_t>(routes_.size() - 1))->second;
}

std::uint32_t SplitRouting::number_of(FlowId flow, const Path& path) {
  std::vector<ChannelId> channels;
  task_.list_channels(task_[flow].from, path, channels);
  return number_of(flow, channels);
}

bool SplitRouting::survives(std::uint32_t route) const {
  return std::ranges::none_of(channels(route),
                              [&](ChannelId channel) { return pricer_.is_down(task_.link_of(channel)); });
}

void SplitRouting::enter(std::size_t scenario) {
  open_scenario_ = scenario;
  pricer_.enter(scenarios_[scenario]);
  for (std::vector<Piece>& pieces : open_) pieces.clear();
}

void SplitRouting::open(std::size_t scenario, const std::vector<double>& lengths) {
  enter(scenario);
  for (const Piece& piece : stored_[scenario].pieces) open_[routes_[piece.route].flow].push_back(piece);
  if (!loads().empty()) return;
  for (const Piece& piece : stored_.front().pieces) {
    if (scenarios_[scenario].failure.valid() && survives(piece.route))
      open_[routes_[piece.route].flow].push_back(piece);
  }
  pricer_.set_lengths(lengths);
  for (const FlowId flow : pricer_.flows()) {
    double left = task_[flow].size;
    for (const Piece& piece : open_[flow]) left = without(left, piece.size);
    if (left == 0 && !open_[flow].empty()) continue;
    const std::uint32_t route = shortest_route(flow);
    auto known = std::ranges::find(open_[flow], route, &Piece::route);
    if (known == open_[flow].end()) known = open_[flow].insert(known, {route});
    known->size += left;
  }
  settle();
}

void SplitRouting::settle() {
  std::vector<double>& totals = loads();
  totals.assign(task_.channels().size(), 0);
  for (const FlowId flow : pricer_.flows()) {
    std::vector<Piece>& pieces = open_[flow];
    if (pieces.size() > 1) {
      const Piece largest = std::ranges::max(pieces, {}, &Piece::size);
      std::erase_if(pieces, [&](const Piece& piece) {
        return piece.route != largest.route && piece.size <= tolerance_of::rounding * largest.size;
      });
    }
    double sum = 0;
    for (const Piece& piece : pieces) sum += piece.size;
    for (Piece& piece : pieces) {
      piece.size = pieces.size() == 1 ? task_[flow].size : piece.size * (task_[flow].size / sum);
      for (const ChannelId channel : channels(piece.route)) totals[channel] += piece.size;
    }
  }
}

void SplitRouting::close() {
  settle();
  std::vector<Piece>& pieces = stored_[open_scenario_].pieces;
  pieces.clear();
  for (const FlowId flow : pricer_.flows()) {
    for (const Piece& piece : open_[flow]) pieces.push_back(piece);
  }
}

void SplitRouting::adopt(const Splitting& splitting) {
  std::vector<FlowId> flow_of(task_.demands().size());
  for (const FlowId flow : task_.flows()) flow_of[task_[flow].route] = flow;
  std::vector<std::optional<std::uint32_t>> numbers(splitting.paths.size());
  for (std::size_t state = 0; state < splitting.states.size(); ++state) {
    enter(state);
    for (const Splitting::Share& share : splitting.states[state]) {
      const FlowId flow = flow_of[share.route];
      std::optional<std::uint32_t>& number = numbers[share.path];
      if (!number) number = number_of(flow, splitting.paths[share.path]);
      open_[flow].push_back({*number, share.volume / task_.options().max_utilization});
    }
    close();
  }
}

void SplitRouting::adopt(const std::vector<PathPair>& paths) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> numbers;
  for (const FlowId flow : task_.flows()) {
    const auto& [working, backup] = paths[flow];
    numbers.emplace_back(number_of(flow, working), number_of(flow, backup.empty() ? working : backup));
  }
  const std::vector<double> hops(task_.channels().size(), 1);
  for (std::size_t scenario = 0; scenario < scenarios_.size(); ++scenario) {
    enter(scenario);
    pricer_.set_lengths(hops);
    for (const FlowId flow : pricer_.flows()) {
      const auto [working, backup] = numbers[flow];
      open_[flow].push_back({survives(working) ? working : survives(backup) ? backup : shortest_route(flow)});
    }
    close();
  }
}

Splitting SplitRouting::splitting() const {
  Splitting splitting;
  std::vector<std::optional<std::uint32_t>> places(routes_.size());
  for (const Stored& stored : stored_) {
    std::vector<Splitting::Share>& shares = splitting.states.emplace_back();
    shares.reserve(stored.pieces.size());
    for (const Piece& piece : stored.pieces) {
      std::optional<std::uint32_t>& place = places[piece.route];
      if (!place) {
        place = static_cast<std::uint32_t>(splitting.paths.size());
        Path& path = splitting.paths.emplace_back();
        for (const ChannelId channel : channels(piece.route)) path.push_back(task_.link_of(channel));
      }
      shares.push_back({static_cast<std::uint32_t>(task_[routes_[piece.route].flow].route), *place,
                        piece.size * task_.options().max_utilization});
    }
  }
  return splitting;
}

}  // namespace survopt::capacity
