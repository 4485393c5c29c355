#include "survopt/drivers/study/study.hpp"

#include <fmt/format.h>

#include "survopt/drivers/pipeline/findings.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::study {

std::string Run::option(const std::string& name) const {
  const auto found = options.find(name);
  return found == options.end() ? "" : found->second;
}

double Run::time_limit() const { return parse_number(option("time-limit")).value_or(infinity); }

double Run::memory_limit() const { return parse_number(option("memory-limit")).value_or(infinity); }

std::string Run::label() const {
  OptionMap shown = steering;
  for (const char* limit : {"time-limit", "memory-limit"}) shown.erase(limit);
  std::string text =
      fmt::format("{} on {}, {}", problem, instance, describe_variant(option("method"), relaxed(), shown));
  if (!setting.empty()) text += ", " + describe_options(setting);
  if (options.contains("seed") && option("seed") != "1") text += ", seed " + option("seed");
  return text;
}

std::optional<double> Outcome::gap() const {
  return objective && bound ? std::optional(relative_gap(*objective, *bound)) : std::nullopt;
}

std::optional<double> Outcome::figure(const std::string& name) const {
  const auto found = figures.find(name);
  return found == figures.end() ? std::nullopt : std::optional(found->second);
}

std::string describe_options(const OptionMap& options) {
  std::vector<std::string> words;
  for (const auto& [name, value] : options) words.push_back(value == "true" ? name : name + "=" + value);
  return join(words, " ");
}

std::string describe_variant(const std::string& method, bool relaxed, const OptionMap& steering) {
  std::vector<std::string> traits;
  if (relaxed) traits.emplace_back("LP");
  for (const auto& [name, value] : steering) {
    if (name == "no-warm-start") {
      traits.emplace_back("cold");
    } else {
      traits.push_back(name == "solver" ? value : describe_options({{name, value}}));
    }
  }
  return traits.empty() ? method : method + " (" + join(traits) + ")";
}

std::string describe_generator(OptionMap generator) {
  std::string text = generator["generate"];
  const std::string seed = generator["seed"];
  generator.erase("generate");
  generator.erase("seed");
  if (!generator.empty()) text += " " + describe_options(generator);
  return seed.empty() ? text : text + " seed=" + seed;
}

std::string digest(std::string_view text) {
  std::uint64_t state = 0xCBF29CE484222325U;  // FNV-1a
  for (const char byte : text) state = (state ^ static_cast<unsigned char>(byte)) * 0x100000001B3U;
  return fmt::format("{:016x}", state);
}

}  // namespace survopt::study
