#include "survopt/drivers/report/report.hpp"

#include <filesystem>

#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/console.hpp"
#include "survopt/drivers/report/sheets/sheets.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"

namespace survopt::cli {
namespace {

/// Without its dot. Standard output, a device or a file without one gets a page, or with --table CSV.
std::string report_format(const Call& call) {
  const std::string output = call.options.text("output");
  const std::string name = std::filesystem::path(output).filename();
  const std::string extension = lower_case(name.substr(std::min(name.rfind('.'), name.size())));
  const std::vector<std::string> known{".html", ".htm", ".xlsx", ".csv", ".geojson"};
  if (extension.empty()) return call.options.has("table") ? "csv" : "html";
  if (std::ranges::count(known, extension) == 0) {
    throw InputError(printable(output) + ": a report is written as .html, .xlsx, .csv or .geojson, not " +
                     quote(extension) + suggestion(extension, known));
  }
  if (call.options.has("table") && extension != ".csv")
    throw InputError("--table chooses the table of a .csv file, and does not apply to " + printable(output));
  return extension == ".htm" ? "html" : extension.substr(1);
}

report::Notes write_page(const Call& call, const std::string& input, const std::string& output) {
  std::error_code missing;
  report::Report page =
      std::filesystem::is_directory(input, missing) ? report::on_study(input) : report::on_result(call.registry, input);
  write_file(output, page.html);
  return std::move(page.warnings);
}

report::Notes write_one_table(const report::Sheets& sheets, const std::optional<std::string>& chosen,
                              const std::string& output) {
  const ResultTable& table = chosen ? sheets.table(*chosen) : sheets.main_table();
  report::Notes notes = report::write_csv(table, output);
  if (!chosen)
    notes.push_back("this is the table " + table.name + "; --table chooses among " + join(sheets.table_names()));
  return notes;
}

report::Notes write_sheets(const Call& call, const std::string& format, const std::string& input,
                           const std::string& output) {
  const std::optional<std::string> chosen = call.options.find("table");
  const report::Sheets sheets = report::read_sheets(call.registry, input, chosen.value_or(""));
  report::Notes notes = format == "csv"    ? write_one_table(sheets, chosen, output)
                        : format == "xlsx" ? report::write_workbook(sheets, output)
                                           : report::write_geojson(sheets, output);
  notes.insert(notes.begin(), sheets.warnings.begin(), sheets.warnings.end());
  return notes;
}

int run_report(const Call& call) {
  const std::string& input = call.operands[0];
  const std::string output = call.options.text("output");
  std::error_code missing;
  if (std::filesystem::equivalent(input, output, missing))
    throw InputError(printable(output) + ": the report would replace what it reports on");
  require_writable(output);
  const std::string format = report_format(call);
  const report::Notes notes =
      format == "html" ? write_page(call, input, output) : write_sheets(call, format, input, output);
  Console console(call.watch);
  for (const std::string& note : notes) console.note(note);
  if (output != "-") write_file("-", "wrote " + printable(output) + "\n");
  return 0;
}

}  // namespace

void add_report_command(std::vector<Command>& commands) {
  commands.push_back(
      {"report",
       "Write a result, an assessment or a study as an HTML page, a workbook, CSV or GeoJSON",
       {"RESULT_OR_DIR"},
       {{.name = "output", .help = "the file to write: FILE.html, .xlsx, .csv or .geojson, or - for standard output"},
        {.name = "table", .help = "the table for CSV: links, routes, failures, or any other that the input has"}},
       false,
       run_report});
}

}  // namespace survopt::cli
