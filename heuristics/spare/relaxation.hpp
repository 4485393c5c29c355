#pragma once

#include "survopt/heuristics/spare/mixing.hpp"
#include "survopt/models/base/random.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::spare {

/// A price for backup traffic on each link under each failure. If a link's prices sum to its cost, no plan costs less
/// than the flows' shortest backups do at these prices.
class Prices {
 public:
  Prices() = default;
  Prices(const Task& task, const SoftPeaks& peaks);

  /// Moves this fraction of the way to the other prices.
  void blend(const Prices& other, double fraction);
  /// What one unit of the flow pays on each link; infinite on its tabu links.
  void lengths(const Task& task, const Flow& flow, std::vector<double>& by_link) const;
  double operator()(FailureId row, LinkId link) const { return price_[row * links_ + link]; }

 private:
  std::size_t links_ = 0;
  std::vector<double> price_;
};

/// What a branch says of the plans in it. Each part may be absent.
struct Restriction {
  LinkId link;
  /// The link has this much spare capacity, or no flow of this volume takes it.
  double floor = 0;
  double ceiling = infinity;
  /// The flow takes none of these arcs.
  FlowId flow;
  std::vector<ArcId> closed;
};

/// Solves the LP relaxation without a solver, by the exponential method of multipliers: flows are split over a few
/// paths each, and shifted towards the shortest under the soft peaks. Capacities and modules are left out.
/// The prices are read off the peaks, so it takes no `Subgradient` steps.
class Relaxation {
 public:
  enum class Rows : std::uint8_t { failures, mixing };

  Relaxation(const Task& task, const Backups& start, Rows rows = Rows::failures);

  /// With mixing rows only. False if some flow is left without a backup.
  bool restrict(const Restriction& restriction);
  const std::vector<FlowId>& large_flows() const { return mixing_->large(); }
  double floor(LinkId link) const { return mixing_->floor(link); }
  double peak(LinkId link) const { return peaks_.peak(link); }
  std::vector<double> parts_by_arc(FlowId flow) const;
  /// The sum over links of the flow's price there times the variance of its part. With mixing rows only.
  double price_of_splitting(FlowId flow, const std::vector<double>& parts_by_arc) const;
  /// Makes the flows whole, the largest first, while the others adapt for about this many passes in all. Those that
  /// are left at the deadline take their main paths. It proves nothing afterwards.
  Backups dive(int passes, Random& random, const Deadline& deadline) &&;

  /// Some more passes over all flows.
  void advance(const Deadline& deadline);
  /// Whether more passes would raise the bound, as rounded up to the task's cost step, by next to nothing.
  bool converged() const;
  /// Whether it has cooled as far as helps.
  bool is_exhausted() const;

  double bound() const { return bound_; }
  /// The prices that prove `bound()`; all 0 before the first round.
  const Prices& prices() const { return best_; }

 private:
  struct Split {
    Path path;
    double volume;
  };

  void make_whole(FlowId id, Random& random);
  void rebalance(FlowId id, bool searches);
  void move(FlowId id, Split& from, Split& to);
  void shift(FlowId id, LinkId link, double volume);
  /// The flow's shortest backup at `lengths_`, as ShortestPaths::between.
  double search(FlowId id, double limit = infinity);
  void find_lengths(FlowId id);
  void average_prices();
  bool mixes(FlowId flow) const { return mixing_ && mixing_->counts(flow); }
  FailureId mixing_row() const { return FailureId(task_.failures().size()); }
  /// The bound of the mean prices, or the part of it that is summed by the deadline.
  double price_flows(const Deadline& deadline);

  const Task& task_;
  std::vector<double> costs_;
  SoftPeaks peaks_;
  std::optional<Mixing> mixing_;
  std::vector<double> ceilings_;
  std::vector<std::pair<FlowId, ArcId>> closed_;
  std::vector<std::vector<Split>> splits_;
  Prices average_;
  Prices best_;
  double bound_ = 0;
  double fractional_cost_ = infinity;
  int rounds_ = 0;
  int passes_ = 0;

  ShortestPaths shortest_;
  std::vector<double> lengths_;
  std::vector<int> direction_;
  Path path_;
};

}  // namespace survopt::spare
