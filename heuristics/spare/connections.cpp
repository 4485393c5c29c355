#include "survopt/heuristics/spare/connections.hpp"

#include <map>

#include "survopt/models/graph/lengths.hpp"
#include "survopt/models/graph/node_groups.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::spare {
namespace {

/// Merges groups of nodes one by one, along the links of most value, and looks at each partition on the way.
class Merging {
 public:
  Merging(const Task& task, const std::vector<FlowId>& flows, const std::vector<double>& values)
      : task_(task),
        network_(task.network()),
        flows_(flows),
        values_(values),
        groups_(network_),
        is_direct_(values.size()) {
    for (const FlowId id : flows) {
      const Flow& flow = task[id];
      groups_.add_demand(flow.from, flow.to);
      for (const FailureId failure : flow.hit_by) {
        for (const LinkId link : task.failures()[failure].links) {
          if (std::minmax(network_[link].from, network_[link].to) == std::minmax(flow.from, flow.to))
            is_direct_[link] = true;
        }
      }
    }
  }

  std::vector<Connection> run(Random& random) {
    for (const NodeId node : network_.nodes()) consider(cut_around(node), cuts_);
    while (groups_.links_needed() > 1) {
      consider(partition(), partitions_);
      const Link& joint = network_[heaviest_joint(random)];
      groups_.merge(joint.from, joint.to);
      consider(cut_around(joint.from), cuts_);
    }
    std::vector<Connection> deepest;
    for (auto [found, most] : {std::pair(&cuts_, 4U), std::pair(&partitions_, 2U)}) {
      std::ranges::stable_sort(*found, {}, &Found::first);
      for (std::size_t rank = 0; rank < found->size() && rank < most; ++rank)
        deepest.push_back(std::move((*found)[rank].second));
    }
    return deepest;
  }

 private:
  using Found = std::pair<double, Connection>;

  bool crosses(LinkId link) const { return groups_.are_apart(network_[link].from, network_[link].to); }

  Connection partition() const {
    Connection row{.need = groups_.links_needed()};
    for (const LinkId link : network_.links()) {
      if (crosses(link)) row.weights.emplace_back(link, is_direct_[link] ? row.need / (row.need + 1) : 1);
    }
    return row;
  }

  /// A link that some flow across the cut must avoid cannot be the only one.
  Connection cut_around(NodeId member) const {
    const auto parts = [&](NodeId from, NodeId to) {
      return groups_.are_apart(from, member) != groups_.are_apart(to, member);
    };
    Connection row;
    std::vector<double> usable(values_.size());
    for (const FlowId flow : flows_) {
      if (!parts(task_[flow].from, task_[flow].to)) continue;
      row.need = 1;
      task_.forbid_tabu_links(task_[flow], usable);
    }
    for (const LinkId link : network_.links()) {
      if (parts(network_[link].from, network_[link].to)) row.weights.emplace_back(link, usable[link] == 0 ? 1 : 0.5);
    }
    return row;
  }

  LinkId heaviest_joint(Random& random) const {
    const auto ends = [&](LinkId link) {
      return std::minmax({groups_.group(network_[link].from), groups_.group(network_[link].to)});
    };
    std::map<std::pair<std::size_t, std::size_t>, double> between;
    for (const LinkId link : network_.links()) {
      if (crosses(link) && values_[link] > 0) between[ends(link)] += values_[link];
    }
    std::pair<double, LinkId> heaviest(-infinity, {});
    for (const LinkId link : network_.links()) {
      if (!crosses(link)) continue;
      const bool shrinks_forest = groups_.trade(network_[link].from, network_[link].to);
      heaviest = std::max(heaviest, {between[ends(link)] - (shrinks_forest ? 0.5 : 0) + 0.2 * random.uniform(), link});
    }
    return heaviest.second;
  }

  void consider(Connection row, std::vector<Found>& found) const {
    double slack = -row.need;
    for (const auto& [link, weight] : row.weights) slack += weight * values_[link];
    if (slack < -20 * tolerance_of::violation) found.emplace_back(slack, std::move(row));
  }

  const Task& task_;
  const Network& network_;
  const std::vector<FlowId>& flows_;
  const std::vector<double>& values_;
  NodeGroups groups_;
  /// Whether the link joins the ends of a flow that must avoid it.
  std::vector<bool> is_direct_;
  std::vector<Found> cuts_;
  std::vector<Found> partitions_;
};

}  // namespace

std::vector<Connection> find_connections(const Task& task, const std::vector<FlowId>& flows,
                                         const std::vector<double>& values, Random& random) {
  std::vector<Connection> found = Merging(task, flows, values).run(random);
  return found.empty() ? find_unserved(task, flows, values) : found;
}

std::vector<Connection> find_unserved(const Task& task, const std::vector<FlowId>& flows,
                                      const std::vector<double>& values) {
  const Network& network = task.network();
  std::vector<Connection> cuts;
  ShortestPaths reach(network);
  for (const FlowId flow : flows) {
    std::vector<double> lengths(values.size());
    task.forbid_tabu_links(task[flow], lengths);
    reach.from(task[flow].from, [&](const Step& step) {
      return values[step.link] > tolerance_of::feasibility ? lengths[step.link] : infinity;
    });
    if (reach.distance(task[flow].to) == 0) continue;
    Connection& cut = cuts.emplace_back(Connection{.need = 1});
    for (const ArcId arc : network.arcs()) {
      if (reach.distance(network.tail(arc)) == 0 && reach.distance(network.head(arc)) > 0 &&
          lengths[network.link_of(arc)] == 0)
        cut.weights.emplace_back(network.link_of(arc), 1);
    }
  }
  return cuts;
}

std::vector<double> forced_spare(const Task& task, const Deadline& deadline) {
  const std::size_t links = task.network().links().size();
  std::vector<double> loads(task.failures().size() * links);
  std::vector<double> spare(links);
  ShortestPaths shortest(task.network());
  for (const FlowId id : task.flows()) {
    if (deadline.passed()) break;
    const Flow& flow = task[id];
    std::vector<double> lengths(links, 1);
    task.forbid_tabu_links(flow, lengths);
    shortest.between(flow.from, flow.to, by_link(lengths));
    for (const LinkId link : shortest.path(flow.to)) {
      lengths[link] = infinity;
      const bool is_forced = shortest.between(flow.from, flow.to, by_link(lengths)) == infinity;
      lengths[link] = 1;
      if (!is_forced) continue;
      for (const FailureId failure : flow.hit_by)
        spare[link] = std::max(spare[link], loads[failure * links + link] += flow.volume);
    }
  }
  for (double& capacity : spare) capacity = task.in_modules(capacity);
  return spare;
}

}  // namespace survopt::spare
