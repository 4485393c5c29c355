#include "survopt/drivers/registry/generator.hpp"

#include <fmt/format.h>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/load.hpp"
#include "survopt/models/network/generators/link_features.hpp"
#include "survopt/models/network/generators/topologies.hpp"

namespace survopt {
namespace {

constexpr std::size_t most_generated_nodes = 100'000;
constexpr std::size_t most_generated_pairs = 1'000'000;

class InstanceGenerator {
 public:
  InstanceGenerator(std::string kind, const OptionValues& options) : kind_(std::move(kind)), options_(options) {}

  Instance generate() const {
    check_options();
    const Instance base = kind_ == "file" ? read_base() : draw_base();
    const std::vector<NodeId> routers = pick_routers(base.network());
    const bool keeps_logical = !options_.has("routers") && !options_.has("logical-links") &&
                               (!base.logical_links().empty() || base.network().directed() || routers.size() < 3);
    std::vector<Demand> demands = options_.has("demands") ? draw_demands(base.network(), routers) : base.demands();
    Network network = limit_capacities(base.network(), demands);
    return {base.name(), std::move(network), std::move(demands), add_ducts(base),
            keeps_logical ? base.logical_links() : draw_logical_links(routers)};
  }

 private:
  /// Each part has random numbers of its own, so that asking for one leaves the others as they were.
  enum class Part : std::uint8_t { network, routers, logical_links, ducts, demands };

  Random random_for(Part part) const {
    return Random(static_cast<std::uint64_t>(options_.integer("seed")), static_cast<std::uint64_t>(part));
  }
  std::size_t count(const std::string& option) const { return static_cast<std::size_t>(options_.integer(option)); }

  void check_options() const {
    const std::vector<std::string> kinds = generator_kinds();
    if (std::ranges::count(kinds, kind_) == 0) {
      throw InputError("unknown kind " + quote(kind_) + " (there are " + join(kinds) + ")" + suggestion(kind_, kinds));
    }
    const auto only_if = [&](const std::string& option, bool applies, const std::string& what) {
      if (options_.has(option) && !applies) throw InputError(fmt::format("--{} applies only {}", option, what));
    };
    only_if("nodes", kind_ != "file", "to a network that is drawn, not to the kind file");
    only_if("network", kind_ == "file", "to the kind file");
    only_if("scale-delays", kind_ == "file", "to the kind file; the other kinds always have scaled delays");
    only_if("degree", kind_ == "sparse-planar", "to the kind sparse-planar");
    only_if("duct-size", options_.has("ducts"), "with --ducts");
    only_if("volume", options_.has("demands"), "with --demands");
    only_if("bottleneck-capacity", options_.has("bottlenecks"), "with --bottlenecks");
  }

  Instance read_base() const {
    Instance base = load_instance(options_.text("network"));
    if (!options_.has("scale-delays")) return base;
    return {base.name(), generators::with_scaled_delays(base.network()), base.demands(), base.srlgs(),
            base.logical_links()};
  }

  Instance draw_base() const {
    return {fmt::format("{}-{}-seed-{}", kind_, count("nodes"), count("seed")),
            generators::with_scaled_delays(draw_network(count("nodes")))};
  }

  Network draw_network(std::size_t nodes) const {
    Random random = random_for(Part::network);
    if (kind_ == "random") return generators::random_network(nodes, random);
    if (kind_ == "ring") return generators::ring_network(nodes, random);
    if (kind_ == "maximal-planar") return generators::maximal_planar_network(nodes, random);
    const auto links =
        static_cast<std::size_t>(std::lround(options_.number("degree") * static_cast<double>(nodes) / 2));
    Network network = generators::sparse_planar_network(nodes, links, random);
    if (options_.has("degree") && network.links().size() != links) {
      throw InputError(
          fmt::format("--degree {} needs {} links, and the nearest that this planar network can have is {}",
                      options_.text("degree"), links, network.links().size()));
    }
    return network;
  }

  /// In random order.
  std::vector<NodeId> pick_routers(const Network& network) const {
    std::vector<NodeId> routers;
    for (const NodeId node : network.nodes()) routers.push_back(node);
    random_for(Part::routers).shuffle(routers);
    if (!options_.has("routers")) return routers;
    if (count("routers") > routers.size()) {
      throw InputError(fmt::format("--routers is {}, but there are {} nodes", count("routers"), routers.size()));
    }
    routers.resize(count("routers"));
    return routers;
  }

  std::vector<LogicalLink> draw_logical_links(const std::vector<NodeId>& routers) const {
    Random random = random_for(Part::logical_links);
    std::vector<generators::Edge> edges;
    if (!options_.has("logical-links")) {
      edges = generators::random_edges(routers.size(), random);
    } else if (const std::size_t wanted = count("logical-links"); wanted > 0) {
      const std::size_t pairs = routers.size() * (routers.size() - 1) / 2;
      if (routers.size() < 3) throw InputError("--logical-links needs a network of at least 3 nodes");
      if (wanted < routers.size() || wanted > pairs) {
        throw InputError(fmt::format("--logical-links takes 0, or for {0} routers {0} to {1}, not {2}", routers.size(),
                                     pairs, wanted));
      }
      edges = generators::ring_with_chords(routers.size(), wanted, random);
    }
    std::vector<LogicalLink> links;
    for (const auto& [one, other] : edges) {
      links.push_back({std::min(routers[one], routers[other]), std::max(routers[one], routers[other])});
    }
    std::ranges::sort(links, {}, [](const LogicalLink& link) { return std::pair(link.from, link.to); });
    return links;
  }

  std::vector<Demand> draw_demands(const Network& network, std::vector<NodeId> routers) const {
    if (routers.size() < 2) throw InputError("--demands needs a network of at least 2 nodes");
    std::ranges::sort(routers);
    Random random = random_for(Part::demands);
    const std::string pattern = options_.text("demands");
    const double volume = options_.number("volume");
    std::vector<Demand> demands;
    if (pattern == "all-pairs" || pattern == "matrix") {
      if (routers.size() * (routers.size() - 1) / (network.directed() ? 1 : 2) > most_generated_pairs) {
        throw TooLarge(fmt::format("--demands {} on {} nodes makes more than {} demands; give a number, or --routers",
                                   pattern, routers.size(), most_generated_pairs));
      }
      for (const NodeId from : routers) {
        for (const NodeId to : routers) {
          if (from == to || (from > to && !network.directed())) continue;
          demands.push_back(
              {from, to, pattern == "matrix" ? static_cast<double>(1 + random.below(99)) * volume / 100 : volume});
        }
      }
      return demands;
    }
    const double wanted = parse_number(pattern).value_or(0);
    if (wanted < 1 || wanted > most_generated_pairs || wanted != std::floor(wanted)) {
      throw InputError(fmt::format("--demands takes all-pairs, matrix or a whole number from 1 to {}, not {}",
                                   most_generated_pairs, quote(pattern)));
    }
    while (static_cast<double>(demands.size()) < wanted) {
      const std::size_t from = random.below(routers.size());
      const std::size_t to = (from + 1 + random.below(routers.size() - 1)) % routers.size();
      demands.push_back({routers[from], routers[to], volume});
    }
    return demands;
  }

  std::vector<Srlg> add_ducts(const Instance& base) const {
    std::vector<Srlg> srlgs = base.srlgs();
    if (!options_.has("ducts")) return srlgs;
    Random random = random_for(Part::ducts);
    const auto ducts = generators::random_ducts(base.network(), count("ducts"), count("duct-size"), random);
    if (ducts.size() < count("ducts")) {
      throw InputError(fmt::format("--ducts is {}, but only {} of {} links can be laid so that none cuts the network",
                                   count("ducts"), count_of(ducts.size(), "duct"), count("duct-size")));
    }
    std::size_t number = 0;
    for (const std::vector<LinkId>& links : ducts) {
      std::string id;
      while (id.empty() || std::ranges::count(base.srlgs(), id, &Srlg::id) > 0) id = fmt::format("duct-{}", ++number);
      srlgs.push_back({id, links});
    }
    return srlgs;
  }

  Network limit_capacities(Network network, const std::vector<Demand>& demands) const {
    if (options_.has("capacity")) {
      std::vector<LinkId> links;
      for (const LinkId link : network.links()) links.push_back(link);
      network = generators::with_capacity(network, links, options_.number("capacity"));
    }
    if (!options_.has("bottlenecks")) return network;
    if (count("bottlenecks") > network.links().size()) {
      throw InputError(
          fmt::format("--bottlenecks is {}, but there are {} links", count("bottlenecks"), network.links().size()));
    }
    const double largest = demands.empty() ? 1 : std::ranges::max(demands, {}, &Demand::volume).volume;
    const double capacity = options_.has("bottleneck-capacity") ? options_.number("bottleneck-capacity") : largest / 2;
    return generators::with_capacity(network, generators::most_central_links(network, count("bottlenecks")), capacity);
  }

  std::string kind_;
  const OptionValues& options_;
};

}  // namespace

std::vector<std::string> generator_kinds() { return {"random", "ring", "sparse-planar", "maximal-planar", "file"}; }

std::vector<OptionSpec> generator_options() {
  constexpr auto integer = OptionSpec::Kind::integer;
  constexpr auto number = OptionSpec::Kind::number;
  return {
      {.name = "nodes", .kind = integer, .help = "the number of nodes", .least = 3, .most = most_generated_nodes},
      {.name = "seed", .kind = integer, .help = "the seed of all random choices", .fallback = "1"},
      {.name = "network", .help = "for the kind file: the network to add to, in any format that is read"},
      {.name = "degree",
       .kind = number,
       .help = "for sparse-planar: the mean number of links at a node",
       .fallback = "2.8",
       .least = 2,
       .most = 6},
      {.name = "routers",
       .kind = integer,
       .help = "how many nodes get logical links and demands (default: all)",
       .least = 3},
      {.name = "logical-links",
       .kind = integer,
       .help = "a random ring of the routers and chords, this many in all (default: random links until 2-connected)",
       .most = most_generated_pairs},
      {.name = "ducts", .kind = integer, .help = "the number of SRLGs, each of links that leave a node side by side"},
      {.name = "duct-size", .kind = integer, .help = "the links in a duct", .fallback = "2", .least = 2},
      {.name = "demands", .help = "all-pairs, matrix (all pairs at random volumes), or a number of random demands"},
      {.name = "volume",
       .kind = number,
       .help = "the volume of a demand; in a matrix, the upper end",
       .fallback = "1",
       .positive = true},
      {.name = "capacity", .kind = number, .help = "the capacity of every link (default: unlimited)"},
      {.name = "bottlenecks",
       .kind = integer,
       .help = "the number of links, of highest betweenness, that get little capacity"},
      {.name = "bottleneck-capacity", .kind = number, .help = "their capacity (default: half the largest demand)"},
      {.name = "scale-delays",
       .kind = OptionSpec::Kind::flag,
       .help = "for the kind file: scale lengths into delays of 1 to 25 ms"},
  };
}

Instance generate_instance(const std::string& kind, const OptionValues& options) {
  return InstanceGenerator(kind, options).generate();
}

}  // namespace survopt
