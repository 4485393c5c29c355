#pragma once

/// The part of a Search (search.hpp) that does not depend on the plan type: bounds, proofs, notes and timings.

#include <map>
#include <mutex>

#include "survopt/drivers/pipeline/context.hpp"
#include "survopt/models/milp/model.hpp"
#include "survopt/models/plans/verdict.hpp"

namespace survopt {

/// How a result came about.
struct Record {
  /// The cost of the plan in hand when the heuristics had finished.
  std::optional<double> heuristic_cost;
  std::optional<double> lp_bound;
  /// The largest model that was solved.
  std::optional<milp::ModelSize> model;
  std::size_t models_solved = 0;
  bool start_used = false;
  /// Wall seconds by phase, in order of first use.
  std::vector<std::pair<std::string, double>> phases;
  /// Anything else that a method counts, by a name in snake_case.
  std::map<std::string, double> figures;
  /// What went wrong in a solver, if anything did.
  std::string failure;
  /// What a reader of the result must know: what it leaves out, or why it proves less than it might.
  std::vector<std::string> notes;

  void add_seconds(const std::string& phase, double seconds);
  /// Returns whether it is new.
  bool add_note(const std::string& note);
  /// Takes in the models, the use of a start, the failure and the notes of a sub-problem.
  void add_part(const Record& part);
};

/// As in "best plan 12, bound 10, gap 16.67%".
std::string describe(const Progress& progress);

/// As in "a model of 5 columns (3 integer), 4 rows, 9 nonzeros".
std::string describe_size(const milp::ModelSize& size);

/// (objective - bound) / |objective|. It is 0 where the two meet, and infinite for an objective of 0 above its bound.
double relative_gap(double objective, double bound);

/// What a search knows, whatever its plan type: the best verified cost, the best valid bound, and whether they meet.
/// All members may be called from several threads.
class Findings {
 public:
  /// Some optimal plan costs a multiple of `cost_step`, so bounds are rounded up to one; 0 if there is no such number.
  Findings(Context context, double cost_step) : context_(std::move(context)), cost_step_(cost_step) {}

  const Context& context() const { return context_; }
  /// The context's deadline, less the time that it takes to replay and write a last plan.
  Deadline deadline() const;
  /// When a replay must give up. The first gets only so much of the time that its plan could still be written.
  Deadline replay_deadline() const;
  double cost_step() const { return cost_step_; }

  /// The best plan's cost, or infinity.
  double objective() const;
  /// The best bound, never above the objective, or minus infinity.
  double bound() const;
  /// The replay's verdict on the best plan.
  std::optional<Verdict> verdict() const;
  /// The dearest that a plan may be and still count as better than the best.
  double cutoff() const;
  Status status() const;
  /// Why there is no plan, or no better one.
  std::string reason() const;
  /// Whether nothing is left to prove: the gap is closed as far as asked, or there is no plan to be had.
  bool settled() const;
  /// Whether work should stop: settled, or out of time.
  bool done() const { return settled() || deadline().passed(); }

  /// `bound` must hold for every plan of the whole problem. It is rounded up to the cost step, except under
  /// `Context::relax`. A bound that is not finite, or no higher than the best, is ignored.
  void raise_bound(double bound);
  void prove_infeasible(std::string reason);
  /// The same two for a solver's claims. These stop counting once the solver is refuted, in any part of the run.
  void raise_solver_bound(double bound);
  void prove_infeasible_by_solver(std::string reason);
  void refute_solver(const std::string& why);
  bool trusts_solver() const { return !*context_.solver_is_refuted; }
  /// What is proven without a solver: a bound, or infinity if there is no plan.
  double own_bound() const;
  /// Takes back all bounds and proofs, where they turn out to rest on a choice that the user did not make.
  void withdraw_proofs(std::string reason);
  /// Tells the listener, and keeps the note for the result. A repeated note is dropped.
  void remark(const std::string& note);
  /// Says why there is no plan. It replaces an earlier reason, and proves nothing.
  void explain(std::string reason);
  /// Marks the plan in hand as the heuristics' work.
  void record_heuristic();

  Record record() const;
  /// Calls `update` under the lock, so it should be quick.
  void update_record(const std::function<void(Record&)>& update);

  /// Names the work in the progress line and the log, and adds its time to the record when it goes out of scope. The
  /// findings must outlive it.
  class Phase {
   public:
    Phase(Findings& findings, std::string name);
    Phase(const Phase&) = delete;
    Phase& operator=(const Phase&) = delete;
    ~Phase();

   private:
    Findings& findings_;
    std::string name_;
    std::string outer_;
    Stopwatch watch_;
  };

 protected:
  /// Calls `keep` under the lock if the plan passed and is the best so far: fewest blocked demands, then least cost.
  bool consider(const Verdict& verdict, double replay_seconds, const std::function<void()>& keep);
  void locked(const std::function<void()>& read) const;

 private:
  /// What one source has proven. A bound of infinity says that there is no plan.
  struct Proofs {
    double bound = -infinity;
    bool refuted = false;
  };

  void raise(Proofs& proofs, double bound);
  double proven() const;
  void drop_contradictions();
  void void_solver_proofs(const std::string& why);
  /// Tells the listeners what has happened. The caller must not hold the lock.
  void report();

  Context context_;
  double cost_step_;
  mutable std::recursive_mutex mutex_;
  std::optional<Verdict> verdict_;
  Proofs own_;
  Proofs by_solver_;
  std::string reason_;
  std::string phase_;
  double longest_replay_ = 0;
  Record record_;
  std::vector<std::string> untold_notes_;
};

}  // namespace survopt
