#pragma once

/// Comparing the kinds of protection on one network by cost, worst loss and availability, as `survopt schemes` does.

#include "survopt/drivers/registry/job.hpp"
#include "survopt/models/formats/value.hpp"
#include "survopt/models/plans/recovery/recovery.hpp"

namespace survopt {

/// One kind of protection on one network.
struct Scheme {
  /// none, dedicated, shared, reroute, diversity or coding.
  std::string name;
  /// "not at all", "at once", "by switching" or "by rerouting".
  std::string recovery;
  Status status = Status::unknown;
  /// The whole cost, working capacity included; nothing without a plan.
  std::optional<double> cost;
  std::optional<double> bound;
  /// Whether the plan was found at unit prices, and then priced from its links' loads.
  bool priced_from_loads = false;
  /// The traffic that the plan does not carry at all, and that the cost does not cover.
  double left_out = 0;
  std::size_t left_out_demands = 0;
  /// The most volume that any one failure loses, `left_out` included. The failure is named if it loses more than
  /// `left_out`.
  std::optional<double> worst_lost;
  std::string worst_failure;
  /// Bounds on the availability of the worst demand whose ends are connected.
  std::optional<Interval> availability;
  /// Why there is no plan, or what else a reader must know of this row.
  std::vector<std::string> notes;
  double seconds = 0;
};

/// What `schemes` found. It owns all that it refers to.
struct SchemeComparison {
  std::shared_ptr<const Instance> instance;
  /// The options that applied, defaults included.
  OptionMap options;
  /// The traffic that every scheme is asked to carry.
  double volume = 0;
  std::size_t demands = 0;
  std::vector<Scheme> schemes;
  std::vector<std::string> notes;
  double seconds = 0;

  std::vector<KeyFigure> key_figures() const;
  /// The one table `schemes`. It stays valid after the comparison is gone.
  std::vector<ResultTable> tables() const;
  std::string summary() const;
  /// Holds the instance too, and `"kind": "schemes"`.
  std::string json() const;
  /// The program's exit code: 0 if any scheme has a plan.
  int exit_code() const;
};

/// Whether the document is what `SchemeComparison::json` writes.
bool is_scheme_comparison(const Value& document);
/// Reads it back. Throws InputError.
SchemeComparison read_scheme_comparison(const Value& document);

/// The options of `capacity` but --protection and --relax, and those of availability.
std::vector<OptionSpec> schemes_options(const Registry& registry);

/// Plans every kind of protection on the same demands, directions and prices.
///
///     const SchemesJob job(registry, {{"time-limit", "10"}});
///     std::cout << job.run(job.load("network.yaml")).summary();
class SchemesJob {
 public:
  /// Throws InputError for an option that is unknown, malformed, or would not be honoured.
  explicit SchemesJob(const Registry& registry, const OptionMap& options = {});

  const OptionValues& options() const { return options_; }

  Instance load(const std::string& path, const Listeners& listeners = {}, const StopRequest& stop = {}) const;
  /// The schemes share the time limit, of which `watch` counts what has been spent before the call. At the limit or on
  /// `stop`, a scheme without a plan says so.
  SchemeComparison run(Instance instance, const Listeners& listeners = {}, const Stopwatch& watch = {},
                       const StopRequest& stop = {}) const;

 private:
  Registry registry_;
  OptionValues options_;
};

}  // namespace survopt
