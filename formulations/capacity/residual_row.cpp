#include "survopt/formulations/capacity/residual_row.hpp"

#include "survopt/formulations/capacity/rounding.hpp"

namespace survopt::capacity {
namespace {

/// Rounds "the capacity holds the load" by one size of module, and expects the flows with more than `least_share`.
std::optional<ResidualRow> round_load(const Task& task, const milp::Expression& capacity,
                                      const std::vector<double>& shares, double module, double least_share) {
  const auto in_modules = [&](FlowId flow) { return task[flow].size / task.scale() / module; };
  double load = 0;
  for (const FlowId flow : task.flows()) load += shares[flow] > least_share ? in_modules(flow) : 0;
  // Plans may pass their capacities by noise, and that must not cost them a module.
  const double noise = 2 * tolerance_of::load * task.total_size() / task.scale() / module;
  const double quotient = load - noise - capacity.constant() / module;
  const double part = quotient - std::floor(quotient);
  if (part < 10 * tolerance_of::violation || noise > tolerance_of::violation) return std::nullopt;

  ResidualRow row{.need = std::ceil(quotient)};
  for (const milp::Term& term : capacity.terms())
    row.modules += rounded_share(term.coefficient / module, part) * term.variable;
  for (const FlowId flow : task.flows()) {
    const bool is_expected = shares[flow] > least_share;
    const double weight = is_expected ? rounded_share(in_modules(flow), part) : -rounded_share(-in_modules(flow), part);
    if (weight > (is_expected ? 0 : tolerance_of::violation)) row.members.push_back({flow, is_expected, weight});
  }
  return row;
}

}  // namespace

std::optional<ResidualRow> find_residual_row(const Task& task, const milp::Expression& capacity,
                                             const std::vector<double>& shares, const milp::Model& model,
                                             const milp::Point& point) {
  const auto is_whole = [&](const milp::Term& term) { return model.program().integer[term.variable.column] != 0; };
  if (!std::ranges::all_of(capacity.terms(), is_whole)) return std::nullopt;
  std::optional<ResidualRow> deepest;
  double depth = 5 * tolerance_of::violation;
  for (const milp::Term& term : capacity.terms()) {
    if (point[term.variable] < tolerance_of::violation) continue;
    for (const double least_share : {0.01, 0.2, 0.35, 0.5, 0.65, 0.8, 0.99}) {
      std::optional<ResidualRow> row = round_load(task, capacity, shares, term.coefficient, least_share);
      if (!row) continue;
      double shortfall = row->need - point.value(row->modules);
      for (const auto& [flow, is_expected, weight] : row->members)
        shortfall += weight * (shares[flow] - (is_expected ? 1 : 0));
      if (shortfall <= depth) continue;
      depth = shortfall;
      deepest = std::move(row);
    }
  }
  return deepest;
}

// It is the mean of the rows of the flows that violate theirs most. The row of one alone would only move that flow.
std::optional<ResidualRow> find_setup_row(const Task& task, milp::Variable built, const std::vector<double>& shares,
                                          const milp::Point& point) {
  if (!built.exists()) return std::nullopt;
  const double least_share = point[built] + 0.7 * std::max(0.0, std::ranges::max(shares) - point[built]);
  ResidualRow row{.modules = built, .need = 1};
  double total = 0;
  for (const FlowId flow : task.flows()) {
    if (shares[flow] <= least_share + 10 * tolerance_of::violation) continue;
    total += row.members.emplace_back(flow, true, task[flow].size).weight;
  }
  for (ResidualRow::Member& member : row.members) member.weight /= total;
  return row.members.empty() ? std::nullopt : std::optional(std::move(row));
}

}  // namespace survopt::capacity
