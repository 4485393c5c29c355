#pragma once

#include "support/networks.hpp"
#include "survopt/models/plans/design.hpp"

// Small cases of `design`, and answers to them that use no flow model.
namespace survopt::test {

struct DesignCase {
  Instance instance;
  design::Options options;

  /// The options as the command line takes them.
  OptionMap words(const std::string& method) const;
};

/// Three or four routers on up to five nodes. The seed also picks failures, wavelength limits and parallel lightpaths.
DesignCase small_design_case(std::uint64_t seed, std::size_t routers);

/// Whether every cut has the capacity for its traffic in every scenario. With four routers or fewer, that is the same
/// as the traffic fitting.
bool meets_cut_condition(const DesignCase& given, const std::vector<Lightpath>& lightpaths);

/// Every way to carry a lightpath between two nodes.
std::vector<Lightpath> all_lightpaths(const Network& network, NodeId from, NodeId to);

/// By enumeration; infinite if there is no plan.
double cheapest_design(const DesignCase& given);

}  // namespace survopt::test
