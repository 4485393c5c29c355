#include "survopt/drivers/study/aggregates.hpp"

#include <array>
#include <set>
#include <tuple>

#include "survopt/drivers/study/groups.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::study {
namespace {

using Rows = std::vector<const Row*>;
using Samples = std::map<std::string, std::vector<double>>;

Rows rows_where(const Comparison& comparison, const std::function<bool(const Row&)>& wanted = {}) {
  Rows rows;
  for (const Row& row : comparison.rows) {
    if (!wanted || wanted(row)) rows.push_back(&row);
  }
  return rows;
}

OptionMap without(OptionMap options, const std::string& name) {
  options.erase(name);
  return options;
}

std::string variant_of(const Row* row) { return row->variant(); }

double charged_seconds(const Row& row) { return row.outcome.has_result() ? row.outcome.seconds : row.run.time_limit(); }

/// The figures that fall when a run leaves demands out.
bool is_cost(std::string_view name) {
  constexpr std::array<std::string_view, 5> costs{"objective", "bound", "heuristic_cost", "lp_bound",
                                                  "cost_per_demand"};
  return std::ranges::count(costs, name) > 0;
}

bool is_priced(const Row* row) { return row->outcome.objective || row->outcome.bound; }
bool blocks_demands(const Row* row) { return row->outcome.blocked > 0; }

/// With `all_block` there is no whole cost to keep a partial one apart from.
void add_samples(const Row& row, bool all_block, Samples& samples) {
  const Outcome& outcome = row.outcome;
  const auto add = [&](const std::string& name, std::optional<double> value) {
    if (!value) return;
    const bool is_partial = blocks_demands(&row) && is_cost(name);
    if (is_partial) samples["partial_" + name].push_back(*value);
    if (!is_partial || all_block) samples[name].push_back(*value);
  };
  add("objective", outcome.objective);
  add("bound", outcome.bound);
  add("gap", outcome.gap());
  add("gap_to_best", row.gap_to_best);
  add("excess", row.excess);
  add("seconds", charged_seconds(row));
  add("solved", outcome.solved() ? 1 : 0);
  if (!row.run.relaxed()) add("planned", outcome.objective ? 1 : 0);
  if (outcome.objective || outcome.blocked > 0) add("blocked", static_cast<double>(outcome.blocked));
  if (is_priced(&row) || blocks_demands(&row)) add("blocking", blocks_demands(&row) ? 1 : 0);
  for (const auto& [name, figure] : outcome.figures) add(name, figure);
}

/// Runs on one instance are not independent draws of the instance, so among several each instance counts once.
Estimates estimate_all(const Rows& rows) {
  const std::vector<Rows> by_instance = group_by(rows, [](const Row* row) { return row->run.instance; });
  const bool all_block =
      std::ranges::all_of(rows, [](const Row* row) { return blocks_demands(row) || !is_priced(row); });
  Samples samples;
  for (const Rows& of_instance : by_instance) {
    Samples own;
    for (const Row* row : of_instance) add_samples(*row, all_block, by_instance.size() == 1 ? samples : own);
    for (const auto& [name, values] : own) samples[name].push_back(mean_of(values));
  }
  Estimates estimates;
  for (const auto& [name, values] : samples) estimates[name] = estimate(values);
  return estimates;
}

void add_sweeps(const Comparison& comparison, OptionMap Run::* source, const std::string& parameter,
                std::vector<Sweep>& sweeps) {
  const auto value_of = [&](const Row* row) {
    const auto found = (row->run.*source).find(parameter);
    return found == (row->run.*source).end() ? std::nullopt : parse_number(found->second);
  };
  const std::string of_generator = source == &Run::generator ? parameter : "";
  const std::string of_run = source == &Run::generator ? "" : parameter;
  const auto chart_of = [&](const Row* row) {
    const OptionMap generator = without(without(row->run.generator, "seed"), of_generator);
    return std::tuple(row->run.problem, generator.empty() ? row->run.instance : describe_generator(generator),
                      describe_options(without(row->run.setting, of_run)));
  };
  const auto series_of = [&](const Row* row) {
    return describe_variant(row->run.option("method"), row->run.relaxed(), without(row->traits, of_run));
  };
  const Rows swept = rows_where(comparison, [&](const Row& row) { return value_of(&row).has_value(); });
  for (const Rows& chart : group_by(swept, chart_of)) {
    const auto [problem, family, setting] = chart_of(chart.front());
    Sweep sweep{problem, parameter, family, setting};
    for (const Rows& series : group_by(chart, series_of)) {
      sweep.series.push_back({series_of(series.front())});
      for (const Rows& point : group_by(series, value_of))
        sweep.series.back().points[*value_of(point.front())] = estimate_all(point);
    }
    if (std::ranges::any_of(sweep.series, [](const Sweep::Series& series) { return series.points.size() > 1; }))
      sweeps.push_back(std::move(sweep));
  }
}

/// `score` is positive, and infinite for a run that fell short. Scores are averaged over the seeds of a case.
Profile profile_of(const Rows& rows, const std::string& measure, const std::function<double(const Row&)>& score) {
  std::map<std::string, std::vector<double>> ratios;
  for (const Rows& of_case : group_by(rows, [](const Row* row) { return row->case_index; })) {
    std::map<std::string, double> means;
    double best = infinity;
    for (const Rows& seeds : group_by(of_case, variant_of)) {
      std::vector<double> scores;
      for (const Row* row : seeds) scores.push_back(score(*row));
      best = std::min(best, means[seeds.front()->variant()] = mean_of(scores));
    }
    for (const auto& [variant, mean] : means) ratios[variant].push_back(mean < infinity ? mean / best : infinity);
  }
  Profile profile{rows.front()->run.problem, measure};
  for (const Rows& of_variant : group_by(rows, variant_of)) {
    const std::string variant = of_variant.front()->variant();
    Profile::Curve curve{variant, ratios[variant].size(), profile_steps(ratios[variant])};
    if (!curve.steps.empty()) profile.curves.push_back(std::move(curve));
  }
  return profile;
}

}  // namespace

MethodSummary summarize(const Rows& rows) {
  MethodSummary summary{.first = rows.front(), .runs = rows.size(), .estimates = estimate_all(rows)};
  std::vector<double> seconds;
  for (const Row* row : rows) {
    summary.solved += row->outcome.solved() ? 1 : 0;
    summary.plans += row->outcome.objective ? 1 : 0;
    summary.blocking += blocks_demands(row) ? 1 : 0;
    summary.failed += row->outcome.has_result() ? 0 : 1;
    seconds.push_back(charged_seconds(*row));
  }
  summary.seconds = shifted_geometric_mean(seconds, 1);
  return summary;
}

std::vector<MethodSummary> summarize_methods(const Comparison& comparison) {
  const auto question = [](const Row* row) { return std::pair(row->run.problem, row->run.setting); };
  std::vector<MethodSummary> summaries;
  for (const Rows& of_question : group_by(rows_where(comparison), question)) {
    for (const Rows& rows : group_by(of_question, variant_of)) summaries.push_back(summarize(rows));
  }
  return summaries;
}

std::vector<SeedGroup> summarize_seeds(const Comparison& comparison) {
  const auto key = [](const Row* row) {
    return std::tuple(row->family(), row->run.problem, row->run.setting, row->variant());
  };
  std::vector<SeedGroup> groups;
  for (const Rows& rows : group_by(rows_where(comparison), key)) {
    if (rows.size() > 1) groups.push_back({rows, estimate_all(rows)});
  }
  return groups;
}

std::vector<StartPair> pair_starts(const Comparison& comparison) {
  const auto key = [](const Row* row) {
    return std::pair(row->case_index, without(row->run.options, "no-warm-start"));
  };
  std::vector<StartPair> pairs;
  for (const Rows& rows : group_by(rows_where(comparison), key)) {
    StartPair pair;
    for (const Row* row : rows) (row->run.options.contains("no-warm-start") ? pair.cold : pair.warm) = row;
    if (pair.warm != nullptr && pair.cold != nullptr) pairs.push_back(pair);
  }
  return pairs;
}

std::vector<Sweep> find_sweeps(const Comparison& comparison) {
  std::vector<Sweep> sweeps;
  for (OptionMap Run::* source : {&Run::generator, &Run::options}) {
    std::set<std::string> parameters;
    for (const Row& row : comparison.rows) {
      for (const auto& [name, value] : row.run.*source) parameters.insert(name);
    }
    parameters.erase("seed");
    for (const std::string& parameter : parameters) add_sweeps(comparison, source, parameter, sweeps);
  }
  return sweeps;
}

std::vector<Profile> find_profiles(const Comparison& comparison) {
  // Below this, times differ by chance.
  constexpr double shortest_time = 0.001;
  const auto time_to_proof = [&](const Row& row) {
    const bool proven = row.outcome.solved() && row.outcome.status != "bound";
    return proven ? std::max(row.outcome.seconds, shortest_time) : infinity;
  };
  const auto cost = [](const Row& row) { return 1 + row.excess.value_or(infinity); };
  const Rows entrants =
      rows_where(comparison, [](const Row& row) { return !row.run.relaxed() && !row.run.own_objective; });
  std::vector<Profile> profiles;
  for (const Rows& rows : group_by(entrants, [](const Row* row) { return row->run.problem; })) {
    for (const Profile& profile : {profile_of(rows, "seconds", time_to_proof), profile_of(rows, "objective", cost)}) {
      if (!profile.curves.empty()) profiles.push_back(profile);
    }
  }
  return profiles;
}

}  // namespace survopt::study
