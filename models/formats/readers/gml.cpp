#include <algorithm>
#include <array>
#include <charconv>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/fields.hpp"
#include "survopt/models/formats/readers/readers.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt::formats {
namespace {

/// The character that "amp", "#246" or "#xF6" stands for; 0 if there is none.
char32_t entity_character(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, char32_t>, 5> named{
      {{"amp", '&'}, {"quot", '"'}, {"apos", '\''}, {"lt", '<'}, {"gt", '>'}}};
  for (const auto& [known, character] : named) {
    if (name == known) return character;
  }
  if (!name.starts_with('#')) return 0;
  const bool hexadecimal = name.starts_with("#x");
  const char* const end = name.data() + name.size();
  std::uint32_t code = 0;
  const bool whole = std::from_chars(name.data() + (hexadecimal ? 2 : 1), end, code, hexadecimal ? 16 : 10).ptr == end;
  return whole && code <= 0x10FFFF ? code : 0;
}

std::string without_entities(std::string_view text) {
  constexpr std::size_t longest_entity = 10;
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t size = text[at] == '&' ? text.substr(at + 1, longest_entity).find(';') : std::string_view::npos;
    if (const char32_t code = size == std::string_view::npos ? 0 : entity_character(text.substr(at + 1, size))) {
      append_utf8(plain, code);
      at += size + 1;
    } else {
      plain += text[at];
    }
  }
  return plain;
}

/// GML is keys, each with a number, a string or a bracketed list of more keys. Keys repeat.
class GmlParser {
 public:
  GmlParser(std::string_view text, const Draft& draft) : text_(text), builder_(draft.file, &draft.deadline) {}

  Value parse() {
    builder_.open_map(1);
    std::size_t depth = 0;
    for (std::string_view key = token(); !key.empty(); key = token()) {
      if (key == "]") {
        if (depth-- == 0) builder_.fail(line_, "a ']' closes nothing");
        builder_.close();
        continue;
      }
      if (key == "[" || key.starts_with('"') || parse_number(key))
        builder_.fail(line_, "expected a key, found " + quote(key) + "; is a value or a quote missing before it?");
      builder_.scalar(key, line_);
      const std::string_view value = token();
      if (value.empty()) builder_.fail(line_, "the file is cut short after " + quote(key));
      if (value == "]") builder_.fail(line_, "the key " + quote(key) + " has no value");
      if (value == "[") {
        builder_.open_map(line_);
        ++depth;
      } else {
        builder_.scalar(value.starts_with('"') ? without_entities(value.substr(1, value.size() - 2)) : value, line_);
      }
    }
    if (depth > 0) builder_.fail(line_, "the file is cut short: a '[' is not closed");
    builder_.close();
    return builder_.finish();
  }

 private:
  std::string_view advance(std::size_t size) {
    const std::string_view taken = text_.substr(0, size);
    text_.remove_prefix(taken.size());
    if (!text_.empty()) line_ += std::ranges::count(taken, '\n');
    return taken;
  }
  /// Empty at the end. A string keeps its quotes.
  std::string_view token() {
    for (advance(text_.find_first_not_of(" \t\n")); text_.starts_with('#'); advance(text_.find_first_not_of(" \t\n")))
      advance(text_.find('\n'));
    if (!text_.starts_with('"')) return advance(std::max<std::size_t>(text_.find_first_of(" \t\n[]\""), 1));
    const std::size_t end = text_.find('"', 1);
    if (end == std::string_view::npos) builder_.fail(line_, "a quote is not closed; is the file cut short?");
    return advance(end + 1);
  }

  std::string_view text_;
  DocumentBuilder builder_;
  std::size_t line_ = 1;
};

Attributes gml_attributes(const Value& item, Subject subject, Draft& draft) {
  Attributes attributes(subject, draft);
  const auto take_from = [&](const Value& map) {
    for (const auto& [key, value] : map.entries()) {
      if (value.is_scalar()) attributes.set(key.text(), {value.text(), value.line()});
    }
  };
  if (const auto drawing = item.find("graphics"); drawing && drawing->is_map() && subject == Subject::node)
    take_from(*drawing);
  take_from(item);
  return attributes;
}

}  // namespace

void read_gml(std::string_view text, Draft& draft) {
  draft.format = "GML";
  const Value root = GmlParser(text, draft).parse();
  if (std::ranges::count_if(root.entries(), [](const auto& entry) { return entry.first.text() == "graph"; }) > 1)
    draft.note("only the first of the file's graphs is read");
  for (const auto& [key, value] : root.at("graph").entries()) {
    const std::string name = key.text();
    if (name == "node") {
      const Value id = value.at("id");
      draft.add(gml_attributes(value, Subject::node, draft).node({id.text(), id.line()}));
    } else if (name == "edge") {
      const Value from = value.at("source");
      const Value to = value.at("target");
      draft.add(gml_attributes(value, Subject::link, draft).link({from.text(), from.line()}, {to.text(), to.line()}));
    } else if (name == "directed") {
      draft.directed = value.integer() != 0;
    } else if ((name == "label" || name == "name") && value.is_scalar()) {
      draft.name = draft.keep({value.text(), value.line()});
    }
  }
  drop_partial_link_ids(draft);
}

}  // namespace survopt::formats
