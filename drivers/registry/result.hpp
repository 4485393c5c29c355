#pragma once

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
  std::optional<double> objective;
  std::optional<double> bound;
  /// Whether there is a plan. It has then passed the replay.
  bool verified = false;
  /// The demands that are not served, and those of them for which nothing is proven.
  std::size_t blocked = 0;
  std::size_t undecided = 0;
  /// Why there is no plan; may be empty.
  std::string reason;
  double seconds = 0;
  Record record;

  /// The problem's plan type, or null if there is no plan or it is of another type.
  template <class Plan>
  const Plan* plan_as() const {
    const auto* held = std::any_cast<std::shared_ptr<const Plan>>(&plan);
    return held != nullptr ? held->get() : nullptr;
  }
  std::optional<double> gap() const;
  /// What the problem states of the plan; none without a plan. A table stays valid after the result is gone.
  std::vector<KeyFigure> key_figures() const;
  std::vector<ResultTable> tables() const;
  /// Throws InputError if there is none of this name.
  ResultTable table(std::string_view name) const;
  /// The result file.
  std::string json() const;
  /// The readable summary, as much of it as fits a screen.
  std::string summary() const;
  /// The same two with the time that `watch` shows once they are all but done, in place of `seconds`.
  void write_json(JsonWriter& json, const Stopwatch* watch) const;
  std::string summary(const Stopwatch* watch, Extent extent = Extent::screen) const;
  /// The program's exit code for this result.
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
