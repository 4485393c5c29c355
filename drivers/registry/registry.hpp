#pragma once

/// The list of what can be solved, and how. Extend a registry, then pass it to a Job or to `run_command_line`.
///
///     Registry registry = Registry::standard();
///     for (const MethodInfo& method : registry.find("spare")->methods()) std::cout << method.name << '\n';

#include "survopt/drivers/registry/problem_of.hpp"

namespace survopt {

/// The problems, their methods and the solvers. The command line, `--help`, `compare` and studies all read it. Copies
/// share their problems, so a method that is added through one copy appears in all. It has no lock: finish adding
/// before other threads use it.
class Registry {
 public:
  /// All that is built in.
  static Registry standard();

  /// Throws InputError if the name is taken.
  void add(std::shared_ptr<Problem> problem);
  const std::vector<std::shared_ptr<Problem>>& problems() const { return problems_; }
  /// Throws InputError if there is none of this name.
  std::shared_ptr<const Problem> find(const std::string& name) const;

  /// The first problem with these types, to add methods to. Throws InputError if there is none.
  template <class Task, class Plan>
  ProblemOf<Task, Plan>& problem() {
    for (const std::shared_ptr<Problem>& known : problems_) {
      if (auto* typed = dynamic_cast<ProblemOf<Task, Plan>*>(known.get())) return *typed;
    }
    throw InputError("no problem has this task and plan type");
  }

  solvers::Catalog& solvers() { return solvers_; }
  const solvers::Catalog& solvers() const { return solvers_; }

 private:
  std::vector<std::shared_ptr<Problem>> problems_;
  solvers::Catalog solvers_;
};

}  // namespace survopt
