#include <algorithm>
#include <array>
#include <charconv>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/readers/graph_items.hpp"
#include "survopt/models/formats/readers/lines.hpp"
#include "survopt/models/formats/readers/readers.hpp"
#include "survopt/models/formats/unicode.hpp"

namespace survopt::formats {
namespace {

/// GML spells the characters from U+00A0 to U+00FF as HTML does.
char32_t latin1_entity(std::string_view name) {
  std::string_view names =
      "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute "
      "micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring "
      "AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml "
      "times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil "
      "egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash "
      "ugrave uacute ucirc uuml yacute thorn yuml ";
  for (char32_t code = 0xA0; !names.empty(); ++code) {
    if (take_word(names) == name) return code;
  }
  return 0;
}

/// The character that "amp", "ouml", "#246" or "#xF6" stands for; 0 if there is none.
char32_t entity_character(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, char32_t>, 5> named{
      {{"amp", '&'}, {"quot", '"'}, {"apos", '\''}, {"lt", '<'}, {"gt", '>'}}};
  for (const auto& [known, character] : named) {
    if (name == known) return character;
  }
  if (!name.starts_with('#')) return latin1_entity(name);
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

GraphItem gml_attributes(const Value& item, Subject subject, Draft& draft) {
  GraphItem attributes(subject, draft);
  const auto take_from = [&](const Value& map) {
    for (const auto& [key, value] : map.entries()) {
      if (value.is_scalar()) attributes.set(key.text(), {value.text(), value.line()});
    }
  };
  if (const auto drawing = item.find("graphics"); drawing && drawing->is_map() && subject == Subject::node)
    take_from(*drawing);
  take_from(item);
  // NetworkX writes a list by repeating its key.
  std::vector<std::string> groups;
  for (const auto& [key, value] : item.entries()) {
    if (value.is_scalar() && meaning_of(key.text(), subject).field == Field::srlg) groups.push_back(value.text());
  }
  if (groups.size() > 1) {
    std::erase(groups, "_networkx_list_start");
    attributes.set("srlg", {});
    attributes.set_list("srlg", std::move(groups));
  }
  return attributes;
}

/// yEd calls every graph directed; the arrows show what was drawn. Returns whether the edge is one-way.
bool follow_gml_arrows(const Value& edge, Value& from, Value& to) {
  const std::optional<Value> drawing = edge.find("graphics");
  if (!drawing || !drawing->is_map()) return true;
  const std::optional<Value> arrow = drawing->find("arrow");
  const auto has_head = [&](std::string_view key, std::string_view end) {
    if (const std::optional<Value> head = drawing->find(key)) return head->text() != "none";
    return arrow && (arrow->text() == end || arrow->text() == "both");
  };
  const bool backward = has_head("sourceArrow", "first");
  if (backward == has_head("targetArrow", "last")) return false;
  if (backward) std::swap(from, to);
  return true;
}

}  // namespace

void read_gml(std::string_view text, Draft& draft) {
  draft.format = "GML";
  const Value root = GmlParser(text, draft).parse();
  if (std::ranges::count_if(root.entries(), [](const auto& entry) { return entry.first.text() == "graph"; }) > 1)
    draft.note("only the first of the file's graphs is read");
  const Value graph = root.at("graph");
  const std::optional<Value> stated = graph.find("directed");
  const std::optional<Value> multigraph = graph.find("multigraph");
  const std::optional<Value> creator = root.find("Creator");
  const bool directed = stated && stated->integer() != 0;
  const bool drawn = directed && creator && creator->is_scalar() && creator->text() == "yFiles";
  GraphLinks links(draft);
  for (const auto& [key, value] : graph.entries()) {
    const std::string name = key.text();
    if (name == "node") {
      const Value id = value.at("id");
      draft.add(gml_attributes(value, Subject::node, draft).node({id.text(), id.line()}));
    } else if (name == "edge") {
      Value from = value.at("source");
      Value to = value.at("target");
      const bool one_way = drawn ? follow_gml_arrows(value, from, to) : directed;
      if (drawn && !one_way) draft.note("edges that are drawn with no arrow, or with two, are duplex");
      links.set_directed(one_way, value.line());
      links.add(gml_attributes(value, Subject::link, draft), {from.text(), from.line()}, {to.text(), to.line()});
    } else if ((name == "label" || name == "name") && value.is_scalar()) {
      draft.name = draft.keep({value.text(), value.line()});
    }
  }
  links.finish();
  draft.simple = multigraph && multigraph->is_scalar() && multigraph->text() == "0";
  draft.undirected = !draft.directed && !draft.mixed_directions && (stated || multigraph);
}

}  // namespace survopt::formats
