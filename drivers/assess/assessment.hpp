#pragma once

/// What an Assessor (assessor.hpp) returns: what each failure loses, how full each link gets, and each demand's
/// availability. Volumes and loads are in the instance's unit. Shares and utilizations are fractions of 1.

#include "survopt/drivers/registry/options.hpp"
#include "survopt/models/formats/result_table.hpp"
#include "survopt/models/formats/value.hpp"
#include "survopt/models/plans/recovery/recovery.hpp"

namespace survopt {

/// The network while nothing fails, or under one failure.
struct StateOutcome {
  /// Empty while nothing fails.
  Failure failure;
  /// The volume that is not carried, dropped demands included, and the number of demands that it belongs to.
  double lost = 0;
  std::size_t lost_demands = 0;
  /// The volume that starts or ends at the failed node. Nothing could save it, and it is not part of `lost`.
  double at_failed_node = 0;
  /// The highest load over capacity, and the position in `Assessment::links` of a link that has it. Nothing where no
  /// link has a capacity.
  std::optional<double> utilization;
  std::optional<std::size_t> bottleneck;

  bool overloads() const { return utilization > 1 + tolerance_of::rerouting; }
  bool is_survived() const { return lost == 0 && !overloads(); }
};

struct LinkOutcome {
  std::string id;
  NodeId from;
  NodeId to;
  /// Infinite without a limit.
  double capacity = infinity;
  /// While nothing fails, and the most in any state that was played.
  double load = 0;
  double peak = 0;
  /// The name of the first failure that causes the peak; empty if none raises the load.
  std::string worst_failure;
};

struct DemandOutcome {
  NodeId from;
  NodeId to;
  double volume = 0;
  /// Whether it is lost even while nothing fails.
  bool dropped = false;
  /// The number of failures that take some of it, its own ends aside.
  std::size_t interruptions = 0;
  /// Bounds on the share of the time that all of the demand is carried.
  std::optional<Interval> availability;
};

/// What `assess` found. It owns all that it refers to.
struct Assessment {
  std::shared_ptr<const Instance> instance;
  /// The problem whose plan was played; empty for a network as it stands.
  std::string problem;
  /// How traffic recovers, in words.
  std::string recovery;
  /// The options that applied, defaults included.
  OptionMap options;

  StateOutcome nominal;
  /// Those that were played: by lost volume, then by utilization, the worst first.
  std::vector<StateOutcome> failures;
  /// The failures that the time limit or a stop left out.
  std::size_t unplayed = 0;
  /// The instance's links, or the lightpaths of a `design`. A `layout` has none, since it has no loads.
  std::vector<LinkOutcome> links;
  bool links_are_lightpaths = false;
  std::vector<DemandOutcome> demands;
  /// The share of the traffic that a `design` gives up once a lightpath is lost. It is not part of any loss.
  double shed = 0;
  /// What the figures assume or leave out.
  std::vector<std::string> notes;
  double seconds = 0;

  /// Whether no state loses traffic or overloads a link; nothing if only unplayed ones might.
  std::optional<bool> survives() const;
  /// The factor by which all traffic that has a way could grow and still fit in every played state. Nothing where no
  /// link with a capacity has a load.
  std::optional<double> headroom() const;
  double volume() const;
  /// Bounds on the availability of the worst demand that has a volume and is not dropped.
  std::optional<Interval> lowest_availability() const;

  std::vector<KeyFigure> key_figures() const;
  /// `failures`, `links` (or `lightpaths`) and `demands`. They stay valid after the assessment is gone.
  std::vector<ResultTable> tables() const;
  std::string summary(Extent extent = Extent::screen) const;
  /// Holds the instance too, and `"kind": "assessment"`.
  std::string json() const;
};

/// Whether the document is what `Assessment::json` writes.
bool is_assessment(const Value& document);
/// Reads it back. Throws InputError.
Assessment read_assessment(const Value& document);

}  // namespace survopt
