#pragma once

#include <fmt/format.h>

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "survopt/models/formats/json_writer.hpp"

// Values that all of survopt's files write alike.
namespace survopt {

/// The shortest digits that give the number back. YAML 1.1 readers take 1e-05 for a name, and 1.0e-05 for a number.
inline std::string yaml_number(double number) {
  std::string text = fmt::format("{}", number);
  const std::size_t exponent = text.find('e');
  if (exponent != std::string::npos && text.find('.') == std::string::npos) text.insert(exponent, ".0");
  return text;
}

/// To the microsecond.
inline double rounded_seconds(double seconds) { return std::round(seconds * 1e6) / 1e6; }

/// For a field that is null where it has no text.
inline std::optional<std::string> unless_empty(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional(text);
}

inline void write_texts(const std::vector<std::string>& texts, JsonWriter& json) {
  json.list(texts, [&](const std::string& text) { json.value(text); });
}

}  // namespace survopt
