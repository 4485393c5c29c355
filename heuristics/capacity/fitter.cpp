#include "survopt/heuristics/capacity/fitter.hpp"

namespace survopt::capacity {

Fitter::Fitter(const Task& task, ExactRouter exact)
    : task_(task), exact_(std::move(exact)), routing_(task), targets_(task.channels().size()), excess_(targets_) {
  for (std::size_t scenario = 0; scenario < routing_.scenarios().size(); ++scenario) order_.push_back(scenario);
}

Fit Fitter::fit(const std::vector<double>& capacities, std::size_t most_failures, const Deadline& deadline) {
  std::vector<double> lengths;
  for (const ChannelId channel : task_.channels())
    lengths.push_back(capacities[task_.link_of(channel)] > 0 ? 1 : static_cast<double>(capacities.size()));
  Fit all{.fits = true};
  std::size_t failures = 0;
  for (auto next = order_.begin(); next != order_.end() && failures < most_failures; ++next) {
    if (routing_.fits(*next, capacities)) continue;
    deadline.check("routing the traffic");
    routing_.open(*next, lengths);
    Fit one = fit_open(capacities, deadline);
    routing_.close();
    if (one.fits) continue;
    all.fits = false;
    ++failures;
    std::ranges::move(one.violated, std::back_inserter(all.violated));
    std::rotate(order_.begin(), next, next + 1);
  }
  return all;
}

std::optional<Metric> Fitter::cheapen(const std::vector<double>& capacities, const Deadline& deadline) {
  if (!task_.has_routing_costs()) return std::nullopt;
  routing_.open(0, {});
  const std::optional<std::vector<double>> prices = route_exactly(Goal::least_routing_cost, capacities, deadline);
  routing_.close();
  return prices ? std::optional(routing_.pricer().measure(*prices, true)) : std::nullopt;
}

std::optional<std::vector<double>> Fitter::route_exactly(Goal goal, const std::vector<double>& capacities,
                                                         const Deadline& deadline) {
  effort_ += 100 + 5 * static_cast<double>(task_.flows().size());
  return exact_(routing_, goal, capacities, deadline);
}

bool Fitter::is_within(const std::vector<double>& capacities) {
  routing_.settle();
  for (const ChannelId channel : task_.channels()) {
    if (exceeds(routing_.loads()[channel], capacities[task_.link_of(channel)])) return false;
  }
  return true;
}

Fit Fitter::fit_open(const std::vector<double>& capacities, const Deadline& deadline) {
  // Aiming below the capacities ends the descent in a few passes wherever there is room.
  constexpr int passes = 24;
  double margin = 0.02;
  for (int pass = 1; pass <= passes && !deadline.passed(); ++pass, margin *= 0.75) {
    aim_at(capacities, margin);
    shift_all();
    effort_ += 1 + 0.2 * static_cast<double>(task_.flows().size());
    if (is_within(capacities)) return {.fits = true};
    if (pass % 3 != 0) continue;
    if (std::optional<Metric> metric = routing_.pricer().refute(excess_, capacities))
      return {.violated = {std::move(*metric)}};
  }
  const std::optional<std::vector<double>> prices = route_exactly(Goal::least_overload, capacities, deadline);
  routing_.settle();
  std::vector<double> with_noise = capacities;
  for (double& capacity : with_noise) capacity *= 1 + tolerance_of::load - 2 * tolerance_of::rounding;
  if (is_within(with_noise)) return {.fits = true};
  if (std::optional<Metric> metric = prices ? routing_.pricer().refute(*prices, capacities) : std::nullopt)
    return {.violated = {std::move(*metric)}};
  return {};
}

void Fitter::aim_at(const std::vector<double>& capacities, double margin) {
  for (const ChannelId channel : task_.channels()) {
    const double capacity = capacities[task_.link_of(channel)];
    targets_[channel] = capacity - margin * (capacity > 0 ? capacity : task_.scale());
    add_load(channel, 0);
  }
}

void Fitter::add_load(ChannelId channel, double size) {
  excess_[channel] = std::max(0.0, (routing_.loads()[channel] += size) - targets_[channel]);
}

/// One pass of descent on the sum of the squared excesses.
void Fitter::shift_all() {
  RoutePricer& pricer = routing_.pricer();
  std::vector<double> lengths(excess_.size());
  NodeId source;
  for (const FlowId flow : pricer.flows()) {
    std::vector<Piece>& pieces = routing_.pieces(flow);
    double longest = 0;
    for (const Piece& piece : pieces) longest = std::max(longest, routing_.length(piece.route, excess_));
    if (longest == 0) continue;
    if (std::exchange(source, task_[flow].from) != task_[flow].from) {
      // Among routes with no excess, short and roomy ones are the best.
      const double hop = tolerance_of::progress * std::ranges::max(excess_);
      for (const ChannelId channel : task_.channels()) {
        const double room = std::max(0.0, targets_[channel] - routing_.loads()[channel]);
        lengths[channel] = excess_[channel] + hop * (1 + 4 * task_.scale() / (task_.scale() + room));
      }
      pricer.set_lengths(lengths);
    }
    // Small gains are left for later, or each flow would end up in many pieces.
    constexpr double gain = 0.8;
    if (pricer.distance(flow) >= gain * longest) continue;
    const std::vector<ChannelId>& channels = pricer.route(flow);
    double now = 0;
    for (const ChannelId channel : channels) now += excess_[channel];
    if (now >= gain * longest) continue;
    auto best =
        std::ranges::find_if(pieces, [&](const Piece& piece) { return routing_.channels(piece.route) == channels; });
    if (best == pieces.end()) best = pieces.insert(best, {routing_.shortest_route(flow)});
    const std::uint32_t route = best->route;
    for (Piece& piece : pieces) {
      if (piece.route != route) shift(piece, *best);
    }
  }
}

void Fitter::shift(Piece& from, Piece& to) {
  const auto list_apart = [&](const Piece& piece, const Piece& other, std::vector<ChannelId>& own) {
    own.clear();
    double excess = 0;
    for (const ChannelId channel : routing_.channels(piece.route)) {
      if (std::ranges::count(routing_.channels(other.route), channel) > 0) continue;
      own.push_back(channel);
      excess += excess_[channel];
    }
    return excess;
  };
  const double slope = list_apart(from, to, left_) - list_apart(to, from, entered_);
  if (slope <= 0) return;
  // Newton's step, with the curvature of all channels that it could fill.
  auto curvature = static_cast<double>(std::ranges::count_if(left_, [&](ChannelId of) { return excess_[of] > 0; }));
  const double longest_step = std::min(from.size, slope / curvature);
  for (const ChannelId channel : entered_)
    curvature += routing_.loads()[channel] + longest_step > targets_[channel] ? 1 : 0;
  // A step of less than twice as much still descends, and leaves no small piece behind.
  constexpr double stretch = 1.8;
  const double moved = stretch * slope / curvature >= from.size ? from.size : slope / curvature;
  from.size -= moved;
  to.size += moved;
  for (const ChannelId channel : left_) add_load(channel, -moved);
  for (const ChannelId channel : entered_) add_load(channel, moved);
}

}  // namespace survopt::capacity
