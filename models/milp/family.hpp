#pragma once

/// Families of variables and rows: one member for each combination of keys, such as each link and failure. A Model
/// makes them. Lookups do not check that a key lies within its axis.

#include <algorithm>
#include <array>
#include <tuple>
#include <vector>

#include "survopt/models/base/id.hpp"
#include "survopt/models/milp/expression.hpp"

namespace survopt::milp {

/// Every combination of the keys of some axes, the last varying fastest.
template <class... Keys>
class Product {
 public:
  Product() = default;
  explicit Product(const Axis<Keys>&... axes) : axes_{axes...} {}

  std::vector<Labels> axes() const { return {axes_.begin(), axes_.end()}; }
  std::size_t size() const {
    std::size_t combinations = 1;
    for (const Labels& axis : axes_) combinations *= axis.size();
    return combinations;
  }
  std::size_t position(Keys... keys) const {
    std::size_t flat = 0;
    std::size_t depth = 0;
    ((flat = flat * axes_[depth++].size() + static_cast<std::size_t>(keys)), ...);
    return flat;
  }

  /// Calls `visit(keys...)` in order of position.
  template <class Visit, class... Fixed>
  void for_each(const Visit& visit, Fixed... fixed) const {
    if constexpr (sizeof...(Fixed) == sizeof...(Keys)) {
      visit(fixed...);
    } else {
      using Key = std::tuple_element_t<sizeof...(Fixed), std::tuple<Keys...>>;
      for (std::size_t key = 0; key < axes_[sizeof...(Fixed)].size(); ++key) {
        for_each(visit, fixed..., static_cast<Key>(key));
      }
    }
  }

 private:
  std::array<Labels, sizeof...(Keys)> axes_;
};

template <class... Keys>
Product<Keys...> product(const Axis<Keys>&... axes) {
  return Product<Keys...>(axes...);
}

/// A family of variables, looked up by typed keys. Those that the builder left out are absent.
template <class... Keys>
class Variables {
 public:
  Variables() = default;
  Variables(Product<Keys...> domain, std::vector<Variable> members)
      : domain_(std::move(domain)), members_(std::move(members)) {}

  Variable operator()(Keys... keys) const { return members_[domain_.position(keys...)]; }
  /// One for each combination of keys, the absent variables included.
  const std::vector<Variable>& all() const { return members_; }

 private:
  Product<Keys...> domain_;
  std::vector<Variable> members_;
};

/// A family of rows, looked up by typed keys. Those that the builder left out are absent.
template <class... Keys>
class Rows {
 public:
  Rows() = default;
  /// The rows from `first` on stand at these rising positions of the domain.
  Rows(Product<Keys...> domain, Row first, std::vector<std::uint32_t> positions)
      : domain_(std::move(domain)), first_(first), positions_(std::move(positions)) {}

  Row operator()(Keys... keys) const {
    const std::size_t wanted = domain_.position(keys...);
    const auto found = std::ranges::lower_bound(positions_, wanted);
    if (found == positions_.end() || *found != wanted) return {};
    return {first_.index + static_cast<std::int32_t>(found - positions_.begin()), first_.model};
  }

 private:
  Product<Keys...> domain_;
  Row first_;
  std::vector<std::uint32_t> positions_;
};

}  // namespace survopt::milp
