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
  /// One that not even an interrupt ends.
  static Deadline never() { return Deadline().with_grace(std::numeric_limits<double>::infinity()); }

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
  /// Passes this long after this one does, be that by time or by an interrupt: for work that saves what was found.
  Deadline with_grace(double seconds) const;

 private:
  Deadline at(double time) const;
  double time_ = std::numeric_limits<double>::infinity();
  /// How long it outlasts an interrupt.
  double grace_ = 0;
};

/// Ends all work in the process with the best plans so far. Safe to call from a signal handler.
void interrupt();
bool interrupted();
void clear_interrupt();

}  // namespace survopt
