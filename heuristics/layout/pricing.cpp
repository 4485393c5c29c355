#include "survopt/heuristics/layout/pricing.hpp"

#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::layout {
namespace {

bool is_group(const Failure& failure) { return failure.links.size() > 1 && !failure.node.valid(); }

bool meets(const Path& path, const Failure& failure) {
  return std::ranges::any_of(path, [&](LinkId link) { return std::ranges::binary_search(failure.links, link); });
}

}  // namespace

/// Lengthens links for as long as it lives.
class Pricing::Surcharge {
 public:
  explicit Surcharge(Pricing& pricing) : failures_(pricing.task_->failures()), lengths_(pricing.lengths_) {}
  Surcharge(const Surcharge&) = delete;
  Surcharge& operator=(const Surcharge&) = delete;
  ~Surcharge() {
    for (; !before_.empty(); before_.pop_back()) lengths_[before_.back().first] = before_.back().second;
  }

  void add(const std::vector<LinkId>& links, double amount) {
    for (const LinkId link : links) add(link, amount);
  }
  void add_tolls(const Prices& prices) {
    for (const auto& [link, amount] : prices.tolls) add(link, amount);
  }
  /// Those that are sums over a path's links: all but the groups'. A path through a node uses two of its links.
  void add_penalties(const Prices& prices) {
    for (const auto& [id, amount] : prices.penalties) {
      const Failure& failure = failures_[id];
      if (!is_group(failure)) add(failure.links, failure.node.valid() ? amount / 2 : amount);
    }
  }

 private:
  void add(LinkId link, double amount) {
    before_.emplace_back(link, lengths_[link]);
    lengths_[link] += amount;
  }

  const Failures& failures_;
  std::vector<double>& lengths_;
  std::vector<std::pair<LinkId, double>> before_;
};

Pricing::Pricing(const Task& task)
    : task_(&task),
      lengths_(task.lengths()),
      paths_(task.network()),
      pairs_(task.network()),
      plain_pairs_(task.lightpaths().size()) {}

double Pricing::price(const Route& route, const Prices& prices) const {
  if (route.empty()) return infinity;
  double total = task_->cost(route);
  for (const auto& penalty : prices.penalties) {
    const Failure& failure = task_->failures()[penalty.first];
    if (std::ranges::all_of(route, [&](const Path& path) { return meets(path, failure); })) total += penalty.second;
  }
  for (const Path& path : route) {
    for (const auto& [link, amount] : prices.tolls) total += std::ranges::count(path, link) > 0 ? amount : 0;
  }
  return total;
}

Pricing::PathSearch Pricing::search_path(LightpathId lightpath, const Prices& prices) {
  PathSearch search{.ends = (*task_)[lightpath]};
  for (const auto& penalty : prices.penalties) {
    if (is_group(task_->failures()[penalty.first])) search.open_groups.push_back(penalty);
  }
  Surcharge surcharge(*this);
  surcharge.add_tolls(prices);
  surcharge.add_penalties(prices);
  branch(search, 0);
  return search;
}

void Pricing::branch(PathSearch& search, double paid) {
  if (paid >= search.best.price) return;
  const double least = paid + paths_.distance(search.ends.from, search.ends.to, lengths_, search.best.price - paid);
  if (least >= search.best.price) return;
  Path path = paths_.path();
  double full_price = least;
  std::optional<std::size_t> met;
  for (std::size_t index = 0; index < search.open_groups.size(); ++index) {
    if (!meets(path, task_->failures()[search.open_groups[index].first])) continue;
    full_price += search.open_groups[index].second;
    if (!met || search.open_groups[index].second > search.open_groups[*met].second) met = index;
  }
  if (full_price < search.best.price) search.best = {{std::move(path)}, full_price};
  if (!met) return;
  if (--search.branches_left < 0) {
    search.unexplored = std::min(search.unexplored, least);
    return;
  }
  std::swap(search.open_groups[*met], search.open_groups.back());
  const auto [group, penalty] = search.open_groups.back();
  search.open_groups.pop_back();
  {
    Surcharge avoided(*this);
    avoided.add(task_->failures()[group].links, infinity);
    branch(search, paid);
  }
  branch(search, paid + penalty);
  search.open_groups.emplace_back(group, penalty);
}

Quote Pricing::disjoint_pair(LightpathId lightpath, const Prices& prices, double limit) {
  if (!task_->options().may_protect || 2 * task_->cost(task_->shortest()[lightpath]) > limit) return {};
  const auto [from, to] = (*task_)[lightpath];
  std::optional<Route>& plain = plain_pairs_[lightpath];
  if (!plain) plain = pairs_.find(from, to, 2, task_->lengths());
  const Prices tolls{.tolls = prices.tolls};
  if (plain->empty() || price(*plain, tolls) == task_->cost(*plain)) return {*plain, price(*plain, {})};
  Surcharge surcharge(*this);
  surcharge.add_tolls(prices);
  Route pair = pairs_.find(from, to, 2, lengths_);
  const double total = price(pair, tolls);
  return {std::move(pair), total};
}

Quote Pricing::protect(LightpathId lightpath, const Path& first, const Prices& prices) {
  Prices second{.tolls = prices.tolls};
  for (const LinkId link : first) second.tolls.emplace_back(link, infinity);
  for (const auto& penalty : prices.penalties) {
    if (meets(first, task_->failures()[penalty.first])) second.penalties.push_back(penalty);
  }
  Route route = search_path(lightpath, second).best.route;
  if (route.empty()) return {};
  route.insert(route.begin(), first);
  const double total = price(route, prices);
  return {std::move(route), total};
}

Quote Pricing::cheapest(LightpathId lightpath, const Prices& prices) {
  Quote best = search_path(lightpath, prices).best;
  const Quote pair = disjoint_pair(lightpath, prices, best.price);
  if (pair.price >= best.price) return best;
  std::vector<Path> firsts = pair.route;
  if (!best.route.empty()) firsts.push_back(best.route.front());
  const auto consider = [&](Quote other) {
    if (other.price < best.price) best = std::move(other);
  };
  consider({pair.route, price(pair.route, prices)});
  // A node or a group may cut both paths of the cheapest pair.
  for (const Path& first : firsts) {
    if (exceeds(best.price, pair.price)) consider(protect(lightpath, first, prices));
  }
  return best;
}

Quote Pricing::lower_bound(LightpathId lightpath, const Prices& prices) {
  const Route& shortest = task_->shortest()[lightpath];
  if (price(shortest, prices) == task_->cost(shortest)) return {shortest, task_->cost(shortest)};
  PathSearch single = search_path(lightpath, prices);
  single.best.price = std::min(single.best.price, single.unexplored);
  Quote pair = disjoint_pair(lightpath, prices, single.best.price);
  return std::move(pair.price < single.best.price ? pair : single.best);
}

Leeway Pricing::leeway(LightpathId lightpath, const Prices& prices, double limit) {
  const Network& network = task_->network();
  const LogicalLink& ends = (*task_)[lightpath];
  Leeway leeway{.arcs = std::vector<bool>(network.arcs().size())};
  ShortestPaths before(network);
  ShortestPaths after(network);
  const auto open_arcs = [&](bool beside_another_path) {
    before.from(ends.from, by_link(lengths_));
    after.to(ends.to, by_link(lengths_));
    const double other = beside_another_path ? before.distance(ends.to) : 0;
    for (const ArcId arc : network.arcs()) {
      if (network.head(arc) == ends.from || network.tail(arc) == ends.to) continue;
      const double least =
          before.distance(network.tail(arc)) + lengths_[network.link_of(arc)] + after.distance(network.head(arc));
      if (least < infinity && !exceeds(least + other, limit)) leeway.arcs[arc] = true;
    }
  };

  const Quote pair = disjoint_pair(lightpath, prices, infinity);
  leeway.protection = !pair.route.empty() && !exceeds(pair.price, limit);
  Surcharge surcharge(*this);
  surcharge.add_tolls(prices);
  if (leeway.protection && task_->single_links_fail() && task_->limited_links().empty()) {
    // All pairs then serve alike, so the cheapest will do.
    for (const Path& path : pair.route) {
      NodeId node = ends.from;
      for (const LinkId link : path)
        leeway.arcs[network.arc_from(std::exchange(node, network.other_end(link, node)), link)] = true;
    }
  } else if (leeway.protection) {
    open_arcs(true);
  }
  surcharge.add_penalties(prices);
  open_arcs(false);
  return leeway;
}

}  // namespace survopt::layout
