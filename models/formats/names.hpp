#pragma once

#include <functional>
#include <memory>

#include "survopt/models/formats/result_table.hpp"
#include "survopt/models/network/instance.hpp"

namespace survopt {

/// What people call the nodes and links of a network, which must outlive this. Cheap to copy.
class Names {
 public:
  explicit Names(const Network& network);

  const Network& network() const { return *network_; }

  /// Its label, or its id if the label is empty or "None". A label that could mean another node is followed by the id,
  /// as in "Paris (7)".
  const std::string& operator[](NodeId node) const { return (*nodes_)[node]; }
  /// "Paris - Lyon", or "Paris > Lyon" on a directed network.
  std::string pair(NodeId from, NodeId to) const;
  std::string ends(LinkId link) const { return pair((*network_)[link].from, (*network_)[link].to); }
  /// "L8 (Paris - Lyon)".
  std::string link(LinkId link) const;
  /// The nodes that a sound path passes, as in "a > b > c". Missing for an empty path.
  TableCell path(NodeId from, const Path& path) const;

  /// A message or a failure's name, with the ends after each link's id and the label after each node's: "link L8"
  /// becomes "link L8 (Paris - Lyon)". Results store their reasons with ids, so those are explained only when shown.
  std::string explained(std::string_view text) const;
  /// Only what `explained` adds, as in "Paris - Lyon". Missing if that is nothing.
  TableCell place(std::string_view text) const;

  /// For a terminal: the table with names in place of the ids that its columns refer to.
  ResultTable with_names(ResultTable table) const;
  /// For a spreadsheet: the ids stay, and a column KEY_name or KEY_ends follows each column that needs one.
  ResultTable with_name_columns(ResultTable table) const;

 private:
  /// Hands over the text in pieces, each with what explains the id at its end, if anything.
  void scan(std::string_view text, const std::function<void(std::string_view, const std::string&)>& take) const;
  TableCell name_of(const TableCell& cell, Refers refers) const;

  const Network* network_;
  std::shared_ptr<const std::vector<std::string>> nodes_;
  /// Whether any node is called other than by its id.
  bool has_labels_ = false;
};

/// "nsfnet (14 nodes, 21 links)".
std::string instance_title(const Instance& instance);

}  // namespace survopt
