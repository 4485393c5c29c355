#pragma once

/// The settings that a run hands to its method: the deadline, the solver, the threads and the listeners.

#include <atomic>
#include <functional>
#include <memory>
#include <string>
#include <utility>

#include "survopt/models/solvers/catalog.hpp"

namespace survopt {

/// Where a search stands. The objective is infinite before the first plan, the bound before the first proof.
struct Progress {
  std::string phase;
  double objective = infinity;
  double bound = -infinity;
};

/// What a method may use, and when it must stop.
struct Context {
  Deadline deadline;
  /// Not owned, and never null. It must outlive the run.
  const solvers::Adapter* solver = &solvers::cbc();
  /// Stop once the plan is within this fraction of the bound.
  double gap = 0;
  /// Find the value of the LP relaxation instead of a plan.
  bool relax = false;
  /// Whether solvers get the best plan as a start.
  bool warm_start = true;
  /// The most threads that may work at once.
  int threads = 1;
  /// Threads within one MILP solve. More than one makes its result vary from run to run.
  int solver_threads = 1;
  std::uint64_t seed = 1;
  /// Both may be empty, and may be called from any thread. No lock is held meanwhile.
  std::function<void(const Progress&)> on_progress;
  std::function<void(const std::string&)> on_note;
  /// Set once the solver has made a claim that a plan refutes. Copies share it, so it holds for all parts of a run.
  std::shared_ptr<std::atomic<bool>> solver_is_refuted = std::make_shared<std::atomic<bool>>(false);

  /// Hears each phase as it starts and ends, and each model. Empty, or called from any thread.
  std::function<void(const std::string&)> on_log;
  /// Gets what the solver prints. Empty, or called from any thread.
  solvers::OutputListener on_solver_output;

  void log(const std::string& text) const {
    if (on_log) on_log(text);
  }
  void note(const std::string& text) const {
    if (on_note) on_note(text);
  }
  /// For one of several sub-problems that run side by side: one thread, its own deadline, and no progress or log.
  Context for_part(Deadline part_deadline) const {
    Context part = *this;
    part.deadline = std::move(part_deadline);
    part.threads = part.solver_threads = 1;
    part.on_progress = nullptr;
    part.on_log = nullptr;
    return part;
  }
};

}  // namespace survopt
