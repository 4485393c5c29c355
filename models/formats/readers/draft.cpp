#include "survopt/models/formats/readers/draft.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt::formats {
namespace {

constexpr std::size_t lines_of_a_sheet = std::size_t{1} << 32U;

}  // namespace

void Draft::add(const NodeEntry& node) {
  require_room(nodes.size(), max_nodes, "nodes", node.id.line);
  nodes.push_back(node);
}

void Draft::add(const LinkEntry& link) {
  require_room(links.size(), max_links, "links", link.from.line);
  links.push_back(link);
}

void Draft::add(DemandEntry demand) {
  require_room(demands.size(), max_demands, "demands", demand.from.line);
  demands.push_back(std::move(demand));
}

void Draft::add_logical(const LinkEntry& link) {
  require_room(logical_links.size(), max_links, "logical links", link.from.line);
  logical_links.push_back(link);
}

void Draft::note(std::string text) {
  constexpr std::size_t most = 100;
  if (notes.size() < most && std::ranges::count(notes, text) == 0) notes.push_back(std::move(text));
}

Mention Draft::mention(const Mention& raw, std::string_view what) {
  const std::string_view kept = keep(raw);
  if (kept.empty()) fail(raw.line, fmt::format("{} is missing", what));
  return {kept, raw.line};
}

std::string_view Draft::keep(const Mention& raw) {
  const auto& [text, line] = raw;
  step();
  if (text.size() > max_name_bytes) {
    throw TooLarge(
        fmt::format("{}: the name {} is longer than the limit of {} bytes", place(line), quote(text), max_name_bytes));
  }
  // An escape can spell what the file's own text no longer holds.
  const std::string plain = normalized(std::string(text));
  return *names_.insert(native ? plain : std::string(trim(plain))).first;
}

double Draft::number(const Mention& value, std::string_view what) const {
  const std::optional<double> parsed = parse_number(value.text);
  if (!parsed) fail(value.line, fmt::format("the {} must be a finite number, and is {}", what, quote(value.text)));
  return *parsed;
}

double Draft::amount(const Mention& value, std::string_view what) const {
  const double parsed = number(value, what);
  if (parsed < 0) fail(value.line, fmt::format("the {} must not be negative, and is {}", what, format_number(parsed)));
  return parsed;
}

void Draft::step() {
  constexpr std::size_t between_checks = 1U << 15U;
  if (++steps_ % between_checks == 0) deadline.check("reading " + printable(file));
}

void Draft::fail(std::size_t line, std::string_view cause) const {
  throw InputError(fmt::format("{}: {}", place(line), cause));
}

std::size_t Draft::add_sheet(std::string sheet) {
  sheets_.push_back(std::move(sheet));
  return sheets_.size() * lines_of_a_sheet;
}

std::string Draft::line_name(std::size_t line) const {
  if (line < lines_of_a_sheet) return fmt::format("line {}", line);
  const std::string sheet = "the sheet " + quote(sheets_[line / lines_of_a_sheet - 1]);
  return line % lines_of_a_sheet == 0 ? sheet : fmt::format("row {} of {}", line % lines_of_a_sheet, sheet);
}

std::string Draft::place(std::size_t line) const {
  if (line >= lines_of_a_sheet) return fmt::format("{}: {}", printable(file), line_name(line));
  return line == 0 ? printable(file) : fmt::format("{}:{}", printable(file), line);
}

void Draft::require_room(std::size_t count, std::size_t limit, std::string_view items, std::size_t line) const {
  if (count == limit) throw TooLarge(fmt::format("{}: more {} than the limit of {}", place(line), items, limit));
}

std::string some_of(const std::vector<std::string>& names, std::size_t most) {
  std::vector<std::string> shown;
  for (std::size_t index = 0; index < std::min(names.size(), most); ++index) shown.push_back(quote(names[index]));
  return join(shown) + (names.size() > most ? fmt::format(" and {} more", names.size() - most) : "");
}

}  // namespace survopt::formats
