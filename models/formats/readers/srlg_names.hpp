#pragma once

#include <functional>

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
    /// It follows another in the same cell.
    bool follows;
  };
  void add(const Mention& text, bool whole, bool follows);
  std::vector<Mention> names_of(const Membership& membership);
  /// Takes a link, a name, and for a number that goes on from a name like "Duct 1", the words before that one's number.
  using NameVisitor = std::function<void(std::size_t, const Mention&, std::string_view)>;
  void visit_names(const NameVisitor& visit);
  Mention in_full(const Mention& number, std::string_view stem);

  Draft& draft_;
  std::vector<Membership> memberships_;
  /// The names that stand somewhere by themselves. Gathered when first needed.
  std::optional<std::unordered_set<std::string_view>> free_names_;
  /// Some cell parts its names with commas, semicolons or bars.
  bool punctuated_ = false;
};

}  // namespace survopt::formats
