#pragma once

#include "survopt/drivers/pipeline/search.hpp"
#include "survopt/models/plans/coded_route.hpp"

// The pipeline of the problems that plan each demand alone.
namespace survopt::coded {

/// The search for one demand's route. It counts in lengths, so the volume has no bearing on a solver's tolerances.
using RouteSearch = Search<Parts>;

/// One step of a method, taken for every demand that the earlier steps have left open.
struct Stage {
  /// Its phase in the record.
  std::string name;
  /// Offers routes and bounds. Each thread works with a copy of its own, which may therefore keep buffers.
  std::function<void(const Demand&, RouteSearch&)> run;
};

/// Plans the demands in parallel, stage by stage, and offers the plan with the sum of its routes' bounds.
///
/// A stage runs in rounds. Each round shares the time that is left evenly, and the demands that ran out of it try again
/// in the next. A try always starts from what the stage before had left, so unless the time limit cuts the work short,
/// the plan does not depend on the threads or on timing. Time is kept back to replay and write the routes.
///
/// `twins`, unless empty, names for each demand the first one that poses the same problem, in either direction. Only
/// those are planned, and the others take their routes and proofs.
void plan_demands(const Instance& instance, const RouteReplay& replay, const std::vector<Stage>& stages,
                  Search<Plan>& search, std::vector<std::size_t> twins = {});

/// The record's figure for the number of demands that a sum of LP values leaves out.
inline constexpr const char* left_out_figure = "demands_left_out";

/// Raises the bound to the sum of the LP values that `lp` finds under `Context::relax`. A plan does not pay for an
/// infeasible demand, so those that `screen` or the LP proves so are left out.
void sum_relaxations(const Instance& instance, const RouteReplay& replay, const Stage& screen, const Stage& lp,
                     Search<Plan>& search);

/// A method that solves a model for each demand, or its LP under `Context::relax`. Of what `start` finds, the proofs of
/// infeasibility are kept, and the routes if the context wants starts. Bounds are the model's to prove.
void solve_models(const Instance& instance, const RouteReplay& replay, const Stage& start, const Stage& model,
                  Search<Plan>& search);

/// The builder of one demand's model with the route's cost as its objective, in place of its length.
std::unique_ptr<ModelBuilder> costed(std::unique_ptr<ModelBuilder> builder, const Demand& demand);

}  // namespace survopt::coded
