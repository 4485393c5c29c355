#include "survopt/heuristics/delay/part_search.hpp"

namespace survopt::delay {

PartSearch::PartSearch(const IslandGraph& graph, OfferPaths offer)
    : islands_(graph), graph_(graph), offer_(std::move(offer)), taken_(graph.resources()) {
  const Network& network = graph.network();
  for (Level& level : levels_) {
    level.visited.resize(network.nodes().size());
    level.visited[graph.demand().from] = 1;
  }
  for (const LinkId link : network.links()) room_.push_back(coded::room(network[link].capacity, graph.demand()));
  if (std::ranges::all_of(room_, [](int room) { return room < 2 || room == coded::ample_room; })) room_.clear();
  levels_[0].latest = graph.lenient().max_delay;
  levels_[0].owes_crossing = graph_.slow_cut().has_value();
}

bool PartSearch::explore(double cap, std::size_t most_steps, const Deadline& deadline) {
  cap_ = cap;
  last_step_ = steps_ + most_steps;
  next_look_at_clock_ = steps_;
  deadline_ = deadline;
  gave_up_ = false;
  graph_.keep_within(cap);
  tighten(0);
  extend(0, islands_.demand().from, {});
  return !gave_up_;
}

void PartSearch::tighten(std::size_t part) {
  Level& level = levels_[part];
  const auto is_open = [&](const SearchArc& arc) {
    if (taken_[arc.resource] != 0 || arc.increase > level.latest - level.earliest) return false;
    const bool fits = book(arc.number, 1);
    book(arc.number, -1);
    return fits;
  };
  // The bounds must hold for all ways that this part may yet take, so what it has booked so far does not count.
  for (const std::size_t arc : paths_[part]) book(arc, -1);
  graph_.measure(is_open, level.own_to_go);
  for (const std::size_t arc : paths_[part]) book(arc, 1);
  level.to_go = &level.own_to_go;
  level.tighten_at = std::numeric_limits<std::size_t>::max();
  steps_ += graph_.size();
}

void PartSearch::start_part(std::size_t part) {
  levels_[part].to_go = levels_[part - 1].to_go;
  levels_[part].tighten_at = steps_ + graph_.size();
  extend(part, islands_.demand().from, {});
}

void PartSearch::extend(std::size_t part, NodeId node, const Tally& tally) {
  Level& level = levels_[part];
  if (steps_ >= next_look_at_clock_) {
    constexpr std::size_t steps_between_looks = 20'000;
    gave_up_ = steps_ >= last_step_ || deadline_.passed();
    if (gave_up_) return;
    next_look_at_clock_ = steps_ + steps_between_looks;
  }
  if (steps_ >= level.tighten_at) tighten(part);
  // The parts after this one cost at least as much as it does.
  const double share = 1.0 / static_cast<double>(coded::part_count - part);
  for (const SearchArc& arc : graph_.out(node)) {
    ++steps_;
    const double cost_left = (cap_ - level.cost) * share - tally.cost;
    if (arc.least_cost_on > cost_left) return;
    const ToGo::Entry& rest = level.to_go->nodes[arc.to];
    if (arc.cost + rest.cost > cost_left || level.visited[arc.to] != 0 || taken_[arc.resource] != 0) continue;
    const Tally next{tally.cost + arc.cost, tally.surcharge + arc.surcharge, tally.delay + arc.delay,
                     std::max(tally.increase, arc.increase), tally.crossed_slow_cut || arc.crosses_slow_cut};
    if (next.delay + std::max(next.increase + rest.delay, rest.slowed_delay) > level.latest) continue;
    if (next.increase > level.latest - level.earliest) continue;
    if (graph_.least_length() + level.surcharge + next.surcharge + rest.surcharge > cap_) continue;
    if (level.owes_crossing && !next.crossed_slow_cut) {
      const bool can_cross =
          arc.cost + rest.crossing_cost <= cost_left && next.delay + rest.crossing_delay <= level.latest;
      if (!can_cross && !can_leave_crossing(part, next, rest)) continue;
    }

    paths_[part].push_back(arc.number);
    if (book(arc.number, 1)) {
      if (arc.to == islands_.demand().to) {
        finish_part(part, next);
      } else {
        level.visited[arc.to] = 1;
        extend(part, arc.to, next);
        level.visited[arc.to] = 0;
      }
    }
    book(arc.number, -1);
    paths_[part].pop_back();
    if (gave_up_) return;
  }
}

bool PartSearch::can_leave_crossing(std::size_t part, const Tally& tally, const ToGo::Entry& rest) const {
  if (part + 1 == coded::part_count) return false;
  const double differential = islands_.lenient().max_differential;
  const double needed = graph_.slow_cut()->increase;
  return tally.increase + needed <= 2 * differential &&
         tally.delay + tally.increase + rest.delay - differential + needed <= levels_[part].latest;
}

void PartSearch::finish_part(std::size_t part, const Tally& tally) {
  const Level& level = levels_[part];
  if (tally.delay < level.earliest || exceeds(level.least_cost, tally.cost)) return;
  if (part + 1 == coded::part_count) {
    constexpr std::size_t steps_to_replay = 1000;
    steps_ += steps_to_replay;
    cap_ = std::min(cap_, offer_(paths_));
    return;
  }
  const double differential = islands_.lenient().max_differential;
  Level& next = levels_[part + 1];
  next.cost = level.cost + tally.cost;
  next.surcharge = level.surcharge + tally.surcharge;
  next.least_cost = tally.cost;
  next.earliest = std::max(level.earliest, tally.delay + tally.increase - differential);
  next.latest = std::min(level.latest, tally.delay + differential);
  next.owes_crossing = level.owes_crossing && !tally.crossed_slow_cut;
  if (next.owes_crossing && next.latest - next.earliest < graph_.slow_cut()->increase) return;
  for (const std::size_t arc : paths_[part]) taken_[islands_.resource(arc)] = 1;
  start_part(part + 1);
  for (const std::size_t arc : paths_[part]) taken_[islands_.resource(arc)] = 0;
}

bool PartSearch::book(std::size_t arc, int parts) {
  if (room_.empty()) return true;
  const Arc& taken = islands_.arcs()[arc];
  if (taken.link.valid()) return (room_[taken.link] -= parts) >= 0;
  bool fits = true;
  for (const std::span<const LinkId> path : {taken.fast, taken.slow}) {
    for (const LinkId link : path) {
      room_[link] -= parts;
      fits = fits && room_[link] >= 0;
    }
  }
  return fits;
}

}  // namespace survopt::delay
