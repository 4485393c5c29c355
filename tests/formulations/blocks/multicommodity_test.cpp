#include "survopt/formulations/blocks/multicommodity.hpp"

#include <doctest/doctest.h>

#include "survopt/models/solvers/catalog.hpp"
#include "survopt/models/solvers/solve.hpp"

namespace survopt::test {

TEST_CASE("multicommodity flows split, and opposite directions share an edge") {
  const FlowGraph square{Axis<>(4), Axis<>(4), {{0, 1}, {1, 2}, {2, 3}, {3, 0}}};
  milp::Model model;
  const MulticommodityFlow flow(model, "flow", square, {{"a", 0, {{1, 2}, {2, 1}}}, {"b", 1, {{0, 3}}}});
  const milp::Variable peak = model.add_variable("peak", {.cost = 1});
  model.add_rows("capacity", square.edges, [&](std::size_t edge) { return flow.load(edge) <= peak; });
  const solvers::Outcome outcome = solvers::solve(solvers::cbc(), model.program());
  // Six units start or end at node 0, which has two edges.
  CHECK(outcome.objective == doctest::Approx(3));
  CHECK(outcome.point->value(flow.leaving(0, 0)) == doctest::Approx(3));
}

}  // namespace survopt::test
