#include "survopt/models/plans/capacity.hpp"

#include <fmt/format.h>

#include <map>
#include <stdexcept>

#include "survopt/models/base/text.hpp"
#include "survopt/models/plans/link_loads.hpp"
#include "survopt/models/plans/reachability.hpp"

namespace survopt::capacity {
namespace {

/// Ends the replay.
struct Flaw : std::runtime_error {
  using std::runtime_error::runtime_error;
};

bool differ(double first, double second) { return exceeds(first, second) || exceeds(second, first); }

/// The price of what is bought for one link.
double checked_price(const Link& link, const Purchase& purchase, const Options& options) {
  const auto require = [&](bool holds, std::string_view fault) {
    if (!holds) throw Flaw{fmt::format("link {} {}", printable(link.id), fault)};
  };
  const std::optional<std::vector<Module>> menu = menu_of(link, options);
  require(purchase.added >= 0 && purchase.added < infinity, "gets a negative or non-finite capacity");
  require(purchase.modules.size() == (menu ? menu->size() : 0), "lacks a count for each of its modules");
  double price = menu ? 0 : link.cost * purchase.added;
  double in_modules = 0;
  double modules = 0;
  for (std::size_t index = 0; menu && index < menu->size(); ++index) {
    const auto count = static_cast<double>(purchase.modules[index]);
    require(count >= 0, "gets a negative number of modules");
    modules += count;
    in_modules += count * (*menu)[index].capacity;
    price += count * (*menu)[index].cost;
  }
  require(!menu || !differ(in_modules, purchase.added), "gets another capacity than its modules hold");
  require(!options.one_module || modules <= 1, "gets more than one module");
  require(!exceeds(link.installed.value_or(0) + purchase.added, link.capacity), "gets more than its capacity limit");
  const bool is_new = purchase.added > 0 && link.installed.value_or(0) == 0;
  return price + (is_new && options.setup_costs ? link.setup_cost : 0);
}

/// The network while nothing fails, or under one failure.
class State {
 public:
  State(const Network& network, const Failure* failure)
      : network_(network), failure_(failure), is_down_(network.links().size()) {
    for (const LinkId link : failure != nullptr ? failure->links : Path()) is_down_[link] = true;
  }

  std::string name() const {
    return failure_ != nullptr ? "after the failure of " + failure_->name : "with no failure";
  }
  bool cuts(const Path& path) const {
    return std::ranges::any_of(path, [&](LinkId link) { return is_down_[link]; });
  }
  bool is_end_of(const Route& route) const {
    return failure_ != nullptr && (failure_->node == route.from || failure_->node == route.to);
  }
  bool connects(const Route& route) {
    std::vector<bool>& seen = reached_[route.from];
    if (seen.empty()) seen = reachable_nodes(network_, route.from, is_down_);
    return seen[route.to];
  }

 private:
  const Network& network_;
  const Failure* failure_;
  std::vector<bool> is_down_;
  std::map<NodeId, std::vector<bool>> reached_;
};

class Replay {
 public:
  Replay(const Instance& instance, const Options& options, const Plan& plan, const Deadline& deadline)
      : network_(instance.network()),
        options_(options),
        plan_(plan),
        deadline_(deadline),
        demands_(demands_of(instance, options)),
        failures_(failures_of(instance, options)),
        peaks_(network_.links().size()),
        interruptions_(plan.routes.size()) {}

  Verdict run() {
    if (plan_.routes.size() != demands_.size())
      throw Flaw{fmt::format("the plan has {} routes for {} demands", plan_.routes.size(), demands_.size())};
    if (plan_.purchases.size() != peaks_.size() || plan_.peaks.size() != peaks_.size())
      throw Flaw{"the plan lacks an entry for each link"};
    for (const LinkId link : network_.links())
      verdict_.cost += checked_price(network_[link], plan_.purchases[link], options_);
    State intact(network_, nullptr);
    for (std::size_t index = 0; index < demands_.size(); ++index) check_route(index, intact);
    if (options_.is_split()) {
      play_splitting();
    } else {
      play_paths(intact);
    }
    check_statements();
    return verdict_;
  }

 private:
  /// One for each lane.
  using Loads = std::vector<double>;

  [[noreturn]] void fail(std::size_t route, const std::string& fault) const {
    throw Flaw{fmt::format("demand {}: {}", pair_name(network_, demands_[route].from, demands_[route].to), fault)};
  }

  void check_path(std::size_t route, const Path& path, const std::string& name) const {
    if (const auto fault = path_fault(network_, demands_[route].from, demands_[route].to, path))
      fail(route, name + " is broken: " + *fault);
  }

  void check_route(std::size_t index, State& intact) {
    if (index % 1024 == 1023) deadline_.check("replaying a plan");
    const Route& route = plan_.routes[index];
    const Demand& demand = demands_[index];
    if (route.from != demand.from || route.to != demand.to) fail(index, "its route has other ends");
    if (differ(route.volume, demand.volume)) fail(index, "its route has another volume");
    verdict_.count(route.status);
    if (!is_served(route.status)) {
      if (intact.connects(route)) fail(index, "it is not carried, although its ends are connected");
    } else if (options_.is_split()) {
      if (!intact.connects(route)) fail(index, "it is called carried, but its ends are not connected");
    } else {
      if (!demand.working.empty() && route.working != demand.working) fail(index, "its given working path was changed");
      check_path(index, route.working, "its working path");
      if (!route.backup.empty()) check_path(index, route.backup, "its backup");
    }
  }

  Lanes places(NodeId node, const Path& path) const {
    return lanes_of(network_, options_.directions == Directions::each, node, path);
  }

  double routing_cost(const Path& path) const {
    double cost = 0;
    for (const LinkId link : path) cost += network_[link].routing_cost;
    return cost;
  }

  double room(LinkId link) const {
    return options_.max_utilization * (network_[link].installed.value_or(0) + plan_.purchases[link].added);
  }
  bool overfills(double load, LinkId link) const {
    return exceeds(load, room(link) * (options_.is_split() ? 1 + tolerance_of::rerouting : 1));
  }

  /// A saved plan's routings under failures are found anew, so they need not give the peak that it states.
  void check_stated_peak(LinkId link, double load, const State& state, FailureId failure) {
    const Peak& stated = plan_.peaks[link];
    const bool is_blamed = stated.failure == failure;
    const bool is_too_high = is_blamed && exceeds(stated.load, load * (1 + tolerance_of::load));
    const bool is_wrong = !options_.is_split() ? is_too_high
                          : failure.valid()    ? is_blamed && state.cuts({link})
                                               : is_too_high || exceeds(load, stated.load);
    if (!is_wrong) return;
    misstated_ = fmt::format("link {} is said to peak at {}, but {} it carries {}", printable(network_[link].id),
                             format_number(stated.load), state.name(), format_number(load));
  }

  void check_loads(const Loads& loads, const State& state, FailureId failure) {
    deadline_.check("replaying a plan");
    for (const LinkId link : network_.links()) {
      const double load = std::max(loads[2 * link], loads[2 * link + 1]);
      peaks_[link] = std::max(peaks_[link], load);
      check_stated_peak(link, load, state, failure);
      if (!overfills(load, link)) continue;
      throw Flaw{fmt::format("{}, link {} carries {} and may carry {}", state.name(), printable(network_[link].id),
                             format_number(load), format_number(room(link)))};
    }
  }

  /// Only SRLGs, or a working path that was given, can keep a demand from a backup around all that it could survive.
  void interrupt(std::size_t index, State& state, FailureId failure) {
    const Route& route = plan_.routes[index];
    if (state.is_end_of(route)) return;
    interruptions_[index].push_back(failure);
    if (!state.connects(route)) return;
    if (!options_.failures.srlgs && demands_[index].working.empty())
      fail(index, "the failure of " + failures_[failure].name + " leaves it no path, although the network has one");
  }

  void play_paths(const State& intact) {
    Loads reserved(2 * network_.links().size());
    std::vector<std::vector<std::size_t>> backup_places(plan_.routes.size());
    std::vector<std::vector<std::size_t>> working_on(network_.links().size());
    for (std::size_t index = 0; index < plan_.routes.size(); ++index) {
      const Route& route = plan_.routes[index];
      if (!is_served(route.status)) continue;
      verdict_.cost += route.volume * routing_cost(route.working);
      for (const LinkId link : route.working) working_on[link].push_back(index);
      std::vector<std::size_t> held = places(route.from, route.working);
      std::vector<std::size_t> backup = places(route.from, route.backup);
      std::erase_if(backup, [&](std::size_t place) { return std::ranges::count(held, place) > 0; });
      std::ranges::copy(backup,
                        std::back_inserter(options_.protection == Protection::shared ? backup_places[index] : held));
      for (const std::size_t place : held) reserved[place] += route.volume;
    }
    check_loads(reserved, intact, {});

    std::vector<FailureId> last_hit(plan_.routes.size());
    for (const FailureId failure : Axis<FailureId>(failures_.size())) {
      State state(network_, &failures_[failure]);
      Loads loads = reserved;
      for (const LinkId link : failures_[failure].links) {
        for (const std::size_t index : working_on[link]) {
          if (std::exchange(last_hit[index], failure) == failure) continue;
          const Route& route = plan_.routes[index];
          if (route.backup.empty() || state.cuts(route.backup)) {
            interrupt(index, state, failure);
            continue;
          }
          for (const std::size_t place : backup_places[index]) loads[place] += route.volume;
        }
      }
      check_loads(loads, state, failure);
    }
  }

  void play_splitting() {
    const Splitting& splitting = plan_.splitting;
    if (splitting.states.size() != failures_.size() + 1) throw Flaw{"the plan lacks a routing for each failure"};
    path_places_.resize(splitting.paths.size());
    path_owners_.resize(splitting.paths.size(), plan_.routes.size());
    for (std::size_t index = 0; index < splitting.states.size(); ++index) {
      const FailureId failure = index == 0 ? FailureId() : FailureId(index - 1);
      State state(network_, failure.valid() ? &failures_[failure] : nullptr);
      play_shares(splitting.states[index], state, failure);
    }
    for (const Splitting::Share& share : splitting.states.front()) {
      const Path& given = demands_[share.route].working;
      if (!given.empty() && splitting.paths[share.path] != given)
        fail(share.route, "its given working path was changed");
      verdict_.cost += share.volume * routing_cost(splitting.paths[share.path]);
    }
  }

  void play_shares(const std::vector<Splitting::Share>& shares, State& state, FailureId failure) {
    Loads loads(2 * network_.links().size());
    std::vector<double> carried(plan_.routes.size());
    std::vector<bool> has_path(plan_.routes.size());
    for (const Splitting::Share& share : shares) {
      if (share.route >= carried.size() || share.path >= path_places_.size() || !(share.volume >= 0))
        throw Flaw{"the routing holds a share of no demand, no path or no volume"};
      const Path& path = plan_.splitting.paths[share.path];
      if (std::exchange(path_owners_[share.path], share.route) != share.route) {
        check_path(share.route, path, "one of its paths");
        path_places_[share.path] = places(demands_[share.route].from, path);
      }
      if (state.cuts(path)) fail(share.route, state.name() + ", it is routed over a failed link");
      carried[share.route] += share.volume;
      has_path[share.route] = true;
      for (const std::size_t place : path_places_[share.path]) loads[place] += share.volume;
    }
    for (std::size_t index = 0; index < carried.size(); ++index) {
      const Route& route = plan_.routes[index];
      if (!is_served(route.status)) continue;
      if (!has_path[index] && !state.connects(route)) {
        interrupt(index, state, failure);
      } else if (differ(carried[index], route.volume)) {
        fail(index, fmt::format("{}, {} of its {} is routed", state.name(), format_number(carried[index]),
                                format_number(route.volume)));
      }
    }
    check_loads(loads, state, failure);
  }

  /// What the plan says of itself. Split traffic has many routings, so its peaks need only fit.
  void check_statements() const {
    if (!misstated_.empty()) throw Flaw{misstated_};
    for (std::size_t index = 0; index < plan_.routes.size(); ++index) {
      if (plan_.routes[index].exposed_to != interruptions_[index])
        fail(index, "`exposed_to` is not the list of the failures that interrupt it");
    }
    for (const LinkId link : network_.links()) {
      const double stated = plan_.peaks[link].load;
      if (options_.is_split() ? stated >= 0 && !overfills(stated, link) : !differ(stated, peaks_[link])) continue;
      throw Flaw{fmt::format("link {} is said to peak at {}, and peaks at {}", printable(network_[link].id),
                             format_number(stated), format_number(peaks_[link]))};
    }
  }

  const Network& network_;
  const Options& options_;
  const Plan& plan_;
  const Deadline& deadline_;
  std::vector<Demand> demands_;
  std::vector<Failure> failures_;
  std::vector<double> peaks_;
  std::vector<std::vector<FailureId>> interruptions_;
  std::vector<std::vector<std::size_t>> path_places_;
  /// The route for which each path was last checked.
  std::vector<std::size_t> path_owners_;
  /// Said only if nothing worse is wrong.
  std::string misstated_;
  Verdict verdict_;
};

}  // namespace

Verdict replay(const Instance& instance, const Options& options, const Plan& plan, const Deadline& deadline) {
  try {
    return Replay(instance, options, plan, deadline).run();
  } catch (const Flaw& flaw) {
    return Verdict::failed(flaw.what());
  }
}

}  // namespace survopt::capacity
