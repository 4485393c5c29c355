#include "survopt/models/tasks/spare/task.hpp"

#include <fmt/format.h>

#include "survopt/models/base/text.hpp"
#include "survopt/models/graph/path_failures.hpp"
#include "survopt/models/graph/shortest_paths.hpp"
#include "survopt/models/tasks/spare/flows_by_failure.hpp"
#include "survopt/models/tasks/spare/roomy_paths.hpp"
#include "survopt/models/tasks/spare/working_paths.hpp"

namespace survopt::spare {

Task::Task(const Instance& instance, const Options& options, const Deadline& deadline, int threads)
    : instance_(&instance), options_(options), failures_(instance, options.failures) {
  const std::vector<Demand> demands = duplex_demands(network(), instance.demands());
  take_routes(route_all(network(), failures_, demands, deadline, threads), deadline);
  for (std::size_t index = 0; index < demands.size(); ++index)
    has_chosen_paths_ |= demands[index].working.empty() && !routes_[index].working.empty();
  if (!impossible_ || !has_chosen_paths_) return;

  if (auto roomy = route_with_backups(network(), failures_, demands, options.module_size, deadline))
    take_routes(std::move(*roomy), deadline);
}

void Task::take_routes(std::vector<Route> routes, const Deadline& deadline) {
  routes_ = std::move(routes);
  working_load_.assign(network().links().size(), 0);
  flows_.clear();
  route_of_.clear();
  impossible_.reset();
  std::vector<std::string> labels;
  std::vector<double> volumes;
  for (const Route& route : routes_) {
    if (labels.size() % 256 == 255) deadline.check("choosing working paths");
    for (const LinkId link : route.working) working_load_[link] += route.volume;
    if (!is_served(route.status) || route.volume == 0) continue;
    Flow flow{route.from, route.to, route.volume, failures_hitting(failures_, route.from, route.to, route.working)};
    if (flow.hit_by.empty()) continue;
    flows_.push_back(std::move(flow));
    route_of_.push_back(&route - routes_.data());
    labels.push_back(pair_name(network(), route.from, route.to));
    volumes.push_back(route.volume);
  }
  flow_axis_ = Axis<FlowId>(std::move(labels));
  spare_step_ = options_.module_size > 0 ? options_.module_size : common_step(volumes);
  find_room(volumes.empty() ? infinity : std::ranges::min(volumes));
  if (impossible_ || !has_capacities()) return;

  ShortestPaths paths(network());
  std::vector<double> hops(network().links().size());
  for (const Flow& flow : flows_) {
    deadline.check("checking the capacities");
    for (const LinkId link : network().links()) hops[link] = exceeds(flow.volume, room_[link]) ? infinity : 1;
    forbid_tabu_links(flow, hops);
    if (paths.between(flow.from, flow.to, by_link(hops)) < infinity) continue;
    impossible_ = fmt::format("the working paths leave too little capacity for any backup of demand {} (volume {})",
                              pair_name(network(), flow.from, flow.to), format_number(flow.volume));
    return;
  }
}

void Task::find_room(double least_volume) {
  room_.clear();
  for (const LinkId id : network().links()) {
    const Link& link = network()[id];
    if (exceeds(working_load_[id], link.capacity) && !impossible_) {
      impossible_ = fmt::format("the working paths put {} on link {}, whose capacity is {}",
                                format_number(working_load_[id]), printable(link.id), format_number(link.capacity));
    }
    // The replay forgives a rounding error on the whole load, and a tiny flow can fit in that.
    const bool has_tiny_flows = least_volume < tolerance_of::coefficient * working_load_[id];
    double room = std::max(0.0, link.capacity - working_load_[id] / (has_tiny_flows ? 1 + tolerance_of::rounding : 1));
    if (room < infinity && options_.module_size > 0) {
      const double above = round_up(room, options_.module_size);
      room = exceeds(above, room) ? above - options_.module_size : above;
    }
    room_.push_back(room);
  }
}

void Task::forbid_tabu_links(const Flow& flow, std::vector<double>& lengths) const {
  forbid_links(failures_, flow.hit_by, lengths);
}

bool Task::has_capacities() const {
  return std::ranges::any_of(room_, [](double room) { return room < infinity; });
}

double Task::mean_volume() const {
  double total = 0;
  for (const Flow& flow : flows_) total += flow.volume;
  return flows_.empty() ? 1 : total / static_cast<double>(flows_.size());
}

Backups Task::fewest_hop_backups() const {
  Backups backups;
  backups.reserve(flows_.size());
  for (const std::size_t index : route_of_) backups.push_back(routes_[index].backup);
  return backups;
}

Backups Task::backups_of(const Plan& plan) const {
  Backups backups;
  backups.reserve(flows_.size());
  for (const std::size_t index : route_of_) backups.push_back(plan.routes[index].backup);
  return backups;
}

Plan Task::with_backups(const Backups& backups) const {
  Plan plan{routes_, std::vector<double>(network().links().size())};
  for (const FlowId flow : flows()) plan.routes[route_of_[flow]].backup = backups[flow];
  return plan;
}

Plan Task::make_plan(const Backups& backups, const Deadline& deadline) const {
  Plan plan = with_backups(backups);

  std::vector<double> load;
  for (const std::vector<FlowId>& together : flows_by_failure(*this)) {
    if (together.empty()) continue;
    deadline.check("sizing the spare capacity");
    load.assign(plan.spare.size(), 0);
    for (const FlowId flow : together) {
      const double volume = flows_[flow].volume;
      for (const LinkId link : backups[flow]) load[link] += volume;
    }
    for (const LinkId link : network().links()) plan.spare[link] = std::max(plan.spare[link], load[link]);
  }
  for (double& amount : plan.spare) amount = in_modules(amount);
  return plan;
}

Plan Task::make_dedicated_plan(const Backups& backups) const {
  Plan plan = with_backups(backups);
  for (const FlowId flow : flows()) {
    for (const LinkId link : backups[flow]) plan.spare[link] += flows_[flow].volume;
  }
  for (double& amount : plan.spare) amount = in_modules(amount);
  return plan;
}

std::vector<FlowId> largest_flows(const Task& task, std::size_t most) {
  std::vector<FlowId> flows;
  for (const FlowId flow : task.flows()) flows.push_back(flow);
  std::ranges::stable_sort(flows, std::greater(), [&](FlowId flow) { return task[flow].volume; });
  flows.resize(std::min(flows.size(), most));
  return flows;
}

bool is_uneven(const Task& task) {
  const std::vector<FlowId> ranked = largest_flows(task, task.flows().size());
  return !ranked.empty() &&
         task.in_modules(task[ranked.front()].volume) > 1.25 * task.in_modules(task[ranked.back()].volume);
}

}  // namespace survopt::spare
