#pragma once

/// Linear expressions and constraints, written with the usual operators, and the values that a solve gives to variables
/// and rows. Variables and rows are small handles into a Model (model.hpp).

#include <concepts>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "survopt/models/base/numbers.hpp"

namespace survopt::milp {

/// Tells models apart; a copy of a model has the tag of its original. 0 goes with any model.
using ModelTag = std::uint32_t;

[[noreturn]] void refuse_foreign_handle();

/// Throws InternalError unless a variable or row with this index and tag is among the `count` of its `owner`.
inline void require_own(std::int32_t index, ModelTag tag, std::size_t count, ModelTag owner) {
  if (static_cast<std::size_t>(index) >= count || (tag != owner && tag != 0 && owner != 0)) refuse_foreign_handle();
}

/// A column of a model. The default is an absent variable, which counts as 0 everywhere.
/// Using it in another model, or with another model's point, throws InternalError.
struct Variable {
  std::int32_t column = -1;
  ModelTag model = 0;
  bool exists() const { return column >= 0; }
};

/// A row of a model. The default is an absent row, which takes no entries and has a dual of 0.
struct Row {
  std::int32_t index = -1;
  ModelTag model = 0;
  bool exists() const { return index >= 0; }
};

struct Term {
  double coefficient;
  Variable variable;
};

/// A linear expression. A variable may appear more than once; the model merges such terms.
class Expression {
 public:
  Expression() = default;
  Expression(double constant) : constant_(constant) {}
  Expression(Variable variable) { *this += variable; }
  Expression(Term term) { *this += term; }

  std::span<const Term> terms() const { return terms_; }
  double constant() const { return constant_; }
  void reserve(std::size_t terms) { terms_.reserve(terms); }

  Expression& operator+=(Term term) {
    if (term.variable.exists()) terms_.push_back(term);
    return *this;
  }
  Expression& operator+=(Variable variable) { return *this += Term{1, variable}; }
  Expression& operator+=(double constant) {
    constant_ += constant;
    return *this;
  }
  Expression& operator+=(const Expression& other) { return add(1, other); }
  Expression& operator-=(Term term) { return *this += Term{-term.coefficient, term.variable}; }
  Expression& operator-=(Variable variable) { return *this += Term{-1, variable}; }
  Expression& operator-=(double constant) { return *this += -constant; }
  Expression& operator-=(const Expression& other) { return add(-1, other); }
  Expression& operator*=(double factor);

 private:
  Expression& add(double factor, const Expression& other);

  std::vector<Term> terms_;
  double constant_ = 0;
};

/// lower <= expression <= upper.
struct Constraint {
  Expression expression;
  double lower = -infinity;
  double upper = infinity;
};

template <class T>
concept Operand = std::convertible_to<T, Expression>;

inline Term operator*(double factor, Variable variable) { return {factor, variable}; }
inline Term operator*(Variable variable, double factor) { return {factor, variable}; }
inline Term operator*(double factor, Term term) { return {factor * term.coefficient, term.variable}; }
inline Term operator-(Variable variable) { return {-1, variable}; }
inline Expression operator*(double factor, Expression expression) { return std::move(expression *= factor); }
inline Expression operator*(Expression expression, double factor) { return std::move(expression *= factor); }
inline Expression operator-(Expression expression) { return std::move(expression *= -1); }

// The right operand keeps its own type, so that adding a variable or a number allocates nothing.
Expression operator+(Expression left, const Operand auto& right) { return std::move(left += right); }
Expression operator-(Expression left, const Operand auto& right) { return std::move(left -= right); }
Constraint operator<=(Expression left, const Operand auto& right) { return {std::move(left -= right), -infinity, 0}; }
Constraint operator>=(Expression left, const Operand auto& right) { return {std::move(left -= right), 0, infinity}; }
Constraint operator==(Expression left, const Operand auto& right) { return {std::move(left -= right), 0, 0}; }
/// No linear row says this. Declaring it also stops the compiler from trying `==` with its operands swapped.
Constraint operator!=(Expression left, const Operand auto& right) = delete;

inline Constraint between(double lower, Expression expression, double upper) {
  return {std::move(expression), lower, upper};
}

/// The sum of `term(item)` over the items; a term is a number, a variable or an expression.
template <class Items, class TermOf>
Expression sum(const Items& items, const TermOf& term) {
  Expression total;
  if constexpr (requires { items.size(); }) total.reserve(items.size() + 2);
  for (const auto& item : items) total += term(item);
  return total;
}

/// A value for each variable of a model. Reading or setting a variable of another model, or one that was added after
/// the point was made, throws InternalError.
class Point {
 public:
  Point() = default;
  explicit Point(std::vector<double> values, ModelTag model = 0) : values_(std::move(values)), model_(model) {}

  const std::vector<double>& values() const { return values_; }
  ModelTag model() const { return model_; }
  double operator[](Variable variable) const { return variable.exists() ? values_[place(variable)] : 0; }
  double value(const Expression& expression) const;
  /// Whether a binary variable is 1.
  bool chosen(Variable variable) const { return (*this)[variable] > 0.5; }

  /// Does nothing for an absent variable.
  void set(Variable variable, double value) {
    if (variable.exists()) values_[place(variable)] = value;
  }
  /// In a start: leaves this variable for the pipeline to find, with all others fixed.
  void leave_open(Variable variable) { set(variable, std::numeric_limits<double>::quiet_NaN()); }

 private:
  std::size_t place(Variable variable) const {
    require_own(variable.column, variable.model, values_.size(), model_);
    return variable.column;
  }

  std::vector<double> values_;
  ModelTag model_ = 0;
};

/// For each row of a solved LP, the change of the objective for a unit more of the row's active bound.
class Duals {
 public:
  explicit Duals(std::vector<double> values, ModelTag model = 0) : values_(std::move(values)), model_(model) {}

  double operator[](Row row) const {
    if (!row.exists()) return 0;
    require_own(row.index, row.model, values_.size(), model_);
    return values_[row.index];
  }

 private:
  std::vector<double> values_;
  ModelTag model_;
};

}  // namespace survopt::milp
