#pragma once

#include <limits>
#include <string_view>

namespace survopt {

/// Wall seconds since construction.
class Stopwatch {
 public:
  Stopwatch();
  double seconds() const;

 private:
  double start_;
};

/// A point in wall time. Every deadline also passes once `interrupt()` has been called.
class Deadline {
 public:
  /// One that only an interrupt ends.
  Deadline() = default;
  static Deadline after(double seconds);

  bool passed() const { return remaining() <= 0; }
  /// Seconds left: never negative, possibly infinite.
  double remaining() const;
  /// Throws OutOfTime, naming the work, if the deadline has passed.
  void check(std::string_view work) const;

  /// The end of this fraction of the time that is left.
  Deadline share(double fraction) const;
  /// This deadline or `seconds` from now, whichever is first.
  Deadline capped(double seconds) const;
  Deadline earlier_by(double seconds) const;

 private:
  explicit Deadline(double time) : time_(time) {}
  double time_ = std::numeric_limits<double>::infinity();
};

/// Ends all work in the process with the best plans so far. Safe to call from a signal handler.
void interrupt();
bool interrupted();
void clear_interrupt();

}  // namespace survopt
