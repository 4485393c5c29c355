#include <fmt/format.h>

#include <utility>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/graph_items.hpp"
#include "survopt/models/formats/readers/lines.hpp"
#include "survopt/models/formats/readers/readers.hpp"

namespace survopt::formats {
namespace {

class LgfReader {
 public:
  LgfReader(std::string_view text, Draft& draft) : lines_(text), draft_(draft), links_(draft) {}

  void read() {
    bool has_nodes = false;
    bool has_links = false;
    for (advance(); !row_.text.empty();) {
      std::string_view rest = row_.text;
      const std::string_view section = take_word(rest);
      advance();
      if (section == "@nodes" && !std::exchange(has_nodes, true)) {
        read_nodes();
      } else if ((section == "@arcs" || section == "@edges") && !std::exchange(has_links, true)) {
        draft_.directed = section == "@arcs";
        draft_.undirected = !draft_.directed;
        read_links();
      } else if (section == "@srlgs") {
        for (; in_section(); advance()) read_srlg();
      } else {
        draft_.note("a section " + quote(section) + " is not read");
        while (in_section()) advance();
      }
    }
    links_.finish();
  }

 private:
  void advance() {
    draft_.step();
    row_ = lines_.next().value_or(Mention());
  }
  bool in_section() const { return !row_.text.empty() && !row_.text.starts_with('@'); }
  /// Takes a word, or a string in double quotes, off the row.
  std::string take_token() {
    draft_.step();
    std::string_view& rest = row_.text;
    if (rest.empty()) draft_.fail(row_.line, "the row has fewer values than the header names");
    std::string token;
    if (rest.starts_with('"')) {
      std::size_t at = 1;
      for (; at < rest.size() && rest[at] != '"'; ++at) {
        if (rest[at] == '\\' && at + 1 < rest.size() && (rest[at + 1] == '"' || rest[at + 1] == '\\')) ++at;
        token += rest[at];
      }
      if (at == rest.size()) draft_.fail(row_.line, "the closing quote is missing");
      rest.remove_prefix(at + 1);
    } else {
      token = take_word(rest);
    }
    rest = trim(rest);
    return token;
  }
  std::vector<std::string> take_header() {
    constexpr std::size_t most_columns = 100'000;
    std::vector<std::string> names;
    if (!in_section()) return names;
    // A lone dash stands for no columns.
    if (row_.text == "-") row_.text = {};
    while (!row_.text.empty()) {
      if (names.size() == most_columns) draft_.fail(row_.line, fmt::format("more than {} columns", most_columns));
      names.push_back(take_token());
    }
    advance();
    return names;
  }
  void require_row_end() const {
    if (!row_.text.empty()) draft_.fail(row_.line, "the row has more values than the header names");
  }
  void read_nodes() {
    const std::vector<std::string> names = take_header();
    for (; in_section(); advance()) {
      Attributes found(Subject::node, draft_);
      std::string id;
      for (const std::string& name : names) {
        const std::string value = take_token();
        const std::size_t comma = value.find(',');
        if (name == "label") {
          id = value;
        } else if (name.starts_with("coord") && value.starts_with('(') && value.ends_with(')') &&
                   comma != std::string::npos) {
          found.set("x", {value.substr(1, comma - 1), row_.line});
          found.set("y", {value.substr(comma + 1, value.size() - comma - 2), row_.line});
        } else {
          found.set(name, {value, row_.line});
        }
      }
      require_row_end();
      draft_.add(found.node(draft_.mention({id, row_.line}, "the node's 'label'")));
    }
  }
  void read_links() {
    const std::vector<std::string> names = take_header();
    for (; in_section(); advance()) {
      const std::string from = take_token();
      const std::string to = take_token();
      GraphItem found(Subject::link, draft_);
      for (const std::string& name : names) {
        // '+cost' and '-cost' are the two directions of an edge.
        if (name.starts_with('+') || name.starts_with('-')) {
          draft_.note("columns for one direction of an edge, marked + or -, are not read");
          take_token();
        } else {
          found.set(name == "label" ? std::string_view("id") : name, {take_token(), row_.line});
        }
      }
      require_row_end();
      links_.add(found, {from, row_.line}, {to, row_.line});
    }
  }
  void read_srlg() {
    SrlgEntry srlg{draft_.mention({fmt::format("S{}", draft_.srlgs.size() + 1), row_.line})};
    while (!row_.text.empty()) srlg.links.push_back(draft_.mention({take_token(), row_.line}));
    draft_.srlgs.push_back(std::move(srlg));
  }

  Lines lines_;
  Mention row_;
  Draft& draft_;
  GraphLinks links_;
};

}  // namespace

bool is_lgf(std::string_view start) {
  const std::string_view section = take_word(start);
  return section == "@nodes" || section == "@arcs" || section == "@edges" || section == "@attributes";
}

void read_lgf(std::string_view text, Draft& draft) {
  draft.format = "LEMON LGF";
  LgfReader(text, draft).read();
}

}  // namespace survopt::formats
