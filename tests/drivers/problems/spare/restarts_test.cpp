#include "survopt/drivers/problems/spare/restarts.hpp"

#include <doctest/doctest.h>

#include "support/networks.hpp"

namespace survopt::test {
namespace {

struct RestartsCase {
  Instance instance = shipped("five-node", Traffic::pairs);
  spare::Task task{instance, {}};
  int replays = 0;
  Search<spare::Plan> search{{},
                             [this](const spare::Plan& plan) {
                               ++replays;
                               return spare::replay(instance, task.options(), plan);
                             },
                             task.cost_step()};
};

TEST_CASE("restarts find the same plan whether they report their bound or keep it") {
  const auto run = [](RestartsCase& on, spare::Restarts::Bound use) {
    spare::Restarts restarts(on.task, on.search, use);
    REQUIRE(restarts.open());
    restarts.run(2, {});
  };
  RestartsCase reported;
  RestartsCase kept;
  run(reported, spare::Restarts::Bound::reported);
  run(kept, spare::Restarts::Bound::kept);
  CHECK(reported.search.bound() > 0);
  CHECK(kept.search.bound() == -infinity);
  CHECK(kept.search.objective() == reported.search.objective());
}

TEST_CASE("restarts start no round after its deadline, and can go on later") {
  RestartsCase late;
  spare::Restarts restarts(late.task, late.search, spare::Restarts::Bound::reported);
  REQUIRE(restarts.open());
  restarts.run(2, Deadline::after(0));
  CHECK(!restarts.next_round(1, Deadline::after(0)));
  CHECK(late.replays == 1);
  CHECK(restarts.useful_arcs().count() > 0);
  restarts.next_round(1, {});
  CHECK(late.replays > 1);
  restarts.run(2, {});
  CHECK(late.search.bound() > 0);
}

}  // namespace
}  // namespace survopt::test
