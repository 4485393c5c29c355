#include "support/networks.hpp"

#include <cstdlib>

#include "support/program.hpp"

namespace survopt::test {
namespace {

std::pair<NodeId, NodeId> random_ends(Random& random, std::size_t nodes) {
  const std::size_t from = random.below(nodes);
  return {NodeId(from), NodeId((from + 1 + random.below(nodes - 1)) % nodes)};
}

void extend(const Network& network, NodeId node, NodeId to, Path& path, std::vector<bool>& visited,
            std::vector<Path>& paths) {
  if (node == to) {
    paths.push_back(path);
    return;
  }
  visited[node] = true;
  for (const Step& step : network.out(node)) {
    if (visited[step.node]) continue;
    path.push_back(step.link);
    extend(network, step.node, to, path, visited, paths);
    path.pop_back();
  }
  visited[node] = false;
}

}  // namespace

Instance instance_of(const std::string& text, Traffic traffic) {
  return load_instance(Folder().write("instance.yaml", text), {.traffic = traffic});
}

Instance shipped(const std::string& name, Traffic traffic) {
  return load_instance(source_file("instances/" + name + ".yaml"), {.traffic = traffic});
}

Network random_network(Random& random, std::size_t nodes, std::size_t chords, const std::vector<double>& costs,
                       bool directed) {
  std::vector<Node> all_nodes;
  std::vector<Link> links;
  const auto join = [&](NodeId from, NodeId to) {
    links.push_back({.id = "L" + std::to_string(links.size() + 1),
                     .from = from,
                     .to = to,
                     .cost = costs[random.below(costs.size())],
                     .delay = static_cast<double>(1 + random.below(9))});
  };
  for (std::size_t node = 0; node < nodes; ++node) {
    all_nodes.push_back({"n" + std::to_string(node + 1)});
    join(NodeId(node), NodeId((node + 1) % nodes));
    if (directed) join(NodeId((node + 1) % nodes), NodeId(node));
  }
  for (std::size_t chord = 0; chord < chords; ++chord) std::apply(join, random_ends(random, nodes));
  return {all_nodes, links, directed};
}

std::vector<Demand> random_demands(Random& random, const Network& network, std::size_t count,
                                   const std::vector<double>& volumes) {
  std::vector<Demand> demands;
  while (demands.size() < count) {
    const auto [from, to] = random_ends(random, network.nodes().size());
    demands.push_back({from, to, volumes[random.below(volumes.size())]});
  }
  return demands;
}

Instance with_links(const Instance& instance, const std::function<void(Link&)>& change) {
  const Network& network = instance.network();
  std::vector<Node> nodes;
  std::vector<Link> links;
  for (const NodeId node : network.nodes()) nodes.push_back(network[node]);
  for (const LinkId link : network.links()) change(links.emplace_back(network[link]));
  return {instance.name(), Network(nodes, links, network.directed()), instance.demands(), instance.srlgs(),
          instance.logical_links()};
}

std::uint64_t seed_count(std::uint64_t usual) {
  const char* effort = std::getenv("SURVOPT_TEST_EFFORT");
  return effort == nullptr ? usual : usual * std::stoull(effort);
}

std::vector<Path> all_paths(const Network& network, NodeId from, NodeId to) {
  std::vector<Path> paths;
  Path path;
  std::vector<bool> visited(network.nodes().size());
  extend(network, from, to, path, visited, paths);
  return paths;
}

Result solve(const std::string& problem, const Instance& instance, const OptionMap& options) {
  static const Registry registry = Registry::standard();
  return Job(registry, problem, options).run(instance);
}

std::string input_error(const std::function<void()>& call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace survopt::test
