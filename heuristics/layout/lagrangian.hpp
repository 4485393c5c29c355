#pragma once

#include <map>
#include <unordered_set>

#include "survopt/heuristics/lagrangian/subgradient.hpp"
#include "survopt/heuristics/layout/pricing.hpp"
#include "survopt/heuristics/layout/routing.hpp"

namespace survopt::layout {

/// A lower bound without a solver. The partition rows and wavelength limits become prices, under which each lightpath
/// is routed alone. Rows are collected as those routes violate them, and the prices follow subgradients.
class Lagrangian {
 public:
  /// The task must be free of obstacles. The first bound is that of the shortest paths.
  explicit Lagrangian(const Task& task);

  /// Moves the prices once, aiming at the cost of the best layout, which may be infinite. May throw OutOfTime.
  void step(double best_cost, const Deadline& deadline);
  /// Whether further steps would hardly raise the bound.
  bool has_converged() const;

  /// The best so far.
  double bound() const { return best_.bound; }
  /// Whether the bound is above what any layout could cost.
  bool proves_infeasible() const;
  /// The routes under the latest prices: near a layout, but seldom one.
  const Routes& routes() const { return routing_.routes(); }
  /// The rows that have been collected.
  std::set<Partition> partitions() const;

  /// What the lightpath needs in a layout that costs at most `cutoff`.
  Leeway leeway(LightpathId lightpath, double cutoff);

 private:
  struct Multiplier {
    double value = 0;
    double direction = 0;
  };
  /// Prices, and the bound that they prove.
  struct Evaluation {
    std::vector<std::vector<std::pair<FailureId, double>>> penalties;
    std::vector<std::pair<LinkId, double>> tolls;
    /// The least that each lightpath pays.
    std::vector<double> paid;
    double bound = 0;
  };

  void collect_rows(const Deadline& deadline);
  void move_multipliers(double target);
  void evaluate(const Deadline& deadline);

  const Task* task_;
  Routing routing_;
  Pricing pricing_;
  LogicalCuts cuts_;
  std::map<Partition, Multiplier> rows_;
  /// One for each of the task's limited links.
  std::vector<Multiplier> tolls_;
  /// Hashes of the losses whose rows have been collected.
  std::unordered_set<std::uint64_t> examined_;
  Evaluation latest_;
  Evaluation best_;
  double shortest_cost_ = 0;
  Subgradient ascent_;
};

}  // namespace survopt::layout
