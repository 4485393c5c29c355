#pragma once

#include <deque>

#include "survopt/formulations/capacity/purchases.hpp"

namespace survopt::capacity {

/// The coefficient of a whole variable after mixed-integer rounding of a row whose need has this fractional `part`.
inline double rounded_share(double share, double part) {
  return std::floor(share) + std::min(1.0, (share - std::floor(share)) / part);
}

/// Turns inequalities on capacities into rows on purchases. Modules are whole, so a row can be rounded: divided by a
/// module's size, its need goes up to the next whole number (mixed-integer rounding).
class Rounding {
 public:
  /// `routing_cost` may be absent. The point is one of the model.
  Rounding(const Task& task, const Purchases& purchases, const milp::Model& model, const milp::Point& point,
           milp::Term routing_cost);

  bool is_whole() const { return is_whole_; }
  const std::vector<double>& capacities() const { return capacities_; }
  /// Each link's number of units at the point; huge for a link that has no such number.
  const std::vector<double>& counts(double unit) { return measure(unit).values; }

  /// How far the point is from the metric's row that it violates the most; 0 if it violates none.
  double depth(const Metric& metric);
  /// That row, for a metric with a depth.
  milp::Constraint deepest_row(const Metric& metric);

 private:
  /// Each link's capacity or number of units.
  struct Measure {
    double unit = 0;
    std::vector<std::optional<milp::Expression>> sums;
    std::vector<double> values;
    /// The most that one whole variable adds.
    std::vector<double> steps;
  };
  struct Entry {
    LinkId link;
    milp::Variable variable;
    double coefficient = 0;
    double value = 0;
    bool is_whole = false;
  };

  const Measure& measure(double unit);
  void merge_entries();
  /// Leaves the rounded row in `rounded_` and `rounded_need_`, and returns its depth. A divisor of 0 does not round.
  double divide(double divisor);
  /// A link that is set up meets at most the whole need.
  void count_setups(double need);

  const Task& task_;
  const Purchases& purchases_;
  const milp::Model& model_;
  const milp::Point& point_;
  milp::Term routing_cost_;
  bool is_whole_;
  std::vector<double> capacities_;
  bool has_setups_ = false;
  std::deque<Measure> measures_;
  std::vector<Entry> entries_;
  double need_ = 0;
  double noise_ = 0;
  std::vector<Entry> rounded_;
  double rounded_need_ = 0;
  double best_divisor_ = 0;
  std::vector<double> divisors_;
};

}  // namespace survopt::capacity
