#include "survopt/heuristics/spare/mixing.hpp"

namespace survopt::spare {
namespace {

/// One over the temperature of the parts.
constexpr double sharpness = 6;

}  // namespace

Mixing::Mixing(const Task& task) : row_(task.failures().size()), floors_(task.network().links().size()) {
  constexpr std::size_t most_flows = 40;
  Ranking ranking{.flows = largest_flows(task, most_flows), .ranks = std::vector(task.flows().size(), most_flows)};
  for (const FlowId flow : ranking.flows) {
    ranking.ranks[flow] = ranking.levels.size();
    ranking.per_volume.push_back(1 / task[flow].volume);
    ranking.levels.push_back(task.in_modules(task[flow].volume));
  }
  ranking.levels.push_back(0);
  parts_.resize(floors_.size() * ranking.flows.size());
  offsets_ = slopes_ = prices_ = parts_;
  weights_.assign(parts_.size(), 1);
  ranking_ = std::make_shared<const Ranking>(std::move(ranking));
}

void Mixing::restate(LinkId link, SoftPeaks& peaks) {
  const std::vector<double>& levels = ranking_->levels;
  const std::size_t first = place(link, 0);
  const double floor = floors_[link];
  std::size_t above = 0;
  for (double reaching = 0; levels[above] > floor; ++above) {
    reaching += weights_[first + above];
    slopes_[first + above] = (levels[above] - std::max(levels[above + 1], floor)) / reaching;
  }
  double load = floor;
  for (double steps = 0; above-- > 0;) {
    steps += slopes_[first + above];
    const double share = weights_[first + above] * steps;
    load += share * parts_[first + above];
    slopes_[first + above] = share * ranking_->per_volume[above];
  }
  peaks.set(row_, link, load);
}

void Mixing::raise_floor(LinkId link, double floor, SoftPeaks& peaks) {
  floors_[link] = std::max(floors_[link], floor);
  std::fill_n(&slopes_[place(link, 0)], large().size(), 0);
  restate(link, peaks);
}

void Mixing::shift(FlowId flow, LinkId link, double volume, SoftPeaks& peaks) {
  const std::size_t rank = ranking_->ranks[flow];
  const std::size_t at = place(link, rank);
  parts_[at] += volume * ranking_->per_volume[rank];
  if (ranking_->levels[rank] <= floors_[link]) return;
  weights_[at] = std::exp(offsets_[at] + sharpness * parts_[at]);
  restate(link, peaks);
}

double Mixing::curvature(FlowId flow, LinkId link) const {
  return slope(flow, link) * std::max(0.0, 1 - slope(flow, link)) * sharpness *
         ranking_->per_volume[ranking_->ranks[flow]];
}

void Mixing::update(SoftPeaks& peaks) {
  constexpr double rate = 0.2;
  // Offsets matter beside those of larger flows. This far apart, one has all of a step, and can still lose it soon.
  constexpr double reach = 6;
  for (const LinkId link : Axis<LinkId>(floors_.size())) {
    double highest = 0;
    double moved_highest = 0;
    for (std::size_t rank = 0; ranking_->levels[rank] > floors_[link]; ++rank) {
      const std::size_t at = place(link, rank);
      const double moved = offsets_[at] + rate * sharpness * parts_[at];
      offsets_[at] = rank == 0 ? 0 : highest + std::clamp(moved - moved_highest, -reach, reach);
      highest = std::max(highest, offsets_[at]);
      moved_highest = rank == 0 ? moved : std::max(moved_highest, moved);
      weights_[at] = std::exp(offsets_[at] + sharpness * parts_[at]);
    }
    restate(link, peaks);
  }
}

void Mixing::blend(const std::vector<double>& prices, double fraction) {
  price_of_floors_ *= 1 - fraction;
  for (const LinkId link : Axis<LinkId>(floors_.size())) {
    price_of_floors_ += fraction * prices[link] * floors_[link];
    for (std::size_t at = place(link, 0); at < place(link, large().size()); ++at)
      prices_[at] += fraction * (prices[link] * slopes_[at] - prices_[at]);
  }
}

}  // namespace survopt::spare
