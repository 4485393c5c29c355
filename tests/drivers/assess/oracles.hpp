#pragma once

// What failures do, worked out the slow way and with none of the code under test.

#include "support/networks.hpp"
#include "survopt/drivers/assess/assessor.hpp"
#include "survopt/models/milp/model.hpp"
#include "survopt/models/solvers/lp_session.hpp"

namespace survopt::test {

/// A bit for each link that is down.
using Outage = std::uint32_t;

inline Outage outage_of(const std::vector<LinkId>& links) {
  Outage outage = 0;
  for (const LinkId link : links) outage |= 1U << link;
  return outage;
}

inline bool is_whole(const Path& path, Outage outage) { return (outage_of(path) & outage) == 0; }

inline std::vector<Path> whole_paths(const Network& network, NodeId from, NodeId to, Outage outage) {
  std::vector<Path> paths = all_paths(network, from, to);
  std::erase_if(paths, [&](const Path& path) { return !is_whole(path, outage); });
  return paths;
}

/// Two places for each link, of which the second is for the other direction where that has its own capacity.
inline std::vector<std::size_t> places_of(const Network& network, NodeId node, const Path& path, bool by_direction) {
  std::vector<std::size_t> places;
  for (const LinkId link : path) {
    places.push_back(2 * link + (by_direction && network[link].from != node ? 1 : 0));
    node = network.other_end(link, node);
  }
  return places;
}

/// Split traffic, by a linear program over all paths.
class PathOracle {
 public:
  PathOracle(Network network, std::vector<double> capacities, bool by_direction)
      : network_(std::move(network)), capacities_(std::move(capacities)), by_direction_(by_direction) {}

  /// For the demands that have a path.
  double least_peak(const std::vector<Demand>& demands, Outage outage) { return solve(demands, outage, false).back(); }
  /// For each demand, in one of the routings that lose the least.
  std::vector<double> losses(const std::vector<Demand>& demands, Outage outage) {
    std::vector<double> lost = solve(demands, outage, true);
    lost.pop_back();
    for (double& volume : lost) volume = volume > tolerance_of::flow ? volume : 0;
    return lost;
  }

 private:
  std::vector<double> solve(const std::vector<Demand>& demands, Outage outage, bool may_lose) {
    for (const LinkId link : network_.links()) outage |= capacities_[link] == 0 ? 1U << link : 0;
    milp::Model model;
    std::vector<milp::Variable> answers;
    std::vector<milp::Expression> loads(2 * capacities_.size());
    for (const Demand& demand : demands) {
      const std::vector<Path> paths = whole_paths(network_, demand.from, demand.to, outage);
      const milp::VariableSpec lost{.cost = may_lose ? 1.0 : 0.0, .upper = may_lose || paths.empty() ? infinity : 0};
      milp::Expression whole = answers.emplace_back(model.add_column("lost", {lost}));
      for (const Path& path : paths) {
        const milp::Variable flow = model.add_column("flow", {});
        whole += flow;
        for (const std::size_t place : places_of(network_, demand.from, path, by_direction_)) loads[place] += flow;
      }
      model.add_row("whole", whole == demand.volume);
    }
    const milp::VariableSpec peak = may_lose ? milp::VariableSpec{.upper = 1} : milp::VariableSpec{.cost = 1};
    answers.push_back(model.add_variable("peak", peak));
    for (std::size_t place = 0; place < loads.size(); ++place) {
      if (capacities_[place / 2] < infinity)
        model.add_row("fits", loads[place] <= capacities_[place / 2] * answers.back());
    }
    session_.forget();
    const solvers::Outcome outcome = session_.solve(model.program(), {});
    std::vector<double> values;
    values.reserve(answers.size());
    for (const milp::Variable variable : answers) values.push_back(outcome.point.value()[variable]);
    return values;
  }

  Network network_;
  std::vector<double> capacities_;
  bool by_direction_;
  solvers::LpSession session_{solvers::cbc()};
};

}  // namespace survopt::test
