#include "survopt/models/formats/readers/units.hpp"

#include <array>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/lines.hpp"

namespace survopt::formats {
namespace {

struct Units {
  Field field;
  double scale;
  std::string_view names;
};

constexpr double nanosecond_in_ms = 1 / 1e6;
constexpr std::array known_units{Units{Field::length, 1, "km kms kilometres kilometers"},
                                 Units{Field::length, 0.001, "m metres meters"},
                                 Units{Field::length, 1.609344, "mi mile miles"},
                                 Units{Field::delay, 1, "ms msec milliseconds"},
                                 Units{Field::delay, 0.001, "us µs μs usec microseconds"},
                                 Units{Field::delay, nanosecond_in_ms, "ns nanoseconds"},
                                 Units{Field::delay, 1000, "s sec seconds"}};

constexpr double hours_a_year = 365 * 24;
/// The scale is how many make up all the time.
constexpr std::array shares_of_time{
    Units{Field::unavailability, 1, "fraction share ratio probability 01"},
    Units{Field::unavailability, 100, "percent percentage pct"}, Units{Field::unavailability, 1e3, "‰ permille"},
    Units{Field::unavailability, 1e6, "ppm partspermillion"}, Units{Field::unavailability, 1e9, "ppb partsperbillion"}};
constexpr std::array times_a_year{Units{Field::unavailability, hours_a_year / 24, "d day days"},
                                  Units{Field::unavailability, hours_a_year, "h hr hrs hour hours"},
                                  Units{Field::unavailability, hours_a_year * 60, "min mins minute minutes"},
                                  Units{Field::unavailability, hours_a_year * 3600, "s sec secs second seconds"}};

}  // namespace

std::optional<double> rate_scale(std::string_view unit) {
  constexpr std::string_view prefixes = "kmgt";
  constexpr std::array scales{1e3, 1e6, 1e9, 1e12};
  // A capital B there means bytes.
  if (unit.find("B/s") != std::string_view::npos) return std::nullopt;
  std::string word = lower_case(unit);
  std::erase(word, '/');
  if (is_one_of(word, "bps bits")) return 1;
  const std::size_t prefix = word.empty() ? std::string_view::npos : prefixes.find(word[0]);
  if (prefix == std::string_view::npos) return std::nullopt;
  const bool known =
      word.size() == 1 || is_one_of(word, "ge gbe gige gig") || is_one_of(word.substr(1), "b bs bps bit bits");
  return known ? std::optional(scales[prefix]) : std::nullopt;
}

std::optional<double> parts_of_all_time(std::string_view unit) {
  if (unit.empty()) return 1;
  if (unit == "%") return 100;
  const std::string bare = bare_name(unit);
  for (const Units& known : shares_of_time) {
    if (is_one_of(bare, known.names)) return known.scale;
  }
  for (const std::string_view year : {"peryear", "peryr", "perannum", "ayear", "year", "yr", "y", "a"}) {
    if (!bare.ends_with(year)) continue;
    for (const Units& known : times_a_year) {
      if (is_one_of(bare.substr(0, bare.size() - year.size()), known.names)) return known.scale;
    }
  }
  return std::nullopt;
}

std::optional<double> unit_scale(std::string_view unit, Field field) {
  if (unit.empty()) return 1;
  if (field == Field::unavailability) {
    const std::optional<double> parts = parts_of_all_time(unit);
    return parts ? std::optional(1 / *parts) : std::nullopt;
  }
  const std::string lower = lower_case(unit);
  for (const Units& known : known_units) {
    if (known.field == field && is_one_of(lower, known.names)) return known.scale;
  }
  return std::nullopt;
}

bool is_unit_of(std::string_view unit, Field field) {
  return (is_rate(field) ? rate_scale(unit) : unit_scale(unit, field)).has_value();
}

std::string_view take_unit(std::string_view& value, Field field) {
  const std::size_t end = value.find_last_of("0123456789") + 1;
  const std::string_view unit = trim(value.substr(end));
  if (end == 0 || unit.empty() || !is_unit_of(unit, field)) return {};
  value = value.substr(0, end);
  return unit;
}

double in_base_unit(double value, std::string_view unit, Field field, std::size_t line, const Draft& draft) {
  if (!has_units(field)) return value;
  const std::optional<double> scale = unit_scale(unit, field);
  if (!scale) {
    draft.fail(line, "unknown unit " + quote(unit) +
                         (field == Field::length ? "; lengths are in km, m or mi" : "; delays are in ms, us, ns or s"));
  }
  return value * *scale;
}

}  // namespace survopt::formats
