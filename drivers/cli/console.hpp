#pragma once

#include <condition_variable>
#include <set>
#include <thread>

#include "survopt/drivers/registry/job.hpp"

namespace survopt::cli {

/// Notes and the progress line, on standard error. The line appears once work has taken a second. On a terminal it is
/// redrawn in place; elsewhere it is written every few seconds.
class Console {
 public:
  explicit Console(const Stopwatch& watch);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console();

  /// Says each note once.
  void note(const std::string& text);
  /// A line that stays, with the time before it.
  void log(const std::string& text);
  /// Sets the progress line; the time is added to it.
  void show(std::string line);
  /// Listeners that write here. `prefix` goes before the phase.
  Listeners listeners(const std::string& prefix = "");

 private:
  void tick();
  void erase_line();

  Stopwatch watch_;
  bool terminal_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool stopping_ = false;
  bool drawn_ = false;
  std::string line_ = "preparing";
  std::set<std::string> noted_;
  std::thread ticker_;
};

}  // namespace survopt::cli
