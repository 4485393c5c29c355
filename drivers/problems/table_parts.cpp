#include "survopt/drivers/problems/table_parts.hpp"

namespace survopt {

TableCell path_cell(const Network& network, NodeId from, const Path& path) {
  if (path.empty()) return {};
  NodeId node = from;
  std::string text = network[node].id;
  for (const LinkId link : path) {
    node = network.other_end(link, node);
    text.append(" > ").append(network[node].id);
  }
  return text;
}

}  // namespace survopt
