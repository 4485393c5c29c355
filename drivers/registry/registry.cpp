#include "survopt/drivers/registry/registry.hpp"

#include "survopt/drivers/problems/problems.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt {

Registry Registry::standard() {
  Registry registry;
  for (const auto add_problem : {add_spare, add_layout, add_design, add_diversity, add_delay, add_coding})
    add_problem(registry);
  return registry;
}

void Registry::add(std::shared_ptr<Problem> problem) {
  for (const auto& known : problems_) {
    if (known->info().name == problem->info().name)
      throw InputError("there is a problem " + quote(known->info().name) + " already");
  }
  problems_.push_back(std::move(problem));
}

std::shared_ptr<const Problem> Registry::find(const std::string& name) const {
  std::vector<std::string> names;
  for (const auto& problem : problems_) {
    if (problem->info().name == name) return problem;
    names.push_back(problem->info().name);
  }
  throw InputError("unknown problem " + quote(name) + " (there are " + join(names) + ")" + suggestion(name, names));
}

}  // namespace survopt
