#include <yaml-cpp/emitterstyle.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <istream>
#include <unordered_map>
#include <utility>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt {
namespace {

/// Feeds the parser. It holds back its events, at a hundred times the size of their text, for as long as a bracket
/// might turn out to open a key, so the nesting limit alone would come too late.
class YamlFeed : public std::streambuf {
 public:
  YamlFeed(std::string_view text, const DocumentBuilder& builder) : rest_(text), builder_(builder) {}

  /// The line of the last event.
  std::size_t line() const { return line_; }
  void on_event(std::size_t line) {
    line_ = line;
    held_back_ = 0;
  }

 private:
  int_type underflow() override {
    constexpr std::size_t max_held_back = std::size_t{2} << 20U;
    // The parser misses a quote that is never closed if the text ends with a line break, so a comment follows it.
    if (rest_.empty()) rest_ = std::exchange(ending_, "");
    if (rest_.empty()) return traits_type::eof();
    if (held_back_ > max_held_back)
      builder_.fail(line_, "one value runs on for more than 2 MiB; write a long list with one item a line, after '- '");
    chunk_ = rest_.substr(0, 4096);
    rest_.remove_prefix(chunk_.size());
    held_back_ += chunk_.size();
    setg(chunk_.data(), chunk_.data(), chunk_.data() + chunk_.size());
    return traits_type::to_int_type(chunk_.front());
  }

  std::string_view rest_;
  std::string_view ending_ = "\n#";
  const DocumentBuilder& builder_;
  std::string chunk_;
  std::size_t line_ = 1;
  std::size_t held_back_ = 0;
};

class YamlEvents : public YAML::EventHandler {
 public:
  YamlEvents(std::string_view text, YamlFeed& feed, DocumentBuilder& builder)
      : text_(text), feed_(feed), builder_(builder) {}

  void OnDocumentStart(const YAML::Mark& mark) override {
    if (std::exchange(started_, true))
      builder_.fail(line(mark), "a second YAML document starts here; a file holds one");
  }
  void OnDocumentEnd() override {}
  // The parser does not say how a null was spelled, and a node may be called null.
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const std::string_view rest = text_.substr(std::min<std::size_t>(mark.pos, text_.size()), 5);
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t\r\n,:]}"));
    const bool spelled = lower_case(word) == "null";
    // The mark of an empty value is that of whatever follows it.
    remember(anchor, builder_.scalar(spelled ? word : "", spelled ? line(mark) : feed_.line(), true));
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    builder_.copy(anchors_.at(anchor), line(mark));
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
    remember(anchor, builder_.scalar(value, line(mark)));
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    remember(anchor, builder_.open_list(line(mark)));
  }
  void OnSequenceEnd() override { builder_.close(); }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    remember(anchor, builder_.open_map(line(mark)));
  }
  void OnMapEnd() override { builder_.close(); }

 private:
  std::size_t line(const YAML::Mark& mark) {
    feed_.on_event(mark.line + 1);
    return mark.line + 1;
  }
  void remember(YAML::anchor_t anchor, std::uint32_t value) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = value;
  }

  std::string_view text_;
  YamlFeed& feed_;
  DocumentBuilder& builder_;
  std::unordered_map<YAML::anchor_t, std::uint32_t> anchors_;
  bool started_ = false;
};

/// The parser takes some tabs for indentation and then complains of something else, or of nothing.
void refuse_yaml_tabs(std::string_view text, const DocumentBuilder& builder) {
  std::size_t line = 0;
  std::ptrdiff_t brackets = 0;
  for (std::size_t start = 0; start < text.size();) {
    const std::string_view row = text.substr(start, text.find('\n', start) - start);
    start += row.size() + 1;
    ++line;
    const std::string_view content = trim(row);
    if (content.empty() || content.starts_with('#')) continue;
    if (brackets <= 0 && row.starts_with('\t'))
      builder.fail(line, "the line is indented with a tab; YAML takes spaces");
    for (const char letter : content) brackets += (letter == '[' || letter == '{') - (letter == ']' || letter == '}');
  }
}

std::string yaml_fault(const YAML::Exception& error) {
  if (error.msg == YAML::ErrorMsg::END_OF_MAP_FLOW) return "a '{' is not closed; is the file cut short?";
  if (error.msg == YAML::ErrorMsg::END_OF_SEQ_FLOW) return "a '[' is not closed; is the file cut short?";
  if (error.msg == YAML::ErrorMsg::EOF_IN_SCALAR) return "a quote is not closed; is the file cut short?";
  if (error.msg == YAML::ErrorMsg::END_OF_MAP || error.msg == YAML::ErrorMsg::END_OF_SEQ)
    return "the indentation or the punctuation does not fit the lines above";
  if (error.msg == YAML::ErrorMsg::MAP_VALUE)
    return "a stray ':'; check the indentation, and quote names that hold one";
  return printable(error.msg.substr(0, 160));
}

}  // namespace

Value parse_yaml(std::string_view text, const std::string& file, const Deadline* deadline) {
  DocumentBuilder builder(file, deadline);
  if (text.find('\t') != std::string_view::npos) refuse_yaml_tabs(text, builder);
  YamlFeed feed(text, builder);
  std::istream stream(&feed);
  try {
    YAML::Parser parser(stream);
    YamlEvents events(text, feed, builder);
    while (parser.HandleNextDocument(events)) {
    }
  } catch (const YAML::Exception& error) {
    const bool at_end = error.mark.pos < 0 || static_cast<std::size_t>(error.mark.pos) >= text.size();
    builder.fail(at_end ? feed.line() : error.mark.line + 1, "not valid YAML: " + yaml_fault(error));
  }
  return builder.finish();
}

}  // namespace survopt
