#include "survopt/drivers/report/failure_loads.hpp"

#include "survopt/drivers/assess/assessor.hpp"
#include "survopt/drivers/assess/standing.hpp"
#include "survopt/models/base/errors.hpp"

namespace survopt::report {
namespace {

struct FailureLoads {
  std::string name;
  std::vector<double> links;
};

std::vector<FailureLoads> loads_of_worst_failures(const Assessment& assessment) {
  constexpr std::size_t most_loads = 100000;
  constexpr double most_seconds = 5;
  const std::size_t links = assessment.instance->network().links().size();
  if (!assessment.problem.empty() || assessment.links.size() != links) return {};
  OptionMap routing = assessment.options;
  std::erase_if(routing, [](const auto& option) { return option.first != "routing" && option.first != "directions"; });
  const auto recovery = assess::standing_recovery(*assessment.instance, OptionValues(assess_options(), routing));
  const Deadline deadline = Deadline::after(most_seconds);
  std::vector<FailureLoads> found;
  try {
    for (const StateOutcome& state : assessment.failures) {
      if (found.size() * links >= most_loads || deadline.passed()) break;
      found.push_back(
          {state.failure.name, recovery->play(state.failure, Recovery::Need::losses_and_loads, deadline).loads});
    }
  } catch (const OutOfTime&) {  // NOLINT(bugprone-empty-catch): the page draws the others from their bottlenecks
  }
  return found;
}

}  // namespace

void write_failure_loads(const Assessment& assessment, JsonWriter& json) {
  json.list(loads_of_worst_failures(assessment), [&](const FailureLoads& loads) {
    json.object(
        [&] { json.field("name", loads.name).key("links").list(loads.links, [&](double load) { json.value(load); }); });
  });
}

}  // namespace survopt::report
