#pragma once

#include <memory>

#include "survopt/models/formats/readers/draft.hpp"

namespace survopt::formats {

struct XmlData;

/// An element of an XmlDocument, which must outlive it. One that is not there is false, and has no children or text.
class XmlElement {
 public:
  explicit operator bool() const { return node_ != nullptr; }
  /// Without a namespace prefix.
  std::string_view name() const;
  std::size_t line() const;
  /// The text that it holds, trimmed.
  Mention text() const;
  std::string_view untrimmed_text() const;

  std::vector<XmlElement> children(std::string_view name) const;
  XmlElement child(std::string_view name) const;
  /// The first element of this name at any depth below.
  XmlElement descendant(std::string_view name) const;
  /// Empty text if it is not there.
  Mention attribute(const char* name) const;
  std::string_view attribute_in_any_namespace(std::string_view name) const;
  /// These two fail if it is not there.
  XmlElement required_child(std::string_view name) const;
  Mention required_attribute(const char* name) const;

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  friend class XmlDocument;
  XmlElement(const XmlData* data, void* node) : data_(data), node_(node) {}

  const XmlData* data_;
  void* node_;
};

/// Expands no entity that a document defines, and opens no other file.
class XmlDocument {
 public:
  /// `part` names it if it is one of several in the file; its lines then say nothing to the user.
  XmlDocument(std::string_view text, Draft& draft, const std::string& part = "");
  XmlDocument(const XmlDocument&) = delete;
  XmlDocument& operator=(const XmlDocument&) = delete;
  ~XmlDocument();

  XmlElement root() const;

 private:
  std::unique_ptr<XmlData> data_;
};

}  // namespace survopt::formats
