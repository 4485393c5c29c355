#pragma once

#include <unordered_map>

#include "survopt/models/formats/readers/draft.hpp"

namespace survopt::formats {

/// Finds the position of a node, a link or an SRLG by name. The names' texts must outlive it.
class NameIndex {
 public:
  /// `kind` is as in "unknown node".
  NameIndex(Draft& draft, std::string kind) : draft_(draft), kind_(std::move(kind)) {}

  bool has(std::string_view name) const { return positions_.contains(name); }
  /// Gives the id the next position. Fails for a repeated one.
  void add(const Mention& id);
  /// Lets another name stand for a position, whatever it stood for before.
  void alias(std::string_view name, std::size_t position) { positions_[name] = position; }
  /// Fails for an unknown name, suggesting the nearest.
  std::size_t find(const Mention& name) const;

 private:
  Draft& draft_;
  std::string kind_;
  std::unordered_map<std::string_view, std::size_t> positions_;
  std::vector<std::size_t> lines_;
};

/// The network's nodes, under the names that another file's `mentions` give them.
NameIndex match_nodes(Draft& draft, const Network& network, const std::vector<Mention>& mentions);

}  // namespace survopt::formats
