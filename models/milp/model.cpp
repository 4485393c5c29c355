#include "survopt/models/milp/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <tuple>

#include "survopt/models/base/errors.hpp"

namespace survopt::milp {
namespace {

[[noreturn]] void refuse_size(std::size_t limit, std::string_view things) {
  throw TooLarge(fmt::format("the model would have more than {} {}; use --method auto or a heuristic", limit, things));
}

}  // namespace

Model::Model(Deadline deadline) : deadline_(std::move(deadline)) {
  static std::atomic<ModelTag> last_tag{0};
  program_.model = ++last_tag;
}

std::size_t Model::place(Variable variable) const {
  require_own(variable.column, variable.model, program_.columns(), program_.model);
  return variable.column;
}

std::size_t Model::place(Row row) const {
  require_own(row.index, row.model, program_.rows(), program_.model);
  return row.index;
}

void Model::open_family(Names& names, std::string_view name, std::vector<Labels> axes) {
  double keys = 1;
  for (const Labels& axis : axes) keys *= static_cast<double>(axis.size());
  if (keys > max_family) refuse_size(max_family, fmt::format("members in its family '{}'", name));
  names.open_family(name, std::move(axes));
}

Variable Model::add_variable(std::string_view name, const VariableSpec& spec) {
  column_names_.add_single(name);
  return append_column(spec);
}

Variable Model::append_column(const VariableSpec& spec) {
  if (program_.columns() == max_columns) refuse_size(max_columns, "variables");
  const bool binary = spec.type == Type::binary;
  program_.cost.push_back(spec.cost);
  program_.lower.push_back(binary ? std::max(spec.lower, 0.0) : spec.lower);
  program_.upper.push_back(binary ? std::min(spec.upper, 1.0) : spec.upper);
  program_.integer.push_back(static_cast<char>(spec.type != Type::continuous));
  program_.priority.push_back(spec.branch_first ? 1 : 0);
  last_entry_.push_back(-1);
  return variable(program_.columns() - 1);
}

std::vector<Variable> Model::add_columns(std::string_view name, const std::vector<Column>& columns) {
  // All is checked first, so that a refusal leaves the model as it was.
  std::vector<std::tuple<std::size_t, std::size_t, double>> joining;
  for (std::size_t index = 0; index < columns.size(); ++index) {
    for (const auto& [row, value] : columns[index].entries) {
      if (row.exists() && value != 0) joining.emplace_back(place(row), program_.columns() + index, value);
    }
  }
  std::ranges::sort(joining);
  const auto cell = [](const auto& entry) { return std::pair(std::get<0>(entry), std::get<1>(entry)); };
  if (std::ranges::adjacent_find(joining, {}, cell) != joining.end()) throw InternalError("a column lists a row twice");
  if (program_.nonzeros() + joining.size() > max_nonzeros) refuse_size(max_nonzeros, "nonzeros");

  std::vector<Variable> added;
  for (const Column& column : columns) added.push_back(add_variable(name, column.spec));

  // From the last row back, each moves up by the new entries before it, and takes its own at its end.
  std::size_t end = program_.nonzeros() + joining.size();
  program_.entry_column.resize(end);
  program_.entry_value.resize(end);
  for (std::size_t row = program_.rows(); !joining.empty();) {
    std::int32_t entry = std::exchange(program_.row_start[row--], static_cast<std::int32_t>(end));
    for (; !joining.empty() && std::get<0>(joining.back()) == row; joining.pop_back()) {
      program_.entry_column[--end] = static_cast<std::int32_t>(std::get<1>(joining.back()));
      program_.entry_value[end] = std::get<2>(joining.back());
    }
    while (entry > program_.row_start[row]) {
      program_.entry_column[--end] = program_.entry_column[--entry];
      program_.entry_value[end] = program_.entry_value[entry];
    }
  }
  return added;
}

void Model::compact(std::size_t first, const std::function<bool(std::size_t row)>& keep) {
  std::vector<std::string> families;
  std::size_t rows = 0;
  std::int32_t entries = 0;
  const std::vector<std::int32_t> starts = program_.row_start;
  for (std::size_t row = 0; row < program_.rows(); ++row) {
    if (row >= first && !keep(row)) continue;
    if (row >= first) families.push_back(row_names_[row].family);
    for (std::int32_t entry = starts[row]; entry < starts[row + 1]; ++entry) {
      const std::int32_t column = program_.entry_column[entry];
      if (program_.lower[column] == 0 && program_.upper[column] == 0) continue;
      program_.entry_column[entries] = column;
      program_.entry_value[entries++] = program_.entry_value[entry];
    }
    program_.row_lower[rows] = program_.row_lower[row];
    program_.row_upper[rows] = program_.row_upper[row];
    program_.row_start[++rows] = entries;
  }
  program_.row_lower.resize(rows);
  program_.row_upper.resize(rows);
  program_.row_start.resize(rows + 1);
  program_.entry_column.resize(entries);
  program_.entry_value.resize(entries);
  std::ranges::fill(last_entry_, -1);
  row_names_.truncate(first);
  for (const std::string& family : families) row_names_.add_single(family);
}

Row Model::new_row(std::string_view name, const Constraint& constraint) {
  add_row(name, constraint);
  return row(program_.rows() - 1);
}

void Model::add_row(std::string_view name, const Constraint& constraint) {
  append_row(constraint);
  row_names_.add_single(name);
}

void Model::add_row(const Name& name, const Constraint& constraint) {
  append_row(constraint);
  std::vector<Labels> axes;
  axes.reserve(name.keys.size());
  for (const std::string& key : name.keys) axes.emplace_back(std::vector<std::string>{key});
  row_names_.open_family(name.family, std::move(axes));
  row_names_.add(0);
}

void Model::append_row(const Constraint& constraint) {
  const std::span<const Term> terms = constraint.expression.terms();
  if (program_.rows() == max_rows) refuse_size(max_rows, "rows");
  if (program_.nonzeros() + terms.size() > max_nonzeros) refuse_size(max_nonzeros, "nonzeros");
  // All is checked first, so that a refusal leaves the model as it was.
  for (const Term& term : terms) place(term.variable);
  std::vector<std::int32_t>& columns = program_.entry_column;
  std::vector<double>& values = program_.entry_value;
  const std::int32_t first = program_.row_start.back();
  std::int32_t end = first;
  bool zeros = false;
  for (const auto& [coefficient, variable] : terms) {
    std::int32_t& entry = last_entry_[variable.column];
    if (entry < first) {
      entry = end++;
      columns.push_back(variable.column);
      values.push_back(coefficient);
    } else {
      values[entry] += coefficient;
    }
    zeros |= values[entry] == 0;
  }
  if (zeros) {
    std::int32_t kept = first;
    for (std::int32_t entry = first; entry < end; ++entry) {
      last_entry_[columns[entry]] = -1;
      if (values[entry] == 0) continue;
      columns[kept] = columns[entry];
      values[kept++] = values[entry];
    }
    end = kept;
    columns.resize(end);
    values.resize(end);
  }
  program_.row_start.push_back(end);
  program_.row_lower.push_back(constraint.lower - constraint.expression.constant());
  program_.row_upper.push_back(constraint.upper - constraint.expression.constant());
}

void Model::add_cost(const Expression& cost) {
  for (const Term& term : cost.terms()) place(term.variable);
  for (const Term& term : cost.terms()) program_.cost[term.variable.column] += term.coefficient;
  program_.offset += cost.constant();
}

void Model::set_cost(Variable variable, double cost) { program_.cost[place(variable)] = cost; }

void Model::set_priority(Variable variable, int priority) { program_.priority[place(variable)] = priority; }

void Model::set_bounds(Variable variable, double lower, double upper) {
  program_.lower[place(variable)] = lower;
  program_.upper[place(variable)] = upper;
}

void Model::set_row_bounds(std::size_t row, double lower, double upper) {
  program_.row_lower.at(row) = lower;
  program_.row_upper.at(row) = upper;
}

ModelSize Model::size() const {
  return {program_.columns(), program_.integers(), program_.rows(), program_.nonzeros()};
}

Model Model::relaxation() const {
  Model relaxed = *this;
  relaxed.program_.integer.assign(program_.columns(), 0);
  return relaxed;
}

double Model::objective(const Point& point) const {
  require_own(0, point.model(), 1, program_.model);
  // A point from before the last columns were added has them at 0.
  std::vector<double> values = point.values();
  values.resize(program_.columns());
  return program_.objective(values);
}

std::optional<std::string> Model::check(const Point& point, double tolerance) const {
  require_own(0, point.model(), 1, program_.model);
  const std::optional<Violation> broken = find_violation(program_, point.values(), tolerance);
  if (!broken) return std::nullopt;
  switch (broken->kind) {
    case Violation::Kind::size:
      return fmt::format("the point has {} values for {} variables", broken->index, program_.columns());
    case Violation::Kind::bound:
      return fmt::format("{} is outside its bounds by {:g}", column_name(broken->index).text(), broken->amount);
    case Violation::Kind::integrality:
      return fmt::format("{} is {:g} from a whole number", column_name(broken->index).text(), broken->amount);
    case Violation::Kind::row:
      break;
  }
  return fmt::format("row {} is violated by {:g}", row_name(broken->index).text(), broken->amount);
}

}  // namespace survopt::milp
