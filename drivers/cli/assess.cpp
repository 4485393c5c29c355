#include "survopt/drivers/assess/assessor.hpp"
#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/console.hpp"

namespace survopt::cli {
namespace {

Assessor assessor_of(const Call& call) {
  OptionMap options = call.options.given();
  for (const char* own : {"plan", "json", "full"}) options.erase(own);
  if (!call.options.has("plan")) return Assessor(options);
  const std::string file = call.options.text("plan");
  return {call.registry, std::string_view(read_text_file(file)), file, options};
}

int run_assess(const Call& call) {
  check_target(call);
  if (call.options.has("full") && call.options.find("json") == "-")
    throw InputError("--full does not apply with --json -, which takes the summary's place");
  const Assessor assessor = assessor_of(call);
  const Assessment assessment = [&] {
    Console console(call.watch);
    Listeners listeners = console.listeners();
    listeners.on_progress = [&](const Progress& progress) { console.show(progress.phase); };
    Assessment found = assessor.run(assessor.load(call.operands[0], listeners), listeners, call.watch);
    if (call.options.find("json") == "-" && found.unplayed > 0)
      console.note(std::to_string(found.unplayed) + " of the failures were not played");
    return found;
  }();
  emit(
      call, [&] { return assessment.summary(call.options.has("full") ? Extent::full : Extent::screen); },
      [&] { return assessment.json(); });
  return 0;
}

}  // namespace

void add_assess_command(std::vector<Command>& commands) {
  std::vector<OptionSpec> options{
      {.name = "plan",
       .help = "a result of `solve`, whose plan is played in place of the network as it stands",
       .names_file = true}};
  std::ranges::move(assess_options(), std::back_inserter(options));
  options.push_back({.name = "full", .kind = OptionSpec::Kind::flag, .help = "show every failure, link and demand"});
  options.push_back(json_option());
  commands.push_back({"assess",
                      "Play failures on a network or a plan: does it survive, and how often is it down?",
                      {"INSTANCE"},
                      std::move(options),
                      false,
                      run_assess});
}

}  // namespace survopt::cli
