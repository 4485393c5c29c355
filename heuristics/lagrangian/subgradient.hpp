#pragma once

#include <algorithm>
#include <utility>

namespace survopt {

/// Raises a Lagrangian bound by subgradients, with momentum and Polyak's step. The caller holds a price and a direction
/// for each relaxed row. In each round it steers all directions, takes one `step`, and moves all prices by it.
class Subgradient {
 public:
  /// `pace` scales the steps, and is halved after `patience` rounds in a row without headway.
  Subgradient(double pace, int patience) : pace_(pace), patience_(patience) {}

  /// `violation` is negative for a row with slack. `momentum` is the share of the last direction that is kept, against
  /// zigzagging.
  void steer(double price, double& direction, double violation, double momentum) {
    direction = violation + momentum * direction;
    if (price == 0) direction = std::max(0.0, direction);
    squared_length_ += direction * direction;
  }
  /// After steering: whether no price would move.
  bool is_at_rest() const { return squared_length_ == 0; }
  /// Ends the steering. `gap` is how far the bound of the present prices lies below its aim.
  double step(double gap) {
    // A direction that is all but gone would call for an enormous step.
    return pace_ * gap / std::max(std::exchange(squared_length_, 0), 1.0);
  }
  static void move(double& price, double direction, double step) { price = std::max(0.0, price + step * direction); }

  void count_round(bool made_headway) {
    idle_rounds_ = made_headway ? 0 : idle_rounds_ + 1;
    if (!made_headway && idle_rounds_ % patience_ == 0) pace_ /= 2;
  }
  double pace() const { return pace_; }

 private:
  double pace_;
  int patience_;
  int idle_rounds_ = 0;
  double squared_length_ = 0;
};

}  // namespace survopt
