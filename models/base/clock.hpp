#pragma once

namespace survopt {

/// The time that all deadlines and stopwatches read.
class Clock {
 public:
  virtual ~Clock() = default;
  /// Seconds since any fixed moment. Called from every thread.
  virtual double now() = 0;
};

/// Puts a clock in place of the system's for as long as it lives, so that a test decides when time runs out.
/// No search may be running when it is made or destroyed.
class ScopedClock {
 public:
  explicit ScopedClock(Clock& clock);
  ScopedClock(const ScopedClock&) = delete;
  ScopedClock& operator=(const ScopedClock&) = delete;
  ~ScopedClock();

 private:
  Clock* outer_;
};

/// The reading of the clock in force.
double clock_seconds();

}  // namespace survopt
