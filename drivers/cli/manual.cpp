#include "survopt/drivers/cli/manual.hpp"

#include <fmt/format.h>

#include "survopt/drivers/cli/command.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::cli {
namespace {

/// Text that roff prints as it stands, and that can be copied from the page into a shell.
std::string roff(std::string_view text) {
  std::string escaped = text.starts_with('.') ? "\\&" : "";
  for (const char letter : printable(text)) {
    switch (letter) {
      case '\\':
        escaped += "\\e";
        break;
      case '-':
        escaped += "\\-";
        break;
      case '\'':
        escaped += "\\(aq";
        break;
      case '`':
        escaped += "\\(ga";
        break;
      case '"':
        escaped += "\\(dq";
        break;
      case '^':
        escaped += "\\(ha";
        break;
      case '~':
        escaped += "\\(ti";
        break;
      default:
        escaped += letter;
    }
  }
  return escaped;
}

std::string roff_paragraph(std::string_view text) { return ".PP\n" + roff(trim(text)) + "\n"; }

std::string roff_entry(std::string_view term, std::string_view meaning) {
  return ".TP\n\\fB" + roff(term) + "\\fR\n" + roff(trim(meaning)) + "\n";
}

std::string roff_options(const std::vector<OptionSpec>& specs) {
  std::string text;
  for (const OptionSpec& spec : specs) {
    const std::string value = spec.kind == OptionSpec::Kind::flag ? "" : " " + value_placeholder(spec);
    text += roff_entry(join(option_flags(spec)) + value, option_help(spec));
  }
  return text;
}

std::string commands_section(const Registry& registry) {
  std::string text = ".SH COMMANDS\n";
  for (const Command& command : all_commands(registry)) {
    text += ".SS \"" + roff(trim(command.name + " " + join(command.operands, " "))) + "\"\n";
    text += roff_paragraph(command.summary);
    if (command.takes_job_options) text += roff_paragraph("It also reads the common options and those of the problem.");
    text += roff_options(command.options);
  }
  return text;
}

std::string problems_section(const Registry& registry) {
  std::string text = ".SH PROBLEMS\n";
  for (const auto& problem : registry.problems()) {
    text += ".SS \"" + roff(problem->info().name) + "\"\n" + roff_paragraph(problem->info().summary);
    for (const MethodInfo& method : problem->methods()) text += roff_entry("--method " + method.name, method.summary);
    text += roff_options(problem->info().options);
  }
  return text;
}

std::string exit_status_section() {
  return ".SH \"EXIT STATUS\"\n" +
         roff_entry("0", "Success. A plan has passed the replay, though it may leave demands blocked (not served).") +
         roff_entry("1", "The program or a solver failed, or verify rejected the result.") +
         roff_entry("2", "The command line or an input file is wrong.") +
         roff_entry("3", "It is proven that no plan exists.") +
         roff_entry("4", "No plan was found, and nothing is proven.");
}

std::string files_section() {
  return ".SH FILES\n" +
         roff_paragraph(
             "PREFIX is where survopt is installed: /usr for the Debian package, and /usr/local by default "
             "for cmake --install.") +
         roff_entry("PREFIX/share/survopt/instances/", "Example instances.") +
         roff_entry("PREFIX/share/survopt/solvers/", "Descriptions of solver programs, for --solver.") +
         roff_entry("PREFIX/share/doc/survopt/", "The manual. It starts at README.md, and its pages are in docs/.");
}

std::string examples_section(const Registry& registry, const std::string& program) {
  std::string text = ".SH EXAMPLES\n" + roff_paragraph("The file nsfnet.yaml is one of the example instances.");
  const auto example = [&](std::string_view arguments, std::string_view purpose) {
    text += roff_entry(fmt::format("{} {}", program, arguments), purpose);
  };
  example("assess nsfnet.yaml", "Show the worst failures of the network as it stands.");
  // A program's own registry need not have this problem.
  if (std::ranges::none_of(registry.problems(), [](const auto& problem) { return problem->info().name == "spare"; }))
    return text;
  example("solve spare nsfnet.yaml --json plan.json",
          "Find the cheapest spare capacity that survives the failure of any one link, and save the plan.");
  example("report plan.json -o plan.html", "Draw the saved plan on a page for a browser.");
  example("compare spare nsfnet.yaml --time-limit 10", "Run every method, and show how close each comes to the best.");
  return text;
}

int run_manual(const Call& call) {
  write_file("-", manual_page(call.registry, call.program));
  return 0;
}

}  // namespace

std::string manual_page(const Registry& registry, const std::string& program) {
  // Without hyphenation and justification, options and paths stay whole.
  std::string page = fmt::format(R"(.TH "{0}" 1 "" "survopt {1}" "User Commands"
.nh
.ad l
.SH NAME
{0} \- plan networks that survive failures
.SH SYNOPSIS
\fB{0}\fR \fICOMMAND\fR [\fIOPERAND\fR...] [\fIOPTION\fR...]
.br
\fB{0}\fR [\fICOMMAND\fR [\fIPROBLEM\fR]] \fB\-\-help\fR
.br
\fB{0} \-\-version\fR
.SH DESCRIPTION
)",
                                 roff(program), roff(version()));
  page += roff_paragraph(
      "An instance is a file with a network and its demands, the traffic to carry. A problem is a question about an "
      "instance, and a method is one way to answer it. The answer is a plan, often with a bound: a proven cost that no "
      "plan can beat. Before a plan is shown, the replay checks it against every failure that it must survive.");
  page += roff_paragraph(
      "Results go to standard output, and progress and notes go to standard error. Ctrl-C ends a search with the best "
      "plan so far. An option that the command, the problem or the method would not honour is refused.");
  page += commands_section(registry);
  page += ".SH \"COMMON OPTIONS\"\n" + roff_options(common_options());
  page += problems_section(registry);
  page += ".SH SOLVERS\n" + roff_paragraph("The option --solver knows " + join(solver_names(registry)) +
                                           ". The command list shows which of them can run on this machine.");
  return page + exit_status_section() + files_section() + examples_section(registry, program);
}

void add_manual_command(std::vector<Command>& commands) {
  commands.push_back({.name = "manual", .summary = "Print the man page, for `man -l -` to show", .run = run_manual});
}

}  // namespace survopt::cli
