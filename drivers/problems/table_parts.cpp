#include "survopt/drivers/problems/table_parts.hpp"

#include <fmt/format.h>

#include "survopt/models/base/text.hpp"

namespace survopt {
namespace {

/// A reason without the delay of its own demand, so that all which are too slow for one cause stand together.
std::string cause_in(const std::string& reason) {
  constexpr std::string_view over = " ms, over the bound of ";
  const std::size_t end = reason.rfind(over);
  const std::size_t start = reason.rfind(" takes ", end);
  if (end == std::string::npos || start == std::string::npos) return reason.empty() ? "no reason is given" : reason;
  return fmt::format("{} takes over {} ms", reason.substr(0, start), reason.substr(end + over.size()));
}

struct Cause {
  std::string words;
  std::size_t demands = 0;
  double volume = 0;
  std::vector<std::string> examples;
};

}  // namespace

ResultTable blocked_table(const Network& network, Blocking blocking) {
  const auto entries = std::make_shared<const std::vector<Blocking::Entry>>(std::move(blocking.entries));
  const auto make_row = [&network, entries](std::size_t index) {
    const auto& [from, to, volume, status, reason] = (*entries)[index];
    return TableRow{network[from].id, network[to].id, volume, to_string(status), reason};
  };
  return {.name = "blocked",
          .columns = {node_column("from"),
                      node_column("to"),
                      {"volume", "volume", CellKind::number},
                      {"status", "status"},
                      {"reason", "reason", CellKind::text, Refers::message}},
          .size = entries->size(),
          .make_row = make_row,
          .terminal_rows = 0,
          .terminal_folds = {fold_ends("blocked demand", network.directed())}};
}

ResultTable causes_table(const Network& network, const Blocking& blocking) {
  constexpr std::size_t most_examples = 3;
  const Names names(network);
  std::vector<Cause> causes;
  std::unordered_map<std::string, std::size_t> positions;
  for (const Blocking::Entry& entry : blocking.entries) {
    const auto [known, is_new] = positions.try_emplace(cause_in(entry.reason), causes.size());
    if (is_new) causes.emplace_back();
    Cause& cause = causes[known->second];
    cause.words = is_new && !entry.reason.empty() ? entry.reason : known->first;
    cause.volume += entry.volume;
    if (++cause.demands <= most_examples) cause.examples.push_back(names.pair(entry.from, entry.to));
  }
  std::ranges::stable_sort(causes, std::greater(), &Cause::volume);
  std::vector<TableRow> rows;
  rows.reserve(causes.size());
  for (const auto& [words, demands, volume, examples] : causes)
    rows.push_back(
        {words, demands, volume, blocking.share(volume), join(examples) + (demands > most_examples ? ", ..." : "")});
  return {.name = "blocked_causes",
          .columns = {{"cause", "why demands are blocked", CellKind::text, Refers::message},
                      {"demands", "demands", CellKind::count},
                      {"volume", "volume", CellKind::number},
                      {"share", "of traffic", CellKind::fraction},
                      {"examples", "which"}},
          .size = rows.size(),
          .make_row = [rows](std::size_t index) { return rows[index]; }};
}

ResultTable link_loads_table(const Network& network, TableColumn column, std::vector<double> loads) {
  const auto make_row = [&network, loads = std::move(loads)](std::size_t index) {
    const Link& link = network[LinkId(index)];
    return TableRow{link.id, network[link.from].id, network[link.to].id, loads[index],
                    link.capacity < infinity ? link.capacity : TableCell()};
  };
  return {.name = "links",
          .columns = {{"link", "link"},
                      node_column("from"),
                      node_column("to"),
                      std::move(column),
                      {"capacity", "capacity", CellKind::number}},
          .size = network.links().size(),
          .make_row = make_row,
          .terminal_rows = 0,
          .terminal_folds = {fold_ends("ends", network.directed())}};
}

void add_blocking_figures(const Blocking& blocking, std::vector<KeyFigure>& figures) {
  double volume = 0;
  for (const Blocking::Entry& entry : blocking.entries) volume += entry.volume;
  const double share = blocking.share(volume);
  if (blocking.entries.empty()) return figures.push_back({"blocked_share", "", share, CellKind::fraction});
  figures.push_back({"blocked_share", "dropped", share, CellKind::fraction,
                     readable_percent(share) + " of the traffic is blocked, and the cost leaves it out"});
  figures.push_back({"blocked_advice", "dropped",
                     "`survopt solve capacity` carries all demands whose ends are connected, and protects what it can",
                     CellKind::text});
}

void add_merging_figure(const Instance& instance, std::size_t merged, std::vector<KeyFigure>& figures) {
  const std::size_t listed = instance.demands().size();
  if (listed <= merged) return;
  figures.push_back({"listed_demands", "merged", listed, CellKind::count,
                     fmt::format("{} into {}: a pair of nodes counts once, with its larger direction",
                                 readable_count(listed, "demand"), whole_number(merged))});
}

void add_uncounted_figure(const Network& network, std::vector<KeyFigure>& figures) {
  std::vector<std::string> kinds;
  const auto note = [&](const char* kind, const auto& has) {
    bool found = false;
    for (const LinkId link : network.links()) found |= has(network[link]);
    if (found) kinds.emplace_back(kind);
  };
  note("installed capacity", [](const Link& link) { return link.installed.value_or(0) > 0; });
  note("modules", [](const Link& link) { return link.modules.has_value(); });
  note("set-up costs", [](const Link& link) { return link.setup_cost > 0; });
  note("routing costs", [](const Link& link) { return link.routing_cost > 0; });
  if (kinds.empty()) return;
  figures.push_back({"not_priced", "not priced", "the links' " + join(kinds) + "; see `capacity`", CellKind::text});
}

std::string failures_wording(const FailureKinds& kinds, bool link_pairs) {
  std::vector<std::string> words;
  if (kinds.links) words.emplace_back(link_pairs ? "one or two links" : "one link");
  if (kinds.nodes) words.emplace_back("one node");
  if (kinds.srlgs) words.emplace_back("one SRLG");
  return join(words, " or ");
}

std::vector<KeyFigure> protected_demand_figures(std::size_t served, std::size_t blocked) {
  return {{"served", "demands", served, CellKind::count,
           fmt::format("{} protected, {} blocked", whole_number(served), whole_number(blocked))},
          {"blocked", "", blocked, CellKind::count}};
}

KeyFigure coded_protection_figure() {
  return {"protection", "protection",
          "at once, against the failure of one link; the cost includes the working capacity", CellKind::text};
}

}  // namespace survopt
