#pragma once

#include "survopt/drivers/study/study.hpp"
#include "survopt/models/formats/document.hpp"
#include "survopt/models/formats/json_writer.hpp"

// The JSON that a study's folder holds. Readers skip keys that they do not know, so a release may add keys freely;
// any other change needs a new format number, and a reader for the old one.
namespace survopt::study {

inline constexpr int folder_format = 1;

std::string manifest_json(const Study& study);
/// Throws InputError for anything but a manifest of a known format.
Study read_manifest(const Value& manifest);

/// The outcome, with what it takes to repeat the run: its options and seed, the versions and this machine.
std::string record_json(const Run& run, const Outcome& outcome);
Outcome read_record(const Value& record);

void write_option_map(const OptionMap& options, JsonWriter& json);

}  // namespace survopt::study
