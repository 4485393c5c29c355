#pragma once

#include <cmath>

#include "survopt/models/base/numbers.hpp"

namespace survopt {

/// An amount that is counted against whole units, less any sliver above a round figure, 0 included. A solver cannot
/// tell such a sliver from none, and then errs either way. Without it a model is a relaxation, and rows that count
/// whole units must see to the rest.
inline double without_sliver(double amount) {
  const double round = std::floor(100 * amount) / 100;
  return exceeds(amount, round) && amount - round < 2 * tolerance_of::flow ? round : amount;
}

}  // namespace survopt
