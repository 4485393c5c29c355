#pragma once

#include "survopt/drivers/registry/options.hpp"
#include "survopt/models/network/instance.hpp"

namespace survopt {

/// What `generate_instance` takes as its kind. "file" starts from the option `network`.
std::vector<std::string> generator_kinds();
std::vector<OptionSpec> generator_options();

/// The same kind and options always give the same instance. Throws InputError for an unknown kind, and for options that
/// do not apply to it or cannot be met.
Instance generate_instance(const std::string& kind, const OptionValues& options);

}  // namespace survopt
