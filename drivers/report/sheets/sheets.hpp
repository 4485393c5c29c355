#pragma once

#include <memory>

#include "survopt/models/formats/result_table.hpp"
#include "survopt/models/network/instance.hpp"

namespace survopt {
class Registry;
}  // namespace survopt

/// Results for other tools: as a workbook, as CSV and as GeoJSON.
///
///     const report::Sheets sheets = report::parse_sheets(registry, result.json(), "the result");
///     report::write_workbook(sheets, "plan.xlsx");
///     report::write_csv(sheets.table("links"), "links.csv");
///
/// Each writer writes its whole file or leaves what was there, and takes "-" for standard output. It returns notes on
/// what it had to change or leave out. It throws InputError if the path cannot be written to or the content does not
/// suit the format, and InternalError if writing fails on the way.
namespace survopt::report {

using Notes = std::vector<std::string>;

/// All that a result, an assessment, a comparison of schemes or a study states.
struct Sheets {
  /// As in "spare on Geant2012".
  std::string title;
  std::vector<KeyFigure> figures;
  std::vector<ResultTable> tables;
  /// Null where there is not one network.
  std::shared_ptr<const Instance> instance;
  /// What a reader must know, such as that the plan fails the replay.
  Notes warnings;

  std::vector<std::string> table_names() const;
  /// Null if there is none of this name. `routes` also finds the lightpaths of a `layout` or a `design`.
  const ResultTable* find(std::string_view name) const;
  /// The same, but throws InputError, which lists the tables.
  const ResultTable& table(std::string_view name) const;
  /// `links`, or where that cannot be, the first table. Throws InputError for a result without a sound plan.
  const ResultTable& main_table() const;
};

/// From the JSON of `solve`, `assess` or `schemes`, which `file` names in errors. A plan is replayed, and gets a table
/// of its `failures`; that takes time, and is left out if `only` names another of its tables. The registry must outlive
/// the sheets. Throws InputError.
Sheets parse_sheets(const Registry& registry, std::string_view json, const std::string& file,
                    std::string_view only = "");
/// The same from such a file, or from a study's folder.
Sheets read_sheets(const Registry& registry, const std::string& path, std::string_view only = "");

/// Excel's limits.
struct WorkbookLimits {
  /// With the headings. A longer table goes on in further sheets.
  std::size_t rows = 1'048'576;
  /// A longer text is cut.
  std::size_t characters = 32'767;
};

/// A sheet `summary`, and one for each table. Needs libxlsxwriter and libzip, which are loaded on the first call.
Notes write_workbook(const Sheets& sheets, const std::string& path, const WorkbookLimits& limits = {});
/// UTF-8 under the columns' keys. All text is in quotes, and text that would start a formula gets an apostrophe.
Notes write_csv(const ResultTable& table, const std::string& path);
/// Nodes as points and links as lines, with their rows of the tables `nodes`, `links` and `failures`.
Notes write_geojson(const Sheets& sheets, const std::string& path);

}  // namespace survopt::report
