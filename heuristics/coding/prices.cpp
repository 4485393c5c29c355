#include "survopt/heuristics/coding/prices.hpp"

#include <numeric>

namespace survopt::coding {

void Prices::cover(const Members& members, double cost) {
  const double excess = cutoff(members) - cost;
  if (excess <= 0) return;
  // The members of least volume take it, since that costs the bound least.
  const std::vector<double>& volumes = pool_->volumes();
  const double least = members.least(volumes);
  const auto is_least = [&](std::size_t place) { return volumes[place] == least; };
  const auto sharers = static_cast<double>(std::ranges::count_if(members, is_least));
  for (const std::size_t place : members) prices_[place] += is_least(place) ? excess / sharers : 0;
}

double Prices::prove_bound(const Deadline& deadline) {
  const bool through = pool_->for_each_group(deadline, [&](const Members& members) {
    cover(members, pool_->lower(members));
    return true;
  });
  const double worth = std::inner_product(prices_.begin(), prices_.end(), pool_->volumes().begin(), 0.0);
  return through ? pool_->cost({}) - worth : -infinity;
}

}  // namespace survopt::coding
