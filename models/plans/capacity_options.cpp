#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/plans/capacity.hpp"

namespace survopt::capacity {

std::vector<Demand> demands_of(const Instance& instance, const Options& options) {
  return options.directions == Directions::duplex ? duplex_demands(instance.network(), instance.demands())
                                                  : instance.demands();
}

std::vector<Failure> failures_of(const Instance& instance, const Options& options) {
  if (options.protection == Protection::none) return {};
  const Failures single(instance, options.failures);
  std::vector<Failure> failures;
  for (const FailureId failure : single.ids()) failures.push_back(single[failure]);
  if (!options.link_pairs) return failures;

  const Network& network = instance.network();
  constexpr std::size_t most_links = 400;
  if (network.links().size() > most_links) {
    throw TooLarge(fmt::format("--failures link-pairs takes at most {} links, and the network has {}", most_links,
                               network.links().size()));
  }
  for (const LinkId first : network.links()) {
    for (const LinkId second : network.links()) {
      if (first >= second) continue;
      failures.push_back({printable("links " + network[first].id + " and " + network[second].id), {first, second}, {}});
    }
  }
  return failures;
}

std::optional<std::vector<Module>> menu_of(const Link& link, const Options& options) {
  if (link.modules || options.module_size <= 0) return link.modules;
  return std::vector<Module>{{options.module_size, options.module_size * link.cost}};
}

}  // namespace survopt::capacity
