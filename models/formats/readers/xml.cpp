#include "survopt/models/formats/readers/xml.hpp"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <algorithm>

#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt::formats {

struct XmlData {
  XmlData(Draft& target, std::string part_name) : draft(target), part(std::move(part_name)) {}

  [[noreturn]] void fail(std::size_t line, const std::string& cause) const {
    draft.fail(line, part.empty() ? cause : "in the part " + quote(part) + ": " + cause);
  }
  std::size_t line_at(std::ptrdiff_t offset) const {
    if (!part.empty()) return 0;
    return 1 + (std::ranges::lower_bound(line_ends, offset) - line_ends.begin());
  }

  Draft& draft;
  std::string part;
  pugi::xml_document document;
  std::vector<std::int32_t> line_ends;
};

namespace {

pugi::xml_node xml_node(void* node) { return pugi::xml_node(static_cast<pugi::xml_node_struct*>(node)); }

std::string_view local_name(const auto& node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

struct DepthGuard : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& node) override {
    last = node;
    return static_cast<std::size_t>(depth()) < DocumentBuilder::max_depth;
  }
  pugi::xml_node last;
};

}  // namespace

XmlDocument::XmlDocument(std::string_view text, Draft& draft, const std::string& part)
    : data_(std::make_unique<XmlData>(draft, part)) {
  // The tree takes up to 128 bytes a tag, however short the tag is.
  constexpr std::ptrdiff_t max_tags = 5'000'000;
  if (std::ranges::count(text, '<') > max_tags)
    data_->fail(0, fmt::format("more XML tags than the limit of {}", max_tags));
  for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n', end + 1))
    data_->line_ends.push_back(static_cast<std::int32_t>(end));
  const pugi::xml_parse_result result = data_->document.load_buffer(
      text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
  if (!result) {
    const bool at_end = text.find('>', result.offset + 1) == std::string_view::npos;
    data_->fail(data_->line_at(result.offset),
                "not valid XML: " + lower_case(result.description()) + (at_end ? "; is the file cut short?" : ""));
  }
  if (DepthGuard guard; !data_->document.traverse(guard)) {
    data_->fail(data_->line_at(guard.last.offset_debug()),
                fmt::format("elements are nested more than {} deep", DocumentBuilder::max_depth));
  }
  if (const pugi::xml_node second = data_->document.document_element().next_sibling())
    data_->fail(data_->line_at(second.offset_debug()), "a second XML document starts here; a file holds one");
}

XmlDocument::~XmlDocument() = default;

XmlElement XmlDocument::root() const { return {data_.get(), data_->document.document_element().internal_object()}; }

std::string_view XmlElement::name() const { return local_name(xml_node(node_)); }

std::size_t XmlElement::line() const { return data_->line_at(xml_node(node_).offset_debug()); }

Mention XmlElement::text() const { return {trim(xml_node(node_).child_value()), line()}; }

std::string_view XmlElement::untrimmed_text() const { return xml_node(node_).child_value(); }

std::vector<XmlElement> XmlElement::children(std::string_view name) const {
  std::vector<XmlElement> found;
  for (const pugi::xml_node child : xml_node(node_)) {
    data_->draft.step();
    if (local_name(child) == name) found.push_back({data_, child.internal_object()});
  }
  return found;
}

XmlElement XmlElement::child(std::string_view name) const {
  const auto is_wanted = [&](const pugi::xml_node& node) { return local_name(node) == name; };
  return {data_, xml_node(node_).find_child(is_wanted).internal_object()};
}

XmlElement XmlElement::descendant(std::string_view name) const {
  const auto is_wanted = [&](const pugi::xml_node& node) { return local_name(node) == name; };
  return {data_, xml_node(node_).find_node(is_wanted).internal_object()};
}

Mention XmlElement::attribute(const char* name) const {
  return {trim(xml_node(node_).attribute(name).value()), line()};
}

std::string_view XmlElement::attribute_in_any_namespace(std::string_view name) const {
  return xml_node(node_)
      .find_attribute([&](const pugi::xml_attribute& found) { return local_name(found) == name; })
      .value();
}

XmlElement XmlElement::required_child(std::string_view name) const {
  const XmlElement found = child(name);
  if (!found) fail(fmt::format("<{}> has no <{}>", printable(this->name()), name));
  return found;
}

Mention XmlElement::required_attribute(const char* name) const {
  const Mention value = attribute(name);
  if (value.text.empty()) fail(fmt::format("<{}> has no '{}'", printable(this->name()), name));
  return value;
}

void XmlElement::fail(std::string_view cause) const { data_->fail(line(), std::string(cause)); }

}  // namespace survopt::formats
