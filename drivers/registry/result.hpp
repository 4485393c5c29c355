#pragma once

/// What `Job::run` returns: the status, the cost, the bound, and the plan with its tables.
///
///     if (result.verified) {
///       const ResultTable links = result.table("links");
///       const std::size_t id = links.column("link");
///       for (std::size_t at = 0; at < links.size; ++at) std::cout << links.row(at)[id].text() << '\n';
///     }

#include <any>

#include "survopt/drivers/pipeline/findings.hpp"
#include "survopt/drivers/registry/options.hpp"
#include "survopt/models/formats/result_table.hpp"
#include "survopt/models/network/instance.hpp"

namespace survopt {

class JsonWriter;

/// What one run of one method found. It owns all that it refers to.
struct Result {
  std::string problem;
  std::string method;
  /// Empty for a method that uses none.
  std::string solver;
  /// Every option that the method honours, defaults included.
  OptionValues options;
  std::shared_ptr<const Instance> instance;

  Status status = Status::unknown;
  /// The plan's cost, and a proven lower bound on the cost of any plan.
  std::optional<double> objective;
  std::optional<double> bound;
  /// Whether there is a plan. It has then passed the replay.
  bool verified = false;
  /// The demands that are not served, and those of them for which nothing is proven.
  std::size_t blocked = 0;
  std::size_t undecided = 0;
  /// Why there is no plan; may be empty.
  std::string reason;
  /// Wall time, from the start of the watch that `Job::run` was given.
  double seconds = 0;
  Record record;

  /// The plan, or null if there is none or it is of another type. The pointer is valid as long as the result is.
  template <class Plan>
  const Plan* plan_as() const {
    const auto* held = std::any_cast<std::shared_ptr<const Plan>>(&plan);
    return held != nullptr ? held->get() : nullptr;
  }
  /// (objective - bound) / objective, as a fraction; nothing unless both are known.
  std::optional<double> gap() const;
  /// What the problem states of the plan; none without a plan. A table stays valid after the result is gone.
  std::vector<KeyFigure> key_figures() const;
  std::vector<ResultTable> tables() const;
  /// Throws InputError if there is none of this name.
  ResultTable table(std::string_view name) const;
  /// The text of the result file, which holds the instance too.
  std::string json() const;
  /// The readable summary, as much of it as fits a screen.
  std::string summary() const;
  /// Like `json()` and `summary()`, but they state the time that `watch` shows near their end, in place of `seconds`.
  /// `watch` may be null.
  void write_json(JsonWriter& json, const Stopwatch* watch) const;
  std::string summary(const Stopwatch* watch, Extent extent = Extent::screen) const;
  /// The program's exit code: 3 for `infeasible`; for `unknown` 4, or 1 if `record.failure` is set; otherwise 0.
  int exit_code() const;

  /// Filled in by the problem, and empty without a plan.
  std::any plan;
  std::function<void(JsonWriter&)> write_plan;
  /// Gives no text where the figures and tables say it all.
  std::function<std::string()> summarize_plan;
  std::function<std::vector<KeyFigure>()> make_key_figures;
  std::function<std::vector<ResultTable>()> make_tables;
};

/// The program's version, as in "1.2.0".
std::string version();

}  // namespace survopt
