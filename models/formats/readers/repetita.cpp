#include <fmt/format.h>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/attributes.hpp"
#include "survopt/models/formats/readers/lines.hpp"
#include "survopt/models/formats/readers/readers.hpp"
#include "survopt/models/formats/readers/units.hpp"

namespace survopt::formats {
namespace {

/// Reads "TITLE count", a header, and that many rows as wide as `columns`.
void read_repetita_section(Lines& lines, std::string_view title, std::string_view columns, Draft& draft,
                           const auto& read_row) {
  const Mention head = lines.next().value_or(Mention());
  std::string_view rest = head.text;
  if (take_word(rest) != title) draft.fail(head.line, fmt::format("expected '{}' and a count", title));
  const double count = draft.amount({trim(rest), head.line}, "count");
  const Mention header = lines.next().value_or(head);
  rest = header.text;
  const std::vector<std::string> names = split(columns, ' ');
  for (const std::string& name : names) {
    if (take_word(rest) != name) draft.fail(header.line, fmt::format("expected the header '{}'", columns));
  }
  std::vector<Mention> cells(names.size());
  for (std::size_t done = 0; static_cast<double>(done) < count; ++done) {
    const std::optional<Mention> row = lines.next();
    if (!row) draft.fail(head.line, fmt::format("only {} of {} rows follow; is the file cut short?", done, count));
    rest = row->text;
    for (Mention& cell : cells) cell = {take_word(rest), row->line};
    if (cells.back().text.empty() || !rest.empty()) draft.fail(row->line, fmt::format("expected '{}'", columns));
    read_row(cells);
  }
}

void read_repetita_graph(Lines& lines, Draft& draft) {
  draft.directed = true;
  draft.unnamed_axes = true;
  read_repetita_section(lines, "NODES", "label x y", draft, [&](const std::vector<Mention>& row) {
    // Edges and demands give a node by its position.
    draft.add(NodeEntry{draft.mention({std::to_string(draft.nodes.size()), row[0].line}), draft.keep(row[0]),
                        Position{draft.number(row[1], "x"), draft.number(row[2], "y"), true}});
  });
  read_repetita_section(lines, "EDGES", "label src dest weight bw delay", draft, [&](const std::vector<Mention>& row) {
    draft.add(LinkEntry{.id = draft.mention(row[0]),
                        .from = draft.mention(row[1]),
                        .to = draft.mention(row[2]),
                        .cost = draft.amount(row[3], "weight"),
                        .capacity = draft.amount(row[4], "bandwidth"),
                        .delay = in_base_unit(draft.amount(row[5], "delay"), "us", Field::delay, row[5].line, draft)});
  });
  draft.note("the file's delays are in microseconds");
  drop_partial_link_ids(draft);
}

}  // namespace

bool is_repetita(std::string_view text) {
  Lines lines(text);
  std::string_view head = lines.next().value_or(Mention()).text;
  std::string_view header = lines.next().value_or(Mention()).text;
  const std::string_view title = take_word(head);
  return (title == "NODES" || title == "DEMANDS") && parse_number(trim(head)) && take_word(header) == "label";
}

void read_repetita(std::string_view text, Draft& draft) {
  draft.format = "REPETITA";
  Lines lines(text);
  if (Lines(text).next().value_or(Mention()).text.starts_with("NODES")) {
    read_repetita_graph(lines, draft);
  } else {
    read_repetita_section(lines, "DEMANDS", "label src dest bw", draft, [&](const std::vector<Mention>& row) {
      draft.add(DemandEntry{draft.mention(row[1]), draft.mention(row[2]), draft.amount(row[3], "volume")});
    });
  }
  if (const auto extra = lines.next()) draft.fail(extra->line, "there are more rows than the section's count");
}

}  // namespace survopt::formats
