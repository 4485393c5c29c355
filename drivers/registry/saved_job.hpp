#pragma once

#include "survopt/drivers/registry/job.hpp"
#include "survopt/models/formats/value.hpp"

// How a saved result was made.
namespace survopt {

/// Its `options`, by the names that the command line has for them.
OptionMap saved_options(const Value& document);

/// The job that made a result, as far as it defines what a plan must do, with `options` laid over it. It does not say
/// how the instance was read. Throws InputError.
Job saved_job(const Registry& registry, const Value& result, OptionMap options = {});

/// Adds what the result has for `specs`, where `options` do not say. The files that it names are also looked for beside
/// `file`, which holds the result. Throws InputError for one that is not found.
void add_saved_options(const Value& result, const std::string& file, const std::vector<OptionSpec>& specs,
                       OptionMap& options);

}  // namespace survopt
