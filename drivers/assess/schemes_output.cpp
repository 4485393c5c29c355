#include <fmt/format.h>

#include "survopt/drivers/assess/saved.hpp"
#include "survopt/drivers/assess/schemes.hpp"
#include "survopt/drivers/assess/wording.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/json_parts.hpp"
#include "survopt/models/formats/table.hpp"

namespace survopt {
namespace {

using namespace assess;

/// All that must be said beside a scheme's figures.
std::vector<std::string> caveats_of(const SchemeComparison& comparison, const Scheme& scheme) {
  const Names names(comparison.instance->network());
  const double volume = comparison.volume;
  std::vector<std::string> caveats;
  if (scheme.left_out_demands > 0) {
    caveats.push_back(fmt::format(
        "its cost leaves out {} that it does not {}, of volume {}", readable_count(scheme.left_out_demands, "demand"),
        scheme.priced_from_loads ? "protect" : "connect", volume_with_share(scheme.left_out, volume)));
  }
  if (scheme.name != "none" && !scheme.worst_failure.empty() && scheme.worst_lost) {
    caveats.push_back(fmt::format("the failure of {} still loses {}", names.explained(scheme.worst_failure),
                                  volume_with_share(*scheme.worst_lost, volume)));
  }
  for (const std::string& note : scheme.notes) caveats.push_back(names.explained(note));
  return caveats;
}

TableRow scheme_row(const SchemeComparison& comparison, const Scheme& scheme) {
  const auto share = [&](const std::optional<double>& part) {
    return part && comparison.volume > 0 ? TableCell(*part / comparison.volume) : TableCell();
  };
  // A cost that covers less of the traffic would flatter its scheme.
  const Scheme& unprotected = comparison.schemes.front();
  const bool has_ratio = scheme.cost && unprotected.cost > 0 && !exceeds(scheme.left_out, unprotected.left_out);
  const std::vector<std::string> caveats = caveats_of(comparison, scheme);
  TableRow row{scheme.name,
               to_string(scheme.status),
               scheme.priced_from_loads ? "from its loads" : "with its routes",
               caveats.empty() ? TableCell() : join(caveats, "; "),
               cell_of(scheme.cost),
               cell_of(scheme.bound),
               has_ratio ? TableCell(*scheme.cost / *unprotected.cost) : TableCell(),
               scheme.recovery,
               share(scheme.cost ? std::optional(scheme.left_out) : std::nullopt),
               share(scheme.worst_lost)};
  add_availability_cells(row, scheme.availability);
  // The notes are long, and stand last.
  std::rotate(row.begin() + 3, row.begin() + 4, row.end());
  return row;
}

void write_scheme(const Scheme& scheme, JsonWriter& json) {
  json.field("scheme", scheme.name).field("cost", scheme.cost).field("bound", scheme.bound);
  json.field("status", to_string(scheme.status)).field("recovery", scheme.recovery);
  write_interval(scheme.availability, json.key("availability"));
  json.field("priced_from_loads", scheme.priced_from_loads);
  json.field("left_out", scheme.left_out).field("left_out_demands", scheme.left_out_demands);
  json.field("worst_lost", scheme.worst_lost);
  json.field("worst_failure", unless_empty(scheme.worst_failure));
  write_texts(scheme.notes, json.key("notes"));
  json.field("seconds", rounded_seconds(scheme.seconds));
}

Scheme read_scheme(const Value& item) {
  const std::optional<Status> status = parse_status(item.at("status").text());
  if (!status) item.at("status").fail("unknown status " + quote(item.at("status").text()));
  return {item.at("scheme").text(),
          item.at("recovery").text(),
          *status,
          saved_number(item, "cost"),
          saved_number(item, "bound"),
          item.at("priced_from_loads").boolean(),
          item.at("left_out").amount(),
          saved_count(item, "left_out_demands"),
          saved_number(item, "worst_lost"),
          saved_text(item, "worst_failure"),
          saved_interval(item, "availability"),
          saved_notes(item),
          saved_number(item, "seconds").value_or(0)};
}

}  // namespace

std::vector<KeyFigure> SchemeComparison::key_figures() const {
  const auto failures = options.find("failures");
  std::vector<KeyFigure> figures{
      {"volume", "traffic", volume, CellKind::number,
       readable_number(volume) + " in " + readable_count(demands, "demand")},
      {"failures", "failures", failures != options.end() ? failures->second : "links", CellKind::text},
      {"pricing", "costs", "working capacity is included, and what is installed is free", CellKind::text}};
  figures.push_back({"coded_pricing", "costs",
                     "diversity and coding (*) are routed by the price a unit, then priced from their links' loads",
                     CellKind::text});
  for (const Scheme& scheme : schemes) {
    std::size_t count = 0;
    for (const std::string& caveat : caveats_of(*this, scheme))
      figures.push_back({fmt::format("{}_note_{}", scheme.name, ++count), scheme.name, caveat, CellKind::text});
  }
  add_note_figures(notes, figures);
  return figures;
}

std::vector<ResultTable> SchemeComparison::tables() const {
  const auto name = [](const TableRow& cells) { return cells[0].text() + (cells[1] == "from its loads" ? "*" : ""); };
  const auto factor = [](const TableRow& cells) { return fmt::format("{:.2f}", cells[0].number()); };
  const auto share = [](const TableRow& cells) { return cells[0] == 0 ? "0" : readable_percent(cells[0].number()); };
  ResultTable table{
      .name = "schemes",
      .columns = {{"scheme", "scheme"},
                  {"status", "status"},
                  {"priced", "priced"},
                  {"cost", "cost", CellKind::number},
                  {"bound", "bound", CellKind::number},
                  {"cost_ratio", "times the cost of none", CellKind::number},
                  {"recovery", "recovers"},
                  {"left_out_share", "traffic left out", CellKind::fraction},
                  {"worst_lost_share", "lost in the worst failure", CellKind::fraction}},
      .size = schemes.size(),
      .make_row = [held = std::make_shared<const SchemeComparison>(*this)](
                      std::size_t index) { return scheme_row(*held, held->schemes[index]); },
      .terminal_folds = {fold_as("scheme", {"scheme", "priced", "status", "notes"}, name),
                         fold_as("x none", {"cost_ratio"}, factor), fold_as("left out", {"left_out_share"}, share),
                         fold_as("worst loss", {"worst_lost_share"}, share)}};
  add_availability_columns(table, "lowest availability");
  table.columns.push_back({"notes", "notes"});
  return {table};
}

std::string SchemeComparison::summary() const {
  return "protection schemes on " + instance_title(*instance) + "\n" + summary_text({}, tables()) + "\n" +
         summary_text(key_figures(), {}) +
         summary_line("next", "for a shopping list: survopt solve capacity INSTANCE --protection SCHEME");
}

std::string SchemeComparison::json() const {
  JsonWriter json;
  json.object([&] {
    write_heading("schemes", schemes_options(Registry::standard()), options, json);
    json.field("volume", volume).field("demands", demands);
    json.key("schemes").list(schemes, [&](const Scheme& scheme) { json.object([&] { write_scheme(scheme, json); }); });
    write_ending(notes, *instance, seconds, json);
  });
  return json.take();
}

int SchemeComparison::exit_code() const {
  if (std::ranges::any_of(schemes, [](const Scheme& scheme) { return scheme.cost.has_value(); })) return 0;
  // Without protection the least is asked.
  return !schemes.empty() && schemes.front().status == Status::infeasible ? 3 : 4;
}

bool is_scheme_comparison(const Value& document) { return is_of_kind(document, "schemes"); }

SchemeComparison read_scheme_comparison(const Value& document) {
  require_kind(document, "schemes");
  SchemeComparison read{.instance = std::make_shared<const Instance>(saved_instance(document)),
                        .options = saved_options(document),
                        .volume = document.at("volume").amount(),
                        .demands = saved_count(document, "demands"),
                        .notes = saved_notes(document),
                        .seconds = saved_number(document, "seconds").value_or(0)};
  for (const Value& item : document.at("schemes").items()) read.schemes.push_back(read_scheme(item));
  return read;
}

}  // namespace survopt
