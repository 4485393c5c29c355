#include "survopt/models/solvers/dense_simplex.hpp"

#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "survopt/models/milp/model.hpp"
#include "survopt/models/solvers/catalog.hpp"

namespace survopt::test {
namespace {

TEST_CASE("the dense simplex method agrees with CLP while rows come and go and bounds move") {
  std::size_t answers = 0;
  std::size_t refutations = 0;
  const std::uint64_t seeds = seed_count(10);
  constexpr std::size_t rounds = 8;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    milp::Model model;
    const Axis<> columns(8);
    const auto amount = model.add_variables(
        "amount", columns, [&](std::size_t) { return milp::VariableSpec{.cost = random.uniform(-1, 9), .upper = 3}; });
    solvers::DenseSimplex dense;
    for (std::size_t round = 0; round < rounds; ++round) {
      for (int row = 0; row < 3; ++row) {
        const milp::Expression sum = milp::sum(
            columns, [&](std::size_t column) { return static_cast<double>(random.below(4)) * amount(column); });
        model.add_row("cover", random.chance(0.8) ? sum >= random.uniform(0, 20) : sum <= random.uniform(10, 40));
      }
      model.set_bounds(amount(random.below(columns.size())), 0, static_cast<double>(random.below(4)));
      if (round % 3 == 2) {
        std::vector<bool> is_kept(model.program().rows());
        for (auto&& kept : is_kept) kept = random.chance(0.8);
        model.compact(0, [&](std::size_t row) { return is_kept[row]; });
        dense.keep_rows(is_kept);
      }
      const std::optional<solvers::Outcome> quick = dense.solve(model.program());
      if (!quick) continue;
      ++answers;
      const solvers::Outcome known = solvers::solve(solvers::cbc(), model.program(), {.relax = true});
      CHECK(quick->termination == known.termination);
      refutations += quick->point ? 0 : 1;
      if (quick->point) CHECK(quick->bound == doctest::Approx(known.objective));
    }
  }
  CHECK(answers > seeds * (rounds - 1));
  CHECK(refutations > 0);
}

}  // namespace
}  // namespace survopt::test
