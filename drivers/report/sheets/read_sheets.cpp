#include <fmt/format.h>

#include <filesystem>

#include "survopt/drivers/assess/assessor.hpp"
#include "survopt/drivers/assess/saved.hpp"
#include "survopt/drivers/assess/schemes.hpp"
#include "survopt/drivers/report/saved_result.hpp"
#include "survopt/drivers/report/sheets/study_sheets.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/document.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/formats/names.hpp"

namespace survopt::report {
namespace {

/// `traffic` is the volume of the instance's demands that start or end at the node.
ResultTable nodes_table(const Instance& instance) {
  const Network& network = instance.network();
  std::vector<double> traffic(network.nodes().size());
  for (const Demand& demand : instance.demands()) {
    for (const NodeId end : {demand.from, demand.to}) traffic[end] += demand.volume;
  }
  const auto make_row = [&network, traffic, names = Names(network)](std::size_t index) {
    const NodeId node(index);
    const std::optional<Position>& position = network[node].position;
    const bool is_placed = position && position->geographic;
    return TableRow{network[node].id,
                    names[node],
                    is_placed ? position->x : TableCell(),
                    is_placed ? position->y : TableCell(),
                    network.out(node).size() + (network.directed() ? network.in(node).size() : 0),
                    traffic[node]};
  };
  return {.name = "nodes",
          .columns = {{"node", "node"},
                      {"name", "name"},
                      {"lon", "longitude", CellKind::number},
                      {"lat", "latitude", CellKind::number},
                      {"links", "links", CellKind::count},
                      {"traffic", "traffic", CellKind::number}},
          .size = network.nodes().size(),
          .make_row = make_row};
}

/// Gives the table columns for the names of its nodes and links, and keeps the instance alive for it.
void add_table(ResultTable table, Sheets& sheets) {
  table = Names(sheets.instance->network()).with_name_columns(std::move(table));
  table.make_row = [instance = sheets.instance, make = std::move(table.make_row)](std::size_t index) {
    return make(index);
  };
  sheets.tables.push_back(std::move(table));
}

/// For an assessment, or a comparison of schemes.
template <class Statement>
Sheets sheets_of_statement(const std::string& command, const Statement& statement) {
  Sheets sheets{.title = command + " on " + statement.instance->name(),
                .figures = statement.key_figures(),
                .instance = statement.instance};
  for (ResultTable& table : statement.tables()) add_table(std::move(table), sheets);
  return sheets;
}

void add_failures(const Registry& registry, const Value& result, Sheets& sheets) {
  const std::string remedy = "`survopt assess --plan` takes a --time-limit, and `report` takes its JSON";
  try {
    const Assessment assessment = assess_saved(registry, result, {{"no-availability", "true"}});
    for (ResultTable& table : assessment.tables()) {
      if (table.name == "failures") add_table(std::move(table), sheets);
    }
    if (assessment.unplayed > 0)
      sheets.warnings.push_back(
          fmt::format("there was no time to play {}; {}", count_of(assessment.unplayed, "failure"), remedy));
  } catch (const InputError& error) {
    sheets.warnings.push_back(std::string("the failures are not played: ") + error.what());
  } catch (const OutOfTime&) {
    sheets.warnings.push_back("there was no time to play the failures; " + remedy);
  }
}

void add_run_figures(const Value& result, bool verified, Sheets& sheets) {
  const Names names(sheets.instance->network());
  const auto add = [&](const std::string& key, TableCell value, CellKind kind = CellKind::text) {
    sheets.figures.push_back({key, key, std::move(value), kind});
  };
  for (const char* key : {"problem", "method", "status"}) add(key, result.at(key).text());
  add("verified", verified ? "yes" : "no");
  for (const std::string key : {"objective", "bound", "gap", "seconds"}) {
    if (const auto figure = result.given(key))
      add(key, figure->number(), key == "gap" ? CellKind::fraction : CellKind::number);
  }
  if (const auto reason = result.given("reason")) add("reason", names.explained(reason->text()));
  if (!result.given("notes")) return;
  for (const std::string& note : assess::saved_notes(result)) add("note", names.explained(note));
}

Sheets sheets_of_result(const Registry& registry, const Value& result, std::string_view only) {
  check_result(result);
  const auto instance = std::make_shared<const Instance>(assess::saved_instance(result));
  Sheets sheets{.title = result.at("problem").text() + " on " + instance->name(), .instance = instance};
  PlanReview review = review_result(registry, result, *instance, sheets.warnings);
  const bool verified = result.given("plan") && review.verdict.passed();
  if (!result.given("plan")) sheets.warnings.emplace_back("the result holds no plan");
  add_run_figures(result, verified, sheets);
  std::ranges::move(review.key_figures, std::back_inserter(sheets.figures));
  std::ranges::stable_partition(review.tables, [](const ResultTable& table) { return table.name == "links"; });
  for (ResultTable& table : review.tables) add_table(std::move(table), sheets);
  if (verified && sheets.find(only) == nullptr && only != "nodes" && sheets.find("failures") == nullptr)
    add_failures(registry, result, sheets);
  return sheets;
}

void add_option_figures(const Value& document, Sheets& sheets) {
  for (const auto& [name, text] : saved_options(document)) {
    const std::optional<double> number = parse_number(text);
    // A file may be called 007.
    const bool is_number = number && format_number(*number) == text;
    sheets.figures.push_back(
        {"--" + name, "", is_number ? TableCell(*number) : text, is_number ? CellKind::number : CellKind::text});
  }
}

}  // namespace

Sheets parse_sheets(const Registry& registry, std::string_view json, const std::string& file, std::string_view only) {
  const Value document = parse_json(json, file);
  Sheets sheets = is_assessment(document)          ? sheets_of_statement("assess", read_assessment(document))
                  : is_scheme_comparison(document) ? sheets_of_statement("schemes", read_scheme_comparison(document))
                                                   : sheets_of_result(registry, document, only);
  add_option_figures(document, sheets);
  if (sheets.find("nodes") == nullptr) add_table(nodes_table(*sheets.instance), sheets);
  return sheets;
}

Sheets read_sheets(const Registry& registry, const std::string& path, std::string_view only) {
  std::error_code missing;
  if (std::filesystem::is_directory(path, missing)) return study_sheets(path);
  return parse_sheets(registry, read_text_file(path), path, only);
}

}  // namespace survopt::report
