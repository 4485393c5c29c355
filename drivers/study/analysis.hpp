#pragma once

#include <string>

namespace survopt::study {

struct Comparison;
struct Study;

/// The whole analysis of a study's folder as JSON, in the shape that docs/studies.md gives. It needs no registry and
/// no instance file, writes nothing, and may be called while the study runs. Throws InputError for any other folder.
std::string analysis_json(const std::string& folder);
std::string analysis_json(const Study& study, const Comparison& comparison);

}  // namespace survopt::study
