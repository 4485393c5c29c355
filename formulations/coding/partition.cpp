#include "survopt/formulations/coding/partition.hpp"

namespace survopt::coding {

void Partition::build(milp::Model& model) {
  const std::vector<Candidate>& candidates = pool_.candidates();
  const std::vector<double>& volumes = pool_.volumes();
  std::vector<std::vector<std::size_t>> holding(pool_.size());
  most_.assign(candidates.size(), infinity);
  for (std::size_t index = 0; index < candidates.size(); ++index) {
    for (const std::size_t place : candidates[index].members) {
      holding[place].push_back(index);
      most_[index] = std::min(most_[index], volumes[place]);
    }
  }

  const milp::Type type = pool_.task().common_volume() ? milp::Type::binary : milp::Type::continuous;
  model.add_cost(pool_.cost({}) / cost_unit_);
  taken_ = model.add_variables("taken", Axis<>(candidates.size()), [&](std::size_t index) {
    return milp::VariableSpec{.type = type, .cost = -candidates[index].saving * most_[index] / cost_unit_, .upper = 1};
  });
  model.add_rows("within_volume", Axis<>(pool_.size()), [&](std::size_t place) {
    return milp::sum(holding[place],
                     [&](std::size_t index) { return most_[index] / volumes[place] * taken_(index); }) <= 1;
  });
}

bool Partition::encode(const Selection& selection, milp::Point& point) const {
  for (const Share& share : selection) point.set(taken_(share.candidate), share.volume / most_[share.candidate]);
  return true;
}

std::optional<Selection> Partition::decode(const milp::Point& point) const {
  const bool whole = pool_.task().common_volume().has_value();
  std::vector<double> left = pool_.volumes();
  Selection selection;
  for (std::size_t index = 0; index < most_.size(); ++index) {
    const Members& members = pool_.candidates()[index].members;
    double volume = most_[index] * (whole ? std::round(point[taken_(index)]) : point[taken_(index)]);
    // A solver's tolerance must neither show in round volumes nor overdraw a demand.
    if (const double half = std::round(2 * volume) / 2; std::abs(volume - half) < tolerance::rounding * half)
      volume = half;
    for (const std::size_t place : members) volume = std::min(volume, left[place]);
    if (volume <= tolerance::rounding * most_[index]) continue;
    for (const std::size_t place : members) left[place] -= volume;
    selection.push_back({index, volume});
  }
  return selection;
}

}  // namespace survopt::coding
