#pragma once

#include "survopt/drivers/registry/problem_of.hpp"

// What several problems need to add their methods.
namespace survopt {

/// The run of a method that reads no options of its own.
template <class Task, class Plan>
auto without_options(void (*solve)(const Task&, Search<Plan>&)) {
  return [solve](const Task& task, const OptionValues&, Search<Plan>& search) { solve(task, search); };
}

/// The traits of a method that solves a relaxed model, whose answer may be a bound without a plan.
inline MethodInfo bound_method(std::string name, std::string summary) {
  MethodInfo method = model_method(std::move(name), std::move(summary));
  method.gives_bound = true;
  return method;
}

}  // namespace survopt
