#include "survopt/formulations/capacity/pair_lp.hpp"

namespace survopt::capacity {

void PairLp::build(milp::Model& model) {
  add_purchases(model);
  model.add_cost(least_routing_cost(task()));
  // Columns count capacity, not shares of a flow, so that their coefficients are 1.
  is_carried_ =
      model.new_rows("is_carried", task().flows(), [&](FlowId flow) { return milp::Expression() == size(flow); });
  fits_ = model.new_rows("fits", task().channels(), [&](ChannelId channel) { return capacity(channel) >= 0; });
  pairs_.resize(task().flows().size());
  residuals_.resize(task().flows().size());
  pricer_.enter({.is_paired = true});
  pricer_.set_lengths(unit_prices(task()));
  std::vector<Pair> pairs;
  for (const FlowId flow : task().flows()) {
    deadline_.check("building the model");
    pairs.push_back({flow, pricer_.route(flow)});
  }
  add_pairs(model, std::move(pairs));
}

void PairLp::add_pairs(milp::Model& model, std::vector<Pair> pairs) {
  std::vector<milp::Column> columns;
  for (const auto& [flow, channels, amount] : pairs) {
    milp::Column& column = columns.emplace_back();
    column.entries.emplace_back(is_carried_(flow), 1);
    for (const ChannelId channel : channels) column.entries.emplace_back(fits_(channel), -1);
    for (const Residual& residual : residuals_[flow]) {
      if (const double value = residual.coefficient(channels); value != 0)
        column.entries.emplace_back(residual.row, value);
    }
  }
  const std::vector<milp::Variable> added = model.add_columns("pair", columns);
  for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
    pairs[pair].amount = added[pair];
    pairs_[pairs[pair].flow].push_back(std::move(pairs[pair]));
  }
}

bool PairLp::add_residual_rows(milp::Model& model, const milp::Point& point) {
  std::vector<std::vector<std::pair<FlowId, double>>> parts(task().channels().size());
  for (const Pair& pair : pairs_ | std::views::join) {
    if (size(pair.flow) == 0 || point[pair.amount] == 0) continue;
    for (const ChannelId channel : pair.channels)
      parts[channel].emplace_back(pair.flow, point[pair.amount] / size(pair.flow));
  }
  bool added = false;
  for (const ChannelId channel : task().channels()) {
    if (deadline_.passed()) break;
    std::vector<double> shares(task().flows().size());
    for (const auto& [flow, part] : parts[channel]) shares[flow] += part;
    const LinkId link = task().link_of(channel);
    for (const auto& found : {find_residual_row(task(), purchases().capacity(link), shares, model, point),
                              find_setup_row(task(), purchases().built(link), shares, point)}) {
      if (found) add_residual_row(model, channel, *found);
      added |= found.has_value();
    }
  }
  return added;
}

void PairLp::add_residual_row(milp::Model& model, ChannelId channel, const ResidualRow& found) {
  milp::Expression sum = found.modules;
  for (const auto& [flow, is_expected, weight] : found.members) {
    const Residual& residual = residuals_[flow].emplace_back(channel, is_expected, weight / size(flow));
    for (const Pair& pair : pairs_[flow]) {
      if (const double value = residual.coefficient(pair.channels); value != 0) sum += value * pair.amount;
    }
  }
  const milp::Row row = model.new_row("residual", sum >= found.need);
  for (const ResidualRow::Member& member : found.members) residuals_[member.flow].back().row = row;
}

bool PairLp::separate(milp::Model& model, const milp::Point& point) {
  capacities_ = purchases().capacities(point);
  if (!std::exchange(may_cut_, false)) return false;
  const bool has_cuts = RoutedModel::separate(model, point);
  return is_cutting_ = add_residual_rows(model, point) || has_cuts;
}

Priced PairLp::price(milp::Model& model, double lp_value, const milp::Duals& duals, const Deadline& deadline) {
  std::vector<double> prices;
  // Lengths cannot be negative, so every pair is credited with the duals that noise has made so.
  double noise = 0;
  for (const ChannelId channel : task().channels()) {
    prices.push_back(std::max(0.0, duals[fits_(channel)]));
    noise += prices.back() - duals[fits_(channel)];
  }
  Priced priced{.bound = lp_value};
  std::vector<Pair> pairs;
  for (const FlowId flow : task().flows()) {
    if (deadline.passed()) return {};
    // What a pair earns by avoiding a channel is, but for a constant, what it pays for taking it.
    std::vector<double> lengths = prices;
    double earned = duals[is_carried_(flow)] + noise;
    for (const auto& [channel, is_expected, per_unit, row] : residuals_[flow]) {
      lengths[channel] += std::max(0.0, duals[row]) * per_unit;
      earned += (is_expected ? std::max(0.0, duals[row]) : std::max(0.0, -duals[row])) * per_unit;
    }
    pricer_.set_lengths(lengths);
    const double saving = earned - pricer_.distance(flow);
    priced.bound -= size(flow) * std::max(0.0, saving);
    if (saving > tolerance_of::contradiction * std::abs(earned) && size(flow) > 0)
      pairs.push_back({flow, pricer_.route(flow)});
  }
  values_.push_back(priced.bound);
  constexpr std::size_t window = 10;
  const bool has_stalled =
      values_.size() > window && lp_value - values_[values_.size() - 1 - window] <= tolerance_of::progress * lp_value;
  // Rows and columns take turns, since only pricing gives a bound.
  may_cut_ = !has_stalled;
  priced.added = !has_stalled && (!pairs.empty() || is_cutting_);
  add_pairs(model, std::move(pairs));
  return priced;
}

}  // namespace survopt::capacity
