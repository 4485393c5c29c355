#include "survopt/models/formats/result_table.hpp"

#include <doctest/doctest.h>

#include "survopt/models/base/errors.hpp"

namespace survopt::test {
namespace {

ResultTable table_of(const std::vector<TableRow>& rows) {
  return {.name = "loads",
          .columns = {{"from", "from"}, {"to", "to"}, {"use", "in use", CellKind::fraction}},
          .size = rows.size(),
          .make_row = [rows](std::size_t index) { return rows[index]; }};
}

TEST_CASE("a terminal shows figures and cells by their kind, and no control character") {
  const std::vector<KeyFigure> figures{{"before", "load", 0.5, CellKind::fraction},
                                       {"unworded", "", 7},
                                       {"after", "load", 1, CellKind::fraction, "full after a cut"}};
  CHECK(summary_text(figures, {table_of({}), table_of({{"007", "b", 0.125}, {"a\a", "c", {}}})}) ==
        "load                50.00%\n"
        "                    full after a cut\n"
        "\n"
        "from     to  in use\n"
        "007      b   12.50%\n"
        "a\\u0007  c        -\n");
}

TEST_CASE("folds join columns and stack lines, and a cut counts rows, not lines") {
  ResultTable table = table_of({{"a", "b", 1}, {"c", "d", 0}});
  const auto stacked = [](const TableRow& ends) { return std::vector{ends[0].text(), ends[1].text()}; };
  table.terminal_folds = {fold_ends("demand", /*directed=*/true), {"end", {"from", "to"}, stacked}};
  table.terminal_rows = 1;
  CHECK(summary_text({}, {table}) ==
        "\n"
        "demand  end   in use\n"
        "a > b   a    100.00%\n"
        "        b\n"
        "... and 1 more; --json has them all\n");
}

TEST_CASE("a terminal asks only for the rows that it shows") {
  std::size_t made = 0;
  ResultTable table = table_of({});
  table.size = 500'000;
  table.make_row = [&](std::size_t) { return TableRow{"a", "b", ++made}; };
  CHECK(summary_text({}, {table}).ends_with("... and 499900 more; --json has them all\n"));
  CHECK(made == 100);
}

TEST_CASE("a row that does not match its columns is refused") {
  const ResultTable table = table_of({{"a", "b"}, {"a", 1, 1}, {"a", "b", "1"}});
  for (std::size_t index = 0; index <= table.size; ++index) CHECK_THROWS_AS(table.row(index), InternalError);
  CHECK_THROWS_AS(table.column("in use"), InputError);
}

}  // namespace
}  // namespace survopt::test
