#include "survopt/heuristics/capacity/halved_sums.hpp"

#include <bitset>
#include <numeric>

namespace survopt::capacity {
namespace {

constexpr std::size_t most_summands = 512;
constexpr std::size_t most_counted_links = 512;

/// A sum of inequalities, modulo 2.
struct Parities {
  std::bitset<most_summands> summands;
  /// Over the links that have any units.
  std::bitset<most_counted_links> odd_links;
  bool has_odd_need = false;
  double slack = 0;
};

/// The inequalities with whole weights that are nearly tight, counted in the unit; the tightest first.
std::vector<Metric> tight_rows(const std::vector<double>& counts, double unit, const MetricPool& pool) {
  struct Candidate {
    double rank;
    const Metric* metric;
    double need;
  };
  std::vector<Candidate> candidates;
  for (const Metric& metric : pool.all()) {
    if (metric.counts_routing || (!metric.is_linear() && metric.unit != unit)) continue;
    const double need = metric.unit == 0 ? units_needed(metric.need, unit) : metric.need;
    const double slack = metric.slack(counts) + metric.need - need;
    if (slack > 0.7) continue;
    double total = 0;
    for (const auto& [link, weight] : metric.weights) total += weight == std::round(weight) ? weight : infinity;
    if (total < infinity) candidates.push_back({std::max(slack, 0.0) + tolerance_of::progress * total, &metric, need});
  }
  std::ranges::stable_sort(candidates, {}, &Candidate::rank);
  candidates.resize(std::min(candidates.size(), most_summands));
  std::vector<Metric> rows;
  rows.reserve(candidates.size());
  for (const Candidate& candidate : candidates) rows.push_back({candidate.metric->weights, candidate.need, unit});
  return rows;
}

Metric halved(const std::vector<Metric>& rows, const Parities& sum, std::size_t links) {
  std::vector<double> weights(links);
  Metric half{.unit = rows.front().unit};
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (!sum.summands[row]) continue;
    half.need += rows[row].need / 2;
    for (const auto& [link, weight] : rows[row].weights) weights[link] += weight / 2;
  }
  half.need = std::ceil(half.need);
  for (std::size_t link = 0; link < links; ++link) {
    if (weights[link] > 0) half.weights.emplace_back(LinkId(link), std::ceil(weights[link]));
  }
  return half;
}

}  // namespace

void add_halved_sums(const std::vector<double>& counts, double unit, MetricPool& pool) {
  std::vector<std::size_t> used(counts.size());
  std::iota(used.begin(), used.end(), 0);
  std::erase_if(used, [&](std::size_t link) { return counts[link] < tolerance_of::violation; });
  if (used.size() > most_counted_links) return;
  std::ranges::stable_sort(used, std::greater(), [&](std::size_t link) { return counts[link]; });
  std::vector<std::size_t> bit_of(counts.size(), most_counted_links);
  for (std::size_t bit = 0; bit < used.size(); ++bit) bit_of[used[bit]] = bit;

  const std::vector<Metric> rows = tight_rows(counts, unit, pool);
  std::vector<Parities> sums(rows.size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    sums[row].summands.set(row);
    sums[row].has_odd_need = std::fmod(rows[row].need, 2) != 0;
    sums[row].slack = std::max(0.0, rows[row].slack(counts));
    for (const auto& [link, weight] : rows[row].weights) {
      if (bit_of[link] < most_counted_links && std::fmod(weight, 2) != 0) sums[row].odd_links.set(bit_of[link]);
    }
  }

  // Gaussian elimination, from the link with the most units down, since an odd weight costs half a link's units.
  std::vector<std::pair<double, Parities>> found;
  const auto consider = [&](const Parities& sum, std::size_t first_bit) {
    double loss = sum.slack;
    for (std::size_t bit = first_bit; sum.has_odd_need && loss < 1 && bit < used.size(); ++bit)
      loss += sum.odd_links[bit] ? counts[used[bit]] : 0;
    if (sum.has_odd_need && loss < 0.9)
      found.emplace_back(loss + 0.02 * static_cast<double>(sum.summands.count()), sum);
  };
  for (std::size_t bit = 0; bit < used.size(); ++bit) {
    const auto pivot = std::ranges::find_if(sums, [&](const Parities& sum) { return sum.odd_links[bit]; });
    if (pivot == sums.end()) continue;
    const Parities summand = *pivot;
    sums.erase(pivot);
    for (Parities& sum : sums) {
      if (!sum.odd_links[bit]) continue;
      sum.summands ^= summand.summands;
      sum.odd_links ^= summand.odd_links;
      sum.has_odd_need ^= summand.has_odd_need;
      sum.slack += summand.slack;
      consider(sum, bit + 1);
    }
  }
  std::ranges::stable_sort(found, {}, &std::pair<double, Parities>::first);
  constexpr std::size_t most_new = 40;
  for (std::size_t index = 0; index < std::min(found.size(), most_new); ++index)
    pool.add(halved(rows, found[index].second, counts.size()));
}

}  // namespace survopt::capacity
