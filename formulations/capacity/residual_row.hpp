#pragma once

#include "survopt/formulations/capacity/purchases.hpp"

namespace survopt::capacity {

/// A residual capacity inequality, for flows that stay whole. The flows that are expected on a link need a number of
/// modules. Those that leave may lower that need, and large ones that join raise it:
///
///     modules + (weights of the expected flows that avoid the link) - (weights of the others that take it) >= need
struct ResidualRow {
  struct Member {
    FlowId flow;
    bool is_expected = false;
    double weight = 0;
  };
  std::vector<Member> members;
  milp::Expression modules;
  double need = 0;
};

/// The one that the point violates most, if any. `shares` has the part of each flow that takes one channel of the link.
std::optional<ResidualRow> find_residual_row(const Task& task, const milp::Expression& capacity,
                                             const std::vector<double>& shares, const milp::Model& model,
                                             const milp::Point& point);

/// A row of the same form, which says that flows take a link only as far as it is set up. Nothing if the point meets
/// it.
std::optional<ResidualRow> find_setup_row(const Task& task, milp::Variable built, const std::vector<double>& shares,
                                          const milp::Point& point);

}  // namespace survopt::capacity
