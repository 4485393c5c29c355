#pragma once

#include "survopt/models/network/instance.hpp"

namespace survopt {

/// The instance in survopt's own format, an entry a line. Reading it gives the same instance, and any YAML reader takes
/// its names as text, even `no` or `010`.
std::string instance_yaml(const Instance& instance);

}  // namespace survopt
