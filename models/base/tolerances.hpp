#pragma once

/// Every margin that survopt allows floating-point arithmetic, by name.
///
/// They are ordered so that no layer contradicts another: what a replay accepts (`rounding`, `load`) is within what
/// bounds allow for (`bound`), which is within what models accept (`simplex`) and what counts as `optimal`.
namespace survopt::tolerance_of {

// Relative to the figures that are compared.

/// What writing a decimal as a double changes.
inline constexpr double decimal = 1e-15;
/// What a difference of long sums may be off by, relative to the sums.
inline constexpr double cancellation = 1e-12;
/// Two sums of the same figures agree to this. Replays accept a limit that is passed by no more.
inline constexpr double rounding = 1e-9;
/// How far the replay of `design`, which solves LPs, lets traffic overfill a lightpath.
inline constexpr double load = 1e-8;
/// How far a bound may be too high. It is taken off before the bound is rounded up to a whole step of cost.
inline constexpr double bound = 1e-8;
/// A plan is optimal if its cost is this near the bound.
inline constexpr double optimality = 1e-7;
/// How far the pieces of a demand, as a solver split it, may miss its volume.
inline constexpr double split_volume = 1e-7;
/// How far split traffic may overfill a link when a saved plan of `capacity` is routed anew. Searches keep to `load`.
inline constexpr double rerouting = 1e-6;
/// Two figures that should agree contradict each other beyond this, as a bound above a plan does.
inline constexpr double contradiction = 1e-6;
/// The same for figures from different runs and solvers.
inline constexpr double between_runs = 1e-5;
/// A solver cannot be trusted with a coefficient that is less than this beside the largest of its row.
inline constexpr double coefficient = 1e-6;
/// An iterative search that gains less than this in a round has stalled.
inline constexpr double progress = 1e-4;
/// The weight of a second criterion that only breaks ties.
inline constexpr double tie_break = 1e-8;

// Absolute, for models whose figures are near 1.

/// What solvers let an LP's rows and reduced costs miss by.
inline constexpr double simplex = 1e-7;
/// How far a point may be outside a bound or a row, or from a whole number.
inline constexpr double feasibility = 1e-6;
/// The same for a point that a solver returns, since solvers keep to `feasibility` on a scaled copy of the model.
inline constexpr double solver_point = 2e-5;
/// A solver does not see a flow of less than this.
inline constexpr double flow = 1e-5;
/// How far a solver's bound may be too high, in whole steps of cost.
inline constexpr double step = 1e-5;
/// How far a solver's bound may be off where some costs are too small for it to see.
inline constexpr double unseen_costs = 1e-3;
/// A row that a fractional point violates by less is not worth adding.
inline constexpr double violation = 1e-3;

}  // namespace survopt::tolerance_of
