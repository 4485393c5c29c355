#include "support/capacity_cases.hpp"

#include <set>

#include "survopt/models/milp/model.hpp"
#include "survopt/models/network/failures.hpp"
#include "survopt/models/solvers/solve.hpp"

namespace survopt::test {
namespace {

/// The problem as its definition states it, with none of the product's preparation.
class CapacityRules {
 public:
  explicit CapacityRules(const CapacityCase& example)
      : options_(example.options),
        network_(example.instance.network()),
        demands_(is("directions", "each") || is("directions", "sum")
                     ? example.instance.demands()
                     : duplex_demands(network_, example.instance.demands())) {
    if (is("protection", "none")) return;
    const bool has_pairs = is("failures", "link-pairs");
    const Failures single(example.instance, options_.contains("failures") && !has_pairs
                                                ? FailureKinds::parse(options_.at("failures"))
                                                : FailureKinds());
    for (const FailureId failure : single.ids()) failures_.push_back(single[failure].links);
    for (const LinkId first : network_.links()) {
      for (const LinkId second : network_.links()) {
        if (has_pairs && first < second) failures_.push_back({first, second});
      }
    }
  }

  double cheapest_paths() const {
    std::vector<std::vector<std::vector<double>>> choices;
    for (const Demand& demand : demands_) {
      if (!paths(demand).empty()) choices.push_back(choices_of(demand));
    }
    double best = infinity;
    for (std::vector<std::size_t> picks(choices.size());;) {
      std::vector<double> sums(1 + places() * (failures_.size() + 1));
      for (std::size_t demand = 0; demand < picks.size(); ++demand)
        std::ranges::transform(sums, choices[demand][picks[demand]], sums.begin(), std::plus());
      std::vector<double> peaks(network_.links().size());
      for (std::size_t entry = 0; entry + 1 < sums.size(); ++entry)
        peaks[entry % places() / 2] = std::max(peaks[entry % places() / 2], sums[entry]);
      double cost = sums.back();
      for (const LinkId link : network_.links()) cost += price(network_[link], peaks[link] / utilization());
      best = std::min(best, cost);
      std::size_t turned = 0;
      for (; turned < picks.size() && ++picks[turned] == choices[turned].size(); ++turned) picks[turned] = 0;
      if (turned == picks.size()) return best;
    }
  }

  double cheapest_splitting() const {
    milp::Model model;
    std::vector<milp::Expression> capacities;
    for (const LinkId link : network_.links()) capacities.push_back(add_purchase(model, network_[link]));
    for (std::size_t state = 0; state <= failures_.size(); ++state) {
      std::vector<milp::Expression> loads(places());
      for (const Demand& demand : demands_) {
        milp::Expression routed;
        for (const Path& path :
             state == 0 && !demand.working.empty() ? std::vector<Path>{demand.working} : paths(demand)) {
          if (state > 0 && cuts(failures_[state - 1], path)) continue;
          const milp::Variable share = model.add_variable("share", {.cost = state == 0 ? routing_cost(path) : 0});
          routed += share;
          for (const std::size_t place : places_of(demand, path)) loads[place] += share;
        }
        if (!routed.terms().empty()) model.add_row("routed", routed == demand.volume);
      }
      for (std::size_t place = 0; place < places(); ++place)
        model.add_row("fits", loads[place] <= utilization() * capacities[place / 2]);
    }
    return solvers::solve(solvers::cbc(), model.program()).objective;
  }

 private:
  bool is(const std::string& option, const std::string& value) const {
    return options_.contains(option) && options_.at(option) == value;
  }
  double utilization() const {
    return options_.contains("max-utilization") ? std::stod(options_.at("max-utilization")) : 1;
  }
  std::size_t places() const { return 2 * network_.links().size(); }
  std::vector<Path> paths(const Demand& demand) const { return all_paths(network_, demand.from, demand.to); }
  static bool cuts(const Path& failure, const Path& path) {
    return std::ranges::find_first_of(path, failure) != path.end();
  }
  double setup(const Link& link) const {
    return link.installed.value_or(0) == 0 && !is("setup-costs", "no") ? link.setup_cost : 0;
  }

  double routing_cost(const Path& path) const {
    double cost = 0;
    for (const LinkId link : path) cost += network_[link].routing_cost;
    return cost;
  }

  std::set<std::size_t> places_of(const Demand& demand, const Path& path) const {
    std::set<std::size_t> found;
    NodeId node = demand.from;
    for (const LinkId link : path) {
      found.insert(2 * link + (is("directions", "each") && network_[link].to == node ? 1 : 0));
      node = network_.other_end(link, node);
    }
    return found;
  }

  /// For each pair of paths with the least exposure: its load by state and place, and last its routing cost.
  std::vector<std::vector<double>> choices_of(const Demand& demand) const {
    std::map<std::size_t, std::set<std::vector<double>>> by_exposure;
    for (const Path& working : demand.working.empty() ? paths(demand) : std::vector<Path>{demand.working}) {
      for (const Path& backup : failures_.empty() ? std::vector<Path>{working} : paths(demand)) {
        std::vector<double> loads(places() * (failures_.size() + 1));
        std::size_t exposure = 0;
        for (std::size_t state = 0; state <= failures_.size(); ++state) {
          const bool is_hit = state > 0 && cuts(failures_[state - 1], working);
          const bool is_lost = is_hit && cuts(failures_[state - 1], backup);
          exposure += is_lost ? 1 : 0;
          std::set<std::size_t> used = places_of(demand, working);
          if (is("protection", "dedicated") || (is_hit && !is_lost)) used.merge(places_of(demand, backup));
          for (const std::size_t place : used) loads[state * places() + place] = demand.volume;
        }
        loads.push_back(demand.volume * routing_cost(working));
        by_exposure[exposure].insert(loads);
      }
    }
    return {by_exposure.begin()->second.begin(), by_exposure.begin()->second.end()};
  }

  /// For menus of up to two modules.
  double price(const Link& link, double load) const {
    const double installed = link.installed.value_or(0);
    if (!exceeds(load, installed)) return 0;
    if (!link.modules) return exceeds(load, link.capacity) ? infinity : setup(link) + link.cost * (load - installed);
    if (link.modules->empty()) return infinity;
    const Module first = link.modules->front();
    const Module last = link.modules->back();
    double best = infinity;
    for (int firsts = 0; (firsts - 1) * first.capacity < load; ++firsts) {
      int lasts = 0;
      while (exceeds(load, installed + firsts * first.capacity + lasts * last.capacity)) ++lasts;
      if (exceeds(installed + firsts * first.capacity + lasts * last.capacity, link.capacity)) continue;
      if (!is("modules", "one") || firsts + lasts == 1)
        best = std::min(best, setup(link) + firsts * first.cost + lasts * last.cost);
    }
    return best;
  }

  milp::Expression add_purchase(milp::Model& model, const Link& link) const {
    constexpr double plenty = 100;
    milp::Expression added;
    milp::Expression count;
    if (!link.modules) added += model.add_variable("added", {.cost = link.cost});
    for (const Module& module : link.modules.value_or(std::vector<Module>())) {
      const milp::Variable bought = model.add_variable("bought", {.type = milp::Type::integer, .cost = module.cost});
      added += module.capacity * bought;
      count += bought;
    }
    if (is("modules", "one")) model.add_row("one", count <= 1);
    model.add_row("set_up",
                  added <= plenty * model.add_variable("built", {.type = milp::Type::binary, .cost = setup(link)}));
    model.add_row("limit", added + link.installed.value_or(0) <= std::min(link.capacity, plenty));
    return added + link.installed.value_or(0);
  }

  const OptionMap& options_;
  const Network& network_;
  std::vector<Demand> demands_;
  std::vector<Path> failures_;
};

Network priced_network(Random& random) {
  const bool is_directed = random.chance(0.2);
  const Network ring = random_network(random, 4, is_directed ? 0 : 1 + random.below(2), {0, 1, 2, 2.5, 4}, is_directed);
  std::vector<Node> nodes;
  std::vector<Link> links;
  for (const NodeId node : ring.nodes()) nodes.push_back(ring[node]);
  for (const LinkId link : ring.links()) links.push_back(ring[link]);
  if (random.chance(0.4)) {
    nodes.push_back({"spur"});
    links.push_back({"bridge", NodeId(0), NodeId(4)});
  }
  const double modular = random.uniform(-0.3, 1.5);
  const double tolled = random.uniform(-1, 1);
  for (Link& link : links) {
    const double rate = link.cost;
    if (random.chance(modular))
      link.modules = {{3, 3 * rate}, {random.chance(0.5) ? 7.5 : 12, random.chance(0.8) ? 6 * rate : 2 * rate}};
    if (random.chance(0.05)) link.modules.emplace();
    if (random.chance(0.3)) link.installed = static_cast<double>(random.below(8));
    if (random.chance(0.3)) link.setup_cost = static_cast<double>(1 + random.below(12));
    if (random.chance(tolled)) link.routing_cost = 0.5 * static_cast<double>(random.below(4));
    if (random.chance(0.15)) link.capacity = static_cast<double>(7 + random.below(6));
  }
  return {nodes, links, is_directed};
}

}  // namespace

CapacityCase random_capacity_case(std::uint64_t seed, const OptionMap& protection) {
  Random random(seed, 7);
  const Network network = priced_network(random);
  std::vector<Demand> demands = random_demands(random, network, 3, {1, 2, 3, 4.5});
  if (const std::vector<Path> paths = all_paths(network, demands[0].from, demands[0].to);
      !paths.empty() && random.chance(0.25))
    demands[0].working = paths[random.below(paths.size())];
  std::vector<Srlg> srlgs;
  for (const std::string id : {"d1", "d2", "d3"}) {
    const std::size_t first = random.below(network.links().size());
    srlgs.push_back({id, {LinkId(first), LinkId((first + 1 + random.below(3)) % network.links().size())}});
  }

  OptionMap options = protection;
  const auto draw = [&](const std::string& option, const std::vector<std::string>& values) {
    if (const std::string& value = values[random.below(values.size())]; !value.empty()) options[option] = value;
  };
  draw("directions", {"", "each", "sum"});
  draw("modules", {"", "", "", "one"});
  draw("setup-costs", {"", "", "", "no"});
  draw("max-utilization", {"", "", "0.75"});
  if (options["protection"] != "none") {
    draw("failures", {"", "links,nodes", "links,srlgs", "nodes", "srlgs", "links,nodes,srlgs",
                      options["protection"] == "reroute" ? "link-pairs" : ""});
  }
  return {{"priced", network, demands, srlgs}, options};
}

double cheapest_paths(const CapacityCase& example) { return CapacityRules(example).cheapest_paths(); }

double cheapest_splitting(const CapacityCase& example) { return CapacityRules(example).cheapest_splitting(); }

}  // namespace survopt::test
