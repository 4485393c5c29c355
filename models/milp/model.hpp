#pragma once

/// Building a mixed-integer linear program (MILP). A model knows neither networks nor solvers; solve.hpp solves it.
///
///     milp::Model model;
///     const auto built = model.add_variables("built", network.links(), {.type = milp::Type::binary, .cost = 1});
///     model.add_rows("two_links", network.nodes(), [&](NodeId node) {
///       return milp::sum(network.out(node), [&](const Step& step) { return built(step.link); }) >= 2;
///     });

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/base/tolerances.hpp"
#include "survopt/models/milp/expression.hpp"
#include "survopt/models/milp/family.hpp"
#include "survopt/models/milp/names.hpp"
#include "survopt/models/milp/program.hpp"

namespace survopt::milp {

enum class Type : std::uint8_t { continuous, integer, binary };

struct VariableSpec {
  Type type = Type::continuous;
  double cost = 0;
  double lower = 0;
  /// A binary variable is at most 1 whatever stands here.
  double upper = infinity;
  /// A hint to solvers that take it; it never changes the optimum.
  bool branch_first = false;
};

/// A variable that joins rows which are in the model already.
struct Column {
  VariableSpec spec;
  /// Each row at most once.
  std::vector<std::pair<Row, double>> entries;
};

struct ModelSize {
  std::size_t columns = 0;
  std::size_t integers = 0;
  std::size_t rows = 0;
  std::size_t nonzeros = 0;
};

/// A mixed-integer linear program that minimises, built from named families. Building throws TooLarge past the limits
/// below, and OutOfTime past the deadline given on construction. The functions that it is given are called at once and
/// not kept. While one thread changes a model, no other may use it.
class Model {
 public:
  static constexpr std::size_t max_columns = 20'000'000;
  static constexpr std::size_t max_rows = 20'000'000;
  static constexpr std::size_t max_nonzeros = 100'000'000;
  /// The most keys that a family may range over, those that it leaves out included.
  static constexpr std::size_t max_family = 50'000'000;

  Model() : Model(Deadline()) {}
  explicit Model(Deadline deadline);

  /// `spec(keys...)` returns a VariableSpec, or an optional one to leave the variable out.
  template <class... Keys, std::invocable<Keys...> Spec>
  Variables<Keys...> add_variables(std::string_view name, const Product<Keys...>& domain, const Spec& spec) {
    open_family(column_names_, name, domain.axes());
    std::vector<Variable> members;
    members.reserve(domain.size());
    domain.for_each([&](Keys... keys) {
      const std::optional<VariableSpec> wanted = spec(keys...);
      if (wanted) column_names_.add(members.size());
      members.push_back(wanted ? append_column(*wanted) : Variable{});
      tick();
    });
    return {domain, std::move(members)};
  }
  template <class... Keys>
  Variables<Keys...> add_variables(std::string_view name, const Product<Keys...>& domain, const VariableSpec& spec) {
    return add_variables(name, domain, [&](Keys...) { return spec; });
  }
  template <class Key, std::invocable<Key> Spec>
  Variables<Key> add_variables(std::string_view name, const Axis<Key>& axis, const Spec& spec) {
    return add_variables(name, product(axis), spec);
  }
  template <class Key>
  Variables<Key> add_variables(std::string_view name, const Axis<Key>& axis, const VariableSpec& spec) {
    return add_variables(name, product(axis), spec);
  }
  Variable add_variable(std::string_view name, const VariableSpec& spec);
  /// Takes time in the size of the whole model, so add a round's columns together. Throws InternalError if a column
  /// lists a row twice.
  std::vector<Variable> add_columns(std::string_view name, const std::vector<Column>& columns);
  Variable add_column(std::string_view name, const Column& column) { return add_columns(name, {column}).front(); }

  /// `row(keys...)` returns a Constraint, or an optional one to leave the row out. It must not add rows itself.
  template <class... Keys, class RowOf>
  void add_rows(std::string_view name, const Product<Keys...>& domain, const RowOf& row) {
    open_family(row_names_, name, domain.axes());
    std::size_t position = 0;
    domain.for_each([&](Keys... keys) {
      if (const std::optional<Constraint> wanted = row(keys...)) {
        append_row(*wanted);
        row_names_.add(position);
      }
      ++position;
      tick();
    });
  }
  template <class Key, class RowOf>
  void add_rows(std::string_view name, const Axis<Key>& axis, const RowOf& row) {
    add_rows(name, product(axis), row);
  }
  /// One row, such as a cut. Rows added one after another under one name are numbered.
  void add_row(std::string_view name, const Constraint& constraint);
  /// One row that is named by the given keys.
  void add_row(const Name& name, const Constraint& constraint);

  /// The same, with handles by which to read the rows' duals and let new columns join them.
  template <class... Keys, class RowOf>
  Rows<Keys...> new_rows(std::string_view name, const Product<Keys...>& domain, const RowOf& constraint) {
    const std::size_t first = program_.rows();
    add_rows(name, domain, constraint);
    return {domain, row(first), row_names_.positions_from(first)};
  }
  template <class Key, class RowOf>
  Rows<Key> new_rows(std::string_view name, const Axis<Key>& axis, const RowOf& constraint) {
    return new_rows(name, product(axis), constraint);
  }
  Row new_row(std::string_view name, const Constraint& constraint);

  /// Drops the rows from `first` on that are not to be kept, and from all rows the variables that are fixed at 0.
  /// Handles of the rows from `first` on mean nothing afterwards, and a solver's session must start anew.
  void compact(std::size_t first, const std::function<bool(std::size_t row)>& keep);

  /// Adds to the objective; a constant goes to its offset.
  void add_cost(const Expression& cost);
  /// This and the setters below throw InternalError for a handle that is absent or belongs to another model.
  void set_cost(Variable variable, double cost);
  /// Solvers that take the hint branch first on variables of higher priority. `branch_first` gives priority 1.
  void set_priority(Variable variable, int priority);
  void set_bounds(Variable variable, double lower, double upper);
  void set_row_bounds(std::size_t row, double lower, double upper);
  void set_row_bounds(Row row, double lower, double upper) { set_row_bounds(place(row), lower, upper); }

  /// The arrays that solvers take. They belong to the model, and change with it.
  const Program& program() const { return program_; }
  ModelSize size() const;
  /// The handle of a column or row of the program.
  Variable variable(std::size_t column) const { return {static_cast<std::int32_t>(column), program_.model}; }
  Row row(std::size_t index) const { return {static_cast<std::int32_t>(index), program_.model}; }
  Name column_name(std::size_t column) const { return column_names_[column]; }
  Name row_name(std::size_t row) const { return row_names_[row]; }

  /// The same model with every variable continuous.
  Model relaxation() const;
  Point zero_point() const { return Point(std::vector<double>(program_.columns()), program_.model); }
  /// Variables that were added after the point was made count as 0.
  double objective(const Point& point) const;
  /// The first thing that the point breaks, by name; nothing if it is feasible.
  std::optional<std::string> check(const Point& point, double tolerance = tolerance_of::feasibility) const;

 private:
  static void open_family(Names& names, std::string_view name, std::vector<Labels> axes);
  Variable append_column(const VariableSpec& spec);
  void append_row(const Constraint& constraint);
  std::size_t place(Variable variable) const;
  std::size_t place(Row row) const;
  void tick() {
    if (++ticks_ % 1024 == 0) deadline_.check("building the model");
  }

  Program program_;
  Names column_names_;
  Names row_names_;
  /// For each column, where it was last stored: finds a repeated variable in a row without sorting.
  std::vector<std::int32_t> last_entry_;
  Deadline deadline_;
  std::size_t ticks_ = 0;
};

}  // namespace survopt::milp
