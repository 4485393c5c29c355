#include "survopt/drivers/registry/options.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt {

bool OptionSpec::applies_to(const std::string& method) const {
  return methods.empty() || std::ranges::count(methods, method) > 0;
}

bool OptionSpec::is_file(const std::string& value) const {
  return names_file && !value.empty() && value != "all-pairs";
}

void OptionSpec::check(const std::string& value) const {
  const auto refuse = [&](const std::string& wanted, const std::string& hint = "") {
    throw InputError(fmt::format("--{} takes {}, not {}{}", name, wanted, quote(value), hint));
  };
  if (kind == Kind::flag && value != "true" && value != "false") refuse("true or false");
  if (kind == Kind::choice && std::ranges::count(choices, value) == 0)
    refuse(join(choices, " or "), suggestion(value, choices));
  if (kind != Kind::number && kind != Kind::integer) return;
  const std::optional<double> number = parse_number(value);
  const bool whole = number && *number == std::floor(*number) && std::abs(*number) <= 0x1p53;
  if (number && *number >= least && *number <= most && (!positive || *number > 0) && (kind == Kind::number || whole))
    return;
  refuse(fmt::format("a {}number {}{}", kind == Kind::integer ? "whole " : "",
                     positive ? "above 0" : "of at least " + format_number(least),
                     most < infinity ? " and at most " + format_number(most) : ""));
}

OptionValues::OptionValues(std::vector<OptionSpec> specs, OptionMap given) : specs_(std::move(specs)) {
  for (auto& [name, value] : given) {
    const auto spec = std::ranges::find(specs_, name, &OptionSpec::name);
    if (spec == specs_.end()) {
      std::vector<std::string> names;
      names.reserve(specs_.size());
      for (const OptionSpec& known : specs_) names.push_back("--" + known.name);
      throw InputError("unknown option " + quote("--" + name) + suggestion("--" + name, names));
    }
    spec->check(value);
    if (spec->kind != OptionSpec::Kind::flag || value == "true") given_[name] = std::move(value);
  }
}

std::optional<std::string> OptionValues::find(const std::string& name) const {
  if (const auto found = given_.find(name); found != given_.end()) return found->second;
  const auto spec = std::ranges::find(specs_, name, &OptionSpec::name);
  if (spec == specs_.end() || spec->fallback.empty()) return std::nullopt;
  return spec->fallback;
}

std::string OptionValues::text(const std::string& name) const {
  const std::optional<std::string> value = find(name);
  if (!value) throw InputError("--" + name + " is required");
  return *value;
}

double OptionValues::number(const std::string& name) const {
  const std::optional<double> value = parse_number(text(name));
  if (!value) throw InputError("--" + name + " takes a number");
  return *value;
}

}  // namespace survopt
