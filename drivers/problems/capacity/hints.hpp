#pragma once

#include <memory>
#include <mutex>

#include "survopt/heuristics/capacity/metric.hpp"

namespace survopt::capacity {

/// Where an LP would buy, and the inequalities that hold it there.
struct Hint {
  std::vector<double> capacities;
  std::vector<Metric> tight;
};

/// Passes the latest hint from the search for a bound to the searches for plans. Thread-safe.
class Hints {
 public:
  void post(Hint hint) {
    const std::scoped_lock lock(mutex_);
    latest_ = std::make_shared<const Hint>(std::move(hint));
  }
  /// Null before the first.
  std::shared_ptr<const Hint> latest() const {
    const std::scoped_lock lock(mutex_);
    return latest_;
  }

 private:
  mutable std::mutex mutex_;
  std::shared_ptr<const Hint> latest_;
};

}  // namespace survopt::capacity
