#include <algorithm>
#include <map>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/cells.hpp"
#include "survopt/models/formats/readers/tables.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt::formats {
namespace {

class MatrixReader {
 public:
  MatrixReader(const HeadedTable& table, Subject subject, Draft& draft)
      : table_(table),
        draft_(draft),
        of_links_(subject == Subject::link),
        first_(table.named_rows ? 1 : 0),
        numbers_(table.rows, [first = first_](std::size_t column) { return column >= first; }, draft) {
    // The corner can say what the entries are.
    if (table.named_rows) meaning_ = meaning_of_header(table.header.cells[0], subject);
    const bool suits = of_links_ ? meaning_.field == Field::length || meaning_.field == Field::delay ||
                                       meaning_.field == Field::capacity
                                 : meaning_.field == Field::volume;
    const bool named_as_cost = meaning_.field == Field::cost;
    if (!suits) meaning_ = {of_links_ ? Field::cost : Field::volume};
    if (!named_as_cost && meaning_.unit.empty()) follow_captions(subject, suits);
    if (table.named_rows) follow_corner(table.header.cells[0]);
  }

  void read() {
    read_columns();
    Rows rows = table_.rows;
    while (const std::optional<Row> row = rows.next()) read_row(*row);
    check_rows();
    if (of_links_) settle_crosses();
    if (of_links_) describe_links();
  }

 private:
  /// Where the corner has named the field, a caption can only add the unit.
  void follow_captions(Subject subject, bool named) {
    for (const std::string& caption : table_.captions) {
      const Meaning meaning = meaning_of_caption(caption, subject);
      if (meaning.field == Field::none || (named && (meaning.field != meaning_.field || meaning.unit.empty())))
        continue;
      meaning_ = meaning;
      draft_.note("the entries are read as " + quote(caption) + " says");
      return;
    }
  }
  /// A corner like "To \ From" names the rows, and then the columns.
  void follow_corner(const std::string& corner) {
    const std::vector<std::string> sides = split(corner, '\\');
    transposed_ = sides.size() == 2 && meaning_of_header(sides[0], Subject::link).field == Field::to &&
                  meaning_of_header(sides[1], Subject::link).field == Field::from;
    if (transposed_) draft_.note("the rows are the targets and the columns the sources, as the corner says");
  }
  /// Alone, crosses mark the links; among figures they mark the gaps.
  void settle_crosses() {
    if (crosses_.empty()) return;
    if (!entries_.empty()) {
      draft_.note("an 'x' among the figures is read as no link");
      return;
    }
    meaning_ = {Field::cost};
    for (const auto& [from, to] : crosses_) add_entry(from, to, 1);
    draft_.note("each 'x' is read as a link");
  }
  bool heads_totals(const std::string& cell) const {
    return is_total(cell) && (draft_.network == nullptr || !draft_.network->find_node(cell));
  }
  void read_columns() {
    const Row& header = table_.header;
    targets_.resize(header.width());
    for (std::size_t column = first_; column < targets_.size(); ++column) {
      if (column + 1 == targets_.size() && heads_totals(header.cells[column])) {
        draft_.note("the column of totals is not read");
        break;
      }
      targets_[column] = node_name(header, column, "the name of a column", draft_);
      in_any_case_.emplace(case_folded(targets_[column].text), targets_[column].text);
      if (!column_names_.insert(targets_[column].text).second)
        draft_.fail(header.line, "the column " + quote(targets_[column].text) + " is repeated");
    }
  }
  void read_row(const Row& row) {
    const bool named = table_.named_rows;
    if (named && heads_totals(row.cells[0])) {
      draft_.note("the totals on " + draft_.line_name(row.line) + " are not read");
      return;
    }
    if (named && row.cells[0].empty() && std::ranges::none_of(row.cells, looks_numeric)) return;  // units
    require_columns(row, targets_.size(), targets_.size(), draft_);
    if (!named && sources_.size() == targets_.size()) draft_.fail(row.line, "the matrix has more rows than columns");
    Mention source =
        named ? node_name(row, 0, "the name of the row", draft_) : Mention{targets_[sources_.size()].text, row.line};
    if (of_links_ && !column_names_.contains(source.text)) source.text = column_name_like(source);
    if (!sources_.insert(source.text).second) draft_.fail(row.line, "the row " + quote(source.text) + " is repeated");
    for (std::size_t column = first_; column < std::min(targets_.size(), row.cells.size()); ++column) {
      const Mention target{targets_[column].text, transposed_ ? row.line : targets_[column].line};
      if (target.text.empty()) continue;
      if (of_links_ && target.text != source.text && lower_case(row.cells[column]) == "x" &&
          crosses_.size() <= Draft::max_links)
        crosses_.emplace_back(source, target);
      if (is_blank_entry(row.cells[column])) continue;
      if (of_links_ && is_endless(row.cells[column])) continue;
      const double value = numbers_.figure(row, column, meaning_, of_links_ ? "entry" : "volume").value_or(0);
      if (value != 0) add_entry(source, target, value);
    }
  }
  void add_entry(Mention from, Mention to, double value) {
    if (transposed_) std::swap(from, to);
    of_links_ ? add_link(from, to, value) : draft_.add(DemandEntry{from, to, value});
  }
  std::string_view column_name_like(const Mention& row) const {
    const auto found = in_any_case_.find(case_folded(row.text));
    if (found == in_any_case_.end())
      draft_.fail(row.line, "the matrix has no column for the row " + quote(row.text) +
                                "; a list needs the columns 'from' and 'to'");
    return found->second;
  }
  void add_link(const Mention& from, const Mention& to, double value) {
    LinkEntry link{.from = from, .to = to};
    switch (meaning_.field) {
      case Field::length:
        link.length = value;
        break;
      case Field::delay:
        link.delay = value;
        break;
      case Field::capacity:
        link.capacity = value;
        break;
      default:
        link.cost = value;
    }
    draft_.add(link);
    if (from.text != to.text) entries_.emplace(std::pair(from.text, to.text), value);
  }
  void check_rows() {
    std::unordered_set<std::string> senders;
    for (const std::string_view source : sources_) senders.insert(case_folded(source));
    std::vector<std::string> silent;
    for (const Mention& target : targets_) {
      if (!target.text.empty() && !senders.contains(case_folded(target.text))) silent.emplace_back(target.text);
    }
    if (silent.empty()) return;
    if (!table_.named_rows) draft_.fail(0, "the matrix has fewer rows than columns; is the file cut short?");
    draft_.note((of_links_     ? "the matrix has no row for "
                 : transposed_ ? "the matrix has no row, and so no traffic, to "
                               : "the matrix has no row, and so no traffic, from ") +
                some_of(silent));
  }
  void describe_links() {
    std::map<std::string_view, std::size_t> positions;
    const bool has_sites = !draft_.nodes.empty();
    for (const Mention& node : targets_) {
      if (node.text.empty()) continue;
      positions.emplace(node.text, positions.size());
      if (!has_sites) draft_.add(NodeEntry{node});
    }
    const auto is_above_diagonal = [&](const auto& entry) {
      return positions[entry.first.first] < positions[entry.first.second];
    };
    const bool triangular =
        std::ranges::all_of(entries_, is_above_diagonal) || std::ranges::none_of(entries_, is_above_diagonal);
    draft_.from_matrix = true;
    draft_.undirected = triangular;
    if (triangular) draft_.note("only one half of the matrix is filled, so each entry is a duplex link");
    if (!triangular) find_asymmetry();
    const std::size_t nodes = positions.size();
    if (nodes > 3 && entries_.size() * (triangular ? 2 : 1) == nodes * (nodes - 1))
      draft_.note("the matrix links every pair of nodes; if it holds traffic, give it with --demands");
  }
  void find_asymmetry() {
    for (const LinkEntry& link : draft_.links) {
      draft_.step();
      if (link.from.text == link.to.text) continue;
      const auto mirror = entries_.find({link.to.text, link.from.text});
      if (mirror != entries_.end() && mirror->second == entries_[{link.from.text, link.to.text}]) continue;
      draft_.asymmetry = link.from.line;
      return;
    }
  }

  const HeadedTable& table_;
  Draft& draft_;
  bool of_links_;
  /// The first column of entries.
  std::size_t first_;
  TableNumbers numbers_;
  Meaning meaning_;
  bool transposed_ = false;
  std::vector<std::pair<Mention, Mention>> crosses_;
  /// The node of each column; none for the column of names and for one of totals.
  std::vector<Mention> targets_;
  std::unordered_set<std::string_view> column_names_;
  std::map<std::string, std::string_view> in_any_case_;
  std::unordered_set<std::string_view> sources_;
  std::map<std::pair<std::string_view, std::string_view>, double> entries_;
};

}  // namespace

bool is_blank_entry(std::string_view cell) { return is_missing(cell) || cell == "x" || cell == "X"; }

bool is_endless(std::string_view cell) { return cell == "inf" || cell == "Inf" || cell == "∞"; }

void read_matrix(const HeadedTable& table, Subject subject, Draft& draft) {
  draft.format = subject == Subject::link ? "CSV adjacency matrix" : "CSV traffic matrix";
  MatrixReader(table, subject, draft).read();
}

}  // namespace survopt::formats
