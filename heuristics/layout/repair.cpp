#include "survopt/heuristics/layout/repair.hpp"

#include "survopt/models/base/errors.hpp"
#include "survopt/models/graph/disjoint_paths.hpp"

namespace survopt::layout {
namespace {

/// In typical link costs. It starts low, so that the cheapest remedies are tried first.
constexpr double first_weight = 0.3;
constexpr double history_step = 0.1;
/// Keeps a hopeless fault's weight from drowning the link costs in rounding.
constexpr double heaviest_weight = 1e9;

}  // namespace

Routes protected_routes(const Task& task, const Deadline& deadline) {
  Routes routes = task.shortest();
  DisjointPaths pairs(task.network());
  for (const LightpathId id : task.lightpaths()) {
    deadline.check("protecting the lightpaths");
    if (Route pair = pairs.find(task[id].from, task[id].to, 2, task.lengths()); !pair.empty())
      routes[id] = std::move(pair);
  }
  return routes;
}

Repair::Repair(const Task& task, std::uint64_t seed)
    : task_(&task), routing_(task), pricing_(task), random_(seed), examined_in_(task.failures().size()) {}

bool Repair::mend(const Routes& start, Pace pace, const Deadline& deadline) {
  for (const LightpathId lightpath : task_->lightpaths()) {
    if (lightpath % 16 == 0) deadline.check("repairing the layout");
    routing_.set(lightpath, start[lightpath]);
  }
  failure_weights_.assign(task_->failures().size(), first_weight * task_->typical_cost());
  link_weights_.assign(task_->network().links().size(), first_weight * task_->typical_cost());
  history_.assign(start.size(), {});
  for (int round = 0;; ++round) {
    std::vector<FailureId> splitting = routing_.splitting_failures(deadline);
    std::vector<LinkId> overloaded = routing_.overloaded_links();
    const std::size_t faults = splitting.size() + overloaded.size();
    if (faults == 0) return true;
    if (faults < fewest_faults_) {
      fewest_faults_ = faults;
      nearest_ = routes();
    }
    if (round == pace.rounds) return false;

    random_.shuffle(splitting);
    for (const FailureId failure : splitting) {
      const auto is_critical = [&](LightpathId lightpath) { return routing_.is_critical(lightpath, failure); };
      const std::vector<LightpathId> culprits = relieve(routing_.critical(failure), is_critical, deadline);
      if (!culprits.empty()) raise(failure_weights_[failure], pace.growth);
      for (const LightpathId culprit : culprits) {
        history_[culprit][failure] += history_step * task_->typical_cost() * random_.uniform(0.5, 1.5);
      }
    }
    random_.shuffle(overloaded);
    for (const LinkId link : overloaded) {
      const auto is_too_many = [&](LightpathId) { return routing_.excess(link) > 0; };
      if (!relieve(routing_.carried(link), is_too_many, deadline).empty()) raise(link_weights_[link], pace.growth);
    }
  }
}

std::vector<LightpathId> Repair::relieve(std::vector<LightpathId> lightpaths,
                                         const std::function<bool(LightpathId)>& is_culprit, const Deadline& deadline) {
  deadline.check("repairing the layout");
  random_.shuffle(lightpaths);
  std::vector<LightpathId> stayed;
  for (const LightpathId lightpath : lightpaths) {
    if (is_culprit(lightpath) && !reroute(lightpath, deadline)) stayed.push_back(lightpath);
  }
  std::erase_if(stayed, std::not_fn(is_culprit));
  return stayed;
}

void Repair::raise(double& weight, double growth) {
  const double typical = task_->typical_cost();
  weight = std::min(weight * (1 + growth * random_.uniform(0.5, 1.5)) + first_weight * typical,
                    heaviest_weight * typical + 2 * task_->all_links_cost());
}

void Repair::shorten(const Deadline& deadline) {
  std::ranges::fill(failure_weights_, infinity);
  std::ranges::fill(link_weights_, infinity);
  std::ranges::fill(history_, std::map<FailureId, double>());
  std::vector<LightpathId> detours;
  for (const LightpathId id : task_->lightpaths()) {
    if (exceeds(task_->cost(routing_[id]), task_->cost(task_->shortest()[id]))) detours.push_back(id);
  }
  random_.shuffle(detours);
  try {
    for (bool moved = true; moved;) {
      moved = false;
      for (const LightpathId lightpath : detours) moved |= reroute(lightpath, deadline);
    }
  } catch (const OutOfTime&) {
    // Every move has left a layout, so the last one stands.
    return;
  }
}

// Few failures matter to one lightpath, so its prices are learnt from the routes that it tries.
bool Repair::reroute(LightpathId lightpath, const Deadline& deadline) {
  ++reroutes_;
  Prices prices;
  for (const auto& [failure, history] : history_[lightpath]) {
    examined_in_[failure] = reroutes_;
    prices.penalties.emplace_back(failure,
                                  history + (routing_.is_critical(lightpath, failure) ? failure_weights_[failure] : 0));
  }
  learn_prices(lightpath, routing_[lightpath], prices);
  const double now = pricing_.price(routing_[lightpath], prices);
  while (true) {
    deadline.check("repairing the layout");
    const Quote quote = pricing_.cheapest(lightpath, prices);
    if (!exceeds(now, quote.price)) return false;
    if (learn_prices(lightpath, quote.route, prices)) continue;
    routing_.set(lightpath, quote.route);
    return true;
  }
}

/// Adds the weights of the faults that the route would cause; returns whether any was new.
bool Repair::learn_prices(LightpathId lightpath, const Route& route, Prices& prices) {
  const std::size_t known = prices.penalties.size() + prices.tolls.size();
  for (const FailureId failure : task_->losses(lightpath, route)) {
    if (std::exchange(examined_in_[failure], reroutes_) == reroutes_) continue;
    if (routing_.is_critical(lightpath, failure)) prices.penalties.emplace_back(failure, failure_weights_[failure]);
  }
  for (const Path& path : route) {
    for (const LinkId link : path) {
      const double excess = routing_.excess(link);
      const bool has_room =
          excess < 0 || (excess == 0 && std::ranges::binary_search(routing_.carried(link), lightpath));
      if (has_room || std::ranges::count(prices.tolls, link, &std::pair<LinkId, double>::first) > 0) continue;
      prices.tolls.emplace_back(link, link_weights_[link]);
    }
  }
  return prices.penalties.size() + prices.tolls.size() > known;
}

}  // namespace survopt::layout
