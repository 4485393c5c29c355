#include "survopt/heuristics/spare/relaxation.hpp"

#include <ranges>

#include "survopt/models/graph/lengths.hpp"

namespace survopt::spare {
namespace {

/// As a fraction of the mean link's peak.
constexpr double first_temperature = 0.1;
constexpr double cooling = 0.997;
constexpr double multiplier_rate = 0.3;
/// The weight of the latest pass in the prices, which swing too much to be taken one by one.
constexpr double averaging = 0.2;
constexpr int passes_per_bound = 5;
/// In a tree, branches keep moving the flows, which is slow once they are cold.
constexpr int last_cooling_round = 40;

}  // namespace

Prices::Prices(const Task& task, const SoftPeaks& peaks) : links_(task.network().links().size()) {
  std::vector<double> sums(links_);
  for (const FailureId failure : Axis<FailureId>(peaks.rows())) {
    for (const LinkId link : task.network().links()) sums[link] += price_.emplace_back(peaks.share(link, failure));
  }
  // The bound rests on these sums, so they are made exact here whatever the soft peaks have drifted to.
  for (const LinkId link : task.network().links()) sums[link] = task.network()[link].cost / sums[link];
  for (std::size_t row = 0; row < price_.size(); row += links_) {
    for (std::size_t link = 0; link < links_; ++link) price_[row + link] *= sums[link];
  }
}

void Prices::blend(const Prices& other, double fraction) {
  if (price_.empty()) *this = other;
  for (std::size_t entry = 0; entry < price_.size(); ++entry)
    price_[entry] += fraction * (other.price_[entry] - price_[entry]);
}

void Prices::lengths(const Task& task, const Flow& flow, std::vector<double>& by_link) const {
  by_link.assign(task.network().links().size(), 0);
  for (const FailureId failure : flow.hit_by) {
    if (price_.empty()) break;
    const double* row = &price_[failure * links_];
    for (std::size_t link = 0; link < links_; ++link) by_link[link] += row[link];
  }
  task.forbid_tabu_links(flow, by_link);
}

Relaxation::Relaxation(const Task& task, const Backups& start, Rows rows)
    : task_(task),
      costs_(link_costs(task.network())),
      peaks_(task, task.mean_volume(), rows == Rows::mixing ? 1 : 0),
      shortest_(task.network()),
      lengths_(costs_.size()),
      direction_(costs_.size()) {
  if (rows == Rows::mixing) {
    mixing_.emplace(task);
    ceilings_.assign(costs_.size(), infinity);
  }
  for (const FlowId flow : task.flows()) {
    splits_.push_back({{start[flow], task[flow].volume}});
    for (const LinkId link : start[flow]) shift(flow, link, task[flow].volume);
  }
  double mean_peak = 0;
  for (const LinkId link : task.network().links()) mean_peak += peaks_.peak(link) / static_cast<double>(costs_.size());
  peaks_.update(first_temperature * mean_peak, 0);
}

void Relaxation::advance(const Deadline& deadline) {
  // Half the time is kept for the bound, which takes as long as a pass.
  const Deadline pass_deadline = deadline.share(0.5);
  for (int pass = 0; pass < passes_per_bound && (pass == 0 || !pass_deadline.passed()); ++pass) {
    for (const FlowId flow : task_.flows()) {
      if (flow % 64 == 0 && pass_deadline.passed()) break;
      // Searching takes most of a pass, and in a tree the small flows seldom need a new path.
      rebalance(flow, !mixing_ || rounds_ < 10 || mixes(flow) || (passes_ + flow) % passes_per_bound == 0);
    }
    average_prices();
    if (mixing_) mixing_->update(peaks_);
    peaks_.update(peaks_.temperature() * (mixing_ && rounds_ > last_cooling_round ? 1 : cooling), multiplier_rate);
  }
  ++rounds_;
  if (const double bound = price_flows(deadline); bound >= bound_) {
    bound_ = bound;
    if (!mixing_) best_ = average_;
  }
  double cost = 0;
  for (const LinkId link : task_.network().links()) cost += costs_[link] * peaks_.peak(link);
  fractional_cost_ = std::min(fractional_cost_, cost);
}

bool Relaxation::is_exhausted() const {
  constexpr int most_rounds = 100;
  return rounds_ >= most_rounds;
}

bool Relaxation::converged() const {
  const double step = task_.cost_step();
  return is_exhausted() || fractional_cost_ - bound_ <= tolerance_of::progress * bound_ ||
         (step > 0 && round_bound(bound_, step) >= fractional_cost_);
}

double Relaxation::search(FlowId id, double limit) {
  const Flow& flow = task_[id];
  for (std::size_t link = 0; link < ceilings_.size(); ++link) {
    if (flow.volume >= ceilings_[link]) lengths_[link] = infinity;
  }
  const auto closed = std::ranges::equal_range(closed_, id, {}, &std::pair<FlowId, ArcId>::first);
  if (closed.empty()) return shortest_.between(flow.from, flow.to, by_link(lengths_), limit);
  const auto length = [&](const Step& step) {
    return std::ranges::binary_search(closed, std::pair(id, step.arc)) ? infinity : lengths_[step.link];
  };
  return shortest_.between(flow.from, flow.to, length, limit);
}

double Relaxation::price_flows(const Deadline& deadline) {
  double total = mixing_ ? mixing_->price_of_floors() : 0;
  for (const FlowId id : task_.flows()) {
    // The flows so far pay this much whatever the others do.
    if (id % 64 == 0 && deadline.passed()) break;
    average_.lengths(task_, task_[id], lengths_);
    for (std::size_t link = 0; mixes(id) && link < costs_.size(); ++link)
      lengths_[link] += mixing_->price(id, LinkId(link));
    total += task_[id].volume * search(id);
  }
  return total;
}

void Relaxation::shift(FlowId id, LinkId link, double volume) {
  peaks_.shift(task_[id], link, volume);
  if (mixes(id)) mixing_->shift(id, link, volume, peaks_);
}

void Relaxation::find_lengths(FlowId id) {
  peaks_.shares(task_[id], lengths_);
  for (std::size_t link = 0; mixes(id) && link < costs_.size(); ++link)
    lengths_[link] += mixing_->slope(id, LinkId(link)) * peaks_.share(LinkId(link), mixing_row());
  for (std::size_t link = 0; link < costs_.size(); ++link) lengths_[link] *= costs_[link];
  task_.forbid_tabu_links(task_[id], lengths_);
}

void Relaxation::average_prices() {
  const Prices present(task_, peaks_);
  const double fraction = passes_++ == 0 ? 1 : averaging;
  average_.blend(present, fraction);
  if (!mixing_) return;
  for (const LinkId link : task_.network().links()) lengths_[link] = present(mixing_row(), link);
  mixing_->blend(lengths_, fraction);
}

std::vector<double> Relaxation::parts_by_arc(FlowId flow) const {
  const Network& network = task_.network();
  std::vector<double> parts(network.arcs().size());
  for (const Split& split : splits_[flow]) {
    NodeId node = task_[flow].from;
    for (const LinkId link : split.path) {
      const ArcId arc = network.arc_from(node, link);
      parts[arc] += split.volume / task_[flow].volume;
      node = network.head(arc);
    }
  }
  return parts;
}

double Relaxation::price_of_splitting(FlowId flow, const std::vector<double>& parts_by_arc) const {
  std::vector<double> parts(costs_.size());
  for (const ArcId arc : task_.network().arcs()) parts[task_.network().link_of(arc)] += parts_by_arc[arc];
  double total = 0;
  for (const LinkId link : task_.network().links()) {
    if (parts[link] <= 0 || parts[link] >= 1) continue;
    double price = mixing_->price(flow, link);
    for (const FailureId failure : task_[flow].hit_by) price += average_(failure, link);
    total += price * parts[link] * (1 - parts[link]);
  }
  return total;
}

void Relaxation::make_whole(FlowId id, Random& random) {
  std::vector<Split>& splits = splits_[id];
  std::pair<double, std::size_t> main;
  for (std::size_t index = 0; index < splits.size(); ++index)
    main = std::max(main, {splits[index].volume * random.uniform(1, 1.5), index});
  std::swap(splits.front(), splits[main.second]);
  for (; splits.size() > 1; splits.pop_back()) {
    for (const LinkId link : splits.back().path) shift(id, link, -splits.back().volume);
    for (const LinkId link : splits.front().path) shift(id, link, splits.back().volume);
  }
}

Backups Relaxation::dive(int passes, Random& random, const Deadline& deadline) && {
  const std::vector<FlowId> ranked = largest_flows(task_, splits_.size());
  double volume_left = task_.mean_volume() * static_cast<double>(ranked.size());
  // The more volume is moved by force, the more passes the smaller flows get to make room for it.
  double due = 0;
  int done = 0;
  for (std::size_t rank = 0; rank < ranked.size(); ++rank) {
    const FlowId id = ranked[rank];
    const double volume = task_[id].volume;
    if (splits_[id].size() > 1) due += volume / std::max(volume, volume_left) * (passes - done - due);
    volume_left -= volume;
    make_whole(id, random);
    for (; due >= 1 && !deadline.passed(); --due, ++done) {
      for (const FlowId smaller : std::span(ranked).subspan(rank + 1))
        rebalance(smaller, mixes(smaller) || (done + smaller) % passes_per_bound == 0);
      if (mixing_) mixing_->update(peaks_);
      peaks_.update(peaks_.temperature(), multiplier_rate);
    }
  }
  Backups backups;
  for (std::vector<Split>& splits : splits_) backups.push_back(std::move(splits.front().path));
  return backups;
}

bool Relaxation::restrict(const Restriction& restriction) {
  if (restriction.link.valid()) {
    mixing_->raise_floor(restriction.link, restriction.floor, peaks_);
    ceilings_[restriction.link] = std::min(ceilings_[restriction.link], restriction.ceiling);
  }
  for (const ArcId arc : restriction.closed) closed_.emplace_back(restriction.flow, arc);
  std::ranges::sort(closed_);
  bound_ = 0;
  fractional_cost_ = infinity;
  for (const FlowId id : task_.flows()) {
    if (id != restriction.flow && task_[id].volume < restriction.ceiling) continue;
    const auto is_cut = [&](const Split& split) {
      NodeId node = task_[id].from;
      return std::ranges::any_of(split.path, [&](LinkId link) {
        const ArcId arc = task_.network().arc_from(node, link);
        node = task_.network().head(arc);
        return task_[id].volume >= ceilings_[link] || std::ranges::binary_search(closed_, std::pair(id, arc));
      });
    };
    for (Split& split : splits_[id]) {
      if (!is_cut(split)) continue;
      for (const LinkId link : split.path) shift(id, link, -split.volume);
      find_lengths(id);
      if (search(id) == infinity) return false;
      split.path = shortest_.path(task_[id].to);
      for (const LinkId link : split.path) shift(id, link, split.volume);
    }
  }
  return true;
}

void Relaxation::rebalance(FlowId id, bool searches) {
  std::vector<Split>& splits = splits_[id];
  if (!searches && splits.size() == 1) return;
  find_lengths(id);
  const auto length = [&](const Split& split) { return length_of(split.path, lengths_); };
  std::iter_swap(std::ranges::min_element(splits, {}, length), splits.end() - 1);
  if (searches && search(id, length(splits.back()) * (1 - tolerance_of::progress)) < infinity) {
    splits.push_back({shortest_.path(task_[id].to), 0});
  }
  for (std::size_t other = 0; other + 1 < splits.size(); ++other) move(id, splits[other], splits.back());
  std::erase_if(splits, [](const Split& split) { return split.volume <= 0; });
}

// One Newton step on the volume to move. Far from a peak the curvature is no guide, so the step is capped.
void Relaxation::move(FlowId id, Split& from, Split& to) {
  for (const LinkId link : from.path) --direction_[link];
  for (const LinkId link : to.path) ++direction_[link];
  path_.clear();
  double slope = 0;
  double curvature = 0;
  for (const Split* split : {&from, &to}) {
    for (const LinkId link : split->path) {
      if (direction_[link] == 0) continue;
      double share = peaks_.share(link, task_[id]);
      double square = share;
      if (mixes(id)) {
        const double of_row = peaks_.share(link, mixing_row());
        const double rise = mixing_->slope(id, link);
        share += of_row * rise;
        square += of_row * (rise * rise + peaks_.temperature() * mixing_->curvature(id, link));
      }
      slope += direction_[link] * costs_[link] * share;
      curvature += costs_[link] * std::max(0.0, square - share * share);
      path_.push_back(link);
    }
  }
  const double volume = slope < 0 ? std::min(from.volume, peaks_.temperature() * std::min(-slope / curvature, 1.0)) : 0;
  from.volume -= volume;
  to.volume += volume;
  for (const LinkId link : path_) {
    if (volume > 0) shift(id, link, direction_[link] * volume);
    direction_[link] = 0;
  }
}

}  // namespace survopt::spare
