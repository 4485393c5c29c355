#pragma once

/// Reading an instance from a file. `Job::load` does the same under the options of a job.
///
///     const Instance instance = load_instance("network.gml", {.cost = "km", .traffic = Traffic::pairs});
///     std::cout << instance.demands().size() << " demands\n";

#include <functional>

#include "survopt/models/base/deadline.hpp"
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
  /// What a link costs: the figure in the "file", 1 for "hops", its length in "km", or for "modules" the price of a
  /// unit in its cheapest module.
  std::string cost = "file";
  /// A file of demands, or "all-pairs", to use in place of the instance's own; or empty.
  std::string demands;
  /// A file of logical links to use in place of the instance's own; or empty.
  std::string logical;
  /// Whether the installed capacities in other tools' formats are limits.
  bool installed_capacities = false;
  Traffic traffic = Traffic::none;
  /// Gets a line for each choice that was made in interpreting the file. May be empty.
  std::function<void(const std::string&)> on_note;
  /// Reading a large file throws OutOfTime past it.
  Deadline deadline;
  /// A file that gives the nodes their coordinates and labels; or empty.
  std::string sites;
  /// What a link in another tool's format is: "duplex", "paired" or "one-way"; or empty, to go by the file.
  std::string link_direction;
  /// For the nodes that a file marks as another network's: "keep", "no-traffic" or "drop". Empty means "keep".
  std::string external_nodes;
};

/// Reads an instance in any supported format, told by its content. Throws InputError with the file, line and cause.
Instance load_instance(const std::string& path, const LoadOptions& options = {});

struct LoadedInstance {
  Instance instance;
  /// The name of the format that it was found to be in.
  std::string format;
};

/// The largest file that an instance, demands or logical links are read from.
inline constexpr std::size_t max_instance_bytes = std::size_t{64} << 20U;

/// Like `load_instance`, for the bytes of a file. `file` only names them in notes and errors, but the files that the
/// options name are read from disk.
LoadedInstance parse_instance(std::string bytes, const std::string& file, const LoadOptions& options = {});

}  // namespace survopt
