#include "survopt/heuristics/spare/annealing.hpp"

#include "survopt/heuristics/spare/provision_matrix.hpp"
#include "survopt/models/graph/lengths.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::spare {

Routing anneal(const Task& task, std::uint64_t seed, const Deadline& deadline) {
  constexpr int sweeps = 1000;
  // In units of what a mean flow costs on a mean link.
  constexpr double hottest = 0.4;
  constexpr double coldest = 0.04;

  const Network& network = task.network();
  const double unit = typical_size(link_costs(network)) * task.mean_volume();

  ProvisionMatrix matrix(task);
  Backups backups = task.fewest_hop_backups();
  for (const FlowId flow : task.flows()) matrix.add(task[flow], backups[flow]);
  Routing best{backups, matrix.cost()};
  Random random(seed);
  ShortestPaths paths(network);
  const Stopwatch watch;
  const double seconds = deadline.remaining();
  for (int sweep = 0; sweep < sweeps && !deadline.passed(); ++sweep) {
    // Where time is short, the clock sets the pace, so that the run still ends cold.
    const double progress = std::max(static_cast<double>(sweep) / sweeps, 2 * watch.seconds() / seconds - 1);
    const double temperature = unit * hottest * std::pow(coldest / hottest, progress);
    for (const FlowId id : shuffled_flows(task, random)) {
      if (deadline.passed()) break;
      const Flow& flow = task[id];
      matrix.remove(flow, backups[id]);
      const std::vector<double>& prices = matrix.prices(flow);
      paths.between(flow.from, flow.to,
                    [&](const Step& step) { return prices[step.link] + random.uniform(0, 2 * temperature); });
      Path trial = paths.path(flow.to);
      const double rise = length_of(trial, prices) - length_of(backups[id], prices);
      if (rise <= 0 || random.chance(std::exp(-rise / temperature))) backups[id] = std::move(trial);
      matrix.add(flow, backups[id]);
    }
    if (matrix.cost() < best.cost) best = {backups, matrix.cost()};
  }
  return descend(task, std::move(best.backups), deadline);
}

}  // namespace survopt::spare
