#pragma once

#include "survopt/drivers/io/load.hpp"

namespace survopt::formats {

/// A name as it stands in a file.
struct Mention {
  std::string text;
  std::size_t line = 0;
};

/// What a reader found in a file, before names are resolved and the reading rules applied.
struct Draft {
  struct NodeEntry {
    Node node;
    std::size_t line = 0;
  };
  struct LinkEntry {
    std::string id;
    Mention from;
    Mention to;
    std::optional<double> cost;
    std::optional<double> capacity;
    std::optional<double> length;
    std::optional<double> delay;
  };
  struct DemandEntry {
    Mention from;
    Mention to;
    double volume = 1;
    std::optional<double> surviving;
    std::vector<Mention> working;
  };
  struct SrlgEntry {
    Mention id;
    std::vector<Mention> links;
  };

  std::string file;
  std::string name;
  /// The project's own format is taken at its word; the reading rules are for all others.
  bool native = false;
  bool directed = false;
  /// If false, the links name the nodes.
  bool lists_nodes = true;
  std::vector<NodeEntry> nodes;
  std::vector<LinkEntry> links;
  std::vector<DemandEntry> demands;
  std::vector<SrlgEntry> srlgs;
  std::vector<std::pair<Mention, Mention>> logical_links;
  std::vector<std::string> notes;

  [[noreturn]] void fail(std::size_t line, std::string_view cause) const;
};

Draft read_yaml(std::string_view text, const std::string& file);
Draft read_sndlib_native(std::string_view text, const std::string& file);

/// Applies the reading rules and resolves all names.
Instance resolve(Draft draft, const LoadOptions& options);

}  // namespace survopt::formats
