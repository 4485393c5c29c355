#pragma once

#include "survopt/drivers/registry/job.hpp"
#include "survopt/models/formats/files.hpp"

namespace survopt::cli {

/// A command line, parsed.
struct Call {
  const Registry& registry;
  /// One for each of the command's operands.
  std::vector<std::string> operands;
  /// The command's own options, checked.
  OptionValues options;
  /// For a command that takes them: the options that go to a Job, not yet checked.
  OptionMap job_options;
  /// Has run since the program started.
  Stopwatch watch;
  /// The name under which the program was started, without its folder.
  std::string program;
};

struct Command {
  std::string name;
  std::string summary;
  /// The names of the required operands, as in "INSTANCE".
  std::vector<std::string> operands;
  /// An option called "output" is also -o.
  std::vector<OptionSpec> options;
  /// Whether it takes the common options and those of every problem.
  bool takes_job_options = false;
  /// Returns the exit code. InputError becomes exit 2, any other exception exit 1.
  std::function<int(const Call&)> run;
  /// For completion: the words that the first operand may be, if it is neither a problem nor a file.
  std::vector<std::string> first_operand_choices;
};

/// In the order of --help.
std::vector<Command> all_commands(const Registry& registry);

void add_solve_command(std::vector<Command>& commands);
void add_compare_command(std::vector<Command>& commands);
void add_verify_command(std::vector<Command>& commands);
void add_assess_command(std::vector<Command>& commands);
void add_schemes_command(std::vector<Command>& commands, const Registry& registry);
void add_export_command(std::vector<Command>& commands);
void add_study_command(std::vector<Command>& commands);
void add_report_command(std::vector<Command>& commands);
void add_instance_commands(std::vector<Command>& commands);
void add_generate_command(std::vector<Command>& commands);
void add_list_command(std::vector<Command>& commands);
void add_manual_command(std::vector<Command>& commands);
void add_completions_command(std::vector<Command>& commands);

/// How the option is written, as in {"-o", "--output"}.
std::vector<std::string> option_flags(const OptionSpec& spec);
/// What stands for the option's value in the help, as in "N".
std::string value_placeholder(const OptionSpec& spec);
/// The option's help, with its default.
std::string option_help(const OptionSpec& spec);
/// Loads no solver, and so includes those that cannot run here.
std::vector<std::string> solver_names(const Registry& registry);

/// --json FILE|-
OptionSpec json_option();
/// Throws InputError if the option names a file that cannot be written, or one of the inputs.
void check_target(const Call& call, const std::string& option = "json");
/// Writes the JSON where --json asks for it, and the text unless the JSON has taken its place.
/// The file comes first, so that nothing on standard output can lose it; if it fails, the text is still shown.
void emit(const Call& call, const std::function<std::string()>& text, const std::function<std::string()>& json);
/// The same for JSON that is too large to hold at once.
void emit_streaming(const Call& call, const std::function<std::string()>& text,
                    const std::function<void(const TextSink&)>& json);
/// For commands that run no search: refuses the options that steer one, and those named in `also`.
void refuse_steering(const Call& call, const Problem& problem, std::string_view command,
                     const std::vector<std::string>& also);

}  // namespace survopt::cli
