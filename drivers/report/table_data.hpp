#pragma once

#include "survopt/models/formats/json_writer.hpp"
#include "survopt/models/formats/result_table.hpp"

// A problem's figures and tables as the JSON that statement.js reads.
namespace survopt::report {

/// The most rows of one table that a page holds.
inline constexpr std::size_t most_table_rows = 5000;

void write_key_figures(const std::vector<KeyFigure>& figures, JsonWriter& json);
/// Each table has its first `rows`, and its full `size`.
void write_tables(const std::vector<ResultTable>& tables, JsonWriter& json);

}  // namespace survopt::report
