#pragma once

#include <filesystem>

#include "survopt/drivers/registry/job.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt::study {

/// Where one of a study's instances comes from. The first three are as in Run.
struct Source {
  std::string name;
  OptionMap generator;
  std::string path;
  /// The file's text, for a generated instance.
  std::string text;
  Value place;
};

/// The files, glob matches and generated instances of an `instances` entry. `study_file` is absolute.
std::vector<Source> read_sources(const Value& entries, const std::filesystem::path& study_file);

/// Reads the instance as the job would, without writing a generated one to disk.
Instance load_source(const Source& source, const Job& job, const Listeners& listeners);

/// Covers all that a method can see of the instance, and nothing of how its file is laid out.
std::string content_digest(const Instance& instance, const std::string& problem);

}  // namespace survopt::study
