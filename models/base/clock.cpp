#include "survopt/models/base/clock.hpp"

#include <atomic>
#include <chrono>

namespace survopt {
namespace {

std::atomic<Clock*> driven_clock{nullptr};

}  // namespace

ScopedClock::ScopedClock(Clock& clock) : outer_(driven_clock.exchange(&clock)) {}

ScopedClock::~ScopedClock() { driven_clock = outer_; }

double clock_seconds() {
  if (Clock* const clock = driven_clock.load(std::memory_order_relaxed)) return clock->now();
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace survopt
