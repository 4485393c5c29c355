#pragma once

/// Time limits, and the ways to end work early. All times are wall seconds.

#include <atomic>
#include <limits>
#include <memory>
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

/// Ends one job early, with its best plan so far, and leaves all others alone. Copies share the request.
///
///     const StopRequest stop;
///     std::jthread solving([&] { result = job.run(instance, {}, {}, stop); });
///     stop.request();
class StopRequest {
 public:
  /// Safe to call from any thread, a listener or a signal handler.
  void request() const;
  bool requested() const;

 private:
  friend class Deadline;
  std::shared_ptr<std::atomic<double>> time_ =
      std::make_shared<std::atomic<double>>(std::numeric_limits<double>::infinity());
};

/// A point in wall time. A deadline also passes at its stop request, and once `interrupt()` has been called. It is
/// cheap to copy, and any number of threads may read it.
class Deadline {
 public:
  /// One that only an interrupt ends.
  Deadline() = default;
  static Deadline after(double seconds);
  /// One that not even an interrupt ends.
  static Deadline never() { return Deadline().with_grace(std::numeric_limits<double>::infinity()); }

  bool passed() const { return remaining() <= 0; }
  /// Whether a stop request or an interrupt has come.
  bool stopped() const;
  /// Seconds left: never negative, possibly infinite.
  double remaining() const;
  /// Throws OutOfTime, naming the work, if the deadline has passed.
  void check(std::string_view work) const;

  /// A deadline that passes once this fraction of the remaining time is spent.
  Deadline share(double fraction) const;
  /// This deadline or `seconds` from now, whichever is first.
  Deadline capped(double seconds) const;
  Deadline earlier_by(double seconds) const;
  /// The same, ended by this request in place of any other.
  Deadline or_stop(const StopRequest& stop) const;
  /// A deadline that passes this long after the present one, whether time or a stop ends that. It is for work that
  /// saves what was found.
  Deadline with_grace(double seconds) const;

 private:
  Deadline at(double time) const;
  double stop_time() const;
  double time_ = std::numeric_limits<double>::infinity();
  /// How long it outlasts a stop.
  double grace_ = 0;
  std::shared_ptr<const std::atomic<double>> stop_;
};

/// Ends all work in the process with the best plans so far, and all later work until `clear_interrupt()`. Safe to call
/// from a signal handler. To end one job only, use a StopRequest.
void interrupt();
bool interrupted();
void clear_interrupt();

}  // namespace survopt
