#pragma once

#include "survopt/models/formats/readers/csv.hpp"

namespace survopt::formats {

struct Sheet {
  std::string name;
  /// As `Rows::of_sheet` takes it, with a line for each row.
  std::string text;
  /// The line that stands for the sheet as a whole.
  std::size_t line = 0;

  Rows rows(Draft& draft) const { return Rows::of_sheet(text, line + 1, draft); }
};

/// The visible sheets of an Excel workbook that hold anything, in order. Fails for any other zip archive.
std::vector<Sheet> unpack_sheets(std::string_view bytes, Draft& draft);

}  // namespace survopt::formats
