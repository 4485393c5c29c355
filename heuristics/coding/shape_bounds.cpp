#include "survopt/heuristics/coding/shape_bounds.hpp"

#include "survopt/models/base/numbers.hpp"

namespace survopt::coding {

ShapeBounds::ShapeBounds(std::size_t demands, std::size_t group_size)
    : pairs_(static_cast<std::size_t>(groups(demands, 2))),
      entries_(pairs_, Entry{.lower = {0, infinity, infinity, infinity}}) {
  entries_.resize(static_cast<std::size_t>(groups(demands, group_size)));
}

double ShapeBounds::groups(std::size_t demands, std::size_t group_size) {
  const auto count = static_cast<double>(demands);
  const double pairs = count * (count - 1) / 2;
  if (group_size < 2) return 0;
  return group_size < 3 ? pairs : pairs + pairs * (count - 2) / 3;
}

ShapeBounds::TollsId ShapeBounds::keep(const std::vector<double>& tolls) {
  constexpr std::size_t most_for_a_group = 64;
  if (tolled_.size() > most_for_a_group * entries_.size()) return 0;
  for (std::size_t link = 0; link < tolls.size(); ++link) {
    if (tolls[link] > 0) tolled_.emplace_back(LinkId(link), tolls[link]);
  }
  ends_.push_back(tolled_.size());
  return static_cast<TollsId>(ends_.size() - 1);
}

std::vector<double> ShapeBounds::tolls(TollsId id, std::size_t links) const {
  if (id == 0) return {};
  std::vector<double> tolls(links);
  for (std::size_t at = ends_[id - 1]; at < ends_[id]; ++at) tolls[tolled_[at].first] = tolled_[at].second;
  return tolls;
}

}  // namespace survopt::coding
