#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/formats/solver_description.hpp"
#include "survopt/models/solvers/solve.hpp"

namespace survopt::test {
namespace {

/// A shell script as the solver of a model whose optimum is 0 at (4, 2), and where (0, 0) costs 8.
solvers::Outcome solve_by_script(const std::string& script, const std::string& keys, std::vector<double> start = {}) {
  milp::Model model;
  model.add_variable("x", {.type = milp::Type::integer, .cost = -1, .upper = 4});
  model.add_variable("y", {.type = milp::Type::integer, .cost = -2, .upper = 2});
  model.add_cost(8.0);
  const Folder folder;
  const std::string description = "name: mine\noptimal: [done]\ncommand: [sh, " + folder.write("solver.sh", script) +
                                  ", '{solution}', '{start_arguments}']\n" + keys;
  return solvers::solve(*load_solver_description(folder.write("solver.yaml", description)), model.program(),
                        {.start = std::move(start)});
}

constexpr const char* writes_xml = R"(cat >$1 <<END
<?xml version = "1.0"?>
<variables><variable name="x0" index="0" value="4" reducedCost="9"/>
  <variable value = '2e0'
            name='x1'/></variables>
<other name="x1" value="1"/><variable name="x0" value="1"/>
END
echo done)";

TEST_CASE("a description states the suffixes of its files") {
  const std::string script =
      R"sh([ $1 = solution.sol -a "$(tail -n 1 start.mst)" = end ] && echo x0 4 x1 2 >$1; echo done)sh";
  const std::string start = "start: {arguments: ['{start}'], footer: end}\n";
  const solvers::Outcome outcome = solve_by_script(script, start + "suffixes: {solution: .sol, start: .mst}", {1, 1});
  CHECK(outcome.termination == solvers::Termination::optimal);
  CHECK(outcome.objective == 0);
  CHECK(contains(input_error([&] { solve_by_script(script, "suffixes: {solution: ./../a}"); }), "is not a suffix"));
}

TEST_CASE("a missing solution file is reported as that") {
  const solvers::Outcome outcome = solve_by_script("echo done", "");
  CHECK(outcome.termination == solvers::Termination::failed);
  CHECK(contains(outcome.message, "wrote no solution to 'solution.txt'"));
}

TEST_CASE("a solution in XML is read, and never taken for zeros") {
  const solvers::Outcome outcome = solve_by_script(writes_xml, "xml: {element: variable, name: name, value: value}");
  CHECK(outcome.termination == solvers::Termination::optimal);
  CHECK(outcome.objective == 0);
  for (const char* keys : {"", "xml: {element: column, name: name, value: value}"}) {
    const solvers::Outcome misread = solve_by_script(writes_xml, keys);
    CHECK(misread.termination == solvers::Termination::failed);
    CHECK(contains(misread.message, "not in the form"));
  }
}

TEST_CASE("a comment in a solution's XML is passed over, and a broken file is refused") {
  const auto solve_with = [](const std::string& xml) {
    return solve_by_script("echo '" + xml + "' >$1; echo done", "xml: {element: v, name: n, value: is}");
  };
  const std::string start = R"(<all><!-- <v n="x0" is="1"/> --><v n="x0" is=" 4 "/>)";
  CHECK(solve_with(start + R"(<v n="x1" is="2"/></all>)").objective == 0);
  CHECK(contains(solve_with(start + R"(<v n="x1" is=)").message, "not in the form"));
}

TEST_CASE("a verdict and a bound may stand in mid-line") {
  const std::string script = "echo 'Status: stopped'; echo 'Best objective -5.0e+00, best bound -8.50e+00, gap 70%'";
  const std::string limit = "limit: ['{any}stopped']\n";
  const solvers::Outcome outcome = solve_by_script(script, limit + "bound: 'Best objective {any}, best bound'");
  CHECK(outcome.termination == solvers::Termination::limit);
  CHECK(outcome.bound == doctest::Approx(8 - 8.505));
  CHECK(solve_by_script(script, limit + "bound: best bound").bound == -infinity);
}

}  // namespace
}  // namespace survopt::test
