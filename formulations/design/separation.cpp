#include "survopt/formulations/design/separation.hpp"

#include <numeric>
#include <set>

#include "survopt/formulations/design/shipments.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/solvers/catalog.hpp"
#include "survopt/models/solvers/solve.hpp"

namespace survopt::design {
namespace {

constexpr double least_violation = tolerance_of::violation;

/// Whether neighbours connect all routers outside the set.
bool rest_is_connected(const Task& task, std::vector<char> holds) {
  const auto start = std::ranges::find(holds, 0);
  std::vector<RouterId> open{RouterId(start - holds.begin())};
  *start = 1;
  while (!open.empty()) {
    const RouterId router = open.back();
    open.pop_back();
    for (const RouterId next : task.neighbours(router)) {
      if (std::exchange(holds[next], 1) == 0) open.push_back(next);
    }
  }
  return std::ranges::count(holds, 0) == 0;
}

double depth(const Metric& metric, const std::vector<double>& capacity) {
  const double square = std::inner_product(metric.length.begin(), metric.length.end(), metric.length.begin(), 0.0);
  return square > 0 ? metric.shortfall(capacity) / std::sqrt(square) : 0;
}

}  // namespace

Separator::Separator(const Task& task, const solvers::Adapter& solver, const Deadline& deadline)
    : task_(task),
      solver_(solver.capabilities().duals ? solver : solvers::cbc()),
      deadline_(deadline),
      balancer_(task),
      routings_(task.scenarios().size()) {
  list_sets();
}

/// The connected sets of up to half the routers that leave the rest connected, smallest first, as many as are cheap.
void Separator::list_sets() {
  constexpr std::size_t most_sets = 3000;
  const std::size_t routers = task_.routers().size();
  std::set<std::vector<char>> level{std::vector<char>(routers)};
  std::size_t seen = 0;
  for (std::size_t size = 1; 2 * size <= routers && sets_.size() < most_sets && seen < 10 * most_sets; ++size) {
    std::set<std::vector<char>> larger;
    for (const std::vector<char>& holds : level) {
      deadline_.check("listing the cuts");
      if (larger.size() > 2 * most_sets) break;
      for (const RouterId router : task_.routers()) {
        const auto is_held = [&](RouterId other) { return holds[other] != 0; };
        if (is_held(router) || (size > 1 && std::ranges::none_of(task_.neighbours(router), is_held))) continue;
        std::vector<char> grown = holds;
        grown[router] = 1;
        larger.insert(std::move(grown));
      }
    }
    for (const std::vector<char>& holds : larger) {
      const bool is_mirror = 2 * size == routers && holds[0] != 0;
      if (size == 1 || (!is_mirror && sets_.size() < most_sets && rest_is_connected(task_, holds))) add_set(holds);
    }
    seen += larger.size();
    level = std::move(larger);
  }
}

void Separator::add_set(std::vector<char> holds) {
  deadline_.check("listing the cuts");
  RouterSet& set = sets_.emplace_back(RouterSet{.holds = std::move(holds)});
  const std::vector<Load>* counted = nullptr;
  double crossing = 0;
  for (const ScenarioId scenario : task_.scenarios()) {
    if (counted != &task_.traffic(scenario)) {
      counted = &task_.traffic(scenario);
      crossing = 0;
      for (const Load& load : *counted) crossing += set.holds[load.from] != set.holds[load.to] ? load.amount : 0;
    }
    set.need.push_back(static_cast<float>(lightpaths_for(crossing)));
  }
}

std::vector<CapacityCut> Separator::cut_sets(const Capacities& capacities) const {
  std::vector<PairId> lit;
  for (const PairId pair : task_.pairs()) {
    if (capacities[nominal][pair] > 0) lit.push_back(pair);
  }
  const std::size_t scenarios = capacities.size();
  std::vector<float> by_pair;
  for (const PairId pair : lit) {
    for (const std::vector<double>& capacity : capacities) by_pair.push_back(static_cast<float>(capacity[pair]));
  }
  const auto crosses = [&](const RouterSet& set, PairId pair) {
    return set.holds[task_.ends(pair).first] != set.holds[task_.ends(pair).second];
  };

  std::vector<std::tuple<float, const RouterSet*, ScenarioId>> violated;
  std::vector<float> missing;
  for (const RouterSet& set : sets_) {
    missing = set.need;
    for (std::size_t index = 0; index < lit.size(); ++index) {
      if (!crosses(set, lit[index])) continue;
      for (std::size_t scenario = 0; scenario < scenarios; ++scenario)
        missing[scenario] -= by_pair[index * scenarios + scenario];
    }
    const auto worst = std::ranges::max_element(missing);
    if (*worst > least_violation + tolerance_of::flow * set.need[nominal])
      violated.emplace_back(-*worst, &set, ScenarioId(worst - missing.begin()));
  }
  std::ranges::sort(violated);
  violated.resize(std::min(violated.size(), task_.routers().size()));

  std::vector<CapacityCut> cuts;
  for (const auto& [missed, set, scenario] : violated) {
    CapacityCut& cut = cuts.emplace_back(CapacityCut{scenario, {.need = set->need[scenario]}});
    for (const PairId pair : task_.pairs()) cut.metric.length.push_back(crosses(*set, pair) ? 1 : 0);
  }
  return cuts;
}

std::vector<CapacityCut> Separator::metrics(const Capacities& capacities, ScenarioId first, bool exact) {
  constexpr int sweeps = 12;
  constexpr int exact_sweeps = 200;
  std::vector<CapacityCut> cuts;
  for (const ScenarioId scenario : task_.scenarios()) {
    if (scenario < first) continue;
    const std::vector<double>& capacity = capacities[scenario];
    const bool must_decide = exact && cuts.empty();
    const Fit fit =
        balancer_.balance(scenario, capacity, routings_[scenario], must_decide ? exact_sweeps : sweeps, deadline_);
    if (fit == Fit::fits) continue;
    std::optional<Metric> metric = deepest_rounding(balancer_.pressure(), capacity);
    if (!metric && must_decide) {
      if (const auto lengths = lengths_by_lp(scenario, capacity)) metric = deepest_rounding(*lengths, capacity);
    }
    if (metric) cuts.push_back({scenario, std::move(*metric)});
  }
  return cuts;
}

/// The duals of the least overflow; nothing if there is no overflow.
std::optional<std::vector<double>> Separator::lengths_by_lp(ScenarioId scenario,
                                                            const std::vector<double>& capacity) const {
  const std::vector<PairId>& lit = balancer_.lit();
  const FlowGraph graph = flow_graph(task_, lit);
  milp::Model model(deadline_);
  const MulticommodityFlow flow(model, "flow", graph, shipments_by_source(task_, scenario));
  const milp::Variable overflow = model.add_variable("overflow", {.cost = 1});
  const auto fits = model.new_rows("capacity", graph.edges,
                                   [&](std::size_t edge) { return flow.load(edge) - overflow <= capacity[lit[edge]]; });

  const solvers::Outcome lp = solvers::solve(solver_, model.program(), {.deadline = deadline_, .relax = true});
  deadline_.check("looking for a violated row");
  if (lp.duals.empty() || lp.objective < tolerance_of::load / 10) return std::nullopt;
  std::vector<double> lengths(task_.pairs().size());
  const milp::Duals duals = lp.duals_of(model.program());
  for (const std::size_t edge : graph.edges) lengths[lit[edge]] = std::max(0.0, -duals[fits(edge)]);
  return lengths;
}

/// Whole lengths let the need be rounded up. Tries a few scales, and the lengths as they are.
std::optional<Metric> Separator::deepest_rounding(const std::vector<double>& lengths,
                                                  const std::vector<double>& capacity) {
  const double longest = std::ranges::max(lengths);
  std::optional<Metric> deepest;
  double best_depth = 0;
  constexpr double fine = 40;
  for (const double scale : {1.0, 2.0, 3.0, 4.0, 6.0, fine, 1e4}) {
    if (scale > fine && deepest) break;
    std::vector<double> whole(lengths.size());
    for (const PairId pair : balancer_.lit())
      whole[pair] = longest > 0 ? std::round(scale * lengths[pair] / longest) : 0;
    Metric metric = balancer_.metric(whole);
    metric.need = lightpaths_for(metric.need);
    const double found = depth(metric, capacity);
    if (found <= best_depth || metric.shortfall(capacity) < least_violation * std::min(scale, 100.0)) continue;
    best_depth = found;
    for (double& length : metric.length) length /= scale;
    metric.need /= scale;
    deepest = std::move(metric);
  }
  return deepest;
}

}  // namespace survopt::design
