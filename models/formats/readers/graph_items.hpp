#pragma once

#include "survopt/models/formats/readers/attributes.hpp"
#include "survopt/models/formats/readers/srlg_names.hpp"
#include "survopt/models/formats/value.hpp"

// What the formats of graphs with attributes have in common.
namespace survopt::formats {

/// The attributes of a node or a link, with those that its entry does not take from `Attributes`.
class GraphItem {
 public:
  GraphItem(Subject subject, Draft& draft) : attributes_(subject, draft), subject_(subject) {}

  void set(std::string_view name, const Mention& value);
  /// Each key of a JSON object.
  void set_all(const Value& map);
  /// For an attribute that is a list: each value is one SRLG's whole name. Other lists are not read.
  void set_list(std::string_view name, std::vector<std::string> values);

  NodeEntry node(const Mention& id) const;
  const Attributes& attributes() const { return attributes_; }

 private:
  friend class GraphLinks;

  Attributes attributes_;
  Subject subject_;
  bool junction_ = false;
  bool external_ = false;
  std::string srlg_cell_;
  std::vector<std::string> srlg_list_;
};

/// Adds a graph's links to a draft.
class GraphLinks {
 public:
  explicit GraphLinks(Draft& draft) : draft_(draft), srlgs_(draft) {}

  void add(const GraphItem& item, const Mention& from, const Mention& to);
  /// For a format in which each link says whether it is directed. Comes before its `add`.
  void set_directed(bool directed, std::size_t line);
  /// Settles the links' ids, and then the SRLGs, which refer to them.
  void finish();

 private:
  Draft& draft_;
  SrlgNames srlgs_;
};

}  // namespace survopt::formats
