#pragma once

#include "survopt/drivers/registry/saved_job.hpp"
#include "survopt/models/formats/json_writer.hpp"
#include "survopt/models/formats/value.hpp"
#include "survopt/models/plans/recovery/recovery.hpp"

// What the files of `solve`, `assess` and `schemes` have in common.
namespace survopt::assess {

/// `format`, `kind`, `version` and `options`.
void write_heading(std::string_view kind, const std::vector<OptionSpec>& specs, const OptionMap& options,
                   JsonWriter& json);
/// `notes`, `instance` and `seconds`.
void write_ending(const std::vector<std::string>& notes, const Instance& instance, double seconds, JsonWriter& json);
void write_interval(const std::optional<Interval>& interval, JsonWriter& json);

bool is_of_kind(const Value& document, std::string_view kind);
/// Refuses a document of another kind or format.
void require_kind(const Value& document, std::string_view kind);
Instance saved_instance(const Value& document);
std::vector<std::string> saved_notes(const Value& document);
std::optional<double> saved_number(const Value& map, std::string_view key);
std::string saved_text(const Value& map, std::string_view key);
std::size_t saved_count(const Value& map, std::string_view key);
std::optional<Interval> saved_interval(const Value& map, std::string_view key);

}  // namespace survopt::assess
