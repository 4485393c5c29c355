#pragma once

#include "survopt/models/formats/json_writer.hpp"
#include "survopt/models/formats/result_table.hpp"
#include "survopt/models/network/instance.hpp"

// An instance, figures and tables as the JSON that network.js and statement.js read.
namespace survopt::report {

/// The most rows of one table that a page holds.
inline constexpr std::size_t most_table_rows = 5000;

/// A missing cell is null.
void write_cell(const TableCell& cell, JsonWriter& json);

/// Adds `instance`, the `names` of its nodes, `figures` and `tables` to the open object. Each table has its first
/// `rows`, and its full `size`.
void write_statement(const Instance& instance, const std::vector<KeyFigure>& figures,
                     const std::vector<ResultTable>& tables, JsonWriter& json);

}  // namespace survopt::report
