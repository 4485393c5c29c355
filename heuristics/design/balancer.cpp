#include "survopt/heuristics/design/balancer.hpp"

#include <numeric>

namespace survopt::design {
namespace {

constexpr double negligible = tolerance_of::rounding;
/// Among paths under the same pressure, the one of fewest hops wastes least.
constexpr double hop_length = 10 * tolerance_of::tie_break;

}  // namespace

double Metric::shortfall(const std::vector<double>& lightpaths) const {
  return need - std::inner_product(length.begin(), length.end(), lightpaths.begin(), 0.0);
}

Balancer::Balancer(const Task& task)
    : task_(&task), hops_from_(task.routers().size()), target_(task.pairs().size()), pressure_(task.pairs().size()) {}

Fit Balancer::balance(ScenarioId scenario, const std::vector<double>& lightpaths, Routing& routing, int sweeps,
                      const Deadline& deadline) {
  traffic_ = &task_->traffic(scenario);
  light(lightpaths);
  recount(routing);
  double margin = 0.05;
  for (int round = 1, next_proof = 2; round <= sweeps; ++round) {
    deadline.check("routing the traffic");
    // Traffic that fills a cut exactly fits only without a margin.
    margin = 4 * round > 3 * sweeps ? 0 : 0.85 * margin;
    for (const PairId pair : lit_) {
      target_[pair] = lightpaths[pair] - margin * std::min(lightpaths[pair], 1.0);
      carry(routing, pair, 0);
    }
    if (!sweep(routing)) {
      std::ranges::fill(pressure_, 0);
      return Fit::overloaded;
    }
    const auto holds = [&](PairId pair) { return routing.carried[pair] <= lightpaths[pair] + tolerance_of::load / 2; };
    if (std::ranges::all_of(lit_, holds)) return Fit::fits;
    if (round != next_proof && round != sweeps) continue;
    if (is_refuted()) return Fit::overloaded;
    next_proof += 1 + round / 3;
  }
  return Fit::undecided;
}

void Balancer::light(const std::vector<double>& lightpaths) {
  lightpaths_ = &lightpaths;
  lit_.clear();
  for (std::vector<Hop>& hops : hops_from_) hops.clear();
  for (const PairId pair : task_->pairs()) {
    pressure_[pair] = 0;
    if (lightpaths[pair] <= negligible) continue;
    const auto [first, second] = task_->ends(pair);
    lit_.push_back(pair);
    hops_from_[first].push_back({pair, second});
    hops_from_[second].push_back({pair, first});
  }
}

/// Empties the strands over pairs that have gone dark, and counts what the others carry.
void Balancer::recount(Routing& routing) const {
  routing.carried.assign(task_->pairs().size(), 0);
  for (Routing::Strand& strand : routing.strands) {
    const auto is_dark = [&](PairId pair) { return (*lightpaths_)[pair] <= negligible; };
    if (std::ranges::any_of(routing.path(strand), is_dark)) strand.amount = 0;
    for (const PairId pair : routing.path(strand)) routing.carried[pair] += strand.amount;
  }
}

void Balancer::grow_tree(RouterId root, const std::vector<double>& lengths, double per_hop) {
  root_ = root;
  tree_.start(hops_from_.size(), root);
  tree_.grow([&](std::size_t router, double reached) {
    for (const Hop& hop : hops_from_[router])
      tree_.offer(hop.router, reached + lengths[hop.pair] + per_hop, {hop.pair, RouterId(router)});
  });
}

void Balancer::carry(Routing& routing, PairId pair, double amount) {
  routing.carried[pair] += amount;
  pressure_[pair] = std::max(0.0, routing.carried[pair] - target_[pair]);
}

bool Balancer::sweep(Routing& routing) {
  next_.strands.clear();
  next_.hops.clear();
  root_ = {};
  auto end = routing.strands.begin();
  for (std::size_t load = 0; load < traffic_->size(); ++load) {
    const auto begin = end;
    double unrouted = (*traffic_)[load].amount;
    bool pressed = false;
    for (; end != routing.strands.end() && end->load == load; ++end) {
      unrouted -= end->amount;
      for (const PairId pair : routing.path(*end)) pressed |= pressure_[pair] > 0;
    }
    if (unrouted < tolerance_of::cancellation * (*traffic_)[load].amount) unrouted = 0;
    if ((pressed || unrouted > 0) && !reroute(routing, load, {begin, end}, unrouted)) return false;
    for (Routing::Strand strand : std::span(begin, end)) {
      if (strand.amount <= 0) continue;
      const std::span<const PairId> path = routing.path(strand);
      strand.first_hop = next_.hops.size();
      next_.strands.push_back(strand);
      for (const PairId pair : path) next_.hops.push_back(pair);
    }
  }
  routing.strands.swap(next_.strands);
  routing.hops.swap(next_.hops);
  return true;
}

/// Moves what is unrouted, and what is better off there, to the load's shortest path.
bool Balancer::reroute(Routing& routing, std::size_t load, std::span<Routing::Strand> strands, double unrouted) {
  const Load& ends = (*traffic_)[load];
  if (root_ != ends.from) grow_tree(ends.from, pressure_, hop_length);
  if (tree_.distance(ends.to) == infinity) return false;
  best_path_.clear();
  for (RouterId router = ends.to; router != ends.from; router = tree_.via(router).router) {
    best_path_.push_back(tree_.via(router).pair);
    carry(routing, tree_.via(router).pair, unrouted);
  }
  double gathered = unrouted;
  for (Routing::Strand& strand : strands) {
    if (strand.amount <= 0) continue;
    const bool is_best = std::ranges::equal(routing.path(strand), best_path_);
    const double moved = is_best ? strand.amount : shift(routing, routing.path(strand), strand.amount);
    strand.amount -= moved;
    gathered += moved;
  }
  if (gathered > 0) {
    next_.strands.push_back({static_cast<std::uint32_t>(load), static_cast<std::uint32_t>(next_.hops.size()),
                             static_cast<std::uint32_t>(best_path_.size()), gathered});
    next_.hops.insert(next_.hops.end(), best_path_.begin(), best_path_.end());
  }
  return true;
}

/// Moves up to `most` from the path to the best path, by a Newton step that a secant shortens if it overshoots.
double Balancer::shift(Routing& routing, std::span<const PairId> path, double most) {
  double gain = 0;
  for (const PairId pair : path) gain += pressure_[pair];
  for (const PairId pair : best_path_) gain -= pressure_[pair];
  if (gain <= negligible) return 0;

  int pressed = 0;
  const auto gather = [&](std::span<const PairId> own, std::span<const PairId> other, std::vector<double>& excess) {
    excess.clear();
    for (const PairId pair : own) {
      if (std::ranges::find(other, pair) != other.end()) continue;
      excess.push_back(routing.carried[pair] - target_[pair]);
      pressed += excess.back() > 0 ? 1 : 0;
    }
  };
  gather(path, best_path_, leaving_);
  gather(best_path_, path, entering_);
  double moved = std::min(most, gain / pressed);
  double gain_after = 0;
  for (const double excess : leaving_) gain_after += std::max(0.0, excess - moved);
  for (const double excess : entering_) gain_after -= std::max(0.0, excess + moved);
  if (gain_after < 0) moved *= gain / (gain - gain_after);
  for (const PairId pair : path) carry(routing, pair, -moved);
  for (const PairId pair : best_path_) carry(routing, pair, moved);
  return moved;
}

bool Balancer::is_refuted() {
  double supply = 0;
  for (const PairId pair : lit_) supply += pressure_[pair] * (*lightpaths_)[pair];
  double need = 0;
  root_ = {};
  for (const Load& load : *traffic_) {
    if (root_ != load.from) grow_tree(load.from, pressure_, 0);
    need += load.amount * tree_.distance(load.to);
  }
  return need > supply * (1 + tolerance_of::contradiction);
}

Metric Balancer::metric(const std::vector<double>& lengths) {
  Metric metric;
  metric.length.reserve(task_->pairs().size());
  double longest = 0;
  root_ = {};
  for (const PairId pair : task_->pairs()) {
    const auto [first, second] = task_->ends(pair);
    if (root_ != second) grow_tree(second, lengths, 0);
    metric.length.push_back(tree_.distance(first));
    if (tree_.distance(first) < infinity) longest = std::max(longest, tree_.distance(first));
  }
  // Routers that nothing connects are as far apart as any, which keeps the triangle inequality.
  for (double& length : metric.length) length = std::min(length, longest > 0 ? longest : 1);
  for (const Load& load : *traffic_) metric.need += load.amount * metric.length[task_->pair(load.from, load.to)];
  return metric;
}

std::vector<PairId> Balancer::detour(PairId pair, const std::vector<double>& lengths) {
  const auto [first, second] = task_->ends(pair);
  grow_tree(second, lengths, hop_length);
  std::vector<PairId> path;
  if (tree_.distance(first) == infinity) return path;
  for (RouterId router = first; router != second; router = tree_.via(router).router)
    path.push_back(tree_.via(router).pair);
  return path;
}

}  // namespace survopt::design
