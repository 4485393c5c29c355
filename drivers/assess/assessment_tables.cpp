#include <fmt/format.h>

#include <numeric>

#include "survopt/drivers/assess/assessment.hpp"
#include "survopt/drivers/assess/wording.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt {
namespace {

using namespace assess;
using Held = std::shared_ptr<const Assessment>;

constexpr std::size_t worst_rows = 10;

std::string link_name(const Assessment& assessment, std::size_t place) {
  const LinkOutcome& link = assessment.links[place];
  return link.id + " (" + Names(assessment.instance->network()).pair(link.from, link.to) + ")";
}

std::string state_text(const Assessment& assessment, const StateOutcome& state) {
  std::string text = state.lost == 0 ? "nothing is lost" : "lost " + volume_with_share(state.lost, assessment.volume());
  if (state.bottleneck) {
    text += fmt::format("; {} is at {}", link_name(assessment, *state.bottleneck),
                        readable_percent(state.utilization.value_or(0)));
  }
  return text;
}

std::string verdict_text(const Assessment& assessment) {
  const std::vector<StateOutcome>& failures = assessment.failures;
  const std::string played = readable_count(failures.size(), "failure");
  const std::optional<bool> survives = assessment.survives();
  if (!survives) return "not known; it survives the " + played + " that were played";
  if (*survives) {
    return "yes, each of " + played +
           (assessment.shed > 0 ? ", by shedding " + readable_percent(assessment.shed) + " of the traffic" : "");
  }
  const StateOutcome& nominal = assessment.nominal;
  const auto losing =
      std::ranges::count_if(failures, [&](const auto& state) { return exceeds(state.lost, nominal.lost); });
  const auto overloading = std::ranges::count_if(failures, &StateOutcome::overloads);
  std::vector<std::string> causes;
  if (nominal.lost > 0) causes.emplace_back("traffic is lost even with no failure");
  if (nominal.overloads()) causes.emplace_back("a link is overloaded even with no failure");
  if (losing > 0) {
    causes.push_back(fmt::format("{} of {} {} {}traffic", whole_number(losing), played, losing == 1 ? "loses" : "lose",
                                 nominal.lost > 0 ? "more " : ""));
  }
  // With a plan, what does not fit is lost, and has been said.
  if (overloading > 0 && !nominal.overloads() && assessment.problem.empty())
    causes.push_back(fmt::format("{} of {} {} a link", whole_number(overloading), played,
                                 overloading == 1 ? "overloads" : "overload"));
  return "no: " + join(causes, "; ");
}

std::string headroom_text(const Assessment& assessment, double headroom) {
  const std::string factor = (assessment.unplayed > 0 ? "at most " : "") + fmt::format("{:.3g}", headroom);
  if (std::abs(headroom - 1) <= tolerance_of::rerouting) return factor + ": the traffic cannot grow";
  return factor +
         (headroom > 1 ? ": the traffic could grow by " + readable_percent(headroom - 1) + " and still"
                       : ": the traffic would have to shrink by " + readable_percent(1 - headroom) + " to") +
         " fit in every state";
}

template <class Key>
std::vector<std::size_t> ranked(std::size_t size, const Key& key) {
  std::vector<std::size_t> order(size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, key);
  return order;
}

/// The terminal has room for an id only in brackets.
ColumnFold fold_named(std::string heading, std::vector<std::string> keys) {
  return fold_as(std::move(heading), std::move(keys),
                 [](const TableRow& cells) { return with_place(cells[0].text(), cells[1].text()); });
}

ResultTable failures_table(const Held& held) {
  const auto make_row = [held, names = Names(held->instance->network()), total = held->volume()](std::size_t index) {
    const StateOutcome& state = held->failures[index];
    TableRow row{
        state.failure.name, failure_place(names, state.failure), state.lost, total > 0 ? state.lost / total : 0,
        state.lost_demands, cell_of(state.utilization),          {},         {}};
    if (state.bottleneck) {
      const LinkOutcome& link = held->links[*state.bottleneck];
      row[6] = link.id;
      row[7] = names.pair(link.from, link.to);
    }
    return row;
  };
  const auto loss = [](const TableRow& cells) {
    return cells[0] == 0 ? "0" : with_place(readable_number(cells[0].number()), readable_percent(cells[1].number()));
  };
  return {.name = "failures",
          .columns = {{"failure", "failure"},
                      {"place", "where"},
                      {"lost", "lost", CellKind::number},
                      {"lost_share", "of the traffic", CellKind::fraction},
                      {"lost_demands", "demands", CellKind::count},
                      {"utilization", "utilization", CellKind::fraction},
                      {"bottleneck", "bottleneck"},
                      {"bottleneck_ends", "its ends"}},
          .size = held->failures.size(),
          .make_row = make_row,
          .terminal_rows = worst_rows,
          .terminal_folds = {fold_named("worst failures", {"failure", "place"}),
                             fold_as("lost", {"lost", "lost_share", "lost_demands"}, loss),
                             fold_named("bottleneck", {"bottleneck", "bottleneck_ends"})}};
}

ResultTable links_table(const Held& held) {
  const auto fill = [](const LinkOutcome& link, double load) {
    return link.capacity > 0 && link.capacity < infinity ? std::optional(load / link.capacity) : std::nullopt;
  };
  const std::vector<std::size_t> order = ranked(held->links.size(), [&](std::size_t index) {
    const LinkOutcome& link = held->links[index];
    return std::pair(-fill(link, link.peak).value_or(0), -link.peak);
  });
  const auto make_row = [held, names = Names(held->instance->network()), order, fill](std::size_t index) {
    const Network& network = held->instance->network();
    const LinkOutcome& link = held->links[order[index]];
    return TableRow{link.id,
                    network[link.from].id,
                    network[link.to].id,
                    names.pair(link.from, link.to),
                    cell_of(link.capacity),
                    link.load,
                    link.peak,
                    cell_of(fill(link, link.peak)),
                    link.worst_failure.empty() ? TableCell() : link.worst_failure};
  };
  const std::string name = held->links_are_lightpaths ? "lightpaths" : "links";
  return {.name = name,
          .columns = {{"link", held->links_are_lightpaths ? "lightpath" : "link"},
                      node_column("from"),
                      node_column("to"),
                      {"ends", "ends"},
                      {"capacity", "capacity", CellKind::number},
                      {"load", "load", CellKind::number},
                      {"peak", "peak load", CellKind::number},
                      {"utilization", "utilization", CellKind::fraction},
                      {"worst_failure", "peak under", CellKind::text, Refers::failure}},
          .size = order.size(),
          .make_row = make_row,
          .terminal_rows = held->problem.empty() ? worst_rows : 0,
          .terminal_folds = {
              fold_named("fullest " + name, {"link", "ends", "from", "to"}),
          }};
}

ResultTable demands_table(const Held& held) {
  const std::vector<std::size_t> order = ranked(held->demands.size(), [&](std::size_t index) {
    const DemandOutcome& demand = held->demands[index];
    return std::tuple(!demand.dropped, demand.availability.value_or(Interval()).low,
                      -static_cast<double>(demand.interruptions), -demand.volume);
  });
  const bool has_availability = !held->demands.empty() && held->demands.front().availability;
  const auto make_row = [held, names = Names(held->instance->network()), order, has_availability](std::size_t index) {
    const Network& network = held->instance->network();
    const DemandOutcome& demand = held->demands[order[index]];
    TableRow row{names.pair(demand.from, demand.to),
                 network[demand.from].id,
                 network[demand.to].id,
                 demand.volume,
                 demand.dropped ? "dropped" : (demand.interruptions > 0 ? "exposed" : "carried"),
                 demand.dropped ? held->failures.size() : demand.interruptions};
    if (has_availability) add_availability_cells(row, demand.availability);
    return row;
  };
  const auto suffers = [](const DemandOutcome& demand) { return demand.dropped || demand.interruptions > 0; };
  const auto sufferers = static_cast<std::size_t>(std::ranges::count_if(held->demands, suffers));
  ResultTable table{
      .name = "demands",
      .columns = {{"demand", "demand"},
                  node_column("from"),
                  node_column("to"),
                  {"volume", "volume", CellKind::number},
                  {"status", "status"},
                  {"interruptions", "lost in failures", CellKind::count}},
      .size = order.size(),
      .make_row = make_row,
      .terminal_rows = has_availability ? worst_rows : std::min(worst_rows, sufferers),
      .terminal_folds = {
          fold_as("weakest demands", {"demand", "from", "to"}, [](const TableRow& cells) { return cells[0].text(); }),
      }};
  if (has_availability) add_availability_columns(table, "availability");
  return table;
}

}  // namespace

std::vector<KeyFigure> Assessment::key_figures() const {
  const std::optional<bool> verdict = survives();
  std::vector<KeyFigure> figures{
      {"survives", "survives", verdict ? (*verdict ? "yes" : "no") : "unknown", CellKind::text, verdict_text(*this)},
      {"volume", "traffic", volume(), CellKind::number,
       readable_number(volume()) + " in " + readable_count(demands.size(), "demand")},
      {"recovery", "recovers", recovery, CellKind::text},
      {"nominal_lost", "with no failure", nominal.lost, CellKind::number, state_text(*this, nominal)},
      {"nominal_utilization", "", cell_of(nominal.utilization), CellKind::fraction},
      {"failures", "", failures.size(), CellKind::count}};
  if (!failures.empty()) figures.push_back({"worst_lost", "", failures.front().lost});
  if (nominal.lost_demands > 0) {
    const bool has_better = !problem.empty() && problem != "capacity";
    figures.push_back({"dropped", "dropped", nominal.lost_demands, CellKind::count,
                       readable_count(nominal.lost_demands, "demand") + ", counted as lost in every state" +
                           (has_better ? "; `survopt solve capacity` carries all whose ends are connected" : "")});
  }
  if (unplayed > 0) {
    figures.push_back(
        {"unplayed", "not played", unplayed, CellKind::count,
         fmt::format("{} of {}", whole_number(unplayed), readable_count(unplayed + failures.size(), "failure"))});
  }
  if (const std::optional<double> factor = headroom())
    figures.push_back({"headroom", "headroom", *factor, CellKind::number, headroom_text(*this, *factor)});
  if (const std::optional<Interval> lowest = lowest_availability()) {
    figures.push_back({"lowest_availability", "lowest availability", lowest->low, CellKind::number,
                       fmt::format("{}; down a year: {}{}", readable_availability(*lowest), yearly_downtime(*lowest),
                                   nominal.lost > 0 ? " (dropped demands aside, which are always down)" : "")});
  }
  add_note_figures(notes, figures);
  return figures;
}

std::vector<ResultTable> Assessment::tables() const {
  const Held held = std::make_shared<const Assessment>(*this);
  return {failures_table(held), links_table(held), demands_table(held)};
}

std::string Assessment::summary(Extent extent) const {
  const Names names(instance->network());
  std::vector<ResultTable> shown = tables();
  for (ResultTable& table : shown) table = names.with_names(std::move(table));
  const std::string subject = problem.empty() ? "as it stands" : "under a plan of " + printable(problem);
  return summary_text(instance_title(*instance) + ", " + subject + "\n\n", key_figures(), shown, extent);
}

}  // namespace survopt
