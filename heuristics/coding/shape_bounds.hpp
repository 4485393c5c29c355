#pragma once

#include <vector>

#include "survopt/heuristics/coding/members.hpp"

namespace survopt::coding {

/// A bound on each joint shape of every pair and triple of a destination, with the tolls that gave it.
class ShapeBounds {
 public:
  static constexpr std::size_t most_shapes = 4;
  /// So many take about a hundred megabytes.
  static constexpr double most_groups = 2e6;
  /// Names a set of tolls that was kept; 0 names none.
  using TollsId = std::uint32_t;

  struct Entry {
    /// In the order of `joint_shapes`. A pair has one shape, and infinity for the others.
    std::array<double, most_shapes> lower{};
    std::array<TollsId, most_shapes> tolls{};
    bool was_searched = false;

    double least() const { return std::min(std::min(lower[0], lower[1]), std::min(lower[2], lower[3])); }
    void raise(double bound) {
      for (double& each : lower) each = std::max(each, bound);
    }
  };

  ShapeBounds(std::size_t demands, std::size_t group_size);
  /// The number of pairs and triples.
  static double groups(std::size_t demands, std::size_t group_size);

  Entry& operator[](const Members& members) { return entries_[index(members)]; }
  const Entry& operator[](const Members& members) const { return entries_[index(members)]; }

  /// Takes a toll for each link. Returns 0 once too many are kept.
  TollsId keep(const std::vector<double>& tolls);
  /// A toll for each of so many links; none for the id 0.
  std::vector<double> tolls(TollsId id, std::size_t links) const;

 private:
  std::size_t index(const Members& members) const {
    const std::size_t pair = members[0] + members[1] * (members[1] - 1) / 2;
    return members.size() == 2 ? pair : pairs_ + pair + members[2] * (members[2] - 1) * (members[2] - 2) / 6;
  }

  std::size_t pairs_;
  std::vector<Entry> entries_;
  /// The links with a toll, one set after another, and where each set ends.
  std::vector<std::pair<LinkId, double>> tolled_;
  std::vector<std::size_t> ends_{0};
};

}  // namespace survopt::coding
