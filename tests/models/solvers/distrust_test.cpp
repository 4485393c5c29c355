#include <doctest/doctest.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/formats/solver_description.hpp"
#include "survopt/models/solvers/solve.hpp"

namespace survopt::test {
namespace {

using solvers::Answer;
using solvers::Reporter;
using solvers::Termination;

class Scripted : public solvers::Adapter {
 public:
  explicit Scripted(std::function<Answer(Reporter&)> script, solvers::Capabilities capabilities = {})
      : script_(std::move(script)), capabilities_(capabilities) {}
  std::string name() const override { return "scripted"; }
  std::string description() const override { return ""; }
  solvers::Capabilities capabilities() const override { return capabilities_; }
  Answer solve(const milp::Program& /*program*/, const solvers::Request& /*request*/,
               Reporter& reporter) const override {
    return script_(reporter);
  }

 private:
  std::function<Answer(Reporter&)> script_;
  solvers::Capabilities capabilities_;
};

milp::Program at_least_three() {
  milp::Model model;
  model.add_row("floor", model.add_variable("x", {.type = milp::Type::integer, .cost = 1}) >= 3);
  return model.program();
}

solvers::Outcome answered(const Answer& answer, const std::vector<double>& start = {}) {
  return solvers::solve(Scripted([&](Reporter&) { return answer; }), at_least_three(), {.start = start});
}

TEST_CASE("wrong answers are caught") {
  CHECK(answered({Termination::optimal, {3}}).termination == Termination::optimal);
  CHECK(answered({Termination::optimal, {2}}).termination == Termination::failed);
  CHECK(answered({Termination::optimal, {3.5}}).termination == Termination::failed);
  CHECK(answered({Termination::optimal, {}}).termination == Termination::failed);
  CHECK(answered({Termination::infeasible}, {4}).termination == Termination::failed);
  const solvers::Outcome worse_than_start = answered({Termination::optimal, {5}}, {4});
  CHECK(worse_than_start.termination == Termination::failed);
  CHECK(worse_than_start.false_claim);
  CHECK(worse_than_start.objective == 4);
  CHECK(worse_than_start.bound == -infinity);
}

TEST_CASE("a solver that overruns is killed, and what it reported is kept") {
  const Scripted hanging([](Reporter& reporter) -> Answer {
    reporter.point(std::vector<double>{5});
    reporter.bound(2);
    while (true) pause();
  });
  const solvers::Outcome outcome =
      solvers::solve(hanging, at_least_three(), {}, [](const solvers::Outcome& now, bool) { return now.bound < 2; });
  CHECK(outcome.objective == 5);
  CHECK(outcome.bound == 2);
  CHECK(solvers::solve(hanging, at_least_three(), {.deadline = Deadline::after(0.05)}).termination ==
        Termination::limit);
}

TEST_CASE("what a solver cannot take is refused") {
  const Scripted lp_only([](Reporter&) { return Answer{}; }, {.integers = false});
  CHECK(contains(input_error([&] { solvers::solve(lp_only, at_least_three()); }), "no integer variables"));
  milp::Program program = at_least_three();
  program.cost[0] = infinity;
  CHECK(contains(input_error([&] { solvers::solve(solvers::cbc(), program); }), "cost of inf"));
}

TEST_CASE("a solver description is checked, and its words reach no shell") {
  const Folder folder;
  const auto load = [&](const std::string& command) {
    return load_solver_description(folder.write("solver.yaml", "name: mine\noptimal: [done]\ncommand: " + command));
  };
  CHECK(contains(input_error([&] { load("[echo, '{modle}']"); }), "did you mean 'model'"));
  CHECK(
      contains(input_error([&] { load("[no-such-program]"); }), "solver.yaml:1: the solver 'mine' needs the program"));
  const solvers::Outcome outcome =
      solvers::solve(*load("[echo, '$(touch " + folder.path("made") + ")']"), at_least_three());
  CHECK(outcome.termination == Termination::failed);
  CHECK(contains(outcome.message, "$(touch"));
  CHECK(!std::filesystem::exists(folder.path("made")));
}

}  // namespace
}  // namespace survopt::test
