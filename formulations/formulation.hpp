#pragma once

/// The interface of a formulation, which states a problem as a MILP. The pipeline solves the model, and replays each
/// plan that is decoded from it. docs/examples/formulation is a whole example.
///
///     struct MyModel : Formulation<spare::Plan> {
///       explicit MyModel(const spare::Task& task);  // the task outlives the formulation
///       void build(milp::Model& model) override;
///       bool encode(const spare::Plan& plan, milp::Point& point) const override;
///       std::optional<spare::Plan> decode(const milp::Point& point) const override;
///     };
///     registry.problem<spare::Task, spare::Plan>().add_formulation<MyModel>("mine", "my first model");

#include "survopt/models/milp/model.hpp"
#include "survopt/models/solvers/adapter.hpp"

namespace survopt {

/// What a model says about the problem, and so what the pipeline may conclude from it.
enum class Coverage : std::uint8_t {
  /// It has the problem's optimum, and every point of it (that `separate` accepts) is a plan.
  exact,
  /// Its optimum is a bound. Its points are plans only if they pass the replay.
  relaxation,
  /// It holds an optimal plan if any plan is cheaper than the one in hand when it was built.
  improvements,
  /// It holds some plans only, and proves nothing.
  restriction
};

/// What a round of pricing found.
struct Priced {
  /// Whether the model has changed, so that another round may gain.
  bool added = false;
  /// A bound on the model with all its columns. Once none is missing, that is the LP's value. Before, it may be the
  /// LP's value plus the least reduced cost times the most columns that a point takes, or minus infinity.
  double bound = -infinity;
};

/// The part of a formulation that does not depend on the plan type.
class ModelBuilder {
 public:
  virtual ~ModelBuilder() = default;

  /// States the model, whose objective is the plan's cost. Called once, before all else.
  virtual void build(milp::Model& model) = 0;

  virtual Coverage coverage() const { return Coverage::exact; }
  virtual solvers::Effort effort() const { return solvers::Effort::standard; }

  /// Whether rows are left out until a point violates them.
  virtual bool is_lazy() const { return false; }
  /// Adds rows, and variables if it needs them, that cut the point off; returns whether it added any. It sees
  /// fractional points too, where it may miss rows; at an integer point that is no plan it must find one.
  virtual bool separate(milp::Model& /*model*/, const milp::Point& /*point*/) { return false; }
  /// Whether the pipeline should branch by itself and separate at every node, in place of solving the MILP anew for
  /// each round of rows. It does so on solvers that keep an LP's basis, and not together with pricing.
  virtual bool wants_branch_and_cut() const { return false; }
  /// Whether it has few columns and long cuts. On the built-in solver, branch-and-cut then uses a dense simplex method.
  virtual bool has_dense_cuts() const { return false; }
  /// Says that branch-and-cut is done with its root, so that separation can turn from thorough to quick.
  virtual void leave_root() {}
  /// Whether `separate` adds nothing but cuts, and finds each cut again if it is dropped. The pipeline may then drop
  /// the cuts that no longer bind.
  virtual bool finds_cuts_again() const { return false; }

  /// Whether columns are left out until the duals ask for them. The first model must have a feasible LP. The pipeline
  /// then solves the LP and prices in turn, and solves the MILP on the columns that it has.
  virtual bool generates_columns() const { return false; }
  /// Whether only the bound of that LP is wanted, and no MILP after it.
  virtual bool ends_with_lp() const { return false; }
  /// Adds columns of negative reduced cost. `lp_value` and `duals` are those of the model as it stands.
  virtual Priced price(milp::Model& /*model*/, double /*lp_value*/, const milp::Duals& /*duals*/,
                       const Deadline& /*deadline*/) {
    return {};
  }
  /// Adds every column that a point can use if the point costs at most `slack` more than the last bound of `price`.
  /// Returns whether it added them all. Only then does the MILP prove more than that bound.
  virtual bool add_columns_within(milp::Model& /*model*/, double /*slack*/, const Deadline& /*deadline*/) {
    return false;
  }
};

/// A way to state a problem as a MILP. The pipeline does the rest: see Search::solve.
template <class Plan>
class Formulation : public ModelBuilder {
 public:
  /// Writes the plan into a point of zeros. Variables that it leaves open are found by a solve of their own.
  /// Returns false if the model cannot express the plan.
  virtual bool encode(const Plan& plan, milp::Point& point) const = 0;
  /// The plan of an integer point, or nothing if the point describes no plan. The pipeline replays the plan before it
  /// keeps it.
  virtual std::optional<Plan> decode(const milp::Point& point) const = 0;
};

}  // namespace survopt
