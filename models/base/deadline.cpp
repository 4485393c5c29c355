#include "survopt/models/base/deadline.hpp"

#include <algorithm>
#include <atomic>
#include <string>

#include "survopt/models/base/clock.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/numbers.hpp"

namespace survopt {
namespace {

std::atomic<double> interrupt_time{infinity};

void mark_first_time(std::atomic<double>& time) {
  double none = infinity;
  time.compare_exchange_strong(none, clock_seconds());
}

}  // namespace

Stopwatch::Stopwatch() : start_(clock_seconds()) {}

double Stopwatch::seconds() const { return clock_seconds() - start_; }

void StopRequest::request() const { mark_first_time(*time_); }

bool StopRequest::requested() const { return time_->load() < infinity; }

double Deadline::stop_time() const { return std::min(interrupt_time.load(), stop_ ? stop_->load() : infinity); }

bool Deadline::stopped() const { return stop_time() < infinity; }

Deadline Deadline::or_stop(const StopRequest& stop) const {
  Deadline stoppable = *this;
  stoppable.stop_ = stop.time_;
  return stoppable;
}

Deadline Deadline::after(double seconds) { return Deadline().capped(seconds); }

double Deadline::remaining() const {
  const double end = std::min(time_, stop_time() + grace_);
  return std::max(0.0, end - clock_seconds());
}

void Deadline::check(std::string_view work) const {
  if (passed()) throw OutOfTime((stopped() ? "interrupted while " : "time ran out while ") + std::string(work));
}

Deadline Deadline::share(double fraction) const { return capped(fraction > 0 ? fraction * remaining() : 0); }

Deadline Deadline::capped(double seconds) const { return at(std::min(time_, clock_seconds() + seconds)); }

Deadline Deadline::earlier_by(double seconds) const { return at(time_ - seconds); }

Deadline Deadline::with_grace(double seconds) const {
  Deadline later = at(time_ + seconds);
  later.grace_ += seconds;
  return later;
}

Deadline Deadline::at(double time) const {
  Deadline moved = *this;
  moved.time_ = time;
  return moved;
}

void interrupt() { mark_first_time(interrupt_time); }

bool interrupted() { return interrupt_time.load(std::memory_order_relaxed) < infinity; }

void clear_interrupt() { interrupt_time = infinity; }

}  // namespace survopt
