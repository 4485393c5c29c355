#pragma once

#include <filesystem>

#include "survopt/drivers/registry/job.hpp"
#include "survopt/drivers/study/study.hpp"

namespace survopt::study {

/// All that a study file can set for a run: the problem, the memory limit, and the options of every problem.
std::vector<OptionSpec> run_option_specs(const Registry& registry);

/// A size such as "2G", "500 MB" or "1.5GiB" in MiB; a bare number is in MiB. Throws InputError for anything else.
double parse_memory(const std::string& text);

/// By its name, or by the path from `folder` to its description. Throws InputError.
std::shared_ptr<const solvers::Adapter> find_solver(const Registry& registry, const std::string& name,
                                                    const std::filesystem::path& folder);

/// A run that lacks its instance and key.
struct Recipe {
  Run run;
  Job job;
  /// The options in a form that is the same for all ways to write them, and wherever their files lie.
  std::string identity;
};

/// Checks one choice of options. Those that only steer, and that the method does not take, are left out.
/// Files are looked for from `folder`. Throws InputError.
Recipe make_recipe(const Registry& registry, OptionMap choice, const std::filesystem::path& folder);

}  // namespace survopt::study
