#pragma once

#include "survopt/models/formats/readers/csv.hpp"

// The two shapes of a table. `rows` stands after the header, if there is one.
namespace survopt::formats {

/// Whether the row names the two ends of a link or a demand.
bool is_list_header(const Row& row);
/// Fails if it names one of them.
void refuse_half_header(const Row& row, const Draft& draft);
/// Links or demands, one a row, as the draft's purpose has it.
void read_list(const Row& header, Rows rows, Draft& draft);

/// Reads a traffic matrix. `header` has a cell for each column; the first is no name if `named_rows`. Rows without
/// names are in the order of the columns.
void read_matrix(const Row& header, bool named_rows, Rows rows, Draft& draft);
/// Whether a cell of a matrix stands for no traffic.
bool is_blank_entry(std::string_view cell);

/// Refuses a row that is cut short or runs past the header's columns.
void require_columns(const Row& row, std::size_t least, std::size_t most, const Draft& draft);

}  // namespace survopt::formats
