#include "survopt/models/tasks/spare/roomy_paths.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "survopt/models/graph/path_failures.hpp"
#include "survopt/models/tasks/spare/working_paths.hpp"

namespace survopt::spare {
namespace {

/// The working and backup traffic that has been placed so far.
class Bookings {
 public:
  Bookings(const Network& network, const Failures& failures, double module_size)
      : network_(network),
        failures_(failures),
        module_size_(module_size),
        router_(network, failures),
        paths_(network),
        working_(network.links().size()),
        spare_(network.links().size()),
        moved_(network.links().size()) {}

  void load(const Path& working, double volume) {
    for (const LinkId link : working) working_[link] += volume;
  }

  /// Nothing if the demand can be protected but does not fit. A given working path must be loaded already.
  std::optional<Route> place(const Demand& demand) {
    std::vector<double> free;
    std::vector<double> backup_room;
    for (const LinkId link : network_.links()) {
      backup_room.push_back(network_[link].capacity - working_[link]);
      free.push_back(backup_room.back() - round_up(spare_[link], module_size_));
    }
    Route route = router_.route(demand, free, backup_room);
    if (route.status == Status::infeasible) return route;
    if (!is_served(route.status)) return std::nullopt;
    if (demand.working.empty()) load(route.working, route.volume);
    return book_backup(route) ? std::optional(std::move(route)) : std::nullopt;
  }

 private:
  /// Takes the way that needs the least new capacity.
  bool book_backup(const Route& route) {
    const std::vector<FailureId> hitting = failures_hitting(failures_, route.from, route.to, route.working);
    if (hitting.empty() || route.volume == 0) return true;
    std::vector<double> lengths;
    for (const LinkId link : network_.links()) {
      double needed = spare_[link];
      for (const FailureId failure : hitting) {
        const auto moved = moved_[link].find(failure);
        needed = std::max(needed, (moved == moved_[link].end() ? 0 : moved->second) + route.volume);
      }
      const bool fits = !exceeds(working_[link] + round_up(needed, module_size_), network_[link].capacity);
      lengths.push_back(fits ? needed - spare_[link] + tolerance_of::tie_break * route.volume : infinity);
    }
    forbid_links(failures_, hitting, lengths);
    if (paths_.between(route.from, route.to, by_link(lengths)) == infinity) return false;
    for (const LinkId link : paths_.path(route.to)) {
      for (const FailureId failure : hitting)
        spare_[link] = std::max(spare_[link], moved_[link][failure] += route.volume);
    }
    return true;
  }

  const Network& network_;
  const Failures& failures_;
  double module_size_;
  WorkingRouter router_;
  ShortestPaths paths_;
  std::vector<double> working_;
  std::vector<double> spare_;
  /// For each link, the traffic that each failure moves onto it.
  std::vector<std::map<FailureId, double>> moved_;
};

}  // namespace

std::optional<std::vector<Route>> route_with_backups(const Network& network, const Failures& failures,
                                                     const std::vector<Demand>& demands, double module_size,
                                                     const Deadline& deadline) {
  constexpr int most_orders = 12;
  std::vector<std::size_t> order(demands.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t index) { return demands[index].volume; });

  std::vector<Route> routes(demands.size());
  for (int attempt = 0; attempt < most_orders; ++attempt) {
    Bookings bookings(network, failures, module_size);
    for (const Demand& demand : demands) bookings.load(demand.working, demand.volume);
    const auto stuck = std::ranges::find_if(order, [&](std::size_t index) {
      deadline.check("choosing working paths");
      std::optional<Route> route = bookings.place(demands[index]);
      if (route) routes[index] = std::move(*route);
      return !route;
    });
    if (stuck == order.end()) return routes;
    if (stuck == order.begin()) break;
    // The demand that did not fit goes first next time.
    std::rotate(order.begin(), stuck, stuck + 1);
  }
  return std::nullopt;
}

}  // namespace survopt::spare
