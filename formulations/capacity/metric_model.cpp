#include "survopt/formulations/capacity/metric_model.hpp"

#include "survopt/models/tasks/capacity/make_plan.hpp"

namespace survopt::capacity {

void MetricModel::build(milp::Model& model) {
  purchases_ = Purchases(model, task_, /*has_routes=*/false);
  if (!task_.has_routing_costs()) return;
  std::vector<double> tolls;
  for (const LinkId link : task_.network().links()) tolls.push_back(task_.routing_cost(link));
  const double unit = task_.scale() * typical_size(tolls);
  routing_cost_ = unit * model.add_variable("routing_cost", {.cost = unit});
  model.set_bounds(routing_cost_.variable, least_routing_cost(task_) / unit, infinity);
}

bool MetricModel::try_fit(const std::vector<double>& capacities) const {
  constexpr std::size_t most_failures = 12;
  Fit fit = fitter_.fit(capacities, is_at_root_ ? most_failures : 2, deadline_);
  for (Metric& metric : fit.violated) cutter_.remember(std::move(metric));
  if (!fit.fits) return false;
  if (std::optional<Metric> metric = fitter_.cheapen(capacities, deadline_)) cutter_.remember(std::move(*metric));
  listeners_.on_fit();
  return true;
}

bool MetricModel::separate_by_routing(milp::Model& model, Rounding& point) {
  listeners_.on_point(point.capacities());
  for (int step = 0; is_at_root_ && !inner_.empty() && step < 2; ++step) {
    std::vector<double> between = point.capacities();
    for (std::size_t link = 0; link < between.size(); ++link) between[link] += 0.3 * (inner_[link] - between[link]);
    if (try_fit(between)) inner_ = std::move(between);
    if (cutter_.add_rows(point, model, most_rows())) return true;
  }
  try_fit(point.capacities());
  return cutter_.add_rows(point, model, most_rows());
}

void MetricModel::search_sharing(const std::vector<double>& capacities) {
  // Cuts raise the bound much sooner, so they have the first rounds to themselves.
  constexpr std::size_t first_call = 25;
  if (calls_ < first_call || !SharingFinder::applies(task_)) return;
  if (!sharing_) {
    sharing_.emplace(task_);
    // The first searches only collect pairs.
    constexpr int first_searches = 15;
    for (int search = 0; search < first_searches && !deadline_.passed(); ++search) sharing_->search({}, deadline_);
  }
  cutter_.remember(sharing_->search(capacities, deadline_));
}

bool MetricModel::has_stalled(double value) {
  constexpr std::size_t window = 20;
  root_values_.push_back(value);
  return root_values_.size() > window &&
         value - root_values_[root_values_.size() - 1 - window] <= 10 * tolerance_of::progress * value;
}

std::size_t MetricModel::most_rows() const {
  return is_at_root_ ? 10 + task_.network().links().size() / (calls_ < 3 ? 1 : 3) : 8;
}

bool MetricModel::separate(milp::Model& model, const milp::Point& point) {
  const bool must_decide = purchases_.is_whole(point);
  if (!must_decide && is_at_root_ && has_stalled(model.objective(point))) return false;
  if (cutter_.add_rows_again(point, model, most_rows())) return true;
  // In the tree, searching and routing pay only now and then.
  constexpr std::size_t search_period = 16;
  const std::size_t routing_period = is_at_root_ ? 4 : 32;
  const bool is_thorough = must_decide || is_at_root_;
  if (++calls_ % search_period != 0 && !is_thorough) return false;
  Rounding rounding(task_, purchases_, model, point, routing_cost_);
  search_sharing(rounding.capacities());
  constexpr std::size_t root_seeds = 24;
  cutter_.search(rounding, is_at_root_ ? root_seeds : 8);
  const bool added = cutter_.add_rows(rounding, model, most_rows());
  const bool wants_routing = (is_thorough && !added) || calls_ % routing_period == 0;
  return (wants_routing && separate_by_routing(model, rounding)) || added;
}

bool MetricModel::encode(const Plan& plan, milp::Point& point) const {
  purchases_.encode(plan.purchases, point);
  point.leave_open(routing_cost_.variable);
  return true;
}

std::optional<Plan> MetricModel::decode(const milp::Point& point) const {
  if (!task_.options().is_split()) return std::nullopt;
  const std::vector<double> capacities = purchases_.capacities(point);
  std::vector<double> with_noise = capacities;
  // What the LP's tolerances left out is bought on top.
  for (double& capacity : with_noise)
    capacity = capacity * (1 + tolerance_of::feasibility) + tolerance_of::feasibility * task_.scale();
  if (!try_fit(capacities) && !try_fit(with_noise)) return std::nullopt;
  return make_plan(task_, fitter_.routing().splitting(), purchases_.decode(point));
}

}  // namespace survopt::capacity
