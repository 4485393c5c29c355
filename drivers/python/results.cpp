#include "survopt/drivers/python/binding.hpp"
#include "survopt/models/formats/json_writer.hpp"

namespace survopt::python {
namespace {

py::object cell_value(const TableCell& cell, CellKind kind) {
  if (cell.is_missing()) return py::none();
  if (cell.is_text()) return py::str(cell.text());
  if (kind == CellKind::count && std::isfinite(cell.number())) return py::int_(py::float_(cell.number()));
  return py::float_(cell.number());
}

/// The result file without its two long parts.
std::string head_json(Result result) {
  result.write_plan = nullptr;
  result.instance = nullptr;
  return result.json();
}

std::optional<std::string> plan_json(const Result& result) {
  if (!result.write_plan) return std::nullopt;
  JsonWriter json;
  result.write_plan(json);
  return json.take();
}

py::dict table_columns(const ResultTable& table) {
  std::vector<TableRow> rows;
  {
    const py::gil_scoped_release others_run;
    for (std::size_t index = 0; index < table.size; ++index) rows.push_back(table.row(index));
  }
  py::dict columns;
  for (std::size_t index = 0; index < table.columns.size(); ++index) {
    const CellKind kind = table.columns[index].kind;
    py::list cells;
    for (const TableRow& row : rows) cells.append(cell_value(row[index], kind));
    const char* name = kind == CellKind::text ? "text" : kind == CellKind::count ? "integer" : "number";
    columns[py::str(table.columns[index].key)] = py::make_tuple(name, cells);
  }
  return columns;
}

}  // namespace

py::dict figure_values(const std::vector<KeyFigure>& figures) {
  py::dict values;
  for (const KeyFigure& figure : figures) values[py::str(figure.key)] = cell_value(figure.value, figure.kind);
  return values;
}

void bind_results(py::module_& module) {
  py::class_<ResultTable>(module, "Table").def_readonly("name", &ResultTable::name).def("columns", table_columns);
  bind_answer<Result>(module, "Result")
      .def("add_note", [](Result& result, const std::string& note) { result.record.add_note(note); })
      .def("head", head_json)
      .def("plan", plan_json, WithoutGil());
}

}  // namespace survopt::python
