#pragma once

#include "survopt/models/formats/readers/csv.hpp"

namespace survopt::formats {

/// Tells a list's rows of totals, like "Total,All,3", from those of a node that is called so.
class TotalRows {
 public:
  /// `rows` stands after the header; `from` and `to` are the columns of the ends.
  TotalRows(const Rows& rows, std::size_t from, std::size_t to, Draft& draft)
      : rows_(rows), from_(from), to_(to), draft_(draft) {}

  /// Notes a row that only may hold totals.
  bool holds_totals(const Row& row);

 private:
  bool is_node(std::string_view name);
  void gather_nodes();

  Rows rows_;
  std::size_t from_;
  std::size_t to_;
  Draft& draft_;
  /// Gathered when first needed, as most lists have no totals.
  std::optional<std::unordered_set<std::string>> nodes_;
  bool doubt_noted_ = false;
};

}  // namespace survopt::formats
