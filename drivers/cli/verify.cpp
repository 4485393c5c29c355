#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/console.hpp"
#include "survopt/drivers/registry/verification.hpp"
#include "survopt/models/formats/files.hpp"

namespace survopt::cli {
namespace {

int run_verify(const Call& call) {
  check_target(call);
  const std::string& file = call.operands[1];
  const Verification verification(call.registry, parse_json(read_text_file(file), file), file, call.job_options);
  std::optional<Console> console(call.watch);
  console->show("verifying");
  const Listeners listeners = console->listeners();
  const Verified found = verification.run(verification.job().load(call.operands[0], listeners), listeners.on_note);
  console.reset();
  emit(call, [&] { return found.text(); }, [&] { return found.json(); });
  return found.verdict.passed() ? 0 : 1;
}

}  // namespace

void add_verify_command(std::vector<Command>& commands) {
  commands.push_back({"verify",
                      "Replay all failures on a saved or edited plan",
                      {"INSTANCE", "RESULT"},
                      {json_option()},
                      true,
                      run_verify});
}

}  // namespace survopt::cli
