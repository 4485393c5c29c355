#include "survopt/formulations/spare/relaxed_ilp.hpp"

namespace survopt::spare {

void LevelIlp::build(milp::Model& model) {
  Ilp::build(model);
  const Axis<LinkId>& links = task_.network().links();
  constexpr std::size_t most_levels = 24;
  const Levels& levels = levels_.emplace(model, task_, level_volumes(task_, most_levels));
  model.add_rows("covers_level", links,
                 [&](LinkId link) { return (1 / unit_[link]) * levels.height(link) <= spare_(link); });
  model.add_rows("needs_level", milp::product(task_.flows(), links),
                 [&](FlowId flow, LinkId link) -> std::optional<milp::Constraint> {
                   const std::optional<std::size_t> level = levels.level_of(flow);
                   if (!level || backup_.on(flow, link).terms().empty()) return std::nullopt;
                   return backup_.on(flow, link) <= levels.reaches(link, *level);
                 });
}

bool LevelIlp::separate(milp::Model& model, const milp::Point& point) {
  const bool added = levels_ && levels_->separate(model, point);
  return Ilp::separate(model, point) || added;
}

bool LevelIlp::encode(const Plan& plan, milp::Point& point) const {
  if (levels_) levels_->encode(plan.spare, point);
  return Ilp::encode(plan, point);
}

}  // namespace survopt::spare
