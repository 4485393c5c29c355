#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "survopt/models/base/deadline.hpp"
#include "survopt/models/network/network.hpp"

namespace survopt::formats {

/// What a file is read for: the instance, --demands, --logical or --sites.
enum class Purpose : std::uint8_t { instance, demands, logical_links, sites };

/// Text as it stands in a file. A name's text belongs to the draft that made it.
struct Mention {
  std::string_view text;
  std::size_t line = 0;
};

/// A junction is where lines meet outside any site. An external node belongs to another network.
enum class NodeRole : std::uint8_t { site, junction, external };

struct NodeEntry {
  Mention id;
  std::string_view label;
  std::optional<Position> position;
  NodeRole role = NodeRole::site;
};

struct LinkEntry {
  /// May be empty.
  Mention id;
  Mention from;
  Mention to;
  std::optional<double> cost;
  std::optional<double> capacity;
  std::optional<double> length;
  std::optional<double> delay;
  /// Other tools' readers leave this to the rules, which take it from `capacity`, unless the file has both.
  std::optional<double> installed;
  std::optional<std::vector<Module>> modules;
  std::optional<double> setup_cost;
  std::optional<double> routing_cost;
  std::optional<double> unavailability;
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

/// What a reader finds in a file, before the reading rules are applied and the names resolved.
class Draft {
 public:
  static constexpr std::size_t max_nodes = 1'000'000;
  static constexpr std::size_t max_links = 1'000'000;
  static constexpr std::size_t max_demands = 5'000'000;
  static constexpr std::size_t max_name_bytes = 1000;

  Draft(std::string file_name, Purpose read_for, const Deadline& ends, const Network* adds_to = nullptr)
      : file(std::move(file_name)), purpose(read_for), deadline(ends), network(adds_to) {}
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  const std::string file;
  const Purpose purpose;
  const Deadline deadline;
  /// The network that demands or logical links are read for.
  const Network* const network;

  /// --demands takes the place of the file's own.
  bool demands_replaced = false;

  std::string format;
  std::string name;
  /// The project's own format is taken at its word; the reading rules are for all others.
  bool native = false;
  bool directed = false;
  /// The file itself says that its links have no direction, so two that run opposite ways are parallel.
  bool undirected = false;
  /// The line of the first link that is directed where an earlier one is not, or the reverse.
  std::optional<std::size_t> mixed_directions;
  /// The file says that it is no multigraph, so a repeated link is the same link.
  bool simple = false;
  /// The format does not say whether its coordinates are degrees.
  bool unnamed_axes = false;
  /// The format states the unit of its lengths.
  bool lengths_in_km = false;
  /// The capacities are speeds written beside some lines of a drawing, and no inventory.
  bool drawn_speeds = false;
  /// Another file's nodes are these in the same order, whatever their ids.
  bool nodes_by_position = false;
  /// The links are the entries of a matrix, so two that run opposite ways are never parallel.
  bool from_matrix = false;
  /// The line of an entry of that matrix that differs from its mirror image.
  std::optional<std::size_t> asymmetry;
  /// In bits a second: the unit that was named first, into which all capacities and volumes with a unit are converted.
  std::optional<double> rate_unit;
  /// A bit for each Field. A figure without a unit is ambiguous beside one that was converted.
  std::uint32_t fields_with_bare_rates = 0;
  std::uint32_t fields_with_converted_rates = 0;
  /// For longitudes counted west, and latitudes counted south: whether those so far have a minus.
  std::array<std::optional<bool>, 2> minus_when_counted_backwards;
  /// If false, the links name the nodes, or those that `nodes` lacks.
  bool lists_nodes = true;
  /// Readers fill these three through `add`.
  std::vector<NodeEntry> nodes;
  std::vector<LinkEntry> links;
  std::vector<DemandEntry> demands;
  std::vector<SrlgEntry> srlgs;
  /// What else a table or a map calls its sites, such as a code, with the position in `nodes`.
  std::vector<std::pair<std::string_view, std::size_t>> other_names;
  std::vector<LinkEntry> logical_links;
  std::vector<std::string> notes;

  /// Each throws TooLarge past its limit.
  void add(const NodeEntry& node);
  void add(const LinkEntry& link);
  void add(DemandEntry demand);
  void add_logical(const LinkEntry& link);
  /// Tells the user how the file is read; a repeated note counts once.
  void note(std::string text);

  /// Keeps a name, normalized. Refuses an empty one, calling it `what`.
  Mention mention(const Mention& raw, std::string_view what = "a name");
  /// The same for one that may be empty.
  std::string_view keep(const Mention& raw);
  /// A finite number; `what` names it in the error.
  double number(const Mention& value, std::string_view what) const;
  /// A finite number that is not negative.
  double amount(const Mention& value, std::string_view what) const;

  /// For every step of a loop over the file: now and then it looks at the deadline.
  void step();
  /// Line 0 stands for the file as a whole.
  [[noreturn]] void fail(std::size_t line, std::string_view cause) const;
  /// For a sheet of a workbook. Its rows count as the lines after the one that is returned.
  std::size_t add_sheet(std::string sheet);
  /// "line 3", or "row 3 of the sheet 'Links'".
  std::string line_name(std::size_t line) const;

 private:
  std::string place(std::size_t line) const;
  void require_room(std::size_t count, std::size_t limit, std::string_view items, std::size_t line) const;

  std::unordered_set<std::string> names_;
  std::vector<std::string> sheets_;
  std::size_t steps_ = 0;
};

/// "'a', 'b' and 7 more".
std::string some_of(const std::vector<std::string>& names, std::size_t most = 5);

}  // namespace survopt::formats
