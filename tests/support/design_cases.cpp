#include "support/design_cases.hpp"

#include "survopt/models/base/text.hpp"

namespace survopt::test {
namespace {

bool design_cuts_hold(const DesignCase& given, const std::vector<Lightpath>& lightpaths, const Failure* failure) {
  const std::size_t nodes = given.instance.network().nodes().size();
  for (std::size_t side = 1; side < std::size_t{1} << (nodes - 1); ++side) {
    const auto crosses = [&](NodeId from, NodeId to) { return (((side >> from) ^ (side >> to)) & 1U) != 0; };
    double spare = 0;
    double traffic = 0;
    for (const Lightpath& lightpath : lightpaths) {
      if (crosses(lightpath.from, lightpath.to) && (failure == nullptr || survives(lightpath, *failure))) spare += 1;
    }
    for (const Demand& demand : given.instance.demands()) {
      if (!crosses(demand.from, demand.to)) continue;
      if (failure == nullptr) {
        traffic += demand.volume;
      } else if (failure->node != demand.from && failure->node != demand.to) {
        traffic += *demand.surviving;
      }
    }
    if (traffic > spare * (1 + tolerance_of::load)) return false;
  }
  return true;
}

bool design_cuts_hold(const DesignCase& given, const Failures& failures, const std::vector<Lightpath>& lightpaths) {
  if (!design_cuts_hold(given, lightpaths, nullptr)) return false;
  for (const FailureId failure : failures.ids()) {
    if (!design_cuts_hold(given, lightpaths, &failures[failure])) return false;
  }
  return true;
}

}  // namespace

OptionMap DesignCase::words(const std::string& method) const {
  std::vector<std::string> kinds;
  if (options.failures.links) kinds.emplace_back("links");
  if (options.failures.nodes) kinds.emplace_back("nodes");
  if (options.failures.srlgs) kinds.emplace_back("srlgs");
  return {{"method", method},
          {"failures", join(kinds, ",")},
          {"max-parallel", std::to_string(options.max_parallel)},
          {"time-limit", "600"}};
}

DesignCase small_design_case(std::uint64_t seed, std::size_t routers) {
  Random random(seed);
  const bool is_smallest = routers == 3;
  const Network drawn = random_network(random, is_smallest ? 4 + random.below(2) : 4, 1 + random.below(2));
  const design::Options options{.failures = {.links = seed % 4 != 3, .nodes = seed % 4 == 1, .srlgs = seed % 4 >= 2},
                                .max_parallel = is_smallest && seed % 3 == 0 ? 2 : 1};
  std::vector<Node> nodes;
  std::vector<Link> links;
  for (const NodeId node : drawn.nodes()) nodes.push_back(drawn[node]);
  for (const LinkId link : drawn.links()) {
    links.push_back(drawn[link]);
    if (seed % 5 < 2) links.back().capacity = static_cast<double>(1 + random.below(3));
  }
  std::vector<Srlg> ducts;
  for (const char* name : {"first", "second"}) {
    const std::size_t one = random.below(links.size());
    ducts.push_back({name, {LinkId(one), LinkId((one + 1 + random.below(links.size() - 1)) % links.size())}});
  }
  std::vector<Demand> demands;
  for (std::size_t to = 1; to < routers; ++to) {
    for (std::size_t from = 0; from < to; ++from) {
      const double volume = 0.1 * options.max_parallel * static_cast<double>(random.below(12));
      demands.push_back({NodeId(from), NodeId(to), volume, volume * 0.25 * static_cast<double>(1 + random.below(4))});
    }
  }
  return {Instance("small", Network(nodes, links), demands, ducts), options};
}

bool meets_cut_condition(const DesignCase& given, const std::vector<Lightpath>& lightpaths) {
  return design_cuts_hold(given, Failures(given.instance, given.options.failures), lightpaths);
}

std::vector<Lightpath> all_lightpaths(const Network& network, NodeId from, NodeId to) {
  const std::vector<Path> paths = all_paths(network, from, to);
  std::vector<Lightpath> lightpaths;
  for (std::size_t first = 0; first < paths.size(); ++first) {
    lightpaths.push_back({from, to, {paths[first]}});
    for (std::size_t second = 0; second < first; ++second) {
      if (std::ranges::find_first_of(paths[first], paths[second]) != paths[first].end()) continue;
      lightpaths.push_back({from, to, {paths[first], paths[second]}});
    }
  }
  return lightpaths;
}

double cheapest_design(const DesignCase& given) {
  const Network& network = given.instance.network();
  const Failures failures(given.instance, given.options.failures);
  std::vector<std::vector<Lightpath>> slots;
  for (const Demand& demand : given.instance.demands()) {
    slots.insert(slots.end(), given.options.max_parallel, all_lightpaths(network, demand.from, demand.to));
  }
  double best = infinity;
  std::vector<Lightpath> chosen;
  // The slots from `slot` on are still empty.
  const std::function<void(std::size_t)> extend = [&](std::size_t slot) {
    const Verdict verdict = check_lightpaths(network, chosen);
    if (!verdict.passed() || verdict.cost >= best) return;
    if (design_cuts_hold(given, failures, chosen)) {
      best = verdict.cost;
      return;
    }
    // Parallel slots are alike, so only the first free one of a pair is filled.
    const std::size_t parallel = given.options.max_parallel;
    for (std::size_t next = slot; next < slots.size(); next += parallel - next % parallel) {
      for (const Lightpath& lightpath : slots[next]) {
        chosen.push_back(lightpath);
        extend(next + 1);
        chosen.pop_back();
      }
    }
  };
  extend(0);
  return best;
}

}  // namespace survopt::test
