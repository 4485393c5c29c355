#pragma once

/// Playing failures against a network as it stands, or against a plan, as `survopt assess` does.
///
///     const Assessor as_it_stands({{"routing", "best"}});
///     const Assessment now = as_it_stands.run(as_it_stands.load("network.yaml"));
///     const Assessment planned = Assessor(registry, result, {{"failures", "link-pairs"}}).run(*result.instance);

#include "survopt/drivers/assess/assessment.hpp"
#include "survopt/drivers/registry/job.hpp"

namespace survopt {

/// The options of `assess`, those for reading an instance included.
std::vector<OptionSpec> assess_options();

/// Checked options, and perhaps a plan to play. It keeps no reference to the arguments of its constructor. Each
/// constructor throws InputError for an option that is unknown, malformed, or would not be honoured.
class Assessor {
 public:
  /// For a network as it stands.
  explicit Assessor(const OptionMap& options = {});
  explicit Assessor(std::initializer_list<OptionMap::value_type> options) : Assessor(OptionMap(options)) {}
  /// For the plan in a result's JSON. `file` names it in errors, and files that its options name are also looked for
  /// beside it. The failures are by default those that the plan was made for.
  Assessor(const Registry& registry, std::string_view result_json, const std::string& file,
           const OptionMap& options = {});
  Assessor(const Registry& registry, const Value& result, const std::string& file, const OptionMap& options = {});
  Assessor(const Registry& registry, const Result& result, const OptionMap& options = {});

  const OptionValues& options() const { return options_; }

  /// Reads the instance under the options. With a plan, the options that are not given are those that the plan's
  /// instance was read with. Throws as `Job::load` does.
  Instance load(const std::string& path, const Listeners& listeners = {}, const StopRequest& stop = {}) const;
  /// `watch` counts what has been spent of the time limit before the call. At the limit or on `stop`, the assessment
  /// says what was not played; if that would be everything, it throws OutOfTime. Throws InputError for a plan that
  /// fails the replay on this instance, or whose problem states no recovery.
  Assessment run(Instance instance, const Listeners& listeners = {}, const Stopwatch& watch = {},
                 const StopRequest& stop = {}) const;

 private:
  struct SavedPlan;

  OptionValues options_;
  std::shared_ptr<const SavedPlan> plan_;
};

/// Plays a saved result's plan on the instance that it holds, by default under the single failures that it was made
/// for. The option `no-availability` keeps it quick. Throws as `Assessor` does.
Assessment assess_saved(const Registry& registry, const Value& result, OptionMap options = {},
                        const StopRequest& stop = {});

}  // namespace survopt
