// What every adapter must do. A solver that is not installed is skipped aloud; SURVOPT_ALL_SOLVERS makes that a
// failure, unless it is a licence that is missing or has expired.

#include <doctest/doctest.h>

#include <csignal>
#include <cstdlib>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/base/parallel.hpp"
#include "survopt/models/formats/solver_description.hpp"
#include "survopt/models/solvers/conflict.hpp"
#include "survopt/models/solvers/lp_session.hpp"

namespace survopt::test {
namespace {

using doctest::Approx;
using milp::Model;
using milp::Type;
using solvers::Adapter;
using solvers::Outcome;
using solvers::Termination;

std::vector<std::shared_ptr<const Adapter>> find_adapters() {
  const solvers::Catalog catalog;
  std::vector<std::shared_ptr<const Adapter>> found;
  const auto add = [&](const std::function<std::shared_ptr<const Adapter>()>& make) {
    const std::string missing = input_error([&] { found.push_back(make()); });
    if (missing.empty()) return;
    std::printf("SKIPPED: %s\n", missing.c_str());
    CHECK((std::getenv("SURVOPT_ALL_SOLVERS") == nullptr || contains(missing, "no valid licence")));
  };
  for (const auto& adapter : catalog.all()) add([&] { return catalog.find(adapter->name()); });
  for (const std::string name : {"cbc", "highs"}) {
    add([&] { return load_solver_description(source_file("models/solvers/descriptions/" + name + ".yaml")); });
  }
  return found;
}

void for_each_adapter(const std::function<void(const Adapter&)>& check) {
  static const auto adapters = find_adapters();
  for (const auto& adapter : adapters) {
    const std::string solver = adapter->name();
    CAPTURE(solver);
    check(*adapter);
  }
}

void check_optimum(const Model& model, double optimum, const solvers::Request& request = {}) {
  for_each_adapter([&](const Adapter& solver) {
    const Outcome outcome = solvers::solve(solver, model.program(), request);
    CAPTURE(outcome.message);
    REQUIRE(outcome.termination == Termination::optimal);
    CHECK(outcome.objective == Approx(optimum).scale(std::abs(optimum) > 0 ? 0 : 1));
    CHECK(outcome.bound == Approx(optimum).scale(std::abs(optimum) > 0 ? 0 : 1));
    CHECK(!(request.relax ? model.relaxation() : model).check(*outcome.point, 1e-5));
  });
}

void check_verdict(const Model& model, Termination verdict, const solvers::Request& request = {}) {
  for_each_adapter([&](const Adapter& solver) {
    const Outcome outcome = solvers::solve(solver, model.program(), request);
    CAPTURE(outcome.message);
    CHECK(outcome.termination == verdict);
  });
}

/// Its optimum is 51 at (6, 1), and its LP's 46.4. Unpadded, it makes CBC abort.
Model two_integers(double scale = 1) {
  Model model;
  const auto x = model.add_variable("x", {.type = Type::integer, .cost = 7 * scale, .upper = 7});
  const auto y = model.add_variable("y", {.type = Type::integer, .cost = 9 * scale, .upper = 7});
  model.add_row("first", 5 * y >= 4);
  model.add_row("second", 4 * x + 2 * y >= 24);
  return model;
}

/// Market-split rows, which no solver settles in seconds. With slack, all zeros but the slack is a point.
Model market_split(bool with_slack) {
  Random random(1);
  Model model;
  const Axis items(60);
  const auto take = model.add_variables("take", items, {.type = Type::binary});
  for (int row = 0; row < 7; ++row) {
    milp::Expression total =
        milp::sum(items, [&](std::size_t item) { return static_cast<double>(random.below(100)) * take(item); });
    if (with_slack) total += model.add_variable("slack", {.cost = 1});
    model.add_row("split", total == 1500);
  }
  return model;
}

Model random_milp(Random& random) {
  const auto whole = [&](int low, int high) {
    return static_cast<double>(low + static_cast<int>(random.below(high - low + 1)));
  };
  Model model;
  const Axis columns(2 + random.below(9));
  const auto x = model.add_variables("x", columns, [&](std::size_t) {
    return milp::VariableSpec{.type = random.chance(0.7) ? Type::integer : Type::continuous,
                              .cost = whole(-9, 9),
                              .lower = whole(-2, 0),
                              .upper = whole(1, 7)};
  });
  model.add_rows("row", Axis(1 + random.below(7)), [&](std::size_t) {
    const double side = whole(-10, 20);
    return milp::between(
        random.chance(0.5) ? -infinity : side - whole(0, 12),
        milp::sum(columns, [&](std::size_t column) { return (random.chance(0.5) ? whole(-6, 9) : 0.0) * x(column); }),
        side);
  });
  model.add_cost(whole(-50, 50));
  return model;
}

TEST_CASE("models without columns or rows") {
  Model model;
  model.add_cost(3.0);
  check_optimum(model, 3);
  model.add_variable("x", {.type = Type::integer, .cost = 2, .lower = 1.5, .upper = 4});
  check_optimum(model, 7);
  model.add_row("empty", milp::Expression() <= 1);
  check_optimum(model, 7);
  model.add_row("impossible", milp::Expression() >= 1);
  check_verdict(model, Termination::infeasible);
}

TEST_CASE("integer optima, relaxations and offsets") {
  Model model = two_integers();
  check_optimum(model, 51);
  check_optimum(model, 46.4, {.relax = true});
  model.add_cost(-100.0);
  check_optimum(model, -49);
  check_optimum(two_integers(1e-9), 51e-9);
  check_optimum(two_integers(1e12), 51e12);
}

TEST_CASE("free and negative columns") {
  Model model;
  const auto x = model.add_variable("x", {.type = Type::integer, .cost = 1, .lower = -infinity});
  const auto y = model.add_variable("y", {.cost = -1, .lower = -infinity, .upper = -2});
  const auto z = model.add_variable("z", {.type = Type::integer, .cost = -1});
  model.add_row("floor", 2 * x - y >= -7);
  model.add_row("range", milp::between(1, z, 12.5));
  check_optimum(model, -14);
}

TEST_CASE("infeasible and unbounded models are told apart") {
  Model model;
  const auto x = model.add_variable("x", {.type = Type::integer, .upper = 5});
  const auto y = model.add_variable("y", {.cost = -1});
  model.add_row("above", y - x >= 0);
  check_verdict(model, Termination::unbounded);
  check_verdict(model, Termination::unbounded, {.relax = true});
  model.add_row("half", 2 * x == 3);
  check_verdict(model, Termination::infeasible);
  model.add_row("beyond", x >= 6);
  check_verdict(model, Termination::infeasible, {.relax = true});
}

TEST_CASE("a good start is used and a bad one does no harm") {
  const Model model = two_integers();
  for_each_adapter([&](const Adapter& solver) {
    for (const std::vector<double>& start : {std::vector<double>{7, 7}, {6, 1}, {0, 0}, {5.6, 0.8}, {1}}) {
      const Outcome outcome = solvers::solve(solver, model.program(), {.start = start});
      CHECK(outcome.termination == Termination::optimal);
      CHECK(outcome.objective == Approx(51));
      CHECK(outcome.used_start == (start[0] >= 6));
    }
  });
}

TEST_CASE("a cutoff proves a bound, and keeps a point at the cutoff") {
  const Model model = two_integers();
  check_optimum(model, 51, {.cutoff = 51});
  for_each_adapter([&](const Adapter& solver) {
    const Outcome outcome = solvers::solve(solver, model.program(), {.cutoff = 50.1});
    CHECK(outcome.termination == Termination::cut_off);
    CHECK(outcome.bound == Approx(50.1));
  });
}

TEST_CASE("a time-out keeps the start, and without a point proves nothing") {
  const Model with_slack = market_split(true);
  std::vector<double> start(67);
  std::fill(start.begin() + 60, start.end(), 1500);
  for_each_adapter([&](const Adapter& solver) {
    const Outcome planned =
        solvers::solve(solver, with_slack.program(), {.deadline = Deadline::after(0.3), .start = start});
    CHECK(planned.termination == Termination::limit);
    REQUIRE(planned.point);
    CHECK(planned.objective <= 7 * 1500);
    CHECK(planned.bound <= planned.objective);
    const Outcome empty = solvers::solve(solver, market_split(false).program(), {.deadline = Deadline::after(0.3)});
    CHECK(empty.termination == Termination::limit);
    CHECK(!empty.point);
  });
}

/// The real back end, which aborts at its first point, or else at its end.
class Crashing : public Adapter, solvers::Reporter {
 public:
  explicit Crashing(const Adapter& inner) : inner_(inner) {}
  std::string name() const override { return "crashing"; }
  std::string description() const override { return ""; }
  solvers::Capabilities capabilities() const override { return inner_.capabilities(); }
  std::unique_ptr<solvers::LpEngine> open_lp() const override { return inner_.open_lp(); }
  solvers::Answer solve(const milp::Program& program, const solvers::Request& request,
                        Reporter& /*reporter*/) const override {
    Crashing reporter(inner_);
    inner_.solve(program, request, reporter);
    std::abort();
  }

 private:
  void point(std::span<const double> /*values*/) override { std::abort(); }
  void bound(double /*value*/) override {}
  void lp_bound(double /*value*/) override {}
  const Adapter& inner_;
};

TEST_CASE("a crash is a failure that keeps the start") {
  for_each_adapter([&](const Adapter& solver) {
    const Outcome outcome = solvers::solve(Crashing(solver), two_integers().program(), {.start = {7, 7}});
    CHECK(outcome.termination == Termination::failed);
    CHECK(contains(outcome.message, "signal 6"));
    CHECK(outcome.objective == 112);
  });
}

TEST_CASE("all adapters agree on random MILPs, solved several at once") {
  constexpr std::size_t models = 60;
  std::vector<Outcome> first;
  for_each_adapter([&](const Adapter& solver) {
    std::vector<Outcome> outcomes(2 * models);
    parallel_for(outcomes.size(), 3, [&](std::size_t item, std::size_t) {
      Random random(item / 2);
      outcomes[item] = solvers::solve(solver, random_milp(random).program(), {.relax = item % 2 == 1});
    });
    if (first.empty()) first = outcomes;
    for (std::size_t item = 0; item < outcomes.size(); ++item) {
      CAPTURE(item);
      CAPTURE(outcomes[item].message);
      CHECK(outcomes[item].termination != Termination::failed);
      CHECK(outcomes[item].termination == first[item].termination);
      if (first[item].point) CHECK(outcomes[item].objective == Approx(first[item].objective));
    }
  });
  CHECK(std::ranges::count(first, Termination::optimal, &Outcome::termination) > 30);
  CHECK(std::ranges::count(first, Termination::infeasible, &Outcome::termination) > 3);
}

TEST_CASE("a session follows new rows, columns, bounds and costs") {
  for_each_adapter([&](const Adapter& solver) {
    Model model = two_integers();
    // A session falls back on single solves, which would hide a broken engine.
    const Crashing engine_only(solver);
    solvers::LpSession session(solver.keeps_basis() ? engine_only : solver);
    const auto value = [&] { return session.solve(model.program(), {}).objective; };
    const Outcome outcome = session.solve(model.program(), {});
    CHECK(outcome.objective == Approx(46.4));
    if (solver.capabilities().duals) CHECK(outcome.duals.at(1) == Approx(1.75));
    const auto z = model.add_variable("z", {.cost = 1});
    model.add_row("third", z + milp::Variable{1} >= 3);
    CHECK(value() == Approx(48.6));
    model.set_cost(z, 2);
    CHECK(value() == Approx(50.8));
    model.set_row_bounds(1, 100, infinity);
    CHECK(session.solve(model.program(), {}).termination == Termination::infeasible);
    model.set_row_bounds(1, 24, infinity);
    model.set_bounds(z, 0, 0);
    CHECK(value() == Approx(58.5));
  });
}

TEST_CASE("a session takes a column that joins its rows") {
  for_each_adapter([&](const Adapter& solver) {
    Model model = two_integers();
    const Crashing engine_only(solver);
    solvers::LpSession session(solver.keeps_basis() ? engine_only : solver);
    CHECK(session.solve(model.program(), {}).objective == Approx(46.4));
    model.add_column("both", {{.cost = 12}, {{model.row(0), 1}, {model.row(1), 8}}});
    model.add_row("few", model.variable(2) <= 2);
    const Outcome outcome = session.solve(model.program(), {});
    CHECK(outcome.objective == Approx(40.2));
    if (solver.capabilities().duals) CHECK(outcome.duals_of(model.program())[model.row(1)] == Approx(1.75));
  });
}

TEST_CASE("a session follows a row from one bound to two, and to none") {
  for_each_adapter([&](const Adapter& solver) {
    Model model = two_integers();
    const Crashing engine_only(solver);
    solvers::LpSession session(solver.keeps_basis() ? engine_only : solver);
    const auto check = [&](double lower, double upper, double value, double dual) {
      model.set_row_bounds(1, lower, upper);
      const Outcome outcome = session.solve(model.program(), {});
      CHECK(outcome.objective == Approx(value));
      if (solver.capabilities().duals) CHECK(outcome.duals.at(1) == Approx(dual));
    };
    check(24, infinity, 46.4, 1.75);
    check(-infinity, infinity, 7.2, 0);
    check(20, 28, 39.4, 1.75);
    model.add_column("paid", {{.cost = -2}, {{model.row(1), 1}}});
    model.add_row("some", model.variable(2) <= 100);
    check(20, 28, -45.6, -2);
    check(-infinity, 30, -49.6, -2);
    check(10, 10, -9.6, -2);
  });
}

TEST_CASE("many columns without costs share a few capacities, however large those must be") {
  for (const double volume : {1.0, 1e6}) {
    Model model;
    const auto cheap = model.add_variable("cheap", {.cost = 1});
    const auto dear = model.add_variable("dear", {.cost = 3});
    for (int item = 1; item <= 400; ++item) {
      const auto left = model.add_variable("left", {.upper = volume * 100});
      const auto right = model.add_variable("right", {});
      model.add_row("carried", left + right == volume * item);
      model.add_row("fits_left", left <= cheap);
      model.add_row("fits_right", right <= dear);
    }
    for_each_adapter([&](const Adapter& solver) {
      const Outcome outcome = solvers::solve(solver, model.program());
      if (contains(outcome.message, "small models only")) return;
      CHECK(outcome.termination == Termination::optimal);
      CHECK(outcome.objective == Approx(1000 * volume));
    });
  }
}

TEST_CASE("an adapter says truly whether it keeps a basis") {
  for_each_adapter([](const Adapter& solver) { CHECK(solver.keeps_basis() == (solver.open_lp() != nullptr)); });
}

TEST_CASE("a library passes on points and bounds while it searches") {
  const Model model = market_split(true);
  for_each_adapter([&](const Adapter& solver) {
    if (!solver.keeps_basis()) return;
    const auto wants_more = [](const Outcome& now, bool) { return !now.point || now.bound == -infinity; };
    const Deadline deadline = Deadline::after(60);
    const Outcome outcome = solvers::solve(solver, model.program(), {.deadline = deadline}, wants_more);
    CHECK(!deadline.earlier_by(1).passed());
    CHECK(outcome.point);
    CHECK(outcome.bound == Approx(0).epsilon(1e-3));
  });
}

TEST_CASE("priorities, a seed, two cores and a search without cuts leave the optimum alone") {
  milp::Program program = two_integers().program();
  program.priority = {-1, 3};
  for_each_adapter([&](const Adapter& solver) {
    const Outcome outcome =
        solvers::solve(solver, program, {.effort = solvers::Effort::branch_only, .threads = 2, .seed = ~0ULL});
    CAPTURE(outcome.message);
    CHECK(outcome.termination == Termination::optimal);
    CHECK(outcome.objective == Approx(51));
  });
}

TEST_CASE("a model that is too large for a licence is refused in plain words") {
  Model model;
  const Axis items(2500);
  const auto x = model.add_variables("x", items, {.type = Type::integer, .cost = 1});
  model.add_row("some", 2 * milp::sum(items, [&](std::size_t item) { return 1.0 * x(item); }) >= 3);
  for_each_adapter([&](const Adapter& solver) {
    if (solver.name() != "gurobi" && solver.name() != "cplex") return;
    for (const bool relax : {false, true}) {
      const Outcome outcome = solvers::solve(solver, model.program(), {.relax = relax});
      if (outcome.termination == Termination::optimal) {  // a full licence
        CHECK(outcome.objective == Approx(relax ? 1.5 : 2));
      } else {
        CHECK(contains(outcome.message, "small models only, and this one has 2500 columns and 1 row"));
      }
    }
  });
}

TEST_CASE("a solver's own output reaches the caller who asks for it") {
  for_each_adapter([&](const Adapter& solver) {
    for (const bool relax : {false, true}) {
      std::string output;
      const auto listen = [&](std::string_view text) { output += text; };
      const Outcome outcome = solvers::solve(solver, two_integers().program(), {.relax = relax, .on_output = listen});
      CHECK(outcome.termination == Termination::optimal);
      CHECK(contains(output, relax ? "4" : "5"));
    }
  });
}

TEST_CASE("a row that asks for a sliver of a whole variable is never called infeasible") {
  for_each_adapter([&](const Adapter& solver) {
    for (const double factor : {1e5, 4e6, 3e7, 1e9}) {
      CAPTURE(factor);
      Model model = two_integers();
      const auto lit = model.add_variable("lit", {.type = Type::integer, .cost = 5, .upper = 3});
      model.add_row("sliver", factor * lit >= 0.5);
      const Outcome outcome = solvers::solve(solver, model.program());
      CHECK(outcome.termination != Termination::infeasible);
      CHECK(outcome.bound <= 56);
      if (outcome.termination == Termination::optimal) CHECK(outcome.objective == 56);
    }
  });
}

TEST_CASE("a conflict names the few rows that cause it") {
  for (const double gap : {1.0, 0.0}) {
    Model model;
    const Axis<NodeId> sites(std::vector<std::string>{"a", "b", "c", "d", "e", "f"});
    const auto x = model.add_variables("x", sites, {.type = Type::integer, .upper = 9});
    model.add_rows("at_least", sites, [&](NodeId site) { return x(site) >= 1.5; });
    // Without the gap, only integers conflict.
    model.add_row("pair", x(NodeId(1)) + x(NodeId(4)) <= 3 - gap);
    for_each_adapter([&](const Adapter& solver) {
      const auto conflict = solvers::find_conflict(solver, model);
      REQUIRE(conflict);
      CHECK(conflict->irreducible);
      REQUIRE(conflict->names.size() == 3);
      CHECK(conflict->names[0].text() == "at_least[b]");
      CHECK(conflict->names[1].keys == std::vector<std::string>{"e"});
      CHECK(conflict->names[2].family == "pair");
    });
  }
  CHECK(!solvers::find_conflict(solvers::cbc(), two_integers()));
}

}  // namespace
}  // namespace survopt::test
