#pragma once

#include "survopt/drivers/registry/claims.hpp"

namespace survopt {

/// What a saved result comes to.
struct Verified {
  /// Its fault may also be a claim of the result that does not hold.
  Verdict verdict;
  bool plan_passes = false;
  Audit audit;

  std::string text() const;
  std::string json() const;
};

/// The replay of a saved or edited result, and the check of what it claims.
class Verification {
 public:
  /// `options` are laid over those of the result. The files that it names are also looked for beside `file`.
  /// Throws InputError. The registry must outlive it.
  Verification(const Registry& registry, Value result, const std::string& file, OptionMap options);

  /// The job that made the result, as far as it defines the problem.
  const Job& job() const { return job_; }
  /// Throws InputError if the result has no plan, unless a search refutes that there is none.
  Verified run(const Instance& instance, const std::function<void(const std::string&)>& on_note) const;

 private:
  bool changes_the_question() const;
  Job search() const;
  Audit audit_claims(const Instance& instance) const;

  const Registry& registry_;
  Value result_;
  OptionMap options_;
  Job job_;
};

/// Throws InputError for an option that only steers a method, or is among `also`, since `command` runs none.
void refuse_tuning(const OptionMap& options, const Problem& problem, std::string_view command,
                   const std::vector<std::string>& also);

}  // namespace survopt
