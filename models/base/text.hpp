#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace survopt {

std::string_view trim(std::string_view text);
/// ASCII letters in lower case; all else unchanged.
std::string lower_case(std::string_view text);
/// The trimmed pieces between separators. Empty text has none.
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& pieces, std::string_view separator = ", ");

/// The whole text as a finite decimal number.
std::optional<double> parse_number(std::string_view text);
/// For people: ten significant digits at most.
std::string format_number(double value);
/// 0.125 as "12.50%".
std::string format_percent(double fraction);
/// "1 link", "2 links".
std::string count_of(std::size_t count, std::string_view noun);

/// The text with control characters and direction overrides spelled out, so that a name cannot steer a terminal.
std::string printable(std::string_view text);
/// A user's text for a message: printable, in quotes, and cut short if long.
std::string quote(std::string_view text);
/// "; did you mean 'x'?" for the nearest known name, or nothing if none is near.
std::string suggestion(std::string_view name, const std::vector<std::string>& known);

}  // namespace survopt
