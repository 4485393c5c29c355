#include "survopt/drivers/cli/command_line.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <atomic>
#include <csignal>
#include <filesystem>

#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/completions.hpp"
#include "survopt/models/base/clock.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt {
namespace {

using cli::Command;
using Kind = OptionSpec::Kind;

/// Looks from the program's own place, because an installation may be moved and a build may be installed anywhere.
std::string where_examples_are() {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const fs::path above = fs::read_symlink("/proc/self/exe", ignored).parent_path().parent_path();
  // The program is PREFIX/bin/survopt, or CHECKOUT/build/PRESET/survopt.
  for (const fs::path& folder : {above / "share/survopt/instances", above.parent_path() / "instances"}) {
    if (fs::exists(folder / "five-node.yaml", ignored)) return "Example instances are in " + printable(folder.string());
  }
  return "Example instances are in instances/ of survopt's source, and in share/survopt/instances/ of a CMake or "
         "Debian "
         "installation.";
}

std::atomic<double> first_time{0};

/// A second signal ends the process, unless it is an echo: `timeout` signals both its child and the child's group.
void on_interrupt(int number) {
  constexpr double echo_seconds = 0.5;
  const double now = clock_seconds();
  interrupt();
  if (double first = 0; !first_time.compare_exchange_strong(first, now) && now - first > echo_seconds) {
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}

void catch_interrupts() {
  // An earlier command of this process may have been interrupted.
  if (first_time.exchange(0) != 0) clear_interrupt();
  struct sigaction action{};
  action.sa_handler = on_interrupt;
  for (const int number : {SIGINT, SIGTERM}) sigaction(number, &action, nullptr);
  // A closed pipe then fails the write, not the process. Unlike SIG_IGN, a handler does not pass to programs it starts.
  action.sa_handler = [](int) {};
  sigaction(SIGPIPE, &action, nullptr);
}

/// Values are taken as text here; OptionValues checks them, for studies and programs too.
void declare(CLI::App& app, const OptionSpec& spec, const std::string& group, OptionMap& given) {
  const std::string flag = join(cli::option_flags(spec), ",");
  const std::string help = cli::option_help(spec);
  if (spec.kind == Kind::flag) {
    app.add_flag_callback(
           flag, [&given, name = spec.name] { given[name] = "true"; }, help)
        ->group(group)
        ->disable_flag_override();
    return;
  }
  const auto store = [&given, name = spec.name](const std::string& value) { given[name] = value; };
  app.add_option_function<std::string>(flag, store, help)
      ->group(group)
      ->type_name(cli::value_placeholder(spec))
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

/// Returns the names of all the options. Where `operand` names a problem, the help shows only its own, in its words.
std::vector<std::string> declare_job_options(CLI::App& app, const Registry& registry, const std::string& operand,
                                             OptionMap& given) {
  std::vector<std::string> names;
  for (const OptionSpec& spec : common_options()) {
    declare(app, spec, "Common options", given);
    names.push_back("--" + spec.name);
  }
  bool has_problem = false;
  for (const auto& problem : registry.problems()) {
    if (problem->info().name != operand) continue;
    has_problem = true;
    for (const OptionSpec& spec : problem->info().options) {
      declare(app, spec, "Options of " + operand, given);
      names.push_back("--" + spec.name);
    }
  }
  std::string methods =
      has_problem ? "" : "Problems use some options in ways of their own; name one before --help to see those.\n\n";
  methods += "Problems and their methods:\n";
  for (const auto& problem : registry.problems()) {
    for (const OptionSpec& spec : problem->info().options) {
      if (std::ranges::count(names, "--" + spec.name) > 0) continue;
      std::vector<std::string> owners;
      for (const auto& other : registry.problems()) {
        if (std::ranges::count(other->info().options, spec.name, &OptionSpec::name) > 0)
          owners.push_back(other->info().name);
      }
      declare(app, spec, has_problem ? "" : "Options of " + join(owners), given);
      names.push_back("--" + spec.name);
    }
    std::vector<std::string> method_names;
    for (const MethodInfo& method : problem->methods()) method_names.push_back(method.name);
    methods += "  " + problem->info().name + ": " + join(method_names) + "\n";
  }
  app.footer(methods);
  return names;
}

int run(const Registry& registry, int argc, const char* const* argv) {
  const Stopwatch watch;
  const std::string first = argc > 1 ? argv[1] : "";
  if (first == cli::completion_request) {
    write_file("-", cli::complete_words(registry, std::vector<std::string>(argv + 2, argv + argc)));
    return 0;
  }
  const std::vector<Command> commands = cli::all_commands(registry);
  CLI::App app("Plans networks that survive failures, and proves how good each plan is.", "survopt");
  app.set_version_flag("--version", "survopt " + version());
  app.get_formatter()->column_width(34);
  app.require_subcommand(1);

  const Command* chosen = nullptr;
  std::vector<std::string> command_names;
  std::vector<std::string> option_names;
  std::vector<std::string> operands;
  OptionMap own;
  OptionMap job_options;
  for (const Command& command : commands) {
    CLI::App& sub = *app.add_subcommand(command.name, command.summary);
    command_names.push_back(command.name);
    if (command.name != first) continue;
    chosen = &command;
    operands.resize(command.operands.size());
    for (std::size_t index = 0; index < operands.size(); ++index)
      sub.add_option(command.operands[index], operands[index])->required()->type_name("");
    if (command.takes_job_options)
      option_names = declare_job_options(sub, registry, argc > 2 ? argv[2] : "", job_options);
    for (const OptionSpec& spec : command.options) {
      declare(sub, spec, "Options", own);
      option_names.push_back("--" + spec.name);
    }
  }
  if (chosen == nullptr) app.footer(where_examples_are());
  if (first == "help") return app.exit(CLI::CallForHelp());
  if (chosen == nullptr && !first.starts_with('-')) {
    if (first.empty()) std::cerr << app.help();
    throw InputError(first.empty() ? "a command is required"
                                   : "unknown command " + quote(first) + suggestion(first, command_names));
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& done) {
    return app.exit(done);
  } catch (const CLI::ExtrasError&) {
    const std::string extra = app.remaining(true).at(0);
    throw InputError("unexpected " + quote(extra) + suggestion(extra.substr(0, extra.find('=')), option_names));
  } catch (const CLI::RequiredError&) {
    const std::string usage = chosen != nullptr ? first + " " + join(chosen->operands, " ") : "COMMAND";
    throw InputError("too few arguments; usage: survopt " + usage + " [options]");
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "; see survopt " + (chosen != nullptr ? first + " " : "") + "--help");
  }
  if (chosen == nullptr) throw InputError("the command must come first; see survopt --help");
  catch_interrupts();
  const std::string program = std::filesystem::path(argv[0]).filename().string();
  return chosen->run({registry, operands, OptionValues(chosen->options, own), job_options, watch, program});
}

int complain(std::string_view message, int exit_code) {
  std::cerr << "survopt: " << printable(message) << '\n';
  return exit_code;
}

}  // namespace

int run_command_line(const Registry& registry, int argc, const char* const* argv) {
  try {
    return run(registry, argc, argv);
  } catch (const InputError& error) {
    return complain(error.what(), 2);
  } catch (const OutOfTime& error) {
    return complain(error.what(), 4);
  } catch (const std::bad_alloc&) {
    return complain("out of memory; try a heuristic --method, fewer demands or fewer --threads", 1);
  } catch (const std::exception& error) {
    return complain(error.what(), 1);
  }
}

}  // namespace survopt
