#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <vector>

#include "survopt/models/plans/coding.hpp"

namespace survopt::coding {

/// One to three demands of a destination, by their places in its list, in order.
class Members {
 public:
  Members() = default;
  Members(std::initializer_list<std::size_t> places) {
    for (const std::size_t place : places) *this = with(place);
  }
  /// From places that rise.
  template <class... Places>
  static Members in_order(Places... places) {
    Members members;
    members.places_ = {static_cast<std::uint32_t>(places)...};
    members.size_ = sizeof...(places);
    return members;
  }

  Members with(std::size_t place) const;
  Members without(std::size_t place) const;
  bool contains(std::size_t place) const { return std::find(begin(), end(), place) != end(); }

  std::size_t size() const { return size_; }
  std::size_t operator[](std::size_t index) const { return places_[index]; }
  const std::uint32_t* begin() const { return places_.data(); }
  const std::uint32_t* end() const { return places_.data() + size_; }
  /// The sum of a figure that is given for each place.
  double total(const std::vector<double>& figures) const {
    double sum = 0;
    for (const std::size_t place : *this) sum += figures[place];
    return sum;
  }
  double least(const std::vector<double>& figures) const {
    double found = figures[places_[0]];
    for (const std::size_t place : *this) found = std::min(found, figures[place]);
    return found;
  }

  bool operator==(const Members&) const = default;
  struct Hash {
    std::size_t operator()(const Members& members) const noexcept;
  };

 private:
  std::array<std::uint32_t, largest_group> places_{};
  std::uint32_t size_ = 0;
};

/// Calls `visit` for every set of `size` places below `count`, until it returns false. Returns whether it got through.
bool for_each_subset(std::size_t count, std::size_t size, const std::function<bool(const Members&)>& visit);

}  // namespace survopt::coding
