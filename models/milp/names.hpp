#pragma once

/// The names of a model's rows and variables, as they appear in messages and in exported files.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "survopt/models/base/id.hpp"

namespace survopt::milp {

/// A row or variable by its family and the labels of its keys.
struct Name {
  std::string family;
  std::vector<std::string> keys;

  /// As in "covers_failure[L3, link L7]".
  std::string text() const;
};

/// The names of a model's rows or columns. It stores one number for each, and spells a name only when asked.
class Names {
 public:
  /// Entries added from now on belong to this family.
  void open_family(std::string_view family, std::vector<Labels> axes);
  /// Adds an entry by its position in the product of the open family's axes.
  void add(std::size_t position) { positions_.push_back(static_cast<std::uint32_t>(position)); }
  /// Adds an entry that is known only by its family and its own index.
  void add_single(std::string_view family);

  /// Keeps the first `count` entries.
  void truncate(std::size_t count);

  /// The positions of the entries from this one on.
  std::vector<std::uint32_t> positions_from(std::size_t first) const {
    return {positions_.begin() + static_cast<std::ptrdiff_t>(first), positions_.end()};
  }
  Name operator[](std::size_t index) const;

 private:
  struct Family {
    std::string name;
    std::vector<Labels> axes;
    std::size_t first;
  };
  std::vector<Family> families_;
  std::vector<std::uint32_t> positions_;
};

}  // namespace survopt::milp
