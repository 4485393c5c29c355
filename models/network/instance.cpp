#include "survopt/models/network/instance.hpp"

#include <fmt/format.h>

#include <array>
#include <unordered_set>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt {
namespace {

void check_ends(const Network& network, NodeId from, NodeId to, std::string_view kind) {
  if (from >= network.nodes().size() || to >= network.nodes().size()) {
    throw InputError(fmt::format("a {} has an end that is not a node", kind));
  }
  if (from == to) throw InputError(fmt::format("a {} joins {} to itself", kind, quote(network[from].id)));
}

}  // namespace

Instance::Instance(std::string name, Network network, std::vector<Demand> demands, std::vector<Srlg> srlgs,
                   std::vector<LogicalLink> logical_links)
    : name_(std::move(name)),
      network_(std::move(network)),
      demands_(std::move(demands)),
      srlgs_(std::move(srlgs)),
      logical_links_(std::move(logical_links)) {
  for (const Demand& demand : demands_) check_demand(network_, demand);
  for (const LogicalLink& link : logical_links_) check_ends(network_, link.from, link.to, "logical link");
  std::unordered_set<std::string_view> ids;
  for (const Srlg& srlg : srlgs_) {
    if (!ids.insert(srlg.id).second) throw InputError("the SRLG id " + quote(srlg.id) + " is repeated");
    if (std::ranges::any_of(srlg.links, [&](LinkId link) { return link >= network_.links().size(); })) {
      throw InputError("SRLG " + quote(srlg.id) + " holds a link that is not in the network");
    }
  }
}

Instance Instance::with_demands(std::vector<Demand> demands) const {
  return {name_, network_, std::move(demands), srlgs_, logical_links_};
}

Instance Instance::with_logical_links(std::vector<LogicalLink> logical_links) const {
  return {name_, network_, demands_, srlgs_, std::move(logical_links)};
}

void check_demand(const Network& network, const Demand& demand) {
  check_ends(network, demand.from, demand.to, "demand");
  const auto fail = [&](const std::string& fault) {
    throw InputError("demand " + pair_name(network, demand.from, demand.to) + " " + fault);
  };
  if (!(demand.volume >= 0 && demand.volume <= largest_figure)) fail("has a volume that is not between 0 and 1e18");
  if (demand.surviving && !(*demand.surviving >= 0 && *demand.surviving <= demand.volume)) {
    fail("has a surviving volume that is not between 0 and its volume");
  }
  if (demand.working.empty()) return;
  if (const auto fault = path_fault(network, demand.from, demand.to, demand.working)) {
    fail("has a broken working path: " + *fault);
  }
}

std::vector<Demand> all_pairs(const Network& network, bool both_ways) {
  constexpr std::size_t most = 5'000'000;
  const std::size_t nodes = network.nodes().size();
  const std::size_t count = nodes * (nodes - 1) / (both_ways ? 1 : 2);
  if (count > most) {
    throw TooLarge(fmt::format("all pairs of {} nodes are {} demands, and the limit is {}; give --demands FILE", nodes,
                               count, most));
  }
  std::vector<Demand> demands;
  demands.reserve(count);
  for (const NodeId from : network.nodes()) {
    for (const NodeId to : network.nodes()) {
      if (from < to || (both_ways && from != to)) demands.push_back({from, to});
    }
  }
  return demands;
}

std::vector<Demand> duplex_demands(const Network& network, const std::vector<Demand>& demands,
                                   double surviving_fraction) {
  if (network.directed()) return demands;
  struct Sums {
    std::size_t place;
    std::array<double, 2> volume{};
    std::array<double, 2> surviving{};
    bool gives_surviving = false;
  };
  std::unordered_map<std::size_t, Sums> pairs;
  pairs.reserve(demands.size());
  std::vector<Demand> merged;
  for (const Demand& demand : demands) {
    if (!demand.working.empty()) {
      merged.push_back(demand);
      continue;
    }
    const auto [low, high] = std::minmax(demand.from, demand.to);
    const auto [entry, is_new] = pairs.try_emplace(low * network.nodes().size() + high, Sums{merged.size()});
    if (is_new) merged.push_back(demand);
    Sums& sums = entry->second;
    const std::size_t side = demand.from == low ? 0 : 1;
    sums.volume[side] += demand.volume;
    sums.surviving[side] += demand.surviving.value_or(surviving_fraction * demand.volume);
    sums.gives_surviving |= demand.surviving.has_value();
    merged[sums.place].volume = std::ranges::max(sums.volume);
    if (sums.gives_surviving) merged[sums.place].surviving = std::ranges::max(sums.surviving);
  }
  return merged;
}

Axis<DemandId> demand_axis(const Network& network, const std::vector<Demand>& demands) {
  std::vector<std::string> labels;
  labels.reserve(demands.size());
  for (const Demand& demand : demands) labels.push_back(pair_name(network, demand.from, demand.to));
  return Axis<DemandId>(std::move(labels));
}

}  // namespace survopt
