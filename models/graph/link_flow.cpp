#include "survopt/models/graph/link_flow.hpp"

namespace survopt {

void LinkFlow::start(NodeId source, NodeId target) {
  source_ = source;
  target_ = target;
  leaves_.assign(network_->links().size(), {});
  leaps_.clear();
  search_.reset(network_->nodes().size());
}

void LinkFlow::add_first_path(const ShortestPaths& to_target) {
  for (const NodeId node : network_->nodes()) search_.set_potential(node, -to_target.distance(node));
  NodeId here = source_;
  for (const LinkId link : to_target.path(source_)) {
    leaves_[link] = here;
    here = network_->other_end(link, here);
  }
}

bool LinkFlow::add_path(const std::vector<double>& lengths) {
  return add_path(lengths, [](NodeId) {});
}

void LinkFlow::take_path() {
  for (NodeId node = target_; node != source_; node = search_.via(node).from) {
    const auto [from, link] = search_.via(node);
    if (link.valid()) {
      leaves_[link] = leaves_[link].valid() ? NodeId() : from;
    } else {
      leaps_.emplace_back(from, node);
    }
  }
}

}  // namespace survopt
