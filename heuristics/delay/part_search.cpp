#include "survopt/heuristics/delay/part_search.hpp"

#include <bit>

namespace survopt::delay {

PartSearch::PartSearch(const IslandGraph& graph, OfferPaths offer)
    : islands_(graph), graph_(graph), offer_(std::move(offer)) {
  const Network& network = graph.network();
  for (Level& level : levels_) {
    level.takers.resize(graph.resources());
    level.visited.resize(network.nodes().size());
    level.visited[graph_.source()] = 1;
  }
  if (!graph.can_run_out_of_room()) return;
  for (const LinkId link : network.links()) room_.push_back(coded::room(network[link].capacity, graph.demand()));
}

void PartSearch::prepare_for_long_search() {
  const std::optional<TimedCosts::Buckets> buckets = choose_buckets(islands_);
  if (!buckets || timed_costs_) return;
  graph_.keep_within(infinity);
  timed_costs_.emplace(graph_, *buckets);
}

bool PartSearch::explore(double cap, Stems stems, std::size_t most_steps, const Deadline& deadline) {
  cap_ = cap;
  // Room is booked along the path in hand, so where it can run out no stem may wait.
  forms_batches_ = stems == Stems::in_batches && timed_costs_ && room_.empty();
  first_step_ = next_look_at_clock_ = steps_;
  last_step_ = steps_ + most_steps;
  deadline_ = deadline;
  gave_up_ = false;
  graph_.keep_within(cap);
  if (const std::optional<Stem> stem = root()) levels_[0].queue.push(*stem, {}, {});
  drain(0, nullptr);
  for (std::size_t part = 1; part < coded::part_count; ++part) drain(part, levels_[0].to_go);
  return !gave_up_;
}

std::optional<Stem> PartSearch::root() {
  const Options& bounds = islands_.lenient();
  Stem stem{.latest = bounds.max_delay, .owes_crossing = graph_.slow_cut().has_value()};
  if (!timed_costs_) return stem;
  // The first part to arrive does so in one of these spans. Even when slowed, no part is later than that by more than
  // twice the differential bound.
  constexpr std::size_t buckets_in_span = 4;
  const auto [width, count] = timed_costs_->buckets();
  double earliest = infinity;
  double latest = 0;
  for (std::size_t bucket = 0; bucket < count; bucket += buckets_in_span) {
    const double start = static_cast<double>(bucket) * width;
    const double end = bucket + buckets_in_span < count ? start + buckets_in_span * width : infinity;
    const Openings openings =
        find_openings(start, end + 2 * bounds.max_differential, [](const SearchArc&) { return true; });
    if (openings.cost_of(coded::part_count, nullptr) > cap_) continue;
    earliest = std::min(earliest, start);
    latest = end + 2 * bounds.max_differential;
  }
  if (earliest == infinity) return std::nullopt;
  stem.earliest = earliest;
  stem.latest = std::min(stem.latest, latest);
  return stem;
}

double PartSearch::Openings::cost_of(std::size_t parts, const SearchArc* taken) const {
  double total = 0;
  for (std::size_t rank = 0; parts > 0; ++rank) {
    if (arcs[rank] != nullptr && arcs[rank] == taken) continue;
    total += costs[rank];
    --parts;
  }
  return total;
}

template <class IsOpen>
PartSearch::Openings PartSearch::find_openings(double earliest, double latest, const IsOpen& is_open) {
  Openings openings;
  if (!timed_costs_) return openings;
  openings.costs.fill(infinity);
  for (const SearchArc& first : graph_.out(graph_.source())) {
    if (first.least_cost_on >= openings.costs.back()) break;
    ++steps_;
    if (!is_open(first)) continue;
    const SearchArc* arc = &first;
    double cost =
        first.cost + timed_costs_->cost(first.to, earliest - first.delay, latest - first.delay - first.increase);
    for (std::size_t rank = 0; rank < coded::part_count; ++rank) {
      if (cost >= openings.costs[rank]) continue;
      std::swap(cost, openings.costs[rank]);
      std::swap(arc, openings.arcs[rank]);
    }
  }
  return openings;
}

void PartSearch::drain(std::size_t part, const ToGo* to_go) {
  levels_[part].queue.drain([&](std::span<const Stem> batch) { search_batch(part, batch, to_go); });
}

void PartSearch::search_batch(std::size_t part, std::span<const Stem> batch, const ToGo* to_go) {
  if (gave_up_) return;
  Level& level = levels_[part];
  level.batch = batch;
  level.loosest = loosest_of(batch);
  level.most_increase = 0;
  level.all_stems = 0;
  for (std::size_t index = 0; index < batch.size(); ++index) {
    const Members member = Members{1} << index;
    level.all_stems |= member;
    level.most_increase = std::max(level.most_increase, batch[index].latest - batch[index].earliest);
    for (const std::size_t arc : level.queue.arcs(batch[index])) level.takers[islands_.resource(arc)] |= member;
  }
  level.openings = find_openings(level.loosest.earliest, level.loosest.latest, [&](const SearchArc& arc) {
    return level.takers[arc.resource] != level.all_stems && arc.increase <= level.most_increase;
  });
  level.to_go = to_go;
  level.tighten_at = to_go == nullptr ? 0 : steps_ + graph_.size();
  extend(part, graph_.source(), {.stems = level.all_stems});
  for (const Stem& stem : batch) {
    for (const std::size_t arc : level.queue.arcs(stem)) level.takers[islands_.resource(arc)] = 0;
  }
}

void PartSearch::tighten(std::size_t part) {
  Level& level = levels_[part];
  const auto is_open = [&](const SearchArc& arc) {
    if (level.takers[arc.resource] == level.all_stems || arc.increase > level.most_increase) return false;
    const bool fits = book(arc.number, 1);
    book(arc.number, -1);
    return fits;
  };
  // The bounds must hold for all ways that this part may yet take, so what it has booked so far does not count.
  for (const std::size_t arc : level.path) book(arc, -1);
  graph_.measure(is_open, level.own_to_go);
  for (const std::size_t arc : level.path) book(arc, 1);
  level.to_go = &level.own_to_go;
  level.tighten_at = std::numeric_limits<std::size_t>::max();
  steps_ += graph_.size();
}

void PartSearch::extend(std::size_t part, NodeId node, const Tally& tally) {
  Level& level = levels_[part];
  const Stem& loosest = level.loosest;
  if (steps_ >= next_look_at_clock_) {
    constexpr std::size_t steps_between_looks = 20'000;
    gave_up_ = steps_ >= last_step_ || deadline_.passed();
    if (gave_up_) return;
    next_look_at_clock_ = steps_ + steps_between_looks;
  }
  if (steps_ >= level.tighten_at) tighten(part);
  // The parts after this one cost at least as much as it does.
  const std::size_t later_parts = coded::part_count - part - 1;
  const double share = 1.0 / static_cast<double>(later_parts + 1);
  const auto cost_left_by = [&](Members stems, double later_cost) {
    const double left = cap_ - level.batch[std::countr_zero(stems)].cost;
    return std::min(left * share, left - later_cost) - tally.cost;
  };
  // The cap may fall on the way, which the test of each arc then sees.
  const double most_cost_left = cost_left_by(tally.stems, tally.later_cost);
  for (const SearchArc& arc : graph_.out(node)) {
    ++steps_;
    if (arc.least_cost_on > most_cost_left) return;
    const Members stems = tally.stems & ~level.takers[arc.resource];
    if (stems == 0 || level.visited[arc.to] != 0) continue;
    const double later_cost = node == graph_.source() ? level.openings.cost_of(later_parts, &arc) : tally.later_cost;
    const double cost_left = cost_left_by(stems, later_cost);
    const ToGo::Entry& rest = level.to_go->nodes[arc.to];
    if (arc.cost + rest.cost > cost_left) continue;
    const Tally next{tally.cost + arc.cost,
                     tally.surcharge + arc.surcharge,
                     tally.delay + arc.delay,
                     std::max(tally.increase, arc.increase),
                     tally.crossed_slow_cut || arc.crosses_slow_cut,
                     later_cost,
                     stems};
    if (next.delay + std::max(next.increase + rest.delay, rest.slowed_delay) > loosest.latest) continue;
    if (next.increase > level.most_increase) continue;
    if (graph_.least_length() + loosest.surcharge + next.surcharge + rest.surcharge > cap_) continue;
    if (loosest.owes_crossing && !next.crossed_slow_cut) {
      const bool can_cross =
          arc.cost + rest.crossing_cost <= cost_left && next.delay + rest.crossing_delay <= loosest.latest;
      if (!can_cross && !can_leave_crossing(part, next, rest)) continue;
    }
    // The first part's window is too wide to be worth looking up.
    if (timed_costs_ && part > 0 &&
        arc.cost +
                timed_costs_->cost(arc.to, loosest.earliest - next.delay, loosest.latest - next.delay - next.increase) >
            cost_left) {
      continue;
    }

    level.path.push_back(arc.number);
    if (book(arc.number, 1)) {
      if (arc.to == graph_.target()) {
        finish_part(part, next);
      } else {
        level.visited[arc.to] = 1;
        extend(part, arc.to, next);
        level.visited[arc.to] = 0;
      }
    }
    book(arc.number, -1);
    level.path.pop_back();
    if (gave_up_) return;
  }
}

bool PartSearch::can_leave_crossing(std::size_t part, const Tally& tally, const ToGo::Entry& rest) const {
  if (part + 1 == coded::part_count) return false;
  const double differential = islands_.lenient().max_differential;
  const double needed = graph_.slow_cut()->increase;
  return tally.increase + needed <= 2 * differential &&
         tally.delay + tally.increase + rest.delay - differential + needed <= levels_[part].loosest.latest;
}

void PartSearch::finish_part(std::size_t part, const Tally& tally) {
  const double least_to_add = static_cast<double>(coded::part_count - part) * tally.cost;
  for (Members stems = tally.stems; stems != 0 && !gave_up_; stems &= stems - 1) {
    const Stem& stem = levels_[part].batch[std::countr_zero(stems)];
    ++steps_;
    if (stem.cost + least_to_add > cap_) return;
    if (tally.delay < stem.earliest || tally.delay + tally.increase > stem.latest ||
        exceeds(stem.least_cost, tally.cost))
      continue;
    if (part + 1 == coded::part_count) {
      offer_route(stem);
    } else {
      grow_stem(part, stem, tally);
    }
  }
}

void PartSearch::grow_stem(std::size_t part, const Stem& stem, const Tally& tally) {
  Level& level = levels_[part];
  const double differential = islands_.lenient().max_differential;
  Stem grown{.cost = stem.cost + tally.cost,
             .surcharge = stem.surcharge + tally.surcharge,
             .least_cost = tally.cost,
             .earliest = std::max(stem.earliest, tally.delay + tally.increase - differential),
             .latest = std::min(stem.latest, tally.delay + differential),
             .owes_crossing = stem.owes_crossing && !tally.crossed_slow_cut,
             .first_arcs = std::minmax(level.path.front(), part == 0 ? level.path.front() : stem.first_arcs.first)};
  if (grown.owes_crossing && grown.latest - grown.earliest < graph_.slow_cut()->increase) return;
  if (forms_batches_) {
    constexpr double buckets_in_slot = 8;
    grown.time_slot =
        std::floor((grown.earliest + grown.latest) / 2 / (buckets_in_slot * timed_costs_->buckets().width));
  }
  StemQueue& queue = levels_[part + 1].queue;
  queue.push(grown, level.queue.arcs(stem), level.path);
  // Few wait at first, so that a route which is easy to find lowers the cap soon.
  constexpr std::size_t steps_for_a_place = 8;
  constexpr std::size_t most_places = 50'000;
  if (forms_batches_ && queue.size() <= std::min((steps_ - first_step_) / steps_for_a_place, most_places)) return;
  // This level's bounds hold only for the stems that grew from its batch.
  drain(part + 1, levels_[queue.size() == 1 ? part : 0].to_go);
}

void PartSearch::offer_route(const Stem& stem) {
  constexpr std::size_t steps_to_replay = 1000;
  steps_ += steps_to_replay;
  const Level& level = levels_.back();
  ArcPath arcs(level.queue.arcs(stem).begin(), level.queue.arcs(stem).end());
  arcs.insert(arcs.end(), level.path.begin(), level.path.end());
  cap_ = std::min(cap_, offer_(graph_.paths_of(arcs)));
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
