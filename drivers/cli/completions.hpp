#pragma once

#include "survopt/drivers/registry/registry.hpp"

namespace survopt::cli {

/// The first argument with which the shells' scripts call the program, at each Tab. The words typed so far follow it.
constexpr std::string_view completion_request = "__complete";

/// What the last of `words` may become: a line for each offer, with a tab before its description. With no offer, the
/// shell completes file names. `words` lacks the program's name, and ends in an empty word after a space.
std::string complete_words(const Registry& registry, std::vector<std::string> words);

}  // namespace survopt::cli
