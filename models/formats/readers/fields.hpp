#pragma once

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
  /// For a figure that has one: the unit that the name states, as in "Length (mi)". May be empty or unknown.
  std::string unit;
  /// The name is none of the field's own, but comes close.
  bool loose = false;
};

/// In lower case, without spaces and punctuation.
std::string bare_name(std::string_view name);
/// Letter case, spaces and punctuation do not matter.
Meaning meaning_of(std::string_view name, Subject subject);
/// The same for the header of a column, which may also hold words such as "route" or "peak".
Meaning meaning_of_header(std::string_view name, Subject subject);
/// What the title of a matrix, such as "Distances in miles", says of its entries: a length, a delay or a rate.
Meaning meaning_of_caption(std::string_view caption, Subject subject);
/// The words of a header that only qualify its name, as "site" does in "From site".
std::string qualifier_of(std::string_view name);
/// Whether it names a running number, which is no figure.
bool is_counter_name(std::string_view name);
bool is_price(Field field);
/// Whether the field is a capacity or a volume.
bool is_rate(Field field);
/// Whether the field is a length or a delay.
bool has_units(Field field);
/// Whether the field holds one number that is not negative.
bool is_figure(Field field);
/// Whether the name is plain "cost". Without one, a routing cost is also the link's cost, as in SNDlib.
bool outranks_routing_cost(const Meaning& cost);

}  // namespace survopt::formats
