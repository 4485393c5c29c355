#include "survopt/drivers/cli/command.hpp"
#include "survopt/drivers/cli/console.hpp"
#include "survopt/drivers/io/json_writer.hpp"
#include "survopt/drivers/io/table.hpp"
#include "survopt/models/network/connectivity.hpp"

namespace survopt::cli {
namespace {

int run_info(const Call& call) {
  check_json_target(call);
  Console console(call.watch);
  LoadOptions reading = load_options(call.options);
  reading.on_note = console.listeners().on_note;
  const Instance instance = load_instance(call.operands[0], reading);
  const Connectivity parts = connectivity(instance.network());
  const std::vector<std::pair<std::string, std::size_t>> counts{{"nodes", instance.network().nodes().size()},
                                                                {"links", instance.network().links().size()},
                                                                {"demands", instance.demands().size()},
                                                                {"srlgs", instance.srlgs().size()},
                                                                {"bridges", parts.bridges.size()},
                                                                {"components", parts.components}};
  const auto text = [&] {
    std::string lines = summary_line("name", instance.name());
    for (const auto& [name, count] : counts) lines += summary_line(name, std::to_string(count));
    return lines;
  };
  const auto json = [&] {
    JsonWriter writer;
    return writer
        .object([&] {
          for (const auto& [name, count] : counts) writer.field(name, count);
        })
        .take();
  };
  emit(call, text, json);
  return 0;
}

}  // namespace

void add_instance_commands(std::vector<Command>& commands) {
  std::vector<OptionSpec> options = reading_options();
  options.push_back(json_option());
  commands.push_back({"info",
                      "Show an instance's size, bridges and components, and how the file was read",
                      {"INSTANCE"},
                      options,
                      false,
                      run_info});
}

}  // namespace survopt::cli
