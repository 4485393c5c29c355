#include "support/layouts.hpp"

#include <array>
#include <numeric>

namespace survopt::test {
namespace {

bool paths_meet(const Path& one, const std::vector<LinkId>& other) {
  return std::ranges::find_first_of(one, other) != one.end();
}

Network with_few_wavelengths(const Network& network, Random& random) {
  std::vector<Node> nodes;
  for (const NodeId node : network.nodes()) nodes.push_back(network[node]);
  std::vector<Link> links;
  for (const LinkId link : network.links()) {
    links.push_back(network[link]);
    links.back().capacity = std::array{0.0, 1.0, 2.0, 2.0, 2.5, 3.0, 3.0, infinity}[random.below(8)];
  }
  return {nodes, links};
}

/// A ring of all nodes or all but one, now and then left open, and up to two more links, which may be parallel.
std::vector<LogicalLink> random_logical_links(const Network& network, Random& random) {
  std::vector<NodeId> routers;
  for (const NodeId node : network.nodes()) routers.push_back(node);
  random.shuffle(routers);
  if (random.chance(0.4)) routers.pop_back();
  std::vector<LogicalLink> links;
  for (std::size_t next = 1; next < routers.size(); ++next) links.push_back({routers[next - 1], routers[next]});
  if (random.chance(0.85)) links.push_back({routers.back(), routers.front()});
  for (std::size_t chords = random.below(3); chords > 0; --chords) {
    random.shuffle(routers);
    links.push_back({routers[0], routers[1]});
  }
  return links;
}

class LayoutEnumeration {
 public:
  explicit LayoutEnumeration(const LayoutCase& example)
      : instance_(example.instance), failures_(instance_, example.options.failures) {
    for (const LogicalLink& ends : instance_.logical_links()) {
      choices_.push_back(all_routes(instance_.network(), ends, example.options.may_protect));
    }
  }

  double cheapest(double limit = infinity) {
    double cost = 0;
    std::vector<double> used(instance_.network().links().size());
    for (const layout::Route& route : chosen_) {
      for (const Path& path : route) {
        cost += instance_.network().cost(path);
        for (const LinkId link : path) {
          if (++used[link] > instance_.network()[link].capacity) return limit;
        }
      }
    }
    if (cost >= limit || !survives_all(instance_, failures_, chosen_)) return limit;
    if (chosen_.size() == choices_.size()) return cost;
    for (const layout::Route& route : choices_[chosen_.size()]) {
      chosen_.push_back(route);
      limit = cheapest(limit);
      chosen_.pop_back();
    }
    return limit;
  }

 private:
  const Instance& instance_;
  Failures failures_;
  std::vector<std::vector<layout::Route>> choices_;
  layout::Routes chosen_;
};

}  // namespace

LayoutCase random_layout_case(std::uint64_t seed, std::size_t nodes, std::size_t chords) {
  Random random(seed);
  Network network = random_network(random, nodes, chords);
  if (random.chance(0.3)) network = with_few_wavelengths(network, random);
  const auto any_link = [&] { return LinkId(random.below(network.links().size())); };
  const std::vector<Srlg> ducts{{"east", {any_link(), any_link()}}, {"west", {any_link(), any_link()}}};
  const std::string failures = std::array{"links", "nodes", "srlgs", "links,nodes", "links,srlgs"}[seed % 5];
  const bool may_protect = seed % 2 == 1;
  return {Instance("random", network, {}, ducts, random_logical_links(network, random)),
          {FailureKinds::parse(failures), may_protect},
          {{"failures", failures}, {"protection", may_protect ? "optional" : "none"}}};
}

std::vector<layout::Route> all_routes(const Network& network, const LogicalLink& ends, bool may_protect) {
  const std::vector<Path> paths = all_paths(network, ends.from, ends.to);
  std::vector<layout::Route> routes;
  for (const Path& path : paths) routes.push_back({path});
  for (const Path& one : paths) {
    for (const Path& other : paths) {
      if (may_protect && one < other && !paths_meet(one, other)) routes.push_back({one, other});
    }
  }
  return routes;
}

bool survives_all(const Instance& instance, const Failures& failures, const layout::Routes& routes) {
  const std::vector<LogicalLink>& links = instance.logical_links();
  std::vector<std::size_t> island(instance.network().nodes().size());
  for (const FailureId id : failures.ids()) {
    const Failure& failure = failures[id];
    const auto is_cut = [&](const Path& path) { return paths_meet(path, failure.links); };
    std::iota(island.begin(), island.end(), 0);
    for (std::size_t index = 0; index < links.size(); ++index) {
      if (index < routes.size() && std::ranges::all_of(routes[index], is_cut)) continue;
      std::ranges::replace(island, std::size_t{island[links[index].from]}, std::size_t{island[links[index].to]});
    }
    const std::size_t first = island[links[0].from == failure.node ? links[0].to : links[0].from];
    const auto is_apart = [&](NodeId router) { return router != failure.node && island[router] != first; };
    if (std::ranges::any_of(links, [&](const LogicalLink& link) { return is_apart(link.from) || is_apart(link.to); }))
      return false;
  }
  return true;
}

double cheapest_layout(const LayoutCase& example) { return LayoutEnumeration(example).cheapest(); }

}  // namespace survopt::test
