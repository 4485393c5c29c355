#include <algorithm>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/graph_items.hpp"
#include "survopt/models/formats/readers/lines.hpp"
#include "survopt/models/formats/readers/readers.hpp"

// NetworkX's edge list with a Python dictionary on each line. The weighted kind is a table without a header.
namespace survopt::formats {
namespace {

/// Takes the text up to the separator, outside quotes and brackets, and the separator too. Nothing if those are open.
std::optional<std::string_view> take_python_value(std::string_view& text, char separator) {
  char open_quote = 0;
  std::ptrdiff_t depth = 0;
  std::size_t at = 0;
  for (; at < text.size() && (open_quote != 0 || depth != 0 || text[at] != separator); ++at) {
    const char letter = text[at];
    if (open_quote != 0) {
      if (letter == '\\') ++at;
      if (letter == open_quote) open_quote = 0;
    } else if (letter == '\'' || letter == '"') {
      open_quote = letter;
    } else if (letter == '(' || letter == '[' || letter == '{') {
      ++depth;
    } else if (letter == ')' || letter == ']' || letter == '}') {
      --depth;
    }
  }
  if (open_quote != 0 || depth != 0) return std::nullopt;
  const std::string_view value = trim(text.substr(0, at));
  text.remove_prefix(std::min(at + 1, text.size()));
  return value;
}

/// Without its quotes, or NumPy's wrapper as in np.float64(2.5).
std::string_view plain_python_value(std::string_view value) {
  if (value.starts_with("np.") && value.ends_with(')')) {
    value.remove_suffix(1);
    value.remove_prefix(value.find('(') + 1);
  }
  if (value.size() >= 2 && (value.starts_with('\'') || value.starts_with('"')))
    return value.substr(1, value.size() - 2);
  return value == "None" || value == "set()" ? std::string_view() : value;
}

bool is_python_collection(std::string_view value) { return value.find_first_of("[({") == 0; }

std::vector<std::string> python_members(std::string_view collection) {
  std::vector<std::string> members;
  for (std::string_view rest = collection.substr(1, collection.size() - 2); !trim(rest).empty();) {
    const std::optional<std::string_view> member = take_python_value(rest, ',');
    if (!member) break;
    members.emplace_back(plain_python_value(*member));
  }
  return members;
}

/// A word, or a tuple such as a node of a grid, which is named as in node-link JSON.
std::string take_edge_end(std::string_view& ends) {
  ends = trim(ends);
  const std::size_t close = ends.find(')');
  if (!ends.starts_with('(') || close == std::string_view::npos) return std::string(take_word(ends));
  std::string name(ends.substr(1, close - 1));
  std::erase(name, ' ');
  ends.remove_prefix(close + 1);
  return name;
}

/// The place of the delimiter before the dictionary, which is a blank unless the writer chose another.
std::size_t dictionary_delimiter(std::string_view line) {
  const std::size_t brace = line.find('{');
  const bool found = brace != std::string_view::npos && brace > 0 &&
                     std::string_view(" \t,;|").find(line[brace - 1]) != std::string_view::npos;
  return found ? brace - 1 : std::string_view::npos;
}

std::vector<std::string> edge_ends(std::string_view text, char delimiter) {
  if (delimiter != ' ') return split(text, delimiter);
  std::vector<std::string> ends;
  while (ends.size() <= 2 && !trim(text).empty()) ends.push_back(take_edge_end(text));
  return ends;
}

}  // namespace

bool is_edge_list(std::string_view first_line) {
  const std::size_t brace = dictionary_delimiter(first_line);
  if (brace == std::string_view::npos || !first_line.ends_with('}')) return false;
  const std::string_view ends = first_line.substr(0, brace);
  const std::string_view dictionary = first_line.substr(brace + 1);
  const bool could_be_yaml = ends.find(": ") != std::string_view::npos || ends.ends_with(':') || ends.starts_with('{');
  return !could_be_yaml && ends.find(first_line[brace]) != std::string_view::npos &&
         (dictionary == "{}" || dictionary.starts_with("{'"));
}

void read_edge_list(std::string_view text, Draft& draft) {
  draft.format = "NetworkX edge list";
  draft.lists_nodes = false;
  GraphLinks links(draft);
  Lines lines(text);
  while (const std::optional<Mention> row = lines.next()) {
    const auto [content, line] = *row;
    const std::size_t brace = dictionary_delimiter(content);
    if (brace == std::string_view::npos || !content.ends_with('}'))
      draft.fail(line, "expected two nodes and a dictionary, as in \"a b {'weight': 3}\"");
    std::vector<std::string> ends = edge_ends(content.substr(0, brace), content[brace]);
    if (ends.size() > 2)
      draft.fail(
          line,
          "the two nodes cannot be told apart, as a name holds a space or the delimiter; save with write_graphml");
    ends.resize(2);
    const std::string& from = ends[0];
    const std::string& to = ends[1];
    GraphItem found(draft.purpose == Purpose::demands ? Subject::demand : Subject::link, draft);
    for (std::string_view rest = content.substr(brace + 2, content.size() - brace - 3); !trim(rest).empty();) {
      const std::optional<std::string_view> key = take_python_value(rest, ':');
      const std::optional<std::string_view> value = take_python_value(rest, ',');
      if (!key || !value || value->empty()) draft.fail(line, "the dictionary of attributes is not valid");
      if (is_python_collection(*value)) {
        found.set_list(plain_python_value(*key), python_members(*value));
      } else {
        found.set(plain_python_value(*key), {plain_python_value(*value), line});
      }
    }
    if (draft.purpose == Purpose::demands) {
      draft.add(found.attributes().demand({from, line}, {to, line}));
    } else {
      links.add(found, {from, line}, {to, line});
    }
  }
  links.finish();
}

}  // namespace survopt::formats
