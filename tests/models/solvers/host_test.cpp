#include <doctest/doctest.h>

#include <thread>

#include "survopt/models/milp/model.hpp"
#include "survopt/models/solvers/builtin.hpp"
#include "survopt/models/solvers/highs_library.hpp"
#include "survopt/models/solvers/lp_session.hpp"

namespace survopt::test {
namespace {

TEST_CASE("HiGHS solves for a host that has run it itself") {
  if (const auto fault = solvers::highs().unavailable()) {
    std::printf("SKIPPED: %s\n", fault->c_str());
    return;
  }
  // The host's pool ends with the caller, so later tests do not meet it.
  std::jthread([] {
    const solvers::HighsLibrary& api = solvers::highs_library();
    const std::unique_ptr<void, void (*)(void*)> own(api.create(), api.destroy);
    api.set_bool(own.get(), "output_flag", 0);
    api.set_int(own.get(), "threads", 3);
    api.run(own.get());

    milp::Model model;
    const milp::Variable whole = model.add_variable("whole", {.type = milp::Type::integer, .cost = 1});
    model.add_row("half", 2 * whole >= 1);
    const Deadline patience = Deadline::after(300);  // only ends a hang
    for (const int threads : {1, 2, 3})
      CHECK(solvers::solve(solvers::highs(), model.program(), {.deadline = patience, .threads = threads}).objective ==
            1);
    CHECK(solvers::LpSession(solvers::highs()).solve(model.program(), patience).objective == 0.5);
  }).join();
}

}  // namespace
}  // namespace survopt::test
