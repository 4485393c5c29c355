#pragma once

#include <concepts>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "survopt/models/base/numbers.hpp"

namespace survopt::milp {

/// A column of a model. The default is an absent variable, which counts as 0 everywhere.
struct Variable {
  std::int32_t column = -1;
  bool exists() const { return column >= 0; }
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

/// A value for each variable of a model.
class Point {
 public:
  Point() = default;
  explicit Point(std::vector<double> values) : values_(std::move(values)) {}

  const std::vector<double>& values() const { return values_; }
  double operator[](Variable variable) const { return variable.exists() ? values_[variable.column] : 0; }
  double value(const Expression& expression) const;
  /// Whether a binary variable is 1.
  bool chosen(Variable variable) const { return (*this)[variable] > 0.5; }

  /// Does nothing for an absent variable.
  void set(Variable variable, double value) {
    if (variable.exists()) values_[variable.column] = value;
  }
  /// In a start: leaves this variable for the pipeline to find, with all others fixed.
  void leave_open(Variable variable) { set(variable, std::numeric_limits<double>::quiet_NaN()); }

 private:
  std::vector<double> values_;
};

}  // namespace survopt::milp
