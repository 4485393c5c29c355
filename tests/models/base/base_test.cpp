#include <doctest/doctest.h>

#include <atomic>

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/base/numbers.hpp"
#include "survopt/models/base/parallel.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::test {
namespace {

TEST_CASE("the common step of some numbers") {
  CHECK(common_step(std::vector{6.0, 0.0, 15.0}) == 3);
  CHECK(common_step(std::vector{0.1, 0.25}) == 0.05);
  CHECK(common_step(std::vector{1.0, 1.0 / 3}) == 0);
  CHECK(common_step(std::vector{1e-9}) == 0);
  CHECK(round_up(0.1 + 0.2, 0.1) == doctest::Approx(0.3));
  CHECK(round_up(0.301, 0.1) == doctest::Approx(0.4));
}

TEST_CASE("numbers are read whole or not at all") {
  CHECK(parse_number(" +1.5e2 ") == 150);
  for (const char* text : {"", "1x", "nan", "inf", "1e999", "+-1", "0x10"}) CHECK(!parse_number(text));
}

TEST_CASE("names cannot steer a terminal, and near misses get a suggestion") {
  CHECK(printable("a\x1b[2J\xc2\x9b Łódź") == "a\\u001b[2J\\u009b Łódź");
  CHECK(suggestion("capcity", {"cost", "capacity"}) == "; did you mean 'capacity'?");
  CHECK(suggestion("form", {"to", "from"}) == "; did you mean 'from'?");
  CHECK(suggestion("zebra", {"cost", "capacity"}).empty());
}

TEST_CASE("an interrupt ends every deadline") {
  CHECK(!Deadline().share(0.5).passed());
  interrupt();
  CHECK(Deadline().passed());
  clear_interrupt();
}

TEST_CASE("parallel work is done once, and its exception reaches the caller") {
  std::atomic<std::size_t> total{0};
  parallel_for(100, 4, [&](std::size_t item, std::size_t) { total += item; });
  CHECK(total == 4950);
  CHECK_THROWS_AS(parallel_for(9, 3, [](std::size_t, std::size_t) { throw std::range_error(""); }), std::range_error);
}

}  // namespace
}  // namespace survopt::test
