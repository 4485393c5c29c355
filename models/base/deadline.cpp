#include "survopt/models/base/deadline.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <string>

#include "survopt/models/base/errors.hpp"

namespace survopt {
namespace {

std::atomic<bool> interrupt_flag{false};

double now() { return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count(); }

}  // namespace

Stopwatch::Stopwatch() : start_(now()) {}

double Stopwatch::seconds() const { return now() - start_; }

Deadline Deadline::after(double seconds) { return Deadline(now() + seconds); }

double Deadline::remaining() const { return interrupted() ? 0 : std::max(0.0, time_ - now()); }

void Deadline::check(std::string_view work) const {
  if (passed()) throw OutOfTime((interrupted() ? "interrupted while " : "time ran out while ") + std::string(work));
}

Deadline Deadline::share(double fraction) const { return capped(fraction > 0 ? fraction * remaining() : 0); }

Deadline Deadline::capped(double seconds) const { return Deadline(std::min(time_, now() + seconds)); }

Deadline Deadline::earlier_by(double seconds) const { return Deadline(time_ - seconds); }

void interrupt() { interrupt_flag.store(true); }

bool interrupted() { return interrupt_flag.load(std::memory_order_relaxed); }

void clear_interrupt() { interrupt_flag.store(false); }

}  // namespace survopt
