#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/registry/generator.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/formats/instance_yaml.hpp"

namespace survopt::cli {
namespace {

int run_generate(const Call& call) {
  const std::string output = call.options.text("output");
  require_writable(output);
  write_file(output, instance_yaml(generate_instance(call.operands[0], call.options)));
  return 0;
}

}  // namespace

void add_generate_command(std::vector<Command>& commands) {
  std::vector<OptionSpec> options = generator_options();
  options.push_back({.name = "output", .help = "the YAML file to write, or - for standard output", .fallback = "-"});
  commands.push_back({"generate",
                      "Draw a seeded instance; KIND is one of " + join(generator_kinds()),
                      {"KIND"},
                      options,
                      false,
                      run_generate,
                      generator_kinds()});
}

}  // namespace survopt::cli
