#include "survopt/drivers/registry/result.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/instance_json.hpp"
#include "survopt/models/formats/json_parts.hpp"
#include "survopt/models/formats/names.hpp"
#include "survopt/models/formats/readable.hpp"
#include "survopt/models/formats/table.hpp"

namespace survopt {
namespace {

void write_options(const OptionValues& options, JsonWriter& json) {
  using Kind = OptionSpec::Kind;
  json.object([&] {
    for (const OptionSpec& spec : options.specs()) {
      if (spec.name == "method" || spec.name == "solver" || !options.find(spec.name)) continue;
      if (spec.kind == Kind::flag) {
        json.field(spec.name, true);
      } else if (spec.kind == Kind::number || spec.kind == Kind::integer) {
        json.field(spec.name, options.number(spec.name));
      } else {
        json.field(spec.name, options.text(spec.name));
      }
    }
  });
}

void write_record(const Record& record, JsonWriter& json) {
  json.field("heuristic_cost", record.heuristic_cost).field("lp_bound", record.lp_bound);
  json.field("start_used", record.start_used).field("models_solved", record.models_solved).key("model");
  if (const std::optional<milp::ModelSize>& size = record.model) {
    json.object([&] {
      json.field("columns", size->columns).field("integers", size->integers);
      json.field("rows", size->rows).field("nonzeros", size->nonzeros);
    });
  } else {
    json.null();
  }
  json.key("phases").object([&] {
    for (const auto& [phase, seconds] : record.phases) json.field(phase, rounded_seconds(seconds));
  });
  json.key("figures").object([&] {
    for (const auto& [name, figure] : record.figures) json.field(name, figure);
  });
  write_texts(record.notes, json.key("notes"));
  if (!record.failure.empty()) json.field("failure", record.failure);
}

std::string describe_run(const Result& result) {
  const Record& record = result.record;
  std::string text;
  if (record.model) {
    const milp::ModelSize& size = *record.model;
    const bool many = record.models_solved > 1;
    text += summary_line(
        many ? "largest model" : "model",
        fmt::format("{} ({} integer), {}, {}{}", readable_count(size.columns, "column"), whole_number(size.integers),
                    readable_count(size.rows, "row"), readable_count(size.nonzeros, "nonzero"),
                    many ? "; " + readable_count(record.models_solved, "model") + " in all" : ""));
    if (record.heuristic_cost) text += summary_line("heuristic", readable_number(*record.heuristic_cost));
    if (record.lp_bound && result.verified) text += summary_line("LP bound", readable_number(*record.lp_bound));
  }
  for (const auto& [name, figure] : record.figures)
    text += summary_line(name == "nodes" ? "search nodes" : join(split(name, '_'), " "), readable_number(figure));
  return text;
}

}  // namespace

std::optional<double> Result::gap() const {
  return objective && bound ? std::optional(relative_gap(*objective, *bound)) : std::nullopt;
}

std::vector<KeyFigure> Result::key_figures() const {
  return make_key_figures ? make_key_figures() : std::vector<KeyFigure>();
}

std::vector<ResultTable> Result::tables() const { return make_tables ? make_tables() : std::vector<ResultTable>(); }

ResultTable Result::table(std::string_view name) const {
  std::vector<std::string> names;
  for (ResultTable& known : tables()) {
    if (known.name == name) return std::move(known);
    names.push_back(known.name);
  }
  throw InputError(fmt::format("this result of {} has no table {} (it has {}){}", problem, quote(name),
                               names.empty() ? "none" : join(names), suggestion(name, names)));
}

std::string Result::json() const {
  JsonWriter json;
  write_json(json, nullptr);
  return json.take();
}

void Result::write_json(JsonWriter& json, const Stopwatch* watch) const {
  json.object([&] {
    json.field("format", 1).field("version", version()).field("problem", problem).field("method", method);
    json.field("solver", unless_empty(solver));
    write_options(options, json.key("options"));
    json.field("status", to_string(status)).field("objective", objective).field("bound", bound).field("gap", gap());
    json.field("verified", verified).field("blocked", blocked).field("undecided", undecided);
    if (!reason.empty()) json.field("reason", reason);
    write_record(record, json);
    json.key("plan");
    if (write_plan) {
      write_plan(json);
    } else {
      json.null();
    }
    if (instance) write_instance(*instance, json.key("instance"));
    json.field("seconds", rounded_seconds(watch != nullptr ? watch->seconds() : seconds));
  });
}

std::string Result::summary() const { return summary(nullptr); }

std::string Result::summary(const Stopwatch* watch, Extent extent) const {
  const Names names(instance->network());
  const std::string own_words = summarize_plan ? summarize_plan() : "";
  const std::vector<KeyFigure> figures = own_words.empty() ? key_figures() : std::vector<KeyFigure>();
  std::vector<ResultTable> named = own_words.empty() ? tables() : std::vector<ResultTable>();
  for (ResultTable& table : named) table = names.with_names(std::move(table));
  std::string text = fmt::format("{} on {}, method {}\n\n", problem, instance_title(*instance), method);
  text += summary_line("status", std::string(to_string(status)) + (verified ? ", verified by replay" : ""));
  if (!reason.empty()) text += summary_line("reason", names.explained(reason));
  if (objective) text += summary_line("cost", readable_number(*objective));
  if (bound) {
    const std::optional<double> distance = gap();
    text +=
        summary_line("bound", readable_number(*bound) + (distance ? " (gap " + format_percent(*distance) + ")" : ""));
  }
  for (const std::string& note : record.notes) text += summary_line("note", names.explained(note));
  if (verified && !record.failure.empty()) text += summary_line("failure", record.failure);
  text += describe_run(*this);
  text += summary_line("time", fmt::format("{:.2f} s", watch != nullptr ? watch->seconds() : seconds));
  if (!own_words.empty() || !figures.empty()) text += "\n" + own_words;
  return summary_text(std::move(text), figures, named, extent);
}

int Result::exit_code() const {
  if (status == Status::infeasible) return 3;
  if (status != Status::unknown) return 0;
  return record.failure.empty() ? 4 : 1;
}

}  // namespace survopt
