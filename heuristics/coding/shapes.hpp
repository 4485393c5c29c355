#pragma once

#include <optional>
#include <string>
#include <vector>

namespace survopt::coding {

/// Some of a group's sources, a bit for each.
using SourceSet = unsigned;

inline bool holds(SourceSet set, std::size_t source) { return (set >> source & 1U) != 0; }

/// The items, one for each source of a group, that belong to the set.
template <class Item>
std::vector<Item> picked(const std::vector<Item>& items, SourceSet set) {
  std::vector<Item> chosen;
  for (std::size_t source = 0; source < items.size(); ++source) {
    if (holds(set, source)) chosen.push_back(items[source]);
  }
  return chosen;
}

/// Which streams a group sends.
struct Shape {
  std::string name;
  /// The sources of each stream, by parts. The streams of a part are link-disjoint, and make a group of the plan.
  std::vector<std::vector<SourceSet>> parts;
  /// In a stream of three sources: the one whose path the other two must follow wherever they share a link.
  std::optional<std::size_t> anchor;
};

/// The paper's models for a group of two or three sources: one, and thirteen.
const std::vector<Shape>& scenarios(std::size_t sources);

/// The shapes of one part that protect one, two or three sources together. Every scenario costs at least as much as
/// one of these, or as a split into smaller groups.
const std::vector<Shape>& joint_shapes(std::size_t sources);

}  // namespace survopt::coding
