#include "survopt/drivers/report/table_data.hpp"

#include <algorithm>
#include <array>

#include "survopt/models/base/id.hpp"
#include "survopt/models/formats/instance_json.hpp"
#include "survopt/models/formats/names.hpp"

namespace survopt::report {
namespace {

std::string_view kind_name(CellKind kind) {
  constexpr std::array<std::string_view, 4> names{"text", "number", "count", "fraction"};
  return names.at(static_cast<std::size_t>(kind));
}

/// The two ends of an interval keep the terminal's wording, which knows how many digits tell them apart.
bool is_interval(const ColumnFold& fold) { return fold.keys.size() == 2 && fold.keys[0].ends_with("_low"); }

/// A page finds a row's ends by their names and its link by its id, and has little room for the table of links.
ResultTable with_page_names(ResultTable table, const Names& names) {
  for (TableColumn& column : table.columns) {
    if (table.name == "links" && column.refers != Refers::node) column.refers = Refers::nothing;
  }
  return names.with_names(std::move(table));
}

void write_table(const ResultTable& table, JsonWriter& json) {
  json.field("name", table.name).field("size", table.size);
  json.key("columns").list(table.columns, [&](const TableColumn& column) {
    json.object(
        [&] { json.field("key", column.key).field("heading", column.heading).field("kind", kind_name(column.kind)); });
  });
  std::vector<ColumnFold> intervals;
  std::ranges::copy_if(table.terminal_folds, std::back_inserter(intervals), is_interval);
  json.key("intervals").list(intervals, [&](const ColumnFold& fold) {
    json.object([&] { json.field("heading", fold.heading).field("low", fold.keys[0]).field("high", fold.keys[1]); });
  });
  json.key("rows").list(Axis<>(std::min(table.size, most_table_rows)), [&](std::size_t index) {
    TableRow row = table.row(index);
    for (const ColumnFold& fold : intervals) {
      const TableRow ends{row[table.column(fold.keys[0])], row[table.column(fold.keys[1])]};
      row.push_back(ends[0].is_missing() ? TableCell() : fold.lines(ends).front());
    }
    json.list(row, [&](const TableCell& cell) { write_cell(cell, json); });
  });
}

void write_key_figures(const std::vector<KeyFigure>& figures, JsonWriter& json) {
  json.list(figures, [&](const KeyFigure& figure) {
    json.object([&] {
      json.field("key", figure.key).field("label", figure.label).field("kind", kind_name(figure.kind));
      write_cell(figure.value, json.field("wording", figure.wording).key("value"));
    });
  });
}

}  // namespace

void write_cell(const TableCell& cell, JsonWriter& json) {
  if (cell.is_text()) {
    json.value(cell.text());
  } else if (cell.is_number()) {
    json.value(cell.number());
  } else {
    json.null();
  }
}

void write_statement(const Instance& instance, const std::vector<KeyFigure>& figures,
                     const std::vector<ResultTable>& tables, JsonWriter& json) {
  const Names names(instance.network());
  write_instance(instance, json.key("instance"));
  json.key("names").list(instance.network().nodes(), [&](NodeId node) { json.value(names[node]); });
  write_key_figures(figures, json.key("figures"));
  json.key("tables").list(tables, [&](const ResultTable& table) {
    json.object([&] { write_table(with_page_names(table, names), json); });
  });
}

}  // namespace survopt::report
