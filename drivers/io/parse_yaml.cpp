#include <yaml-cpp/emitterstyle.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <sstream>
#include <unordered_map>
#include <utility>

#include "survopt/drivers/io/document.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt {
namespace {

class YamlEvents : public YAML::EventHandler {
 public:
  YamlEvents(std::string_view text, DocumentBuilder& builder) : text_(text), builder_(builder) {}

  void OnDocumentStart(const YAML::Mark& mark) override {
    if (std::exchange(started_, true))
      builder_.fail(line(mark), "a second YAML document starts here; a file holds one");
  }
  void OnDocumentEnd() override {}
  // The parser does not say how a null was spelled, and a node may be called null.
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const std::string_view word = text_.substr(std::min<std::size_t>(mark.pos, text_.size()), 4);
    remember(anchor, builder_.scalar(lower_case(word) == "null" ? word : "", line(mark), true));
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
  static std::size_t line(const YAML::Mark& mark) { return mark.line + 1; }
  void remember(YAML::anchor_t anchor, std::uint32_t value) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = value;
  }

  std::string_view text_;
  DocumentBuilder& builder_;
  std::unordered_map<YAML::anchor_t, std::uint32_t> anchors_;
  bool started_ = false;
};

}  // namespace

Value parse_yaml(std::string_view text, const std::string& file) {
  DocumentBuilder builder(file);
  std::istringstream stream{std::string(text)};
  try {
    YAML::Parser parser(stream);
    YamlEvents events(text, builder);
    while (parser.HandleNextDocument(events)) {
    }
  } catch (const YAML::Exception& error) {
    builder.fail(std::max(error.mark.line, 0) + 1, "not valid YAML: " + printable(error.msg));
  }
  return builder.finish();
}

}  // namespace survopt
