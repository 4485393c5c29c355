#pragma once

#include <unordered_map>

#include "survopt/models/formats/readers/draft.hpp"

namespace survopt::formats {

/// Points out names that differ only in case, punctuation or a final ".0". The names must outlive it.
class LookAlikes {
 public:
  /// `kinds` is what they name, in the plural.
  LookAlikes(Draft& draft, std::string kinds) : draft_(draft), kinds_(std::move(kinds)) {}

  /// For a name that the file declares, and so means as it is.
  void know(std::string_view name);
  /// Once for each other name.
  void check(std::string_view name);
  void finish();

 private:
  Draft& draft_;
  std::string kinds_;
  std::unordered_map<std::string, std::string_view> spellings_;
  std::size_t found_ = 0;
};

}  // namespace survopt::formats
