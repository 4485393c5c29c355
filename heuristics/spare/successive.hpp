#pragma once

#include "survopt/models/base/random.hpp"
#include "survopt/models/tasks/spare/task.hpp"

// The methods of the paper, which route one backup at a time.
namespace survopt::spare {

/// How sources learn the spare provision matrix.
enum class Sync : std::uint8_t {
  /// They always see it as it is.
  instant,
  /// Each link advertises its row.
  link,
  /// Each node advertises the part of the matrix that its own demands make.
  node
};

struct SuccessiveOptions {
  /// Stop after the first pass: `sr` instead of `ssr`.
  bool one_pass = false;
  Sync sync = Sync::instant;
  /// The number of demands routed between two advertisements.
  std::size_t sync_period = 1;
  std::size_t orders = 64;
  std::uint64_t seed = 1;
  int threads = 1;
};

struct Routing {
  Backups backups;
  /// As ProvisionMatrix::cost counts it.
  double cost = infinity;
  /// The matrix entries that were advertised on the way to these backups.
  double advertised = 0;
};

/// `ssr` or `sr`: the best of several random orders. At the deadline, flows not yet routed take the fewest hops.
Routing route_successively(const Task& task, const SuccessiveOptions& options, const Deadline& deadline);

/// `spi`: prices links from their totals alone. The best of several random orders, each of one pass.
Routing route_on_link_totals(const Task& task, const SuccessiveOptions& options, const Deadline& deadline);

/// `raft` and `no-sharing`: the fewest hops, around links that are full if the backups share, or if they do not.
Backups route_fewest_hops(const Task& task, bool shared, const Deadline& deadline);

/// Reroutes each flow where that is cheaper, until none is.
Routing descend(const Task& task, Backups backups, const Deadline& deadline);

/// All flows in a random order.
std::vector<FlowId> shuffled_flows(const Task& task, Random& random);

}  // namespace survopt::spare
