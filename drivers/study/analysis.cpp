#include "survopt/drivers/study/analysis.hpp"

#include "survopt/drivers/study/aggregates.hpp"
#include "survopt/drivers/study/stored.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/json_parts.hpp"

namespace survopt::study {
namespace {

template <class Items, class Write>
void write_objects(std::string_view key, const Items& items, JsonWriter& json, const Write& write_fields) {
  json.key(key).list(items, [&](const auto& item) { json.object([&] { write_fields(item); }); });
}

void write_estimates(const Estimates& estimates, JsonWriter& json) {
  json.key("estimates").object([&] {
    for (const auto& named : estimates) {
      const Estimate& found = named.second;
      const double reach = found.half_width.value_or(infinity);
      json.key(named.first).object([&] {
        json.field("count", found.count).field("mean", found.mean);
        json.field("low", found.mean - reach).field("high", found.mean + reach);
      });
    }
  });
}

void write_question(const Row& row, JsonWriter& json) {
  json.field("problem", row.run.problem).field("setting", describe_options(row.run.setting));
}

void write_row(const Row& row, JsonWriter& json) {
  const Run& run = row.run;
  const Outcome& outcome = row.outcome;
  json.field("key", run.key).field("case", row.case_index).field("instance", run.instance);
  json.field("version", unless_empty(outcome.version));
  write_question(row, json);
  json.field("variant", row.variant()).field("method", run.option("method")).field("relax", run.relaxed());
  json.field("solver", unless_empty(run.option("solver"))).field("seed", parse_number(run.option("seed")));
  write_option_map(run.options, json.key("options"));
  json.field("status", outcome.status).field("objective", outcome.objective).field("bound", outcome.bound);
  json.field("gap", outcome.gap()).field("gap_to_best", row.gap_to_best).field("excess", row.excess);
  json.field("blocked", outcome.blocked).field("undecided", outcome.undecided).field("seconds", outcome.seconds);
  json.field("memory_mib", outcome.memory).field("start_used", outcome.start_used);
  json.key("figures").object([&] {
    for (const auto& [name, figure] : outcome.figures) json.field(name, figure);
  });
  json.field("reason", unless_empty(outcome.reason));
  json.field("result", unless_empty(outcome.has_result() ? Folder::result_file(run) : ""));
}

void write_comparison(const Comparison& comparison, JsonWriter& json) {
  write_objects("contradictions", comparison.contradictions, json, [&](const Contradiction& found) {
    json.field("claim", found.claim).field("plan", found.plan).field("message", found.message);
  });
  write_objects("rows", comparison.rows, json, [&](const Row& row) { write_row(row, json); });
  write_objects("cases", comparison.cases, json, [&](const Case& best) {
    const Row& first = comparison.rows[best.rows.front()];
    write_question(first, json.field("instance", first.run.instance));
    json.field("objective", best.objective).field("bound", best.bound).field("blocked", best.blocked);
    json.field("proven", best.proven()).key("rows").list(best.rows, [&](std::size_t row) { json.value(row); });
  });
}

/// The tables that pick rows out and set one aspect of them side by side.
void write_formulations(const Comparison& comparison, JsonWriter& json) {
  const auto write_each_row = [&](std::string_view key, const auto& wanted, const auto& write_fields) {
    json.key(key).list(comparison.rows, [&](const Row& row) {
      if (!wanted(row)) return;
      json.object([&] {
        json.field("row", &row - comparison.rows.data()).field("instance", row.run.instance);
        write_question(row, json);
        json.field("variant", row.variant());
        write_fields(row);
      });
    });
  };
  write_each_row(
      "integrality", [](const Row& row) { return row.run.relaxed() && row.outcome.bound; },
      [&](const Row& row) {
        const Case& best = comparison.cases[row.case_index];
        json.field("lp_bound", row.outcome.bound).field("objective", row.gap_to_best ? best.objective : std::nullopt);
        json.field("gap", row.gap_to_best).field("proven", row.gap_to_best && best.proven());
      });
  write_each_row(
      "sizes", [](const Row& row) { return row.outcome.figure("columns").has_value(); },
      [&](const Row& row) {
        for (const char* name : {"columns", "integers", "rows", "nonzeros"}) json.field(name, row.outcome.figure(name));
      });
  write_objects("starts", pair_starts(comparison), json, [&](const StartPair& pair) {
    write_question(*pair.warm, json.field("instance", pair.warm->run.instance));
    json.field("variant", pair.warm->variant());
    json.field("warm", pair.warm - comparison.rows.data()).field("cold", pair.cold - comparison.rows.data());
  });
}

void write_summaries(const Comparison& comparison, JsonWriter& json) {
  write_objects("methods", summarize_methods(comparison), json, [&](const MethodSummary& summary) {
    write_question(*summary.first, json);
    json.field("variant", summary.first->variant()).field("runs", summary.runs).field("solved", summary.solved);
    json.field("plans", summary.plans).field("failed", summary.failed).field("seconds", summary.seconds);
    write_estimates(summary.estimates, json.field("blocking", summary.blocking));
  });
  write_objects("seeds", summarize_seeds(comparison), json, [&](const SeedGroup& group) {
    const Row& first = *group.rows.front();
    write_question(first, json.field("family", first.family()));
    write_estimates(group.estimates, json.field("variant", first.variant()).field("runs", group.rows.size()));
  });
}

void write_charts(const Comparison& comparison, JsonWriter& json) {
  write_objects("sweeps", find_sweeps(comparison), json, [&](const Sweep& sweep) {
    json.field("problem", sweep.problem).field("parameter", sweep.parameter);
    json.field("family", sweep.family).field("setting", sweep.setting);
    write_objects("series", sweep.series, json, [&](const Sweep::Series& series) {
      write_objects("points", series.points, json.field("variant", series.variant),
                    [&](const auto& point) { write_estimates(point.second, json.field("x", point.first)); });
    });
  });
  write_objects("profiles", find_profiles(comparison), json, [&](const Profile& profile) {
    json.field("problem", profile.problem).field("measure", profile.measure);
    write_objects("curves", profile.curves, json, [&](const Profile::Curve& curve) {
      write_objects("steps", curve.steps, json.field("variant", curve.variant).field("cases", curve.cases),
                    [&](const auto& step) { json.field("ratio", step.first).field("share", step.second); });
    });
  });
}

}  // namespace

std::string analysis_json(const std::string& folder) {
  const Folder stored(folder);
  const Study study = stored.read_study();
  return analysis_json(study, compare_finished(study, stored));
}

std::string analysis_json(const Study& study, const Comparison& comparison) {
  JsonWriter json;
  json.object([&] {
    json.field("format", 1).field("name", study.name).field("description", study.description);
    json.field("version", study.version).field("runs", study.runs.size()).field("finished", comparison.rows.size());
    write_comparison(comparison, json);
    write_formulations(comparison, json);
    write_summaries(comparison, json);
    write_charts(comparison, json);
  });
  return json.take();
}

}  // namespace survopt::study
