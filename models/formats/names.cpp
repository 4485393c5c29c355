#include "survopt/models/formats/names.hpp"

#include <fmt/format.h>

#include <array>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readable.hpp"

namespace survopt {
namespace {

/// The Topology Zoo calls its junctions "None".
std::string usable_label(const Node& node) {
  const std::string_view label = trim(node.label);
  return std::string(label.empty() || lower_case(label) == "none" ? node.id : label);
}

/// The words after which a message gives ids.
struct IdCue {
  std::string_view words;
  bool of_links = false;
  /// Whether more ids may follow the first even without quotes.
  bool many = false;
};

constexpr std::array<IdCue, 10> id_cues{{{"logical link ", false, true},
                                         {"lightpath ", false, true},
                                         {"demand ", false, true},
                                         {"routers ", false, true},
                                         {"nodes ", false, true},
                                         {"router "},
                                         {"node "},
                                         {"links ", true, true},
                                         {"link ", true},
                                         {"bridge ", true}}};

struct Mention {
  std::string id;
  /// With its quotes, if it has any.
  std::size_t length = 0;
};

/// The longest id at the start of the text, since ids may hold spaces.
std::optional<Mention> leading_id(const Network& network, std::string_view text, bool of_link) {
  constexpr std::size_t longest = 200;
  for (std::size_t end = std::min(text.size(), longest); end > 0; --end) {
    if (end < text.size() && std::string_view(" ,;:)").find(text[end]) == std::string_view::npos) continue;
    const bool quoted = end > 2 && text.front() == '\'' && text[end - 1] == '\'';
    std::string id(quoted ? text.substr(1, end - 2) : text.substr(0, end));
    if (of_link ? network.find_link(id).has_value() : network.find_node(id).has_value())
      return Mention{std::move(id), end};
  }
  return std::nullopt;
}

std::size_t leading_separator(std::string_view text) {
  for (const std::string_view separator : {", ", " and ", " or ", " - ", " > "}) {
    if (text.starts_with(separator)) return separator.size();
  }
  return 0;
}

}  // namespace

Names::Names(const Network& network) : network_(&network) {
  std::vector<std::string> names;
  std::unordered_map<std::string, std::size_t> uses;
  for (const NodeId node : network.nodes()) ++uses[names.emplace_back(usable_label(network[node]))];
  for (const NodeId node : network.nodes()) {
    if (names[node] == network[node].id) continue;
    has_labels_ = true;
    if (uses[names[node]] > 1 || network.find_node(names[node])) names[node] += " (" + network[node].id + ")";
  }
  nodes_ = std::make_shared<const std::vector<std::string>>(std::move(names));
}

std::string Names::pair(NodeId from, NodeId to) const {
  return (*this)[from] + (network_->directed() ? " > " : " - ") + (*this)[to];
}

std::string Names::link(LinkId link) const { return (*network_)[link].id + " (" + ends(link) + ")"; }

TableCell Names::path(NodeId from, const Path& path) const {
  if (path.empty()) return {};
  std::string text = (*this)[from];
  for (const LinkId link : path) {
    from = network_->other_end(link, from);
    text.append(" > ").append((*this)[from]);
  }
  return text;
}

void Names::scan(std::string_view text, const std::function<void(std::string_view, const std::string&)>& take) const {
  const Network& network = *network_;
  const auto take_mention = [&](std::size_t start, const Mention& mention, bool of_link) {
    const std::string_view piece = text.substr(0, start + mention.length);
    text.remove_prefix(piece.size());
    if (!of_link) {
      const std::string label = usable_label(network[network.find_node(mention.id).value()]);
      return take(piece, label == mention.id ? "" : label);
    }
    const LinkId link = network.find_link(mention.id).value();
    // Some messages give the ends already.
    for (const std::string& given : {pair_name(network, network[link].from, network[link].to), ends(link)}) {
      if (text.starts_with(" (" + given + ")")) text.remove_prefix(given.size() + 3);
    }
    take(piece, ends(link));
  };
  while (!text.empty()) {
    const auto* cue = std::ranges::find_if(id_cues, [&](const IdCue& each) { return text.starts_with(each.words); });
    for (std::size_t start = cue != id_cues.end() ? cue->words.size() : 0; start > 0;) {
      const std::optional<Mention> mention = leading_id(network, text.substr(start), cue->of_links);
      if (!mention) break;
      take_mention(start, *mention, cue->of_links);
      start = leading_separator(text);
      if (!cue->many && !text.substr(start).starts_with('\'')) break;
    }
    const std::size_t space = text.find(' ');
    const std::string_view word = text.substr(0, space == std::string_view::npos ? space : space + 1);
    take(word, "");
    text.remove_prefix(word.size());
  }
}

std::string Names::explained(std::string_view text) const {
  std::string whole;
  scan(text, [&](std::string_view piece, const std::string& name) {
    whole += piece;
    if (!name.empty()) whole += " (" + name + ")";
  });
  return whole;
}

TableCell Names::place(std::string_view text) const {
  std::vector<std::string> places;
  scan(text, [&](std::string_view, const std::string& name) {
    if (!name.empty()) places.push_back(name);
  });
  return places.empty() ? TableCell() : join(places);
}

TableCell Names::name_of(const TableCell& cell, Refers refers) const {
  if (!cell.is_text() || refers == Refers::nothing) return cell;
  if (refers == Refers::node) {
    const std::optional<NodeId> node = network_->find_node(cell.text());
    return node ? (*this)[*node] : cell;
  }
  if (refers != Refers::link) return explained(cell.text());
  const std::optional<LinkId> found = network_->find_link(cell.text());
  return found ? link(*found) : cell;
}

ResultTable Names::with_names(ResultTable table) const {
  table.make_row = [names = *this, source = table](std::size_t index) {
    TableRow row = source.row(index);
    for (std::size_t at = 0; at < row.size(); ++at) row[at] = names.name_of(row[at], source.columns[at].refers);
    return row;
  };
  for (TableColumn& column : table.columns) column.refers = Refers::nothing;
  return table;
}

ResultTable Names::with_name_columns(ResultTable table) const {
  const auto gets_column = [labelled = has_labels_](Refers refers) {
    return refers == Refers::link || refers == Refers::failure || (refers == Refers::node && labelled);
  };
  ResultTable wider{.name = table.name, .size = table.size};
  for (const TableColumn& column : table.columns) {
    wider.columns.push_back({column.key, column.heading, column.kind});
    if (!gets_column(column.refers)) continue;
    const std::string word = column.refers == Refers::node ? "name" : "ends";
    wider.columns.push_back({column.key + "_" + word, column.heading + ": " + word});
  }
  wider.make_row = [names = *this, source = std::move(table), gets_column](std::size_t index) {
    const TableRow given = source.row(index);
    TableRow row;
    for (std::size_t at = 0; at < given.size(); ++at) {
      const TableCell& cell = given[at];
      const Refers refers = source.columns[at].refers;
      row.push_back(refers == Refers::message ? names.name_of(cell, refers) : cell);
      if (!gets_column(refers)) continue;
      if (refers == Refers::node || !cell.is_text()) {
        row.push_back(names.name_of(cell, refers));
      } else {
        row.push_back(names.place(refers == Refers::link ? "link " + cell.text() : cell.text()));
      }
    }
    return row;
  };
  return wider;
}

std::string instance_title(const Instance& instance) {
  return fmt::format("{} ({}, {})", printable(instance.name()),
                     readable_count(instance.network().nodes().size(), "node"),
                     readable_count(instance.network().links().size(), "link"));
}

}  // namespace survopt
