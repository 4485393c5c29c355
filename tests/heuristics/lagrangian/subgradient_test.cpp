#include "survopt/heuristics/lagrangian/subgradient.hpp"

#include <doctest/doctest.h>

#include <numeric>

#include "support/networks.hpp"

namespace survopt::test {
namespace {

TEST_CASE("a subgradient step keeps momentum, and no price falls below 0") {
  Subgradient ascent(1, 3);
  double rising = 2;
  double falling = 0;
  double unpriced = 0;
  ascent.steer(1, rising, 2, 0.5);
  ascent.steer(1, falling, -4, 0.5);
  ascent.steer(0, unpriced, -7, 0.5);
  CHECK(rising == 3);
  CHECK(unpriced == 0);
  CHECK(!ascent.is_at_rest());
  const double step = ascent.step(50);
  CHECK(step == 2);
  double price = 1;
  Subgradient::move(price, rising, step);
  CHECK(price == 7);
  Subgradient::move(price, falling, step);
  CHECK(price == 0);
  ascent.steer(0, unpriced, -7, 0.5);
  CHECK(ascent.is_at_rest());
}

TEST_CASE("the pace halves after so many idle rounds in a row") {
  Subgradient ascent(1, 2);
  for (const bool made_headway : {false, true, false}) ascent.count_round(made_headway);
  CHECK(ascent.pace() == 1);
  for (int round = 0; round < 3; ++round) ascent.count_round(false);
  CHECK(ascent.pace() == 0.25);
}

TEST_CASE("subgradients find the cost of the cheapest three items") {
  for (std::uint64_t seed = 0; seed < seed_count(30); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<double> costs(8);
    for (double& cost : costs) cost = random.uniform(1, 10);
    std::ranges::sort(costs);
    const double optimum = std::accumulate(costs.begin(), costs.begin() + 3, 0.0);

    Subgradient ascent(1, 5);
    double price = 0;
    double direction = 0;
    double best = 0;
    for (int round = 0; round < 200; ++round) {
      double bound = 3 * price;
      double missing = 3;
      for (const double cost : costs) {
        if (cost >= price) continue;
        bound += cost - price;
        --missing;
      }
      ascent.count_round(bound > best);
      best = std::max(best, bound);
      ascent.steer(price, direction, missing, 0.5);
      Subgradient::move(price, direction, ascent.step(1.1 * optimum - bound));
    }
    CHECK(best == doctest::Approx(optimum));
  }
}

}  // namespace
}  // namespace survopt::test
