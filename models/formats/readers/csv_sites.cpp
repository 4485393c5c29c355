#include <algorithm>
#include <array>
#include <tuple>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/cells.hpp"
#include "survopt/models/formats/readers/hemispheres.hpp"
#include "survopt/models/formats/readers/lines.hpp"
#include "survopt/models/formats/readers/tables.hpp"

namespace survopt::formats {
namespace {

void replace_each(std::string& text, std::string_view sign, std::string_view other) {
  for (std::size_t at = text.find(sign); at != std::string::npos; at = text.find(sign, at + other.size()))
    text.replace(at, sign.size(), other);
}

/// Reads "-0.13", "51,51", "0.13 W" and "51°30'26\"N". No coordinate has a mark between thousands.
std::optional<double> coordinate_in(std::string text, Field axis) {
  constexpr std::size_t longest = 60;
  if (text.size() > longest) return std::nullopt;
  replace_each(text, ",", ".");
  replace_each(text, "−", "-");
  if (const std::optional<double> plain = parse_number(text); plain || axis == Field::x || axis == Field::y)
    return plain;
  const std::string_view sides = axis == Field::latitude ? "NS" : "EW";
  bool negative = text.starts_with('-');
  if (negative) text.erase(0, 1);
  if (const std::size_t side = text.find_first_of(sides); side != std::string::npos) {
    if (negative || (side != 0 && side + 1 != text.size())) return std::nullopt;
    negative = text[side] == sides[1];
    text.erase(side, 1);
  }
  for (const std::string_view sign : {"°", "º", "'", "\"", "′", "″", "’"}) replace_each(text, sign, " ");
  std::optional<double> degrees;
  std::string_view rest = text;
  for (const double parts_of_a_degree : {1, 60, 3600}) {
    const std::string_view word = take_word(rest);
    if (word.empty()) break;
    const double part = parse_number(word).value_or(-1);
    if (part < 0 || (degrees && part >= 60)) return std::nullopt;
    degrees = degrees.value_or(0) + part / parts_of_a_degree;
  }
  if (!degrees || !trim(rest).empty()) return std::nullopt;
  return negative ? -*degrees : *degrees;
}

/// The columns with a meaning, the best name for each field first.
class SiteColumns {
 public:
  explicit SiteColumns(const Row& header) {
    for (std::size_t column = 0; column < header.cells.size(); ++column) {
      const Meaning meaning = meaning_of_header(header.cells[column], Subject::node);
      if (meaning.field != Field::none) found_.emplace_back(meaning.rank, column, meaning.field);
    }
    std::ranges::sort(found_);
  }

  std::vector<std::size_t> of(Field wanted) const {
    std::vector<std::size_t> columns;
    for (const auto& [rank, column, field] : found_) {
      if (field == wanted) columns.push_back(column);
    }
    return columns;
  }
  bool has(Field x, Field y) const { return !of(x).empty() && !of(y).empty(); }

 private:
  std::vector<std::tuple<std::size_t, std::size_t, Field>> found_;
};

/// The column of ids, then that of labels if there is one, and then any others that name a site.
std::vector<std::size_t> site_name_columns(const Row& header, const SiteColumns& columns, const Draft& draft) {
  std::vector<std::size_t> names = columns.of(Field::id);
  if (const std::vector<std::size_t> labels = columns.of(Field::label); !labels.empty()) {
    // Sites that have names of their own can share a city.
    const auto is_place = [&](std::size_t column) {
      return meaning_of(header.cells[column], Subject::node).rank >= meaning_of("city", Subject::node).rank;
    };
    names.insert(names.empty() || is_place(names[0]) ? names.begin() : names.begin() + 1, labels[0]);
  }
  if (!names.empty()) return names;
  if (meaning_of_header(header.cells[0], Subject::node).field != Field::none)
    draft.fail(header.line, "the table of sites needs a column 'name'");
  return {0};
}

/// GNPy's sheet of nodes marks the huts along a line.
bool is_line_hut(const Row& row, const Row& header) {
  const std::size_t type = std::ranges::find(header.cells, "Type") - header.cells.begin();
  return type < header.cells.size() && (row[type].text == "ILA" || row[type].text == "FUSED");
}

}  // namespace

bool is_sites_header(const Row& row) {
  const SiteColumns columns(row);
  if (columns.has(Field::longitude, Field::latitude)) return true;
  // Nodes can be called x and y too.
  return columns.has(Field::x, Field::y) && !(columns.of(Field::id).empty() && columns.of(Field::label).empty());
}

void read_sites(const Row& header, Rows rows, Draft& draft) {
  draft.format = "CSV table of sites";
  const SiteColumns columns(header);
  const bool named_as_degrees = columns.has(Field::longitude, Field::latitude);
  const std::array axes =
      named_as_degrees ? std::array{Field::longitude, Field::latitude} : std::array{Field::x, Field::y};
  const std::array axis_columns{columns.of(axes[0]).front(), columns.of(axes[1]).front()};
  const std::vector<std::size_t> names = site_name_columns(header, columns, draft);
  if (!named_as_degrees)
    draft.note("the columns x and y are for drawing only; name them 'longitude' and 'latitude' if they are degrees");
  std::array titles{header.cells[axis_columns[0]], header.cells[axis_columns[1]]};
  std::array backwards{counts_backwards(titles[0], axes[0]), counts_backwards(titles[1], axes[1])};
  while (const std::optional<Row> row = rows.next()) {
    const bool units = (*row)[names[0]].text.empty() && std::ranges::none_of(row->cells, looks_numeric);
    for (std::size_t axis = 0; units && axis < axes.size(); ++axis) {
      const std::string_view unit = (*row)[axis_columns[axis]].text;
      if (!counts_backwards(unit, axes[axis])) continue;
      titles[axis] = unit;
      backwards[axis] = true;
    }
    if (row->cells == header.cells || units || is_total(row->cells[0])) continue;
    require_columns(*row, std::max({names[0], axis_columns[0], axis_columns[1]}) + 1, header.cells.size(), draft);
    const auto coordinate = [&](std::size_t axis) -> std::optional<double> {
      const std::string_view cell = (*row)[axis_columns[axis]].text;
      if (is_missing(cell)) return std::nullopt;
      const std::optional<double> value = coordinate_in(std::string(cell), axes[axis]);
      if (!value)
        draft.fail(row->line, "the column " + quote(header.cells[axis_columns[axis]]) +
                                  " must hold a coordinate, and holds " + quote(cell));
      // A cell that names its own side is taken at its word.
      if (!backwards[axis] || (!looks_numeric(cell) && cell.find_first_of("NSEW") != std::string_view::npos))
        return value;
      return counted_forwards(*value, {titles[axis], row->line}, axes[axis], draft);
    };
    NodeEntry site{node_name(*row, names[0], "the site's name", draft)};
    if (names.size() > 1 && !is_missing((*row)[names[1]].text)) site.label = draft.keep((*row)[names[1]]);
    const std::optional<double> x = coordinate(0);
    const std::optional<double> y = coordinate(1);
    if (x && y) site.position = {*x, *y, named_as_degrees};
    if (is_line_hut(*row, header)) site.role = NodeRole::junction;
    for (std::size_t other = 2; other < names.size(); ++other) {
      if (const Mention name = (*row)[names[other]]; !is_missing(name.text))
        draft.other_names.emplace_back(draft.keep(name), draft.nodes.size());
    }
    draft.add(site);
  }
}

}  // namespace survopt::formats
