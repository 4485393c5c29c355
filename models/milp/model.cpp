#include "survopt/models/milp/model.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"

namespace survopt::milp {
namespace {

[[noreturn]] void refuse_size(std::size_t limit, std::string_view things) {
  throw TooLarge(fmt::format("the model would have more than {} {}; use --method auto or a heuristic", limit, things));
}

}  // namespace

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
  return {static_cast<std::int32_t>(program_.columns() - 1)};
}

void Model::add_row(std::string_view name, const Constraint& constraint) {
  row_names_.add_single(name);
  append_row(constraint);
}

void Model::add_row(const Name& name, const Constraint& constraint) {
  std::vector<Labels> axes;
  axes.reserve(name.keys.size());
  for (const std::string& key : name.keys) axes.emplace_back(std::vector<std::string>{key});
  row_names_.open_family(name.family, std::move(axes));
  row_names_.add(0);
  append_row(constraint);
}

void Model::append_row(const Constraint& constraint) {
  const std::span<const Term> terms = constraint.expression.terms();
  if (program_.rows() == max_rows) refuse_size(max_rows, "rows");
  if (program_.nonzeros() + terms.size() > max_nonzeros) refuse_size(max_nonzeros, "nonzeros");
  std::vector<std::int32_t>& columns = program_.entry_column;
  std::vector<double>& values = program_.entry_value;
  const std::int32_t first = program_.row_start.back();
  std::int32_t end = first;
  bool zeros = false;
  for (const auto& [coefficient, variable] : terms) {
    if (static_cast<std::size_t>(variable.column) >= last_entry_.size()) {
      throw InternalError("a row holds a variable of another model");
    }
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
  for (const Term& term : cost.terms()) program_.cost.at(term.variable.column) += term.coefficient;
  program_.offset += cost.constant();
}

void Model::set_cost(Variable variable, double cost) { program_.cost.at(variable.column) = cost; }

void Model::set_priority(Variable variable, int priority) { program_.priority.at(variable.column) = priority; }

void Model::set_bounds(Variable variable, double lower, double upper) {
  program_.lower.at(variable.column) = lower;
  program_.upper.at(variable.column) = upper;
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

std::optional<std::string> Model::check(const Point& point, double tolerance) const {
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
