#include "survopt/drivers/python/binding.hpp"
#include "survopt/models/milp/writers.hpp"

namespace survopt::python {
namespace {

/// Coefficients by column, or by row.
using Coefficients = std::vector<std::pair<std::int32_t, double>>;
/// Whether it is whole, its cost and its bounds, and whether to branch on it first.
using VariableData = std::tuple<bool, double, double, double, bool>;
/// The terms and the bounds.
using RowData = std::tuple<Coefficients, double, double>;

milp::Model& lent(const LentModel& loan) {
  if (loan.model == nullptr) throw InputError("a model can be used only during the call that it was passed to");
  return *loan.model;
}

milp::VariableSpec spec_of(const VariableData& data) {
  const auto& [is_whole, cost, lower, upper, branch_first] = data;
  return {is_whole ? milp::Type::integer : milp::Type::continuous, cost, lower, upper, branch_first};
}

milp::Expression expression_of(const milp::Model& model, const Coefficients& terms, double constant = 0) {
  milp::Expression expression(constant);
  for (const auto& [column, coefficient] : terms) expression += coefficient * model.variable(column);
  return expression;
}

milp::Constraint constraint_of(const milp::Model& model, const RowData& row) {
  return {expression_of(model, std::get<0>(row)), std::get<1>(row), std::get<2>(row)};
}

// Each of these returns the index of the first that it adds. Without labels there is one, known by its name alone.

std::size_t add_variable_family(const LentModel& loan, const std::string& name,
                                std::optional<std::vector<std::string>> labels, const std::vector<VariableData>& data) {
  milp::Model& model = lent(loan);
  const std::size_t first = model.program().columns();
  if (labels) {
    model.add_variables(name, Axis<>(std::move(*labels)), [&](std::size_t at) { return spec_of(data.at(at)); });
  } else {
    model.add_variable(name, spec_of(data.at(0)));
  }
  return first;
}

std::size_t add_row_family(const LentModel& loan, const std::string& name,
                           std::optional<std::vector<std::string>> labels, const std::vector<RowData>& rows) {
  milp::Model& model = lent(loan);
  const std::size_t first = model.program().rows();
  if (labels) {
    model.add_rows(name, Axis<>(std::move(*labels)), [&](std::size_t at) { return constraint_of(model, rows.at(at)); });
  } else {
    model.add_row(name, constraint_of(model, rows.at(0)));
  }
  return first;
}

std::size_t add_joining_column(const LentModel& loan, const std::string& name, const VariableData& data,
                               const Coefficients& entries) {
  milp::Model& model = lent(loan);
  milp::Column column{spec_of(data)};
  for (const auto& [row, coefficient] : entries) column.entries.emplace_back(model.row(row), coefficient);
  return model.add_column(name, column).column;
}

}  // namespace

void bind_model(py::module_& module) {
  py::class_<LentModel>(module, "Model")
      .def("add_variables", add_variable_family)
      .def("add_rows", add_row_family)
      .def("add_column", add_joining_column)
      .def("add_cost", [](const LentModel& loan, const Coefficients& terms,
                          double constant) { lent(loan).add_cost(expression_of(lent(loan), terms, constant)); })
      .def("text", [](const LentModel& loan, bool as_lp) {
        return as_lp ? milp::write_lp(lent(loan)) : milp::write_mps(lent(loan));
      });
}

}  // namespace survopt::python
