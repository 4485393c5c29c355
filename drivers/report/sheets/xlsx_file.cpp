#include "survopt/drivers/report/sheets/xlsx_file.hpp"

#include <fmt/format.h>
#include <xlsxwriter.h>

#include <array>
#include <cstring>
#include <filesystem>
#include <utility>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/formats/readers/zip.hpp"
#include "survopt/models/formats/shared_library.hpp"

namespace survopt::report {
namespace {

struct XlsxLibrary : SharedLibrary {
  XlsxLibrary()
      : SharedLibrary(
            {"libxlsxwriter.so." LXW_SOVERSION, "libxlsxwriter.so.6", "libxlsxwriter.so.5", "libxlsxwriter.so.4"}) {}

#define SURVOPT_XLSX_FUNCTION(name) decltype(::name)* const name = find<decltype(::name)>(#name)
  SURVOPT_XLSX_FUNCTION(workbook_new_opt);
  SURVOPT_XLSX_FUNCTION(workbook_add_worksheet);
  SURVOPT_XLSX_FUNCTION(workbook_add_format);
  SURVOPT_XLSX_FUNCTION(workbook_close);
  SURVOPT_XLSX_FUNCTION(format_set_bold);
  SURVOPT_XLSX_FUNCTION(format_set_num_format);
  SURVOPT_XLSX_FUNCTION(worksheet_set_column);
  SURVOPT_XLSX_FUNCTION(worksheet_freeze_panes);
  SURVOPT_XLSX_FUNCTION(worksheet_autofilter);
  SURVOPT_XLSX_FUNCTION(worksheet_write_string);
  SURVOPT_XLSX_FUNCTION(worksheet_write_rich_string);
  SURVOPT_XLSX_FUNCTION(worksheet_write_number);
  SURVOPT_XLSX_FUNCTION(lxw_strerror);
#undef SURVOPT_XLSX_FUNCTION
};

const XlsxLibrary& xlsx() {
  static const XlsxLibrary library;
  return library;
}

/// Excel reads _x0041_ as "A". The library writes control characters so, but not those that end a C string or that XML
/// forbids besides, and leaves such a sequence alone where it is the user's own text.
std::string excel_escaped(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    std::size_t taken = 1;
    if (text.starts_with("_x") && text.size() > 6 && text.find_first_not_of("0123456789abcdefABCDEF", 2) == 6 &&
        text[6] == '_') {
      escaped += "_x005F_";
    } else if (text.starts_with("\uFFFE") || text.starts_with("\uFFFF")) {
      escaped += text.starts_with("\uFFFE") ? "_xFFFE_" : "_xFFFF_";
      taken = 3;
    } else {
      escaped += text.front() == '\0' ? "_x0000_" : text.substr(0, 1);
    }
    text.remove_prefix(taken);
  }
  return escaped;
}

std::string number_pattern(double number, CellKind kind) {
  const double size = std::abs(number);
  if (kind == CellKind::fraction) return size < 1 && (size > 0.999 || size < 0.001) ? "0.00####%" : "0.00%";
  if (size == std::floor(size)) return "#,##0";
  return size < 1 ? "General" : size < 1000 ? "0.0###" : "#,##0.00";
}

}  // namespace

XlsxFile::XlsxFile(std::string path, bool large) : path_(std::move(path)) {
  require_writable(path_);
  if (!xlsx().complete())
    throw InputError("a workbook needs the library libxlsxwriter; install it, or write the tables as CSV");
  std::error_code error;
  folder_ = std::filesystem::temp_directory_path(error) / "survopt-XXXXXX";
  if (error || mkdtemp(folder_.data()) == nullptr) {
    throw InternalError(fmt::format("{}: cannot be written: no temporary folder ({}); see TMPDIR", printable(path_),
                                    error ? error.message() : std::strerror(errno)));
  }
  // Later versions of the library have more options, and read them from the zeros that follow.
  std::array<lxw_workbook_options, 4> options{};
  options.front().constant_memory = large ? LXW_TRUE : LXW_FALSE;
  options.front().tmpdir = folder_.data();
  book_ = xlsx().workbook_new_opt((folder_ + "/draft.xlsx").c_str(), options.data());
  if (book_ == nullptr) {
    std::filesystem::remove_all(folder_, error);
    throw std::bad_alloc();
  }
  heading_ = xlsx().workbook_add_format(book_);
  xlsx().format_set_bold(heading_);
  errno = 0;
}

XlsxFile::~XlsxFile() {
  if (book_ != nullptr) xlsx().workbook_close(book_);
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

void XlsxFile::check(int code) const {
  // The library does not look at what becomes of its writes to temporary files.
  const bool is_full = errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO;
  if (code == LXW_NO_ERROR && !is_full) return;
  const std::string cause = is_full ? std::strerror(errno) + (" in " + printable(folder_))
                                    : xlsx().lxw_strerror(static_cast<lxw_error>(code));
  throw InternalError(fmt::format("{}: cannot be written: {}", printable(path_), cause));
}

lxw_format* XlsxFile::format_for(const std::string& pattern) {
  lxw_format*& format = formats_[pattern];
  if (format == nullptr) xlsx().format_set_num_format(format = xlsx().workbook_add_format(book_), pattern.c_str());
  return format;
}

void XlsxFile::add_sheet(const std::string& name, const std::vector<std::string>& headings,
                         const std::vector<std::size_t>& widths) {
  sheet_ = xlsx().workbook_add_worksheet(book_, name.c_str());
  check(sheet_ == nullptr ? LXW_ERROR_CREATING_TMPFILE : LXW_NO_ERROR);
  row_ = 0;
  columns_ = headings.size();
  xlsx().worksheet_freeze_panes(sheet_, 1, 0);
  for (std::size_t column = 0; column < columns_; ++column) {
    const auto place = static_cast<lxw_col_t>(column);
    check(xlsx().worksheet_set_column(sheet_, place, place, static_cast<double>(widths[column]), nullptr));
    write_text(column, headings[column], heading_);
  }
}

void XlsxFile::write_text(std::size_t column, const std::string& text, lxw_format* format) {
  const auto place = static_cast<lxw_col_t>(column);
  std::string escaped = excel_escaped(text);
  if (!escaped.starts_with("<r>") || !escaped.ends_with("</r>"))
    return check(xlsx().worksheet_write_string(sheet_, row_, place, escaped.c_str(), format));
  // The library would take this for its own markup, but not in two pieces.
  std::string first = "<";
  std::array<lxw_rich_string_tuple, 2> pieces{{{nullptr, first.data()}, {nullptr, &escaped[1]}}};
  std::array<lxw_rich_string_tuple*, 3> list{&pieces.front(), &pieces.back(), nullptr};
  check(xlsx().worksheet_write_rich_string(sheet_, row_, place, list.data(), format));
}

void XlsxFile::add_row(const TableRow& cells, const std::vector<CellKind>& kinds) {
  // The format for text keeps a name as text when it is edited. Some versions of Excel show a longer one as ####.
  constexpr std::size_t longest_formatted = 255;
  ++row_;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const TableCell& cell = cells[column];
    if (cell.is_text()) {
      write_text(column, cell.text(), cell.text().size() <= longest_formatted ? format_for("@") : nullptr);
    } else if (cell.is_number() && !std::isfinite(cell.number())) {
      write_text(column, format_number(cell.number()), nullptr);
    } else if (cell.is_number()) {
      check(xlsx().worksheet_write_number(sheet_, row_, static_cast<lxw_col_t>(column), cell.number(),
                                          format_for(number_pattern(cell.number(), kinds[column]))));
    }
  }
}

void XlsxFile::add_filter() {
  check(xlsx().worksheet_autofilter(sheet_, 0, 0, row_, static_cast<lxw_col_t>(columns_ - 1)));
}

void XlsxFile::save() {
  check(xlsx().workbook_close(std::exchange(book_, nullptr)));
  const std::string bytes = read_bytes(folder_ + "/draft.xlsx", std::numeric_limits<std::size_t>::max());
  // On a full disk the library packs what it could write of each part, and reports success.
  if (!formats::has_whole_xml_parts(bytes)) {
    throw InternalError(
        fmt::format("{}: cannot be written: its draft in {} was cut short; is that disk full? See TMPDIR",
                    printable(path_), printable(folder_)));
  }
  write_file(path_, bytes);
}

}  // namespace survopt::report
