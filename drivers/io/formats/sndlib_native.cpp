#include "survopt/drivers/io/formats/draft.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::formats {
namespace {

class SndlibReader {
 public:
  SndlibReader(std::string_view text, const std::string& file) : text_(text), draft_{.file = file} { advance(); }

  Draft read() {
    while (!next_.text.empty()) {
      const Mention section = take();
      expect("(");
      if (section.text == "NODES") {
        while (!accept(")")) read_node();
      } else if (section.text == "LINKS") {
        while (!accept(")")) read_link();
      } else if (section.text == "DEMANDS") {
        while (!accept(")")) read_demand();
      } else if (section.text == "ADMISSIBLE_PATHS" || section.text == "META") {
        if (section.text != "META" && next_.text != ")") draft_.notes.emplace_back("admissible paths are not modelled");
        skip_group();
      } else {
        draft_.fail(section.line, "unknown section " + quote(section.text));
      }
    }
    if (hop_limits_) draft_.notes.emplace_back("hop limits are not modelled");
    return std::move(draft_);
  }

 private:
  void advance() {
    constexpr std::string_view blanks = " \t\r\n";
    while (!text_.empty()) {
      if (text_[0] == '#' || text_[0] == '?') {
        text_.remove_prefix(std::min(text_.find('\n'), text_.size()));
      } else if (blanks.find(text_[0]) != std::string_view::npos) {
        line_ += text_[0] == '\n' ? 1 : 0;
        text_.remove_prefix(1);
      } else {
        break;
      }
    }
    const std::size_t size = std::min(std::max<std::size_t>(text_.find_first_of(" \t\r\n()"), 1), text_.size());
    next_ = {std::string(text_.substr(0, size)), line_};
    text_.remove_prefix(size);
  }
  Mention take() {
    if (next_.text.empty()) draft_.fail(line_, "the file is cut short: a section is not closed");
    Mention token = std::move(next_);
    advance();
    return token;
  }
  bool accept(std::string_view token) { return next_.text == token && !take().text.empty(); }
  void expect(std::string_view wanted) {
    const Mention token = take();
    if (token.text != wanted) draft_.fail(token.line, "expected " + quote(wanted) + ", found " + quote(token.text));
  }
  double number(bool may_be_negative = false) {
    const Mention token = take();
    const std::optional<double> value = parse_number(token.text);
    if (!value) draft_.fail(token.line, "expected a finite number, found " + quote(token.text));
    if (*value < 0 && !may_be_negative) draft_.fail(token.line, "the number " + token.text + " must not be negative");
    return *value;
  }
  std::pair<Mention, Mention> ends() {
    expect("(");
    std::pair<Mention, Mention> both{take(), take()};
    expect(")");
    return both;
  }
  void skip_group() {
    for (int depth = 1; depth > 0;) {
      const std::string token = take().text;
      depth += static_cast<int>(token == "(") - static_cast<int>(token == ")");
    }
  }

  void read_node() {
    const Mention id = take();
    Node node{id.text};
    if (accept("(")) {
      node.position = {number(true), number(true), true};
      expect(")");
    }
    draft_.nodes.push_back({node, id.line});
  }
  void read_link() {
    Draft::LinkEntry link{take().text};
    std::tie(link.from, link.to) = ends();
    if (const double installed = number(); installed > 0) link.capacity = installed;
    number();  // the cost of the installed capacity
    link.cost = number();
    number();  // the set-up cost
    expect("(");
    skip_group();
    draft_.links.push_back(std::move(link));
  }
  void read_demand() {
    take();
    Draft::DemandEntry demand;
    std::tie(demand.from, demand.to) = ends();
    number();  // the routing unit
    demand.volume = number();
    hop_limits_ |= take().text != "UNLIMITED";
    draft_.demands.push_back(std::move(demand));
  }

  std::string_view text_;
  Draft draft_;
  Mention next_;
  std::size_t line_ = 1;
  bool hop_limits_ = false;
};

}  // namespace

Draft read_sndlib_native(std::string_view text, const std::string& file) { return SndlibReader(text, file).read(); }

}  // namespace survopt::formats
