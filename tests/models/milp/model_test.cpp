#include "survopt/models/milp/model.hpp"

#include <doctest/doctest.h>

#include <regex>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/milp/writers.hpp"
#include "survopt/models/solvers/run_program.hpp"

namespace survopt::test {
namespace {

using milp::Model;
using milp::Type;

TEST_CASE("a row merges repeated variables, drops zeros and moves constants to its bounds") {
  Model model;
  const milp::Variable x = model.add_variable("x", {});
  const milp::Variable y = model.add_variable("y", {});
  const milp::Variable z = model.add_variable("z", {});
  model.add_row("first", 2 * (x + y) - y + 3 + z + milp::Variable{} <= 10 + y - x);
  model.add_row("second", z + y + z == 1);
  const milp::Program& program = model.program();
  CHECK(program.row_start == std::vector{0, 2, 4});
  CHECK(program.entry_column == std::vector{0, 2, 2, 1});
  CHECK(program.entry_value == std::vector{3.0, 1.0, 2.0, 1.0});
  CHECK(program.row_lower == std::vector{-infinity, 1.0});
  CHECK(program.row_upper == std::vector{7.0, 1.0});
}

TEST_CASE("names lead back to the keys, and a check names what a point breaks") {
  const Axis<NodeId> nodes(std::vector<std::string>{"a", "b"});
  const Axis<LinkId> links(std::vector<std::string>{"L1", "L2", "L3"});
  Model model;
  const auto use = model.add_variables("use", milp::product(nodes, links), [](NodeId node, LinkId link) {
    return node == NodeId(0) && link == LinkId(1)
               ? std::nullopt
               : std::optional<milp::VariableSpec>({.type = Type::binary, .cost = 2});
  });
  model.add_rows("one", nodes,
                 [&](NodeId node) { return milp::sum(links, [&](LinkId link) { return use(node, link); }) == 1; });
  CHECK(!use(NodeId(0), LinkId(1)).exists());
  CHECK(model.size().columns == 5);
  CHECK(model.column_name(1).text() == "use[a, L3]");

  milp::Point point = model.zero_point();
  point.set(use(NodeId(0), LinkId(0)), 1);
  CHECK(model.check(point) == "row one[b] is violated by 1");
  point.set(use(NodeId(1), LinkId(0)), 0.5);
  point.set(use(NodeId(1), LinkId(1)), 0.5);
  CHECK(model.check(point) == "use[b, L1] is 0.5 from a whole number");
  CHECK(!model.relaxation().check(point));
  CHECK(model.objective(point) == 4);
  point.set(use(NodeId(1), LinkId(2)), -1);
  CHECK(model.relaxation().check(point) == "use[b, L3] is outside its bounds by 1");
  CHECK(model.check(milp::Point()));
}

TEST_CASE("a model that is too large or too late is refused before it is built") {
  const Axis wide(100'000);
  CHECK_THROWS_AS(Model().add_variables("x", milp::product(wide, wide), milp::VariableSpec{}), TooLarge);
  CHECK_THROWS_AS(Model(Deadline::after(0)).add_variables("x", wide, milp::VariableSpec{}), OutOfTime);
}

TEST_CASE("cbc, glpsol and highs read both formats to the same optimum") {
  const Axis<> odd(std::vector<std::string>{"Zürich (1)", "Zürich [1]", std::string(400, 'x') + "\n=1"});
  Model model;
  const auto x = model.add_variables("e", odd, {.type = Type::integer, .cost = 1, .lower = -infinity});
  const auto y = model.add_variable("free", {.cost = -1, .lower = -infinity, .upper = -2});
  const auto z = model.add_variable("1st", {.type = Type::integer, .cost = -1, .lower = 0.5});
  model.add_rows("inf", odd, [&](std::size_t key) { return 2 * x(key) >= -3.0 - static_cast<double>(key); });
  model.add_row("range", milp::between(1e-6, 1e-3 * z, 0.0125));
  model.add_row("empty", milp::Expression() <= 1);
  model.add_row("loose", milp::between(-infinity, y, infinity));
  model.add_cost(-100.0);

  const Folder folder;
  for (const std::string& file :
       {folder.write("m.mps", milp::write_mps(model)), folder.write("m.lp", milp::write_lp(model))}) {
    const std::vector<std::vector<std::string>> commands{
        {"cbc", file, "-solve"},
        {"highs", file},
        {"glpsol", file.ends_with(".lp") ? "--lp" : "--freemps", file, "-o", "/dev/stdout"}};
    for (std::vector<std::string> command : commands) {
      if (!solvers::find_program(command[0])) {
        std::printf("SKIPPED: the program %s is not installed\n", command[0].c_str());
        continue;
      }
      // highs leaves a log in the working folder.
      command.insert(command.begin(), {"env", "-C", folder.path()});
      const std::string output = Process(command).wait().out;
      CAPTURE(output);
      CHECK(std::regex_search(output, std::regex(R"((Objective value: +|Primal bound +|cost = )-115\b)")));
    }
  }
}

TEST_CASE("a variable or row of another model is refused") {
  milp::Model one;
  milp::Model other;
  const milp::Variable x = one.add_variable("x", {});
  const milp::Row row = one.new_row("row", x <= 1);
  other.add_row("row", other.add_variable("y", {}) <= 1);
  CHECK_THROWS_AS(other.add_row("mixed", x <= 1), InternalError);
  CHECK_THROWS_AS(other.add_cost(x), InternalError);
  CHECK_THROWS_AS(other.set_bounds(x, 0, 1), InternalError);
  CHECK_THROWS_AS(other.add_column("z", {{}, {{row, 1}}}), InternalError);
  CHECK_THROWS_AS(other.zero_point().set(x, 1), InternalError);
  CHECK_THROWS_AS(milp::Duals({0}, other.program().model)[row], InternalError);
  CHECK_THROWS_AS(other.check(one.zero_point()), InternalError);
  CHECK_THROWS_AS(other.objective(one.zero_point()), InternalError);
  CHECK_THROWS_AS(other.add_row("half", other.variable(0) + x <= 1), InternalError);
  other.add_row("after", other.variable(0) >= 0);
  CHECK(other.row_name(1).text() == "after");
  CHECK(other.size().nonzeros == 2);
  CHECK(one.relaxation().zero_point()[x] == 0);
}

TEST_CASE("columns join the rows that are there, and rows are found by their keys") {
  milp::Model model;
  const milp::Variable x = model.add_variable("x", {});
  const auto odd = model.new_rows("odd", Axis<>(6), [&](std::size_t key) {
    return key % 2 == 1 ? std::optional(x * static_cast<double>(key) <= 9) : std::nullopt;
  });
  CHECK(!odd(2).exists());
  const auto added = model.add_columns("y", {{{}, {{odd(5), 7}, {odd(1), 6}, {odd(2), 4}}}, {{}, {{odd(1), 8}}}});
  model.add_row("later", added[1] + x + added[1] <= 1);
  CHECK(model.program().row_start == std::vector{0, 3, 4, 6, 8});
  CHECK(model.program().entry_column == std::vector{0, 1, 2, 0, 0, 1, 2, 0});
  CHECK(model.program().entry_value == std::vector<double>{1, 6, 8, 3, 5, 7, 2, 1});
  CHECK_THROWS_AS(model.add_column("twice", {{}, {{odd(1), 1}, {odd(1), 1}}}), InternalError);

  model.set_bounds(added[0], 0, 0);
  model.compact(1, [](std::size_t row) { return row != 1; });
  CHECK(model.program().entry_value == std::vector<double>{1, 8, 5, 2, 1});
  CHECK(model.row_name(0).text() == "odd[1]");
  CHECK(model.row_name(2).text() == "later");
}

}  // namespace
}  // namespace survopt::test
