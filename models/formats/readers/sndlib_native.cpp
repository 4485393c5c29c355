#include <algorithm>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/readers.hpp"
#include "survopt/models/formats/readers/sndlib.hpp"

namespace survopt::formats {
namespace {

class SndlibReader {
 public:
  SndlibReader(std::string_view text, Draft& draft) : text_(text), draft_(draft) {}

  void read() {
    if (trim(text_).starts_with('?')) read_heading();
    advance();
    while (!next_.text.empty()) {
      const Mention section = take();
      if (section.text == "META" && next_.text == "(") {
        skip_meta();
        continue;
      }
      expect("(");
      if (section.text == "NODES") {
        while (!accept(")")) read_node();
      } else if (section.text == "LINKS") {
        while (!accept(")")) read_link();
      } else if (section.text == "DEMANDS") {
        while (!accept(")")) read_demand();
      } else if (section.text == "ADMISSIBLE_PATHS") {
        if (skip_group()) draft_.note(sndlib_notes::admissible_paths);
      } else {
        draft_.fail(section.line,
                    "unknown section " + quote(section.text) +
                        suggestion(section.text, {"META", "NODES", "LINKS", "DEMANDS", "ADMISSIBLE_PATHS"}));
      }
    }
  }

 private:
  std::string_view take_line() {
    const std::string_view line = text_.substr(0, text_.find('\n'));
    text_.remove_prefix(std::min(line.size() + 1, text_.size()));
    ++line_;
    return trim(line);
  }
  void advance() {
    draft_.step();
    while (!text_.empty() && std::string_view("#? \t\n").find(text_[0]) != std::string_view::npos) {
      if (text_[0] == ' ' || text_[0] == '\t') {
        text_.remove_prefix(1);
      } else {
        take_line();
      }
    }
    const std::string_view token = text_.substr(0, std::max<std::size_t>(text_.find_first_of(" \t\n()"), 1));
    next_ = {token, token.empty() ? next_.line : line_};
    text_.remove_prefix(token.size());
  }
  Mention take() {
    if (next_.text.empty()) draft_.fail(next_.line, "the file is cut short: a section is not closed");
    const Mention token = next_;
    advance();
    return token;
  }
  bool accept(std::string_view token) { return next_.text == token && !take().text.empty(); }
  void expect(std::string_view wanted) {
    const Mention token = take();
    if (token.text != wanted) draft_.fail(token.line, "expected " + quote(wanted) + ", found " + quote(token.text));
  }
  Mention name() {
    const Mention token = take();
    if (token.text == "(" || token.text == ")") draft_.fail(token.line, "expected a name, found " + quote(token.text));
    return draft_.mention(token);
  }
  double amount(std::string_view what) { return draft_.amount(take(), what); }
  void read_ends(Mention& from, Mention& to) {
    expect("(");
    from = name();
    to = name();
    expect(")");
  }
  /// Returns whether the group held anything.
  bool skip_group() {
    const bool filled = next_.text != ")";
    for (int depth = 1; depth > 0;) {
      const std::string_view token = take().text;
      depth += static_cast<int>(token == "(") - static_cast<int>(token == ")");
    }
    return filled;
  }
  /// Some writers end an entry with empty lists of options.
  void skip_empty_lists() {
    while (accept("(")) expect(")");
  }
  /// Its values are free text, brackets and all.
  void skip_meta() {
    bool closed = take_line().ends_with(')');
    while (!closed && !text_.empty()) closed = take_line() == ")";
    if (!closed) draft_.fail(next_.line, "the file is cut short: the section META is not closed");
    advance();
  }

  void read_heading() {
    const std::string_view heading = take_line();
    for (const std::string type : {"solution", "model"}) {
      if (heading.find("type: " + type) != std::string_view::npos)
        draft_.fail(1, "this is an SNDlib " + type + ", not a network");
    }
  }
  void read_node() {
    NodeEntry node{name()};
    if (accept("(") && !accept(")")) {
      node.position = {draft_.number(take(), "longitude"), draft_.number(take(), "latitude"), true};
      expect(")");
    }
    skip_empty_lists();
    draft_.add(node);
  }
  void read_link() {
    LinkEntry link{name()};
    read_ends(link.from, link.to);
    link.capacity = amount("installed capacity");
    if (amount("cost of the installed capacity") > 0) draft_.note(sndlib_notes::sunk_cost);
    link.cost = link.routing_cost = amount("routing cost");
    link.setup_cost = amount("set-up cost");
    expect("(");
    link.modules.emplace();
    while (!accept(")")) link.modules->push_back({amount("capacity of a module"), amount("cost of a module")});
    skip_empty_lists();
    draft_.add(link);
  }
  void read_demand() {
    name();
    DemandEntry demand;
    read_ends(demand.from, demand.to);
    const double unit = amount("routing unit");
    demand.volume = in_routing_units(amount("demand value"), unit, draft_);
    if (const Mention hops = take(); hops.text != "UNLIMITED") {
      draft_.amount(hops, "hop limit");
      draft_.note(sndlib_notes::hop_limits);
    }
    skip_empty_lists();
    draft_.add(std::move(demand));
  }

  std::string_view text_;
  Draft& draft_;
  Mention next_;
  std::size_t line_ = 1;
};

}  // namespace

void read_sndlib_native(std::string_view text, Draft& draft) {
  draft.format = "SNDlib native";
  SndlibReader(text, draft).read();
}

}  // namespace survopt::formats
