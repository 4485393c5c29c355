#include "survopt/formulations/spare/levels.hpp"

#include "survopt/formulations/spare/connection_rows.hpp"

namespace survopt::spare {

std::vector<double> level_volumes(const Task& task, std::size_t most) {
  std::vector<double> levels;
  if (!is_uneven(task)) return levels;
  for (const FlowId flow : largest_flows(task, task.flows().size())) {
    const double volume = task.in_modules(task[flow].volume);
    // A solver would not see a step that is far smaller than the first.
    if (levels.empty() || (volume < levels.back() && volume > tolerance_of::progress * levels.front()))
      levels.push_back(volume);
  }
  levels.resize(std::min(levels.size(), 3 * most));
  while (levels.size() > most) {
    // Flows near the top need many links for themselves, so their steps are worth more.
    const auto loss = [&](std::size_t level) {
      return (levels[level] - levels[level + 1]) / static_cast<double>(level + 1);
    };
    std::size_t dropped = 0;
    for (std::size_t level = 1; level + 1 < levels.size(); ++level)
      dropped = loss(level) < loss(dropped) ? level : dropped;
    levels.erase(levels.begin() + static_cast<std::ptrdiff_t>(dropped));
  }
  return levels;
}

Levels::Levels(milp::Model& model, const Task& task, std::vector<double> volumes)
    : task_(task), volumes_(std::move(volumes)) {
  const auto links_and_levels = milp::product(task.network().links(), Axis<>(volumes_.size()));
  reaches_ = model.add_variables("reaches", links_and_levels, milp::VariableSpec{.type = milp::Type::binary});
  model.add_rows("levels_in_order", links_and_levels,
                 [&](LinkId link, std::size_t level) -> std::optional<milp::Constraint> {
                   if (level == 0) return std::nullopt;
                   return reaches_(link, level - 1) <= reaches_(link, level);
                 });
}

std::optional<std::size_t> Levels::level_of(FlowId flow) const {
  const auto level = std::ranges::lower_bound(volumes_, task_.in_modules(task_[flow].volume), std::greater());
  return level == volumes_.end() ? std::nullopt : std::optional<std::size_t>(level - volumes_.begin());
}

milp::Expression Levels::height(LinkId link) const {
  return milp::sum(Axis<>(volumes_.size()), [&](std::size_t level) {
    return (volumes_[level] - (level + 1 < volumes_.size() ? volumes_[level + 1] : 0)) * reaches_(link, level);
  });
}

bool Levels::separate(milp::Model& model, const milp::Point& point) {
  bool added = false;
  std::vector<FlowId> large;
  for (std::size_t level = 0; level < volumes_.size(); ++level) {
    for (const FlowId flow : task_.flows()) {
      if (level_of(flow) == level) large.push_back(flow);
    }
    const auto reaches_level = [&](LinkId link) { return reaches_(link, level); };
    added |= add_connection_rows(model, point, task_, large, reaches_level, random_);
  }
  return added;
}

void Levels::encode(const std::vector<double>& spare, milp::Point& point) const {
  for (const LinkId link : task_.network().links()) {
    for (std::size_t level = 0; level < volumes_.size(); ++level)
      point.set(reaches_(link, level), exceeds(volumes_[level], spare[link]) ? 0 : 1);
  }
}

}  // namespace survopt::spare
