#pragma once

#include <array>

#include "survopt/models/formats/readers/fields.hpp"

namespace survopt::formats {

/// The attributes of one node or link of a graph file, of which it keeps the best for each field.
class Attributes {
 public:
  Attributes(Subject subject, Draft& draft) : subject_(subject), draft_(draft) {}

  /// An empty or missing value counts as none. A name that comes again replaces its value.
  void set(std::string_view name, const Mention& value) { set(meaning_of(name, subject_), name, value); }
  /// The same for a name that has been looked up.
  void set(Meaning meaning, std::string_view name, const Mention& value);

  NodeEntry node(const Mention& id) const;
  LinkEntry link(const Mention& from, const Mention& to) const;
  DemandEntry demand(const Mention& from, const Mention& to) const;

 private:
  struct Slot {
    Meaning meaning;
    std::string name;
    std::string text;
    std::size_t line = 0;
  };
  const Slot& slot(Field field) const { return slots_[static_cast<std::size_t>(field)]; }
  std::optional<double> amount(Field field) const;
  std::optional<double> amount_unless_text(Field field) const;
  std::optional<Position> position(Field x, Field y) const;

  Subject subject_;
  Draft& draft_;
  std::array<Slot, field_count> slots_;
  /// Of a demand: an attribute that holds a number and has no meaning.
  std::string unknown_figure_;
  /// Of a demand: a mark such as "NaN" stands for its volume, which is then unknown, and not one unit.
  bool volume_marked_missing_ = false;
};

/// Graph files often give ids to only some links, or number the links of each node pair anew. Drops such ids.
void drop_partial_link_ids(Draft& draft);

}  // namespace survopt::formats
