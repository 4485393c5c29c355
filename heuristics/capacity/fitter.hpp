#pragma once

#include <functional>

#include "survopt/heuristics/capacity/split_routing.hpp"

namespace survopt::capacity {

/// What an exact method should find for the open scenario.
enum class Goal : std::uint8_t { least_overload, least_routing_cost };

/// Moves the open scenario's pieces to the optimum, and returns the price of each channel; nothing if it fails.
using ExactRouter = std::function<std::optional<std::vector<double>>(
    SplitRouting&, Goal, const std::vector<double>& capacities, const Deadline&)>;

/// Whether split traffic fits into given capacities. Without `fits` or a violated inequality, that is undecided.
struct Fit {
  bool fits = false;
  std::vector<Metric> violated;
};

/// Fits each scenario's routing into capacities, or finds the inequality that forbids it. Shifting traffic off the
/// overloaded links settles most cases, and the exact router the close ones.
class Fitter {
 public:
  Fitter(const Task& task, ExactRouter exact);

  SplitRouting& routing() { return routing_; }
  /// The work so far, as about the number of single flows that could have been routed in that time.
  double effort() const { return effort_; }
  /// Stops once `most_failures` scenarios do not fit, and tries those first next time. Throws OutOfTime.
  Fit fit(const std::vector<double>& capacities, std::size_t most_failures, const Deadline& deadline);
  /// Once the traffic fits: makes the nominal routing the cheapest one, and returns the inequality that proves it so.
  std::optional<Metric> cheapen(const std::vector<double>& capacities, const Deadline& deadline);

 private:
  Fit fit_open(const std::vector<double>& capacities, const Deadline& deadline);
  std::optional<std::vector<double>> route_exactly(Goal goal, const std::vector<double>& capacities,
                                                   const Deadline& deadline);
  bool is_within(const std::vector<double>& capacities);
  void aim_at(const std::vector<double>& capacities, double margin);
  void shift_all();
  void shift(Piece& from, Piece& to);
  void add_load(ChannelId channel, double size);

  const Task& task_;
  ExactRouter exact_;
  SplitRouting routing_;
  std::vector<std::size_t> order_;
  double effort_ = 0;
  /// For each channel: the load from which on it is too full, and by how much it is.
  std::vector<double> targets_;
  std::vector<double> excess_;
  std::vector<ChannelId> left_;
  std::vector<ChannelId> entered_;
};

}  // namespace survopt::capacity
