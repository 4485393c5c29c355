#pragma once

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
};

/// A way to state a problem as a MILP. The pipeline does the rest: see Search::solve.
template <class Plan>
class Formulation : public ModelBuilder {
 public:
  /// Writes the plan into a point of zeros. Variables that it leaves open are found by a solve of their own.
  /// Returns false if the model cannot express the plan.
  virtual bool encode(const Plan& plan, milp::Point& point) const = 0;
  /// The plan of an integer point, or nothing if the point is none. The replay has the last word.
  virtual std::optional<Plan> decode(const milp::Point& point) const = 0;
};

}  // namespace survopt
