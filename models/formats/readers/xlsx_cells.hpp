#pragma once

#include "survopt/models/formats/readers/xml.hpp"

namespace survopt::formats {

/// Turns the cells of a workbook into text.
class CellTexts {
 public:
  explicit CellTexts(Draft& draft) : draft_(draft) {}

  /// These two parts of the workbook come before its sheets.
  void read_shared_strings(const XmlElement& root);
  void read_styles(const XmlElement& root);
  /// As `Rows::of_sheet` takes it. `line` stands for the sheet. Fails if it would take more bytes than `room`.
  std::string sheet_text(const XmlElement& root, std::size_t line, std::size_t room) const;

 private:
  struct Style {
    /// It shows a number as a date or a time.
    bool date = false;
    bool struck_out = false;
    /// The unit that it shows beside a number, or "%".
    std::string unit;
  };
  const Style& style_of(const XmlElement& cell) const;
  std::string cell_text(const XmlElement& cell, std::size_t line) const;

  Draft& draft_;
  std::vector<std::string> shared_;
  std::vector<Style> styles_;
};

}  // namespace survopt::formats
