#include "survopt/models/formats/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view start;
  std::string_view meaning;
};

constexpr std::array<Signature, 5> byte_order_marks{{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                     {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                     {"\xFF\xFE", "UTF-16LE"},
                                                     {"\xFE\xFF", "UTF-16BE"},
                                                     {"\xEF\xBB\xBF", "UTF-8"}}};

constexpr std::array<Signature, 5> binary_kinds{
    {{"PK\x03\x04", "is a workbook or a zip archive, where text is expected"},
     {"\xD0\xCF\x11\xE0",
      "is an old Excel file (.xls) or has a password, and is not read; save it as .xlsx without one"},
     {"\x1F\x8B", "is compressed with gzip; unpack it first"},
     {"\xFD\x37zXZ", "is compressed with xz; unpack it first"},
     {"%PDF-", "is a PDF document, not a data file"}}};

/// `before` is the text up to the fault.
[[noreturn]] void refuse_text(const std::string& file, std::string_view before, std::string_view cause) {
  throw InputError(fmt::format("{}:{}: {}", printable(file), 1 + std::ranges::count(before, '\n'), cause));
}

std::string to_utf8(std::string bytes, const std::string& encoding, const std::string& file) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    refuse_text(file, "", "the encoding " + quote(encoding) + " is not known; save the file as UTF-8");
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  char* in = bytes.data();
  for (std::size_t in_left = bytes.size(); in_left > 0;) {
    std::array<char, 4096> chunk{};
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    const int error =
        iconv(converter.get(), &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1) ? errno : 0;
    text.append(chunk.data(), out);
    if (error == EINVAL) refuse_text(file, text, "the file is cut short inside a character");
    if (error == EILSEQ) refuse_text(file, text, "the text is not valid " + encoding + "; save the file as UTF-8");
  }
  return text;
}

/// The encoding that an XML declaration names, unless it is a Unicode one: editors leave those standing when they
/// save in another.
std::string declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return "";
  const std::string head = lower_case(bytes.substr(0, std::min<std::size_t>(bytes.find('>'), 200)));
  const std::size_t open = head.find_first_of("\"'", head.find("encoding"));
  if (open == std::string::npos) return "";
  const std::size_t end = head.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_", open + 1);
  std::string name = head.substr(open + 1, end - open - 1);
  return name.starts_with("utf") ? "" : name;
}

/// The encoding of a file without a byte-order mark, as far as it shows.
std::string unmarked_encoding(std::string_view bytes) {
  if (bytes.size() >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes.size() >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  return declared_encoding(bytes);
}

/// Refuses bytes that Windows-1252 would garble. Its accented letters stand among plain ones, whereas a word in a
/// Cyrillic or East Asian code page is a run of high bytes.
void require_western(std::string_view bytes, const std::string& file) {
  constexpr std::size_t longest_run = 3;
  const std::size_t fault = utf8_fault(bytes);
  std::size_t run = 0;
  bool holds_utf8 = false;
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t size = first_character(bytes.substr(at)).size;
    holds_utf8 |= size > 1;
    run = size == 0 ? run + 1 : 0;
    if (run > longest_run)
      refuse_text(file, bytes.substr(0, at), "the encoding is neither UTF-8 nor Windows-1252; save the file as UTF-8");
    at += std::max<std::size_t>(size, 1);
  }
  if (holds_utf8)
    refuse_text(file, bytes.substr(0, fault), "the encoding is UTF-8 elsewhere, but not here; save the file as UTF-8");
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t size = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r' || text[at + 1] != '\n') text[size++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(size);
}

/// Empties the Markdown fences around text that was copied from a page. The lines keep their numbers.
void drop_code_fences(std::string& text) {
  constexpr std::string_view fence = "```";
  if (!text.starts_with(fence)) return;
  text.erase(0, text.find('\n'));
  if (trim(text).ends_with(fence)) text.erase(text.rfind(fence));
}

}  // namespace

DecodedText decode(std::string bytes, const std::string& file) {
  for (const auto& [start, cause] : binary_kinds) {
    if (bytes.starts_with(start)) throw InputError(fmt::format("{}: {}", printable(file), cause));
  }
  std::string encoding = unmarked_encoding(bytes);
  const auto* const mark =
      std::ranges::find_if(byte_order_marks, [&](const Signature& known) { return bytes.starts_with(known.start); });
  if (mark != byte_order_marks.end()) {
    encoding = mark->meaning;
    bytes.erase(0, mark->start.size());
  }
  DecodedText decoded{encoding.empty() ? std::move(bytes) : to_utf8(std::move(bytes), encoding, file)};
  std::string& text = decoded.text;
  unify_line_ends(text);
  if (const std::size_t nul = text.find('\0'); nul != std::string::npos)
    refuse_text(file, std::string_view(text).substr(0, nul), "a NUL byte: the file is damaged, or is not text");
  if (utf8_fault(text) != std::string::npos) {
    require_western(text, file);
    text = to_utf8(std::move(text), "Windows-1252", file);
    decoded.note = "the text is not UTF-8, so it is read as Windows-1252";
  }
  drop_code_fences(text);
  return decoded;
}

}  // namespace survopt
