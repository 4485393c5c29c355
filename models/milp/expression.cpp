#include "survopt/models/milp/expression.hpp"

#include "survopt/models/base/errors.hpp"

namespace survopt::milp {

void refuse_foreign_handle() { throw InternalError("a variable or row of another model was used"); }

Expression& Expression::operator*=(double factor) {
  for (Term& term : terms_) term.coefficient *= factor;
  constant_ *= factor;
  return *this;
}

Expression& Expression::add(double factor, const Expression& other) {
  // By index, since `other` may be this expression.
  const std::size_t count = other.terms_.size();
  for (std::size_t i = 0; i < count; ++i) terms_.push_back(factor * other.terms_[i]);
  constant_ += factor * other.constant_;
  return *this;
}

double Point::value(const Expression& expression) const {
  double total = expression.constant();
  for (const Term& term : expression.terms()) total += term.coefficient * (*this)[term.variable];
  return total;
}

}  // namespace survopt::milp
