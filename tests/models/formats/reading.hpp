#pragma once

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/formats/instance_yaml.hpp"
#include "survopt/models/formats/load.hpp"

namespace survopt::test {

/// An instance with all that was said while it was read.
struct Reading {
  Instance instance;
  std::string format;
  std::string notes;

  const Network& network() const { return instance.network(); }
  const Link& link(std::size_t position) const { return network()[LinkId(position)]; }
  /// All of it but its name.
  std::string content() const {
    return instance_yaml({"", network(), instance.demands(), instance.srlgs(), instance.logical_links()});
  }
};

inline Reading read_from(const std::string& bytes, const std::string& file = "input", LoadOptions options = {}) {
  std::string notes;
  options.on_note = [&](const std::string& note) { notes += note + "\n"; };
  LoadedInstance loaded = parse_instance(bytes, file, options);
  return {std::move(loaded.instance), loaded.format, notes};
}

inline std::string sample_path(const std::string& name) { return source_file("tests/models/formats/samples/" + name); }

inline Reading read_sample(const std::string& name, const LoadOptions& options = {}) {
  return read_from(read_bytes(sample_path(name), max_instance_bytes), name, options);
}

/// The links, with these bytes as the file for --demands.
inline Reading with_traffic(const std::string& demands, const std::string& links = "from,to\na,b\n") {
  const Folder folder;
  return read_from(links, "input", {.demands = folder.write("traffic", demands)});
}

/// The message that the bytes are refused with; empty if they are read.
inline std::string refusal_of(const std::string& bytes, const std::string& file = "input",
                              const LoadOptions& options = {}) {
  return input_error([&] { read_from(bytes, file, options); });
}

}  // namespace survopt::test
