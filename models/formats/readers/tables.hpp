#pragma once

#include "survopt/models/formats/readers/csv.hpp"

// The shapes of a table. `rows` stands after the header, if there is one.
namespace survopt::formats {

enum class Shape : std::uint8_t { list, matrix, sites };

/// A table whose header has been found.
struct HeadedTable {
  Shape shape;
  Row header;
  Rows rows;
  /// Of a matrix: each row starts with its name. Rows without names are in the order of the columns.
  bool named_rows = true;
  /// The titles above the header, the nearest first, and then the name of its sheet.
  std::vector<std::string> captions;
  bool below_titles = false;
};

/// Looks for a header in the first rows. `subject` is what a list or a matrix would be read for.
std::optional<HeadedTable> find_header(const Rows& rows, Subject subject, const Draft& draft);
void read_table(const HeadedTable& table, Subject subject, Draft& draft);
/// Reads a list or a matrix that has no header; returns false if the rows are neither.
bool read_bare_rows(const Rows& rows, Draft& draft);
/// What the draft's purpose asks of a table.
Subject subject_for(Purpose purpose);

/// Whether the row names the two ends of a link or a demand. `below` stands after it.
bool is_list_header(const Row& row, const Rows& below);
/// Fails if it names one of them.
void refuse_half_header(const Row& row, const Draft& draft);
/// Moves past a first row that counts the nodes and the rows of a list without a header, and tells whether it did.
bool skip_counts(Rows& rows, Draft& draft);
/// The meaning of each column of a list.
std::vector<Meaning> column_meanings(const Row& header, Subject subject);
/// Links or demands, one a row.
void read_list(const Row& header, const Rows& rows, Subject subject, Draft& draft);

/// Whether the row names two coordinates.
bool is_sites_header(const Row& row);
void read_sites(const Row& header, Rows rows, Draft& draft);

/// Reads traffic, or the links of an adjacency matrix. The header has a cell for each column.
void read_matrix(const HeadedTable& table, Subject subject, Draft& draft);
/// Whether a cell of a matrix stands for no traffic, or no link.
bool is_blank_entry(std::string_view cell);
/// Whether it is infinite, as a matrix of distances has it for no link.
bool is_endless(std::string_view cell);

}  // namespace survopt::formats
