#pragma once

#include <array>
#include <functional>

#include "survopt/models/formats/readers/draft.hpp"

// The names that other tools and people give to the attributes of a graph and to the columns of a table.
namespace survopt::formats {

enum class Field : std::uint8_t {
  none,
  id,
  from,
  to,
  cost,
  length,
  delay,
  capacity,
  speed,
  installed,
  modules,
  setup_cost,
  routing_cost,
  unavailability,
  volume,
  surviving,
  working,
  srlg,
  label,
  longitude,
  latitude,
  x,
  y
};
inline constexpr std::size_t field_count = static_cast<std::size_t>(Field::y) + 1;

enum class Subject : std::uint8_t { node, link, demand };

struct Meaning {
  Field field = Field::none;
  /// Of two names for one field, the one of lower rank is read.
  std::size_t rank = 0;
  /// For a length or a delay: the unit that the name states, as in "Length (mi)". May be empty or unknown.
  std::string unit;
};

/// Letter case, spaces and punctuation do not matter.
Meaning meaning_of(std::string_view name, Subject subject);
/// Whether the name is plain "cost". Without one, a routing cost is also the link's cost, as in SNDlib.
bool outranks_routing_cost(const Meaning& cost);
/// What a length in this unit is in km, or a delay in ms. Nothing for an unknown unit; 1 for an empty one.
std::optional<double> unit_scale(std::string_view unit, Field field);
/// Takes a unit that suits the field off the end of a value such as "5 ms"; empty if there is none.
std::string_view take_unit(std::string_view& value, Field field);
/// A length in km or a delay in ms. Fails for an unknown unit.
double in_base_unit(double value, std::string_view unit, Field field, std::size_t line, const Draft& draft);

/// The modules in a cell such as "100@9; 400@25" or "none". Nothing for an empty cell. `figure` reads one number.
std::optional<std::vector<Module>> modules_in(const Mention& cell,
                                              const std::function<double(const Mention&, Field)>& figure,
                                              const Draft& draft);

/// The attributes of one node or link of a graph file, of which it keeps the best for each field.
class Attributes {
 public:
  Attributes(Subject subject, Draft& draft) : subject_(subject), draft_(draft) {}

  /// An empty value counts as none. A name that comes again replaces its value.
  void set(std::string_view name, const Mention& value);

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
};

/// Graph files often give ids to only some links, or number the links of each node pair anew. Drops such ids.
void drop_partial_link_ids(Draft& draft);

}  // namespace survopt::formats
