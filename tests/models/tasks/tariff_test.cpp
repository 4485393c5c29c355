#include "survopt/models/tasks/capacity/tariff.hpp"

#include <doctest/doctest.h>

namespace survopt::capacity {
namespace {

Tariff tariff_of(std::vector<Module> modules, double most_load, double limit = infinity) {
  return {Link{.capacity = limit, .modules = std::move(modules), .setup_cost = 2}, {}, most_load};
}

TEST_CASE("a tariff buys the cheapest mix, and leaves out modules that others replace") {
  const Tariff tariff = tariff_of({{20, 6}, {40, 7}, {60, 13}, {80, 14}}, 1000);
  CHECK(tariff.useful() == std::vector<std::size_t>{0, 1});
  CHECK(tariff.buy(0).added == 0);
  CHECK(tariff.buy(90).modules == std::vector<std::int64_t>{1, 2, 0, 0});
  CHECK(tariff.covering(90).price == 22);
  CHECK(tariff.bracket(90).first.capacity == 80);
}

TEST_CASE("under a limit, a tariff takes the dearer modules that fit") {
  const Tariff tariff = tariff_of({{4, 3}, {5, 2}}, 100, 8);
  CHECK(tariff.ceiling() == 8);
  CHECK(tariff.buy(7).modules == std::vector<std::int64_t>{2, 0});
  CHECK(tariff.covering(9).capacity == 8);
}

TEST_CASE("a tariff prices loads of very many modules") {
  const Tariff tariff = tariff_of({{1, 3}}, 1e12);
  CHECK(tariff.buy(1e7 + 0.5).modules.front() == 10'000'001);
  CHECK(tariff.covering(1e7).price == 3e7 + 2);
  const Tariff mixed = tariff_of({{1, 10}, {4, 30}, {16, 90}, {64, 270}}, 1e6);
  CHECK(mixed.buy(6400).modules == std::vector<std::int64_t>{0, 0, 0, 100});
  CHECK(mixed.buy(6405).modules == std::vector<std::int64_t>{1, 1, 0, 100});
  for (int load = 6400; load < 6500; ++load) {
    const auto [lower, level] = mixed.bracket(load);
    CHECK(lower.capacity < load);
    CHECK(lower.price < level.price);
    CHECK(mixed.price(mixed.buy(load)) == level.price);
  }
}

}  // namespace
}  // namespace survopt::capacity
