#pragma once

#include <map>

#include "survopt/models/formats/result_table.hpp"

struct lxw_format;
struct lxw_workbook;
struct lxw_worksheet;

namespace survopt::report {

/// A workbook that libxlsxwriter builds in a temporary folder. Sheets and their rows are written in order.
class XlsxFile {
 public:
  /// `path` is where `save` puts it. A `large` workbook keeps only one row in memory.
  XlsxFile(std::string path, bool large);
  XlsxFile(const XlsxFile&) = delete;
  XlsxFile& operator=(const XlsxFile&) = delete;
  ~XlsxFile();

  /// Starts a sheet under a name that Excel takes, with a row of headings that stays in view. Widths are in characters.
  void add_sheet(const std::string& name, const std::vector<std::string>& headings,
                 const std::vector<std::size_t>& widths);
  /// Text stays text, whatever it looks like. It must fit a cell.
  void add_row(const TableRow& cells, const std::vector<CellKind>& kinds);
  /// Lets the sheet's rows so far be sorted and filtered.
  void add_filter();
  void save();

 private:
  void write_text(std::size_t column, const std::string& text, lxw_format* format);
  lxw_format* format_for(const std::string& pattern);
  void check(int code) const;

  std::string path_;
  std::string folder_;
  lxw_workbook* book_ = nullptr;
  lxw_worksheet* sheet_ = nullptr;
  lxw_format* heading_ = nullptr;
  std::map<std::string, lxw_format*> formats_;
  std::uint32_t row_ = 0;
  std::size_t columns_ = 0;
};

}  // namespace survopt::report
