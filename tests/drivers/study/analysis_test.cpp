#include "survopt/drivers/study/analysis.hpp"

#include <doctest/doctest.h>

#include "support/program.hpp"
#include "survopt/drivers/study/aggregates.hpp"
#include "survopt/drivers/study/forecast.hpp"
#include "survopt/drivers/study/results_csv.hpp"
#include "survopt/drivers/study/tables.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt::test {
namespace {

using doctest::Approx;
using study::compare_rows;
using study::Comparison;

study::Row made_row(const std::string& method, study::Outcome outcome, const std::string& instance = "a") {
  study::Run run{.instance = instance, .problem = "spare", .options = {{"method", method}, {"time-limit", "30"}}};
  if (outcome.status == "bound") run.options["relax"] = "true";
  return {run, std::move(outcome)};
}

study::Outcome optimum(double cost, double seconds = 1) {
  return {.status = "optimal", .objective = cost, .bound = cost, .seconds = seconds};
}

study::Outcome plan_of(double cost, std::size_t undecided = 0) {
  return {.status = "feasible", .objective = cost, .blocked = undecided, .undecided = undecided};
}

study::Outcome bound_of(double value) { return {.status = "bound", .bound = value}; }

TEST_CASE("statistics agree with known values") {
  CHECK(study::shifted_geometric_mean({0, 3, 15}, 1) == Approx(3));
  CHECK(!study::estimate({4}).half_width);
  CHECK(study::estimate({1, 2, 3, 4, 5}).mean == 3);
  CHECK(*study::estimate({1, 2, 3, 4, 5}).half_width == Approx(1.9632).epsilon(1e-3));
  // With 12 values of -1 and 1, the standard error is 1 / sqrt(11), and t is 2.201.
  CHECK(*study::estimate({-1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1}).half_width * std::sqrt(11.0) ==
        Approx(2.201).epsilon(1e-4));
  CHECK(study::profile_steps({2, infinity, 1, 1}) == std::vector<std::pair<double, double>>{{1, 0.5}, {2, 0.75}});
}

TEST_CASE("gaps are to the best of the same case") {
  study::Row other_setting = made_row("ssr", plan_of(50));
  other_setting.run.setting["failures"] = "nodes";
  study::Row own_objective = made_row("topology", optimum(3));
  own_objective.run.own_objective = true;
  const Comparison found =
      compare_rows({made_row("ssr", plan_of(125)), made_row("ilp", optimum(100)), made_row("ilp", bound_of(90)),
                    made_row("sr", plan_of(60, 2)), other_setting, own_objective});
  CHECK(*found.rows[0].gap_to_best == Approx(0.2));
  CHECK(*found.rows[0].excess == Approx(0.25));
  CHECK(found.rows[1].gap_to_best == 0.0);
  CHECK(*found.rows[2].gap_to_best == Approx(0.1));
  for (const std::size_t row : {3, 4, 5}) CHECK(!found.rows[row].gap_to_best);
  CHECK(found.cases[0].proven());
  CHECK(!found.cases[1].proven());
  CHECK(found.contradictions.empty());
}

TEST_CASE("contradictions are found and shown") {
  const auto message = [](const study::Outcome& one, const study::Outcome& other) {
    const Comparison found = compare_rows({made_row("x", one), made_row("y", other)});
    CHECK(contains(study::analysis_text({}, found), "CONTRADICTION") == !found.contradictions.empty());
    return found.contradictions.empty() ? "" : found.contradictions.front().message;
  };
  CHECK(message(optimum(10), optimum(11)) == "spare on a: y has the optimum 11, but x has 10");
  CHECK(message(bound_of(12), plan_of(11)) == "spare on a: x (LP) has the bound 12, but y has a plan of cost 11");
  CHECK(contains(message({.status = "infeasible"}, plan_of(11)), "x proves that there is no plan"));
  study::Outcome with_hopeless_demand = optimum(8);
  with_hopeless_demand.blocked = 1;
  CHECK(contains(message(with_hopeless_demand, plan_of(11)), "1 demand cannot be served"));

  CHECK(message(optimum(10), optimum(10.000001)).empty());
  CHECK(message(optimum(10), plan_of(7, 1)).empty());
  CHECK(message(bound_of(9), with_hopeless_demand).empty());
}

TEST_CASE("a case with a contradiction is not proven") {
  const auto is_proven = [](const study::Outcome& other) {
    return compare_rows({made_row("x", optimum(10)), made_row("y", other)}).cases.at(0).proven();
  };
  CHECK(is_proven(optimum(10)));
  CHECK(!is_proven(optimum(11)));
  CHECK(!is_proven({.status = "infeasible"}));
}

TEST_CASE("a failed run counts with its time limit, and never in a profile's share") {
  const Comparison found = compare_rows({made_row("x", optimum(5, 1)), made_row("y", optimum(5, 3)),
                                         made_row("x", {.status = "failed"}, "b"), made_row("y", optimum(7, 2), "b")});
  const study::MethodSummary summary = study::summarize_methods(found).at(0);
  CHECK(std::tuple(summary.runs, summary.solved, summary.failed) == std::tuple(2U, 1U, 1U));
  CHECK(summary.seconds == Approx(std::sqrt(2.0 * 31) - 1));
  const study::Profile profile = study::find_profiles(found).at(0);
  CHECK(profile.curves.at(0).steps == std::vector<std::pair<double, double>>{{1, 0.5}});
  CHECK(profile.curves.at(1).steps == std::vector<std::pair<double, double>>{{1, 0.5}, {3, 1}});
}

TEST_CASE("sweeps average over seeds, each instance counting once") {
  std::vector<study::Row> rows;
  for (const int nodes : {20, 8}) {
    for (const int instance_seed : {1, 2}) {
      const OptionMap generator{
          {"generate", "ring"}, {"nodes", std::to_string(nodes)}, {"seed", std::to_string(instance_seed)}};
      for (const int seed : {0, 1, 2}) {
        rows.push_back(
            made_row("ssr", plan_of(nodes + 2 * instance_seed + seed), study::describe_generator(generator)));
        rows.back().run.generator = generator;
        rows.back().run.options["seed"] = std::to_string(seed);
      }
    }
  }
  const Comparison found = compare_rows(rows);
  const Value json = parse_json(study::analysis_json({}, found), "analysis");
  REQUIRE(json.at("sweeps").items().size() == 1);
  const Value sweep = json.at("sweeps").items()[0];
  CHECK(sweep.at("parameter").text() == "nodes");
  CHECK(sweep.at("family").text() == "ring");
  const Value point = sweep.at("series").items().at(0).at("points").items().at(0);
  CHECK(point.at("x").number() == 8);
  CHECK(point.at("estimates").at("objective").at("count").number() == 2);
  CHECK(point.at("estimates").at("objective").at("high").number() == Approx(12 + 12.706));
  CHECK(json.at("seeds").items().at(0).at("family").text() == "ring nodes=20");
}

TEST_CASE("the cost of a run that blocks demands is not averaged with the rest") {
  const Comparison found =
      compare_rows({made_row("x", plan_of(100)), made_row("x", plan_of(120), "b"), made_row("x", plan_of(10, 9), "c"),
                    made_row("y", plan_of(30, 5)), made_row("y", plan_of(50, 5), "b"),
                    made_row("y", {.status = "failed"}, "c"), made_row("z", plan_of(100))});
  const std::vector<study::MethodSummary> methods = study::summarize_methods(found);
  const study::Estimates& some = methods.at(0).estimates;
  CHECK(methods[0].blocking == 1);
  CHECK(some.at("objective").mean == 110);
  CHECK(some.at("partial_objective").mean == 10);
  CHECK(some.at("blocking").mean == Approx(1.0 / 3));
  CHECK(some.at("blocked").mean == 3);

  const study::Estimates& all = methods.at(1).estimates;
  CHECK(all.at("blocking").mean == 1);
  CHECK(all.at("objective").mean == 40);
  CHECK(all.at("partial_objective").mean == 40);
  CHECK(!methods.at(2).estimates.contains("partial_objective"));
}

TEST_CASE("the means over seeds show the runs that block demands apart") {
  std::vector<study::Row> rows{made_row("x", plan_of(100)), made_row("x", plan_of(10, 9))};
  rows.back().run.options["seed"] = "2";
  const std::string text = study::analysis_text({}, compare_rows(rows));
  CHECK(contains(text, "cost  blocking  their cost"));
  CHECK(contains(text, " 100         1          10"));
}

TEST_CASE("a cold start is paired with its own warm one") {
  study::Row cold = made_row("ilp", optimum(5));
  cold.run.options["no-warm-start"] = cold.run.steering["no-warm-start"] = "true";
  const Comparison found =
      compare_rows({cold, made_row("auto", optimum(5)), made_row("ilp", optimum(6), "b"), made_row("ilp", optimum(5))});
  const std::vector<study::StartPair> pairs = study::pair_starts(found);
  REQUIRE(pairs.size() == 1);
  CHECK(pairs[0].cold->variant() == "ilp (cold)");
  CHECK(pairs[0].warm == &found.rows[3]);
}

TEST_CASE("cells are safe in a spreadsheet") {
  CHECK(study::csv_cell("=1+1") == "'=1+1");
  CHECK(study::csv_cell(" @SUM(A1)") == "' @SUM(A1)");
  CHECK(study::csv_cell("-2+3") == "'-2+3");
  CHECK(study::csv_cell("-2.5") == "-2.5");
  CHECK(study::csv_cell("a,\"b\"") == "\"a,\"\"b\"\"\"");
  CHECK(study::csv_cell("a;=1") == "\"a;=1\"");
  CHECK(study::csv_cell("\t=1\r\n").find_first_of("\t\r\n") == std::string::npos);
}

TEST_CASE("the time left comes from the runs of the same method") {
  const study::Run slow = made_row("ilp", {}).run;
  const study::Run quick = made_row("ssr", {}).run;
  study::Forecast forecast;
  for (const study::Run& run : {slow, slow, slow, quick, quick}) forecast.expect(run);
  CHECK(forecast.line(1) == "0 of 5 runs finished, at most 2 min left");
  forecast.finish(slow, {.seconds = 20});
  forecast.finish(quick, {.seconds = 2, .faulty = true});
  CHECK(forecast.line(2) == "2 of 5 runs finished, 1 failed, about 21 s left");
  forecast.add_overhead(2);
  CHECK(forecast.seconds_left(2) == 24);
}

}  // namespace
}  // namespace survopt::test
