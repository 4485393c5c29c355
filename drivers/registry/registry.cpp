#include "survopt/drivers/registry/registry.hpp"

#include "survopt/models/base/text.hpp"

namespace survopt {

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
