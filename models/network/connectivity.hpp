#pragma once

#include "survopt/models/network/network.hpp"

namespace survopt {

/// How a network hangs together, with the direction of its links set aside.
struct Connectivity {
  std::size_t components = 0;
  /// For each node, the number of its component.
  std::vector<std::size_t> component;
  /// The links whose loss splits a component, in order. A link with a parallel one is no bridge.
  std::vector<LinkId> bridges;
};

/// Takes linear time.
Connectivity connectivity(const Network& network);

}  // namespace survopt
