#pragma once

#include "survopt/drivers/assess/assessment.hpp"

namespace survopt::assess {

/// The failures of a list such as "link-pairs,nodes". Throws InputError for any other word.
struct FailureList {
  explicit FailureList(const std::string& list);
  /// Single failures come first. Throws TooLarge for too many pairs.
  std::vector<Failure> of(const Instance& instance) const;

  FailureKinds kinds;
  bool link_pairs = false;
  /// The same list without the pairs.
  std::string singles;
};

/// --depth, --cuts-per-year, --repair-hours, --unavailability and --no-availability.
std::vector<OptionSpec> availability_options();
/// Throws InputError for options that --no-availability leaves without use.
void check_availability_options(const OptionValues& options);

/// Every option that has a value.
OptionMap with_defaults(const OptionValues& options);
/// The end of --time-limit, less what it takes to write the instance and its demands.
Deadline working_deadline(const OptionValues& options, const Instance& instance, const Stopwatch& watch,
                          const StopRequest& stop);

/// How often links fail.
struct Risks {
  /// For each link; empty if availability is not wanted or cannot be had.
  std::vector<double> unavailability;
  std::size_t depth = 0;
  /// What was assumed, or why there is no availability; may be empty.
  std::string note;
};

/// Only the links in `used` need a figure. Throws InputError where one lacks it, and an option asks for availability.
Risks risks_of(const Network& network, const std::vector<LinkId>& used, const OptionValues& options);

/// Plays the intact network, the failures, and the states of the availability. Throws OutOfTime only if not even the
/// first is done; otherwise the assessment says what is left out.
Assessment play(std::shared_ptr<const Instance> instance, Recovery& recovery, const std::vector<Failure>& failures,
                const Risks& risks, Recovery::Need need, const Deadline& deadline);

}  // namespace survopt::assess
