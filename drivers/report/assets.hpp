#pragma once

#include <optional>
#include <string_view>

namespace survopt::report {

/// The text of a file in assets/, which the build compiles in.
std::optional<std::string_view> asset(std::string_view name);

}  // namespace survopt::report
