#include "survopt/drivers/report/report.hpp"

#include <filesystem>

#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/console.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"

namespace survopt::cli {
namespace {

int run_report(const Call& call) {
  const std::string& input = call.operands[0];
  const std::string output = call.options.text("output");
  std::error_code missing;
  if (std::filesystem::equivalent(input, output, missing))
    throw InputError(printable(output) + ": the report would replace what it reports on");
  require_writable(output);
  const report::Report report =
      std::filesystem::is_directory(input, missing) ? report::on_study(input) : report::on_result(call.registry, input);
  write_file(output, report.html);
  Console console(call.watch);
  for (const std::string& warning : report.warnings) console.note(warning);
  if (output != "-") write_file("-", "wrote " + printable(output) + "\n");
  return 0;
}

}  // namespace

void add_report_command(std::vector<Command>& commands) {
  commands.push_back({"report",
                      "Draw a result file, or a study's folder, as one self-contained HTML page",
                      {"RESULT_OR_DIR"},
                      {{.name = "output", .help = "the file to write: FILE.html, or - for standard output"}},
                      false,
                      run_report});
}

}  // namespace survopt::cli
