#pragma once

#include "survopt/formulations/layout/routed_model.hpp"

namespace survopt::layout {

/// A row for each failure and each way to split the routers in two.
class Cutset : public RoutedModel {
 public:
  static constexpr std::size_t max_rows = 500'000;

  /// Throws TooLarge past `max_rows`.
  explicit Cutset(const Task& task);
  void build(milp::Model& model) override;
};

/// Only the rows that split one router from the rest: a bound, whose layout may not survive.
class SingleNodeCuts : public RoutedModel {
 public:
  explicit SingleNodeCuts(const Task& task) : RoutedModel(task) {}
  void build(milp::Model& model) override;
  Coverage coverage() const override { return Coverage::relaxation; }
};

/// The rows of `Cutset`, each added once a point violates it.
class LazyCutset : public RoutedModel {
 public:
  explicit LazyCutset(const Task& task) : RoutedModel(task) {}
  void build(milp::Model& model) override { add_routes(model); }
  bool is_lazy() const override { return true; }
  bool separate(milp::Model& model, const milp::Point& point) override;
};

}  // namespace survopt::layout
