#include "survopt/models/milp/writers.hpp"

#include <fmt/format.h>

namespace survopt::milp {
namespace {

constexpr std::string_view constant_column = "constant";

struct FileNames {
  std::vector<std::string> columns;
  std::vector<std::string> rows;
};

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// Letters, digits and underscores only. The index keeps names apart that differ in other characters alone.
std::string plain_name(const Name& name, std::size_t index) {
  constexpr std::size_t longest = 80;  // CBC's LP reader takes 100 characters
  std::string plain;
  for (const char c : name.text()) {
    if (is_letter(c) || (c >= '0' && c <= '9')) {
      plain += c;
    } else if (!plain.ends_with('_')) {
      plain += '_';
    }
  }
  // In an LP file, a name that starts like a number (e1, inf, nan) is read as one.
  if (plain.empty() || !is_letter(plain[0]) || std::string_view("eEiInN").find(plain[0]) != std::string_view::npos) {
    plain.insert(0, "m_");
  }
  plain.resize(std::min(plain.size(), longest));
  return fmt::format("{}{}{}", plain, plain.ends_with('_') ? "" : "_", index);
}

FileNames names_of(const Model& model) {
  FileNames names;
  for (const std::size_t column : Axis(model.program().columns())) {
    names.columns.push_back(plain_name(model.column_name(column), column));
  }
  for (const std::size_t row : Axis(model.program().rows())) names.rows.push_back(plain_name(model.row_name(row), row));
  return names;
}

bool is_free(const Program& program, std::size_t row) {
  return program.row_lower[row] == -infinity && program.row_upper[row] == infinity;
}

void write_mps_columns(const Program& program, const FileNames& names, std::string& text) {
  const SparseVectors entries = entries_by_column(program, 0, program.rows());
  bool in_integers = false;
  const auto mark_integers = [&](bool wanted) {
    if (wanted != in_integers) text += fmt::format(" MARKER 'MARKER' '{}'\n", wanted ? "INTORG" : "INTEND");
    in_integers = wanted;
  };
  text += "COLUMNS\n";
  for (const std::size_t column : Axis(program.columns())) {
    mark_integers(program.integer[column] != 0);
    text += fmt::format(" {} cost {}\n", names.columns[column], program.cost[column]);
    for (std::int32_t entry = entries.start[column]; entry < entries.start[column + 1]; ++entry) {
      const std::size_t row = entries.index[entry];
      if (!is_free(program, row))
        text += fmt::format(" {} {} {}\n", names.columns[column], names.rows[row], entries.value[entry]);
    }
  }
  mark_integers(false);
  if (program.offset != 0 || program.columns() == 0)
    text += fmt::format(" {} cost {}\n", constant_column, program.offset);
}

void write_mps_bounds(const Program& program, const FileNames& names, std::string& text) {
  text += "BOUNDS\n";
  for (const std::size_t column : Axis(program.columns())) {
    const auto [lower, upper] = rounded_bounds(program, column);
    const std::string& name = names.columns[column];
    if (lower == upper) {
      text += fmt::format(" FX bound {} {}\n", name, lower);
    } else if (lower == -infinity && upper == infinity) {
      text += fmt::format(" FR bound {}\n", name);
    } else if (lower != 0 || upper != infinity || program.integer[column] != 0) {
      text += lower == -infinity ? fmt::format(" MI bound {}\n", name) : fmt::format(" LO bound {} {}\n", name, lower);
      text += upper == infinity ? fmt::format(" PL bound {}\n", name) : fmt::format(" UP bound {} {}\n", name, upper);
    }
  }
  if (program.offset != 0 || program.columns() == 0) text += fmt::format(" FX bound {} 1\n", constant_column);
}

std::string write_named_mps(const Program& program, const FileNames& names) {
  // CBC reads fixed columns unless the first line says FREE.
  std::string text = "NAME survopt FREE\nROWS\n N cost\n";
  std::string sides = "RHS\n";
  std::string ranges;
  for (const std::size_t row : Axis(program.rows())) {
    if (is_free(program, row)) continue;
    const double lower = program.row_lower[row];
    const double upper = program.row_upper[row];
    const std::string& name = names.rows[row];
    const char inequality = lower == -infinity ? 'L' : 'G';
    text += fmt::format(" {} {}\n", lower == upper ? 'E' : inequality, name);
    if (const double side = lower == -infinity ? upper : lower; side != 0)
      sides += fmt::format(" side {} {}\n", name, side);
    if (lower != upper && std::isfinite(upper - lower)) ranges += fmt::format(" range {} {}\n", name, upper - lower);
  }
  write_mps_columns(program, names, text);
  text += sides;
  if (!ranges.empty()) text += "RANGES\n" + ranges;
  write_mps_bounds(program, names, text);
  text += "ENDATA\n";
  return text;
}

void write_lp_term(double coefficient, std::string_view column, std::size_t position, std::string& text) {
  constexpr std::size_t terms_per_line = 4;
  if (position > 0 && position % terms_per_line == 0) text += "\n  ";
  text += fmt::format(" {} {} {}", coefficient < 0 ? '-' : '+', std::abs(coefficient), column);
}

void write_lp_rows(const Program& program, const FileNames& names, std::string& text) {
  // Readers want at least one row, and a term in each.
  text += fmt::format("Subject To\n unit: {} = 1\n", constant_column);
  for (const std::size_t row : Axis(program.rows())) {
    const auto write_row = [&](std::string_view suffix, std::string_view sense, double side) {
      text += fmt::format(" {}{}:", names.rows[row], suffix);
      const std::int32_t first = program.row_start[row];
      for (std::int32_t entry = first; entry < program.row_start[row + 1]; ++entry) {
        write_lp_term(program.entry_value[entry], names.columns[program.entry_column[entry]], entry - first, text);
      }
      const bool empty = first == program.row_start[row + 1];
      if (empty) write_lp_term(1, constant_column, 0, text);
      text += fmt::format(" {} {}\n", sense, side + (empty ? 1.0 : 0.0));
    };
    const double lower = program.row_lower[row];
    const double upper = program.row_upper[row];
    if (lower == upper) {
      write_row("", "=", lower);
      continue;
    }
    if (lower > -infinity) write_row("", ">=", lower);
    if (upper < infinity) write_row(lower > -infinity ? "_upper" : "", "<=", upper);
  }
}

}  // namespace

std::string write_mps(const Model& model) { return write_named_mps(model.program(), names_of(model)); }

std::string write_mps(const Program& program) {
  FileNames names;
  for (const std::size_t column : Axis(program.columns())) names.columns.push_back(fmt::format("x{}", column));
  for (const std::size_t row : Axis(program.rows())) names.rows.push_back(fmt::format("r{}", row));
  return write_named_mps(program, names);
}

std::string write_lp(const Model& model) {
  const Program& program = model.program();
  const FileNames names = names_of(model);
  std::string text = "Minimize\n cost:";
  for (const std::size_t column : Axis(program.columns())) {
    write_lp_term(program.cost[column], names.columns[column], column, text);
  }
  write_lp_term(program.offset, constant_column, program.columns(), text);
  text += '\n';
  write_lp_rows(program, names, text);
  text += "Bounds\n";
  std::string integers;
  for (const std::size_t column : Axis(program.columns())) {
    const auto [lower, upper] = rounded_bounds(program, column);
    const std::string& name = names.columns[column];
    if (lower == -infinity && upper == infinity) {
      text += fmt::format(" {} free\n", name);
    } else if (upper < infinity) {
      text += fmt::format(" {} <= {} <= {}\n", lower, name, upper);
    } else if (lower != 0) {
      text += fmt::format(" {} >= {}\n", name, lower);
    }
    if (program.integer[column] != 0) integers += fmt::format(" {}\n", name);
  }
  if (!integers.empty()) text += "Generals\n" + integers;
  text += "End\n";
  return text;
}

}  // namespace survopt::milp
