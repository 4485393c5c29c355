#pragma once

#include "survopt/drivers/registry/problem_of.hpp"

namespace survopt {

/// The problems, their methods and the solvers. The command line, `--help`, `compare` and studies all read it.
class Registry {
 public:
  /// All that is built in.
  static Registry standard();

  /// Throws InputError if the name is taken.
  void add(std::shared_ptr<Problem> problem);
  const std::vector<std::shared_ptr<Problem>>& problems() const { return problems_; }
  /// Throws InputError if there is none of this name.
  std::shared_ptr<const Problem> find(const std::string& name) const;

  /// The problem of these types, to add methods to.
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
