#pragma once

/// The interface that a solver implements. Add an adapter to `Registry::solvers()`, and --solver can name it.
///
///     class MySolver : public solvers::Adapter {
///       std::string name() const override { return "mine"; }
///       std::string description() const override { return "gives up at once"; }
///       solvers::Capabilities capabilities() const override { return {}; }
///       solvers::Answer solve(const milp::Program&, const solvers::Request&, solvers::Reporter&) const override {
///         return {.termination = solvers::Termination::failed, .message = "too hard"};
///       }
///     };
///     registry.solvers().add(std::make_shared<MySolver>());

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/base/numbers.hpp"
#include "survopt/models/milp/program.hpp"

namespace survopt::solvers {

/// What a back end does itself. `solve()` makes up for what is missing, or refuses the request.
struct Capabilities {
  /// False for an LP solver; models with integer columns are then refused.
  bool integers = true;
  bool starts = false;
  bool duals = false;
  /// If false, a cutoff arrives as a row of the program.
  bool cutoff = false;
  bool threads = false;
};

enum class Termination : std::uint8_t {
  /// The point is optimal within the requested gaps.
  optimal,
  infeasible,
  /// From an adapter: the relaxation is unbounded, or it is "infeasible or unbounded". `solve()` tells which.
  unbounded,
  /// Nothing costs less than the cutoff.
  cut_off,
  /// Time ran out, or the caller had enough. The point and the bound are the best so far.
  limit,
  /// The solver gave up, crashed or gave a wrong answer. The point and the bound still hold.
  failed
};

/// How much a solver should spend on cuts and its own heuristics. A hint: it never changes the optimum.
enum class Effort : std::uint8_t { standard, branch_only };

using OutputListener = std::function<void(std::string_view)>;

struct Request {
  Deadline deadline;
  /// Solve the LP relaxation instead.
  bool relax = false;
  /// Stop once the bound is this near the best point.
  double relative_gap = 0;
  double absolute_gap = 0;
  /// Points that cost more than this need not be found.
  double cutoff = infinity;
  /// A value for each column, or empty. An infeasible start is dropped before it reaches an adapter.
  std::vector<double> start;
  Effort effort = Effort::standard;
  int threads = 1;
  std::uint64_t seed = 1;
  /// Gets what the solver prints, on the calling thread. An adapter only looks whether it is set, and if so lets its
  /// solver write to standard output.
  OutputListener on_output;
};

/// What an adapter returns when its solve has ended.
struct Answer {
  Termination termination = Termination::failed;
  /// A value for each column, or empty.
  std::vector<double> values;
  /// A proven lower bound. An optimal answer that leaves it out is taken to have used the gaps in full.
  double bound = -infinity;
  /// For an optimal LP: the change of the objective per unit of each row's active bound.
  std::vector<double> duals;
  std::string message;
};

/// Takes what an adapter finds on its way, so that a crash or an overrun loses nothing. Thread-safe.
class Reporter {
 public:
  virtual ~Reporter() = default;
  virtual void point(std::span<const double> values) = 0;
  virtual void bound(double value) = 0;
  /// The value of the plain LP relaxation.
  virtual void lp_bound(double value) = 0;
};

/// Solves a sequence of LPs, each from the basis of the one before.
class LpEngine {
 public:
  virtual ~LpEngine() = default;
  /// Since the last call, rows and columns may have been appended, and any bound or cost changed.
  virtual Answer solve(const milp::Program& program, const Deadline& deadline) = 0;
  /// Whether an appended column may have entries in rows that the engine knows. If not, such a program gets a new one.
  virtual bool extends_rows() const { return false; }
  /// From now on the solver may write to standard output.
  virtual void speak() {}
};

/// A solver back end. Callers go through `solve()` in solve.hpp, which runs the adapter in a process of its own and
/// checks every point. An adapter may therefore crash, print, use globals or overrun its deadline without harm.
/// It gets a program with at least one column, no offset, no crossed bounds and whole bounds on integer columns.
class Adapter {
 public:
  virtual ~Adapter() = default;

  virtual std::string name() const = 0;
  virtual std::string description() const = 0;
  virtual Capabilities capabilities() const = 0;
  /// Why the back end cannot run here and how to get it; nothing if it can.
  virtual std::optional<std::string> unavailable() const { return std::nullopt; }

  /// Runs in the child process, so the caller never sees what it changes in memory.
  virtual Answer solve(const milp::Program& program, const Request& request, Reporter& reporter) const = 0;
  /// Null if the back end cannot keep a basis; each LP is then solved anew.
  virtual std::unique_ptr<LpEngine> open_lp() const { return nullptr; }
  /// Whether `open_lp` gives an engine. This is asked outside the solver's process, so override it where opening one
  /// takes time or a licence.
  virtual bool keeps_basis() const { return open_lp() != nullptr; }
};

}  // namespace survopt::solvers
