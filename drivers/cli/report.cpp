#include "survopt/drivers/cli/command.hpp"

namespace survopt::cli {

// Not built yet: the command is unknown to the program until it is added here.
void add_report_command(std::vector<Command>& /*commands*/) {}

}  // namespace survopt::cli
