#include "survopt/drivers/report/table_data.hpp"

#include <algorithm>
#include <array>

#include "survopt/models/base/id.hpp"

namespace survopt::report {
namespace {

std::string_view kind_name(CellKind kind) {
  constexpr std::array<std::string_view, 4> names{"text", "number", "count", "fraction"};
  return names.at(static_cast<std::size_t>(kind));
}

void write_cell(const TableCell& cell, JsonWriter& json) {
  if (cell.is_text()) {
    json.value(cell.text());
  } else if (cell.is_number()) {
    json.value(cell.number());
  } else {
    json.null();
  }
}

void write_table(const ResultTable& table, JsonWriter& json) {
  json.field("name", table.name).field("size", table.size);
  json.key("columns").list(table.columns, [&](const TableColumn& column) {
    json.object(
        [&] { json.field("key", column.key).field("heading", column.heading).field("kind", kind_name(column.kind)); });
  });
  json.key("rows").list(Axis<>(std::min(table.size, most_table_rows)), [&](std::size_t index) {
    json.list(table.row(index), [&](const TableCell& cell) { write_cell(cell, json); });
  });
}

}  // namespace

void write_key_figures(const std::vector<KeyFigure>& figures, JsonWriter& json) {
  json.list(figures, [&](const KeyFigure& figure) {
    json.object([&] {
      json.field("key", figure.key).field("label", figure.label).field("kind", kind_name(figure.kind));
      write_cell(figure.value, json.field("wording", figure.wording).key("value"));
    });
  });
}

void write_tables(const std::vector<ResultTable>& tables, JsonWriter& json) {
  json.list(tables, [&](const ResultTable& table) { json.object([&] { write_table(table, json); }); });
}

}  // namespace survopt::report
