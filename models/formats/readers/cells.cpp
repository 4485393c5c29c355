#include "survopt/models/formats/readers/cells.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/csv.hpp"
#include "survopt/models/formats/readers/units.hpp"

namespace survopt::formats {
namespace {

constexpr double gigabit = 1e9;

std::string_view without_currency(std::string_view cost) {
  for (const std::string_view sign : {"$", "€", "£", "EUR", "USD", "GBP"}) {
    if (cost.starts_with(sign)) return trim(cost.substr(sign.size()));
    if (cost.ends_with(sign)) return trim(cost.substr(0, cost.size() - sign.size()));
  }
  return cost;
}

/// A value taken apart: "4x100G" is 4 times the digits "100" in the unit "G".
struct WrittenFigure {
  std::string_view digits;
  std::string_view unit;
  double times = 1;
};

/// Takes the count off "4x100G" or "100G x 4".
double take_count(std::string_view& value) {
  const auto count_in = [](std::string_view text) {
    return is_whole_number(text) ? parse_number(text).value_or(0) : 0;
  };
  for (const std::string_view sign : {"x", "X", "×", "*"}) {
    const std::size_t at = value.find(sign);
    if (at == std::string_view::npos) continue;
    const std::string_view left = trim(value.substr(0, at));
    const std::string_view right = trim(value.substr(at + sign.size()));
    for (const auto& [count, rest] : {std::pair(count_in(left), right), std::pair(count_in(right), left)}) {
      if (count == 0 || rest.empty()) continue;
      value = rest;
      return count;
    }
  }
  return 1;
}

WrittenFigure taken_apart(std::string_view cell, Field field) {
  WrittenFigure figure{is_price(field) ? without_currency(cell) : cell};
  if (is_rate(field)) figure.times = take_count(figure.digits);
  if (field == Field::unavailability && cell.ends_with('%')) return {trim(cell.substr(0, cell.size() - 1)), "%"};
  figure.unit = take_unit(figure.digits, field);
  return figure;
}

std::string rate_name(double scale) {
  const auto step = static_cast<std::size_t>(std::lround(std::log10(scale) / 3));
  return std::array{"bit/s", "kbit/s", "Mbit/s", "Gbit/s", "Tbit/s"}.at(step);
}

double in_common_rate(double value, const Mention& unit, const Meaning& meaning, Draft& draft) {
  const std::optional<double> of_name = rate_scale(meaning.unit);
  const std::optional<double> scale = unit.text.empty() ? of_name : rate_scale(unit.text);
  if (scale && !draft.rate_unit) draft.rate_unit = of_name.value_or(gigabit);
  const double common = draft.rate_unit.value_or(1);
  if (!of_name && value > 0) {
    const std::uint32_t column = 1U << static_cast<unsigned>(meaning.field);
    if (!scale) draft.fields_with_bare_rates |= column;
    if (scale && *scale != common) draft.fields_with_converted_rates |= column;
    if ((draft.fields_with_bare_rates & draft.fields_with_converted_rates) != 0)
      draft.fail(unit.line, "some figures have a unit and others have none; give each one, or name it in the header");
  }
  if (!scale && draft.rate_unit && value > 0)
    draft.note("capacities and volumes without a known unit are taken to be in " + rate_name(common));
  if (!scale) return value;
  if (!unit.text.empty() || *scale != common)
    draft.note("capacities and volumes with a unit are read in " + rate_name(common));
  return *scale == common ? value : value * *scale / common;
}

double as_share_of_time(double value, std::string_view unit, Draft& draft) {
  const std::optional<double> parts = parts_of_all_time(unit);
  if (!parts) draft.note("the unit " + quote(unit) + " is not known, so unavailabilities are read as fractions of 1");
  return value / parts.value_or(1);
}

}  // namespace

bool is_missing(std::string_view cell) {
  constexpr std::array<std::string_view, 16> marks{"",     "-",    "--",   "–",   "—",    "?",    "na",  "n/a",
                                                   "n.a.", "#n/a", "<na>", "nan", "null", "none", "tbd", "unknown"};
  constexpr std::size_t longest = 7;
  if (!cell.empty() && (cell.size() > longest || (cell[0] >= '0' && cell[0] <= '9'))) return false;
  return std::ranges::count(marks, lower_case(cell)) > 0;
}

bool is_missing_name(std::string_view name) {
  constexpr std::array<std::string_view, 7> marks{"-", "?", "N/A", "n/a", "#N/A", "NaN", "nan"};
  return std::ranges::count(marks, name) > 0;
}

bool looks_like_figure(std::string_view cell, Field field) { return looks_numeric(taken_apart(cell, field).digits); }

std::optional<double> figure_in(const Mention& cell, const Meaning& meaning, const DigitReader& number, Draft& draft) {
  if (is_missing(cell.text)) return std::nullopt;
  if (meaning.field == Field::capacity) {
    if (const std::string word = lower_case(cell.text); word == "unlimited" || word == "inf" || word == "∞")
      return std::nullopt;
  }
  const auto [digits, unit, times] = taken_apart(cell.text, meaning.field);
  const double value = number({digits, cell.line}) * times;
  if (is_rate(meaning.field)) return in_common_rate(value, {unit, cell.line}, meaning, draft);
  if (meaning.field == Field::unavailability) return as_share_of_time(value, unit.empty() ? meaning.unit : unit, draft);
  return in_base_unit(value, unit.empty() ? meaning.unit : unit, meaning.field, cell.line, draft);
}

std::optional<std::vector<Module>> modules_in(const Mention& cell, const DigitReader& number, Draft& draft) {
  std::vector<Module> modules;
  if (lower_case(cell.text) == "none") return modules;
  if (is_missing(cell.text)) return std::nullopt;
  for (const std::string& offer : split(cell.text, ';')) {
    draft.step();
    const std::vector<std::string> parts = split(offer, '@');
    const auto part = [&](std::size_t index, Field field) {
      return parts.size() == 2 ? figure_in({parts[index], cell.line}, {field}, number, draft) : std::nullopt;
    };
    const std::optional<double> capacity = part(0, Field::modules);
    const std::optional<double> cost = part(1, Field::cost);
    if (!capacity || !cost)
      draft.fail(cell.line,
                 "modules are written as capacity@cost, like '100@9; 400@25', or 'none', not " + quote(cell.text));
    modules.push_back({*capacity, *cost});
  }
  return modules;
}

}  // namespace survopt::formats
