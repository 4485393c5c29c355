#pragma once

#include <array>

#include "survopt/models/formats/readers/csv.hpp"

namespace survopt::formats {

/// Which column of a list of links or demands holds what. Notes those that are not read.
class ListColumns {
 public:
  /// `rows` stands after the header. Fails where the header leaves a doubt.
  ListColumns(const Row& header, Rows rows, Subject subject, Draft& draft);

  std::optional<std::size_t> of(Field field) const { return chosen_[static_cast<std::size_t>(field)]; }
  const Meaning& meaning(std::size_t column) const { return meanings_[column]; }
  bool holds_figures(std::size_t column) const {
    return column < meanings_.size() && is_figure(meanings_[column].field);
  }
  /// How many cells a row must have.
  std::size_t needed() const;
  /// In GNPy's sheet of links: the length of the way back.
  std::optional<std::size_t> west_length() const { return west_length_; }
  /// The column of SRLGs, and those that go on from it, like "SRLG 2".
  const std::vector<std::size_t>& srlgs() const { return srlgs_; }
  /// Takes a row that holds no number for the units of the columns.
  void set_units(const Row& row);

 private:
  std::optional<std::size_t>& chosen(Field field) { return chosen_[static_cast<std::size_t>(field)]; }
  bool shows_figures(std::size_t column, Field field) const;
  bool counts_rows(std::size_t column) const;
  void drop_table_beside();
  void drop_demand_numbers();
  void choose();
  void drop_loose_rivals();
  void pair_ends();
  void gather_srlgs();
  void refuse_doubles() const;
  void require_volume();
  void note_reading();

  const Row& header_;
  Draft& draft_;
  Subject subject_;
  std::vector<Meaning> meanings_;
  std::vector<Row> first_rows_;
  std::array<std::optional<std::size_t>, field_count> chosen_;
  std::optional<std::size_t> west_length_;
  std::vector<std::size_t> srlgs_;
};

}  // namespace survopt::formats
