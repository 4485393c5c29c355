#pragma once

#include <functional>

#include "survopt/models/network/instance.hpp"

namespace survopt {

/// What stands in for the demands of a file that has none.
enum class Traffic : std::uint8_t {
  /// Nothing: the problem does not use demands.
  none,
  /// One unit for each pair of nodes; on a directed network, one each way.
  pairs,
  /// One unit each way between all nodes.
  both_ways
};

struct LoadOptions {
  /// "file", "hops" or "km".
  std::string cost = "file";
  /// A file of demands, or "all-pairs", to use in place of the instance's own; or empty.
  std::string demands;
  /// A file of logical links to use in place of the instance's own; or empty.
  std::string logical;
  /// Whether the installed capacities in other tools' formats are limits.
  bool installed_capacities = false;
  Traffic traffic = Traffic::none;
  /// Hears, in one line each, how the file was interpreted. May be empty.
  std::function<void(const std::string&)> on_note;
};

/// Reads an instance in any supported format, told by its content. Throws InputError with the file, line and cause.
Instance load_instance(const std::string& path, const LoadOptions& options = {});

}  // namespace survopt
