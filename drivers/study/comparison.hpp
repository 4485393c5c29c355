#pragma once

#include "survopt/drivers/study/folder.hpp"

namespace survopt::study {

/// A finished run, beside the others of its case.
struct Row {
  Run run;
  Outcome outcome;
  /// The run's steering options, less the limits that all runs of its method share.
  OptionMap traits;
  /// A position in Comparison::cases.
  std::size_t case_index = 0;
  /// A plan's distance from the case's best bound, or a bound's from its best plan: the integrality gap, for an LP.
  std::optional<double> gap_to_best;
  /// By what fraction its plan is dearer than the case's best.
  std::optional<double> excess;

  std::string variant() const { return describe_variant(run.option("method"), run.relaxed(), traits); }
  /// The instance's name without its generator's seed.
  std::string family() const;
};

/// One problem on one instance under one setting. All its runs answer the same question.
struct Case {
  /// Positions in Comparison::rows.
  std::vector<std::size_t> rows;
  /// The best plan leaves the fewest demands out, and is the cheapest of those that do.
  std::optional<double> objective;
  std::size_t blocked = 0;
  std::optional<double> bound;
  /// Whether two of its runs contradict each other. None of its proofs is then trusted.
  bool contradicted = false;

  bool proven() const;
};

/// Two runs that cannot both be right.
struct Contradiction {
  /// Positions in Comparison::rows: the run that claims a proof, and the one whose plan refutes it.
  std::size_t claim = 0;
  std::size_t plan = 0;
  std::string message;
};

struct Comparison {
  std::vector<Row> rows;
  std::vector<Case> cases;
  std::vector<Contradiction> contradictions;
};

/// Takes rows of which only the run and the outcome are filled in.
Comparison compare_rows(std::vector<Row> rows);
/// The study's finished runs, in its order.
Comparison compare_finished(const Study& study, const Folder& folder);

}  // namespace survopt::study
