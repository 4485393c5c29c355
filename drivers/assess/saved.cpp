#include "survopt/drivers/assess/saved.hpp"

#include "survopt/drivers/registry/result.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/document.hpp"
#include "survopt/models/formats/instance_json.hpp"
#include "survopt/models/formats/json_parts.hpp"
#include "survopt/models/formats/readers/readers.hpp"
#include "survopt/models/formats/readers/resolve.hpp"

namespace survopt::assess {

void write_heading(std::string_view kind, const std::vector<OptionSpec>& specs, const OptionMap& options,
                   JsonWriter& json) {
  json.field("format", 1).field("kind", kind).field("version", version()).key("options").object([&] {
    for (const auto& [name, value] : options) {
      const auto spec = std::ranges::find(specs, name, &OptionSpec::name);
      const OptionSpec::Kind type = spec != specs.end() ? spec->kind : OptionSpec::Kind::text;
      if (type == OptionSpec::Kind::flag) {
        json.field(name, value == "true");
      } else if (type == OptionSpec::Kind::number || type == OptionSpec::Kind::integer) {
        json.field(name, parse_number(value));
      } else {
        json.field(name, value);
      }
    }
  });
}

void write_ending(const std::vector<std::string>& notes, const Instance& instance, double seconds, JsonWriter& json) {
  write_texts(notes, json.key("notes"));
  write_instance(instance, json.key("instance"));
  json.field("seconds", rounded_seconds(seconds));
}

void write_interval(const std::optional<Interval>& interval, JsonWriter& json) {
  if (interval) {
    json.list(std::array{interval->low, interval->high}, [&](double end) { json.value(end); });
  } else {
    json.null();
  }
}

bool is_of_kind(const Value& document, std::string_view kind) {
  const std::optional<Value> given = document.is_map() ? document.given("kind") : std::nullopt;
  return given && given->is_scalar() && given->text() == kind;
}

void require_kind(const Value& document, std::string_view kind) {
  if (!is_of_kind(document, kind)) document.fail("its `kind` is not " + quote(kind));
  require_format(document);
}

Instance saved_instance(const Value& document) {
  const std::optional<Value> held = document.given("instance");
  if (!held) document.fail("the file does not hold its instance");
  const Deadline never = Deadline::never();
  formats::Draft draft("the saved instance", formats::Purpose::instance, never);
  formats::read_native(*held, draft);
  formats::resolve_nodes(draft);
  return formats::resolve_instance(draft, {});
}

std::vector<std::string> saved_notes(const Value& document) {
  std::vector<std::string> notes;
  for (const Value& note : document.at("notes").items()) notes.push_back(note.text());
  return notes;
}

std::optional<double> saved_number(const Value& map, std::string_view key) {
  const std::optional<Value> given = map.given(key);
  return given ? std::optional(given->number()) : std::nullopt;
}

std::string saved_text(const Value& map, std::string_view key) {
  const std::optional<Value> given = map.given(key);
  return given ? given->text() : "";
}

std::size_t saved_count(const Value& map, std::string_view key) {
  const Value count = map.at(key);
  if (count.integer() < 0) count.fail("a count cannot be negative");
  return static_cast<std::size_t>(count.integer());
}

std::optional<Interval> saved_interval(const Value& map, std::string_view key) {
  const std::optional<Value> given = map.given(key);
  if (!given) return std::nullopt;
  const std::vector<Value> ends = given->items();
  if (ends.size() != 2 || ends[0].amount() > ends[1].amount() || ends[1].amount() > 1)
    given->fail("expected a low and a high end between 0 and 1");
  return Interval{ends[0].amount(), ends[1].amount()};
}

}  // namespace survopt::assess
