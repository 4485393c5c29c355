#pragma once

#include "survopt/models/formats/readers/draft.hpp"

namespace survopt::formats {

/// The SRLGs that a file names link by link, in a column or an attribute.
class SrlgNames {
 public:
  explicit SrlgNames(Draft& draft) : draft_(draft) {}

  /// These two concern the link that is added to the draft next. A cell may hold several names.
  void add_cell(const Mention& cell);
  void add_name(const Mention& name);
  /// Makes the SRLGs. They refer to links by id, so each link gets one.
  void finish();

 private:
  struct Membership {
    std::size_t link;
    Mention text;
    /// If false, blanks may part the text into several names.
    bool whole;
  };
  void add(const Mention& text, bool whole);
  std::vector<Mention> names_of(const Membership& membership);

  Draft& draft_;
  std::vector<Membership> memberships_;
  /// Some cell parts its names with commas, semicolons or bars.
  bool punctuated_ = false;
};

}  // namespace survopt::formats
