#include "survopt/drivers/study/axes.hpp"

#include <fmt/format.h>

#include "survopt/models/base/text.hpp"
#include "survopt/models/base/tolerances.hpp"

namespace survopt::study {
namespace {

using AxisValues = std::vector<std::optional<std::string>>;

std::string with_separator(std::string name, char separator) {
  std::ranges::replace_if(name, [](char c) { return c == '-' || c == '_'; }, separator);
  return name;
}

AxisValues read_range(const Value& range) {
  range.allow_keys({"from", "to", "step"});
  const double from = range.at("from").number();
  const double to = range.at("to").number();
  const double step = range.find("step") ? range.at("step").number() : 1;
  if (step <= 0 || to < from) range.fail("a range needs a step above 0, and 'to' no lower than 'from'");
  const double count = std::floor((to - from) / step + tolerance_of::rounding) + 1;
  if (count > most_runs) range.fail(fmt::format("the range has more than {} values", most_runs));
  AxisValues values;
  // Fifteen digits hide the rounding in 0.1 + 0.2.
  for (int index = 0; index < count; ++index) values.emplace_back(fmt::format("{:.15g}", from + index * step));
  return values;
}

AxisValues read_values(const Value& given, const OptionSpec& spec) {
  if (given.is_map()) return read_range(given);
  AxisValues values;
  for (const Value& value : given.is_list() ? given.items() : std::vector{given}) {
    if (value.is_null()) {
      values.emplace_back();
    } else if (spec.kind == OptionSpec::Kind::flag) {
      values.emplace_back(value.boolean() ? "true" : "false");
    } else {
      values.emplace_back(value.text());
    }
  }
  if (values.empty()) given.fail("the list is empty, which would leave no runs");
  return values;
}

}  // namespace

std::vector<OptionAxis> read_axes(const Value& map, const std::vector<OptionSpec>& specs,
                                  const std::vector<std::string>& other_keys) {
  std::vector<std::string> known = other_keys;
  for (const OptionSpec& spec : specs) known.push_back(with_separator(spec.name, '_'));
  std::vector<std::string> seen;
  std::vector<OptionAxis> axes;
  for (const auto& [key, value] : map.entries()) {
    const std::string name = with_separator(key.text(), '-');
    if (std::ranges::count(seen, name) > 0) key.fail("the key " + quote(key.text()) + " is repeated");
    seen.push_back(name);
    if (std::ranges::count(other_keys, name) > 0) continue;
    const auto spec = std::ranges::find(specs, name, &OptionSpec::name);
    if (spec == specs.end()) key.fail("unknown key " + quote(key.text()) + suggestion(key.text(), known));
    axes.push_back({name, read_values(value, *spec), value});
  }
  return axes;
}

std::vector<OptionMap> cross(const std::vector<OptionAxis>& axes) {
  std::vector<OptionMap> choices(1);
  for (const OptionAxis& axis : axes) {
    if (choices.size() * axis.values.size() > most_runs)
      axis.place.fail(fmt::format("this makes more than {} runs", most_runs));
    std::vector<OptionMap> longer;
    for (const OptionMap& choice : choices) {
      for (const std::optional<std::string>& value : axis.values) {
        longer.push_back(choice);
        if (value) longer.back()[axis.name] = *value;
      }
    }
    choices = std::move(longer);
  }
  return choices;
}

}  // namespace survopt::study
