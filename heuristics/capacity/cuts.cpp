#include "survopt/heuristics/capacity/cuts.hpp"

#include <map>

namespace survopt::capacity {

CutFinder::CutFinder(const Task& task)
    : task_(task),
      nodes_(task.network().nodes().size()),
      is_one_way_(task.has_two_channels() || task.network().directed()),
      traffic_(nodes_ * nodes_) {
  for (const FlowId flow : task.flows()) {
    traffic_[task[flow].from * nodes_ + task[flow].to] += task[flow].size;
    if (!is_one_way_) traffic_[task[flow].to * nodes_ + task[flow].from] += task[flow].size;
  }
  for (std::size_t node = 0; node < nodes_; ++node) keys_.push_back(random_.next());
  std::map<double, std::size_t> uses;
  bool has_setups = false;
  for (const LinkId link : task.network().links()) {
    const Tariff& tariff = task.tariff(link);
    for (const std::size_t module : tariff.useful()) ++uses[tariff.menu()[module].capacity];
    has_setups |= tariff.setup() > 0;
    if (tariff.setup() > 0 && !tariff.is_modular()) reach_ = task.total_size();
  }
  for (const auto& [size, count] : uses) units_.push_back(size);
  if (!units_.empty()) reach_ = std::max(reach_, units_.back());
  std::ranges::stable_sort(units_, std::greater(), [&](double size) { return std::pair(uses[size], size); });
  units_.resize(std::min<std::size_t>(units_.size(), 3));
  if (has_setups) units_.push_back(infinity);
}

void CutFinder::search(const std::vector<double>& capacities, std::size_t seeds, MetricPool& pool,
                       const Deadline& deadline) {
  for (std::size_t node = 0; is_new_ && node < nodes_ && !deadline.passed(); ++node) {
    std::vector<bool> inside(nodes_);
    inside[node] = true;
    add_cut(inside, true, pool);
    if (is_one_way_) add_cut(inside, false, pool);
  }
  // Where nothing is bought yet every set falls short, and the single nodes are enough to go on with.
  if (std::exchange(is_new_, false) && std::ranges::count(capacities, 0) == std::ssize(capacities)) return;
  for (std::size_t seed = 0; seed < std::min(seeds, nodes_) && !pool.is_full() && !deadline.passed(); ++seed)
    grow(NodeId(next_seed_++ % nodes_), capacities, pool);
}

void CutFinder::grow(NodeId seed, const std::vector<double>& capacities, MetricPool& pool) {
  const Network& network = task_.network();
  const Protection protection = task_.options().failures.links ? task_.options().protection : Protection::none;
  const bool outward = !is_one_way_ || random_.chance(0.5);
  const auto leaving = [&](NodeId node) { return outward ? network.out(node) : network.in(node); };
  const auto entering = [&](NodeId node) { return outward ? network.in(node) : network.out(node); };
  const auto sent = [&](NodeId from, NodeId to) { return outward ? traffic(from, to) : traffic(to, from); };

  /// What the cut has, or would gain with one more node inside.
  struct Tally {
    double capacity = 0;
    double squares = 0;
    double traffic = 0;
    void add_link(double sign, double size) {
      capacity += sign * size;
      squares += sign * size * size;
    }
    Tally operator+(const Tally& other) const {
      return {capacity + other.capacity, squares + other.squares, traffic + other.traffic};
    }
  };
  const auto slack = [&](const Tally& cut) {
    if (protection == Protection::dedicated) return cut.capacity - 2 * cut.traffic;
    // The mean of the capacities, weighted by themselves, stands in for the largest.
    const double lost = protection == Protection::none || cut.capacity <= 0 ? 0 : cut.squares / cut.capacity;
    return cut.capacity - std::clamp(lost, 0.0, std::abs(cut.capacity)) - cut.traffic;
  };
  std::vector<Tally> gains(nodes_);
  for (const NodeId node : network.nodes()) {
    for (const Step& step : leaving(node)) gains[node].add_link(1, capacities[step.link]);
    for (const NodeId other : network.nodes()) gains[node].traffic += sent(node, other);
  }

  std::vector<bool> inside(nodes_);
  std::vector<bool> is_near(nodes_);
  Tally cut;
  std::uint64_t key = outward ? 0 : 1;
  const double noise = random_.uniform() * std::max(std::min(reach_, typical_size(capacities)), task_.scale());
  for (std::size_t size = 1; seed.valid() && size < nodes_; ++size) {
    inside[seed] = true;
    key ^= keys_[seed];
    cut = cut + gains[seed];
    for (const auto& steps : {leaving(seed), entering(seed)}) {
      for (const Step& step : steps) {
        gains[step.node].add_link(-1, capacities[step.link]);
        is_near[step.node] = true;
      }
    }
    if (size > 1 && slack(cut) < std::min(reach_, cut.capacity) && known_.insert(key).second)
      add_cut(inside, outward, pool);
    const NodeId joined = std::exchange(seed, {});
    double least = infinity;
    for (const NodeId node : network.nodes()) {
      gains[node].traffic -= sent(node, joined) + sent(joined, node);
      if (inside[node] || !is_near[node]) continue;
      if (const double next = slack(cut + gains[node]) + noise * random_.uniform(); next < least) {
        least = next;
        seed = node;
      }
    }
  }
}

void CutFinder::add_cut(const std::vector<bool>& inside, bool outward, MetricPool& pool) const {
  const Network& network = task_.network();
  const auto crosses = [&](NodeId from, NodeId to) {
    return inside[from] != inside[to] && (!is_one_way_ || inside[from] == outward);
  };
  Metric cut;
  Path links;
  for (const LinkId link : network.links()) {
    const auto [from, to] = std::pair(network[link].from, network[link].to);
    if (!crosses(from, to) && (network.directed() || !crosses(to, from))) continue;
    cut.weights.emplace_back(link, 1);
    links.push_back(link);
  }
  const auto size_across = [&](FlowId flow) {
    return crosses(task_[flow].from, task_[flow].to) ? task_[flow].size : 0;
  };
  for (const FlowId flow : task_.flows()) cut.need += size_across(flow);
  if (cut.need <= 0) return;

  std::vector<FailureId> failures;
  task_.list_cutting(links, failures);
  std::vector<Metric> after_link_failures;
  std::vector<bool> crosses_once(task_.flows().size(), !task_.options().failures.links);
  for (const FailureId failure : failures) {
    Metric rest{.weights = cut.weights, .need = cut.need, .failure = failure};
    const std::vector<LinkId>& down = task_[failure].links;
    const std::size_t lost =
        std::erase_if(rest.weights, [&](const auto& term) { return std::ranges::binary_search(down, term.first); });
    const bool is_of_link = task_.options().failures.links && failure < network.links().size();
    if (lost == 1 && !is_of_link && task_.options().failures.links) continue;
    for (const FlowId flow : task_.excused(failure)) {
      rest.need -= size_across(flow);
      if (is_of_link) crosses_once[flow] = true;
    }
    // What rounding leaves of the difference is no need.
    if (rest.need < cut.need) rest.need = std::max(0.0, rest.need - tolerance_of::cancellation * cut.need);
    if (is_of_link) after_link_failures.push_back(rest);
    // Without a bridge, a wide cut is one of many that say little more than their parts do.
    constexpr std::size_t wide = 8;
    if (is_of_link && rest.need < cut.need && cut.weights.size() > wide) continue;
    if (rest.need > 0) pool.add(std::move(rest));
  }
  add_survival(cut, after_link_failures, pool);
  for (const FlowId flow : task_.options().protection == Protection::dedicated ? task_.flows() : Axis<FlowId>())
    cut.need += crosses_once[flow] ? 0 : size_across(flow);
  pool.add(std::move(cut));
}

/// Summed over its links' failures, the needs of a cut of k links count each link k - 1 times.
void CutFinder::add_survival(const Metric& cut, const std::vector<Metric>& after_link_failures,
                             MetricPool& pool) const {
  if (after_link_failures.size() < 2) return;
  for (const double unit : units_) {
    double sum = 0;
    for (const Metric& rest : after_link_failures) sum += units_needed(rest.need, unit);
    const double need = whole_need(sum / static_cast<double>(after_link_failures.size() - 1));
    if (need > 0) pool.add({.weights = cut.weights, .need = need, .unit = unit});
  }
}

/// Growing sets by their capacity overlooks a cut that has plenty, on links that are only partly set up.
void CutFinder::add_thin_cut(const NodeGroups& groups, NodeId member, const std::vector<double>& built,
                             MetricPool& pool) const {
  const Network& network = task_.network();
  std::vector<bool> inside(nodes_);
  for (const NodeId node : network.nodes()) inside[node] = !groups.are_apart(node, member);
  double crossing = 0;
  for (const LinkId link : network.links())
    crossing += inside[network[link].from] != inside[network[link].to] ? built[link] : 0;
  const double wanted = task_.options().protection == Protection::none ? 1 : 2;
  if (crossing < wanted - tolerance_of::violation && !pool.is_full()) add_cut(inside, true, pool);
}

void CutFinder::connect_groups(const std::vector<double>& counts, double unit, MetricPool& pool) {
  const Network& network = task_.network();
  NodeGroups groups(network);
  for (const FlowId flow : task_.flows()) {
    if (task_[flow].size > 0) groups.add_demand(task_[flow].from, task_[flow].to);
  }

  double deepest = tolerance_of::violation;
  Metric best;
  std::vector<double> between(nodes_ * nodes_);
  while (groups.links_needed() > 1) {
    Metric metric{.need = groups.links_needed(), .unit = unit};
    const auto joint = [&](LinkId link) -> double& {
      const auto [low, high] = std::minmax({groups.group(network[link].from), groups.group(network[link].to)});
      return between[low * nodes_ + high];
    };
    for (const LinkId link : network.links()) {
      if (groups.are_apart(network[link].from, network[link].to)) metric.weights.emplace_back(link, 1);
      joint(link) = 0.2 * random_.uniform();
    }
    for (const auto& [link, weight] : metric.weights) joint(link) += counts[link];
    const Link& heaviest =
        network[std::ranges::max(metric.weights, {}, [&](const auto& term) { return joint(term.first); }).first];
    if (const double depth = -metric.slack(counts); depth > deepest) {
      deepest = depth;
      best = metric;
    }
    groups.merge(heaviest.from, heaviest.to);
    if (unit == infinity) add_thin_cut(groups, heaviest.from, counts, pool);
  }
  if (best.need > 0) pool.add(std::move(best));
}

}  // namespace survopt::capacity
