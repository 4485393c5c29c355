#pragma once

/// The failures that a plan must survive. A failure takes out one link, one node, or one shared risk link group (SRLG).

#include <string_view>

#include "survopt/models/network/instance.hpp"

namespace survopt {

using FailureId = Id<struct FailureTag>;

/// Which single failures a plan must survive.
struct FailureKinds {
  bool links = true;
  bool nodes = false;
  bool srlgs = false;

  /// From a list such as "links,nodes". Throws InputError for any other word.
  static FailureKinds parse(std::string_view list);
};

struct Failure {
  /// "link L1", "node a" or "srlg duct-1".
  std::string name;
  /// The links that it cuts, in both directions: sorted, each once.
  std::vector<LinkId> links;
  /// The node that fails; invalid for the other kinds.
  NodeId node;
};

/// The failure scenarios of an instance: its links, then its nodes, then its SRLGs. It keeps no reference to the
/// instance.
class Failures {
 public:
  Failures() = default;
  /// Throws InputError if SRLG failures are asked for and the instance has no SRLG.
  Failures(const Instance& instance, FailureKinds kinds);

  std::size_t size() const { return failures_.size(); }
  const Axis<FailureId>& ids() const { return ids_; }
  const Failure& operator[](FailureId failure) const { return failures_[failure]; }
  /// The failures that cut this link, in order.
  const std::vector<FailureId>& cutting(LinkId link) const { return cutting_[link]; }

 private:
  std::vector<Failure> failures_;
  Axis<FailureId> ids_;
  std::vector<std::vector<FailureId>> cutting_;
};

}  // namespace survopt
