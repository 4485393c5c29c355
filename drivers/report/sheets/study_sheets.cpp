#include "survopt/drivers/report/sheets/study_sheets.hpp"

#include <nlohmann/json.hpp>

#include <map>

#include "survopt/drivers/study/analysis.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::report {
namespace {

using Json = nlohmann::ordered_json;

/// A list of objects of the analysis as a table. A field of an inner object gets a column such as `seconds_mean`.
class FlatTable {
 public:
  FlatTable(std::string name, const Json& objects) : name_(std::move(name)) {
    for (const Json& object : objects) {
      rows_.emplace_back();
      add_fields("", object);
    }
  }

  ResultTable table() && {
    std::vector<TableColumn> columns;
    for (TableRow& row : rows_) row.resize(keys_.size());
    for (std::size_t column = 0; column < keys_.size(); ++column)
      columns.push_back({keys_[column], keys_[column], settle_kind(column)});
    const std::size_t size = rows_.size();
    const auto rows = std::make_shared<const std::vector<TableRow>>(std::move(rows_));
    return {.name = name_, .columns = columns, .size = size, .make_row = [rows](std::size_t index) {
              return (*rows)[index];
            }};
  }

 private:
  void add_fields(const std::string& prefix, const Json& object) {
    for (const auto& [name, value] : object.items()) {
      std::string key = prefix + name;
      std::ranges::replace(key, '-', '_');
      // Positions in the analysis's other lists mean nothing in a sheet.
      if (value.is_array() || key == "row" || key == "case") continue;
      if (value.is_object()) {
        add_fields(key == "estimates" ? "" : key + "_", value);
        continue;
      }
      const auto [place, is_new] = columns_.try_emplace(key, keys_.size());
      if (is_new) keys_.push_back(key);
      rows_.back().resize(keys_.size());
      TableCell& cell = rows_.back()[place->second];
      if (value.is_number()) cell = value.get<double>();
      if (value.is_string()) cell = value.get<std::string>();
      if (value.is_boolean()) cell = value.get<bool>() ? "yes" : "no";
    }
  }

  /// Options are stored as text, so a column of them becomes numbers where all of it reads so.
  CellKind settle_kind(std::size_t column) {
    const std::string& key = keys_[column];
    const bool is_text = std::ranges::any_of(rows_, [&](const TableRow& row) {
      return row[column].is_text() && !(key.starts_with("options_") && parse_number(row[column].text()));
    });
    for (TableRow& row : rows_) {
      TableCell& cell = row[column];
      if (is_text && cell.is_number()) cell = format_number(cell.number());
      if (!is_text && cell.is_text()) cell = parse_number(cell.text()).value_or(0);
    }
    if (is_text) return CellKind::text;
    return (key.starts_with("gap") || key.starts_with("excess")) && !key.ends_with("_count") ? CellKind::fraction
                                                                                             : CellKind::number;
  }

  std::string name_;
  std::vector<std::string> keys_;
  std::map<std::string, std::size_t> columns_;
  std::vector<TableRow> rows_;
};

}  // namespace

Sheets study_sheets(const std::string& folder) {
  const Json analysis = Json::parse(study::analysis_json(folder));
  Sheets sheets{.title = "the study " + analysis.at("name").get<std::string>()};
  for (const char* key : {"description", "version"})
    sheets.figures.push_back({key, key, analysis.at(key).get<std::string>(), CellKind::text});
  for (const char* key : {"runs", "finished"})
    sheets.figures.push_back({key, key, analysis.at(key).get<double>(), CellKind::count});
  for (const Json& contradiction : analysis.at("contradictions"))
    sheets.warnings.push_back("contradiction: " + printable(contradiction.at("message").get<std::string>()));
  if (analysis.at("rows").empty()) sheets.warnings.emplace_back("no run has finished");
  for (const std::string key : {"rows", "cases", "methods", "seeds", "integrality", "sizes"}) {
    if (!analysis.at(key).empty())
      sheets.tables.push_back(FlatTable(key == "rows" ? "runs" : key, analysis.at(key)).table());
  }
  return sheets;
}

}  // namespace survopt::report
