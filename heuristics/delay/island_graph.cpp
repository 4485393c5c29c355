#include "survopt/heuristics/delay/island_graph.hpp"

#include <fmt/format.h>

#include "survopt/models/base/text.hpp"
#include "survopt/models/graph/min_cost_flow.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::delay {
namespace {

/// The length function of delays, on the table's links but the cut one.
auto by_delay(const Network& network, const IslandTable& islands, LinkId cut = {}) {
  return [&network, &islands, cut](const Step& step) {
    return islands.has(step.link) && step.link != cut ? *network[step.link].delay : infinity;
  };
}

}  // namespace

IslandGraph::IslandGraph(const Task& task, const Demand& demand, Arcs which, const Deadline& deadline)
    : task_(task), demand_(demand), islands_(task.islands(demand)) {
  const Network& network = task.network();
  const Options bounds = which == Arcs::all ? Options() : lenient();
  ShortestPaths from_source(network);
  ShortestPaths to_target(network);
  from_source.from(demand.from, by_delay(network, *islands_));
  to_target.to(demand.to, by_delay(network, *islands_));
  const auto least_slowed_delay = [&](const Arc& arc) {
    return from_source.distance(arc.from) + arc.delay + arc.increase + to_target.distance(arc.to);
  };
  const auto add = [&](const Arc& arc) {
    // An island's part is at most the bound ahead of another part, and with the island slowed at most that far behind.
    if (arc.to != demand.from && arc.increase <= 2 * bounds.max_differential &&
        least_slowed_delay(arc) <= bounds.max_delay) {
      arcs_.push_back(arc);
    }
  };
  for (const NodeId node : network.nodes()) {
    if (node == demand.to || least_slowed_delay({node, node}) > bounds.max_delay) continue;
    deadline.check("building the island graph");
    for (const Step& step : network.out(node)) {
      if (!islands_->has(step.link)) continue;
      add({node, step.node, step.link, network[step.link].cost, *network[step.link].delay});
    }
    for (const Arc& island : islands_->from(node)) add(island);
  }
  if (bounds.max_differential < infinity) drop_lone_parts(least_slowed_delay);

  for (std::size_t node = 0; node <= network.nodes().size(); ++node) {
    first_out_.push_back(std::ranges::lower_bound(arcs_, NodeId(node), {}, &Arc::from) - arcs_.begin());
  }
}

/// An arc from the source to the target is a whole part, and often so fast that no two others can keep up with it.
/// Left in, it would keep the bounds on cost far too low.
void IslandGraph::drop_lone_parts(const std::function<double(const Arc&)>& least_slowed_delay) {
  const double differential = lenient().max_differential;
  const auto is_lone = [&](const Arc& whole) {
    if (whole.from != demand_.from || whole.to != demand_.to) return false;
    MinCostFlow others(network().nodes().size());
    for (const Arc& arc : arcs_) {
      if (&arc != &whole && least_slowed_delay(arc) <= whole.delay + differential &&
          arc.increase + whole.increase <= 2 * differential) {
        others.add_arc(arc.from, arc.to, 1, arc.delay);
      }
    }
    return others.send(demand_.from, demand_.to, 2) < 2 || others.cost() > 2 * (whole.delay + differential);
  };
  for (auto arc = arcs_.begin(); arc != arcs_.end();) arc = is_lone(*arc) ? arcs_.erase(arc) : arc + 1;
}

bool IslandGraph::can_run_out_of_room() const {
  for (const LinkId link : network().links()) {
    if (islands_->has(link) && coded::room(network()[link].capacity, demand_) < coded::ample_room) return true;
  }
  return false;
}

Parts IslandGraph::parts_of(const ArcPaths& paths) const {
  Parts parts(paths.size());
  for (std::size_t part = 0; part < paths.size(); ++part) {
    for (const std::size_t number : paths[part]) {
      const Arc& arc = arcs_[number];
      coded::Hop hop{arc.from, arc.to, arc.link, {}};
      if (!arc.link.valid())
        hop.island = {Path(arc.fast.begin(), arc.fast.end()), Path(arc.slow.begin(), arc.slow.end())};
      coded::append(parts[part], std::move(hop));
    }
  }
  return parts;
}

std::optional<ArcPaths> IslandGraph::paths_of(const Parts& parts) const {
  ArcPaths paths;
  for (std::size_t part = 0; part < paths.size(); ++part) {
    NodeId here = demand_.from;
    const auto step_to = [&](NodeId next, LinkId link) {
      for (std::size_t arc = first_out(here); arc < end_out(here); ++arc) {
        if (arcs_[arc].to != next || arcs_[arc].link != link) continue;
        paths[part].push_back(arc);
        here = next;
        return true;
      }
      return false;
    };
    for (const coded::Segment& segment : parts[part]) {
      if (coded::is_island(segment)) {
        if (!step_to(coded::end_of(network(), here, segment.front()), {})) return std::nullopt;
        continue;
      }
      for (const LinkId link : segment.front()) {
        if (!step_to(network().other_end(link, here), link)) return std::nullopt;
      }
    }
  }
  return paths;
}

std::optional<std::string> find_obstacle(const Task& task, const Demand& demand) {
  const Network& network = task.network();
  const std::shared_ptr<const IslandTable> islands = task.islands(demand);
  bool has_all_links = true;
  for (const LinkId link : network.links()) has_all_links = has_all_links && islands->has(link);
  const std::string_view path = has_all_links ? "path" : "path with room for its volume";
  const double bound = task.options().max_delay;
  const auto too_slow = [&](double delay) {
    return fmt::format("the fastest {} takes {} ms, over the bound of {}", path, format_number(delay),
                       format_number(bound));
  };

  ShortestPaths paths(network);
  const double fastest = paths.between(demand.from, demand.to, by_delay(network, *islands));
  if (fastest == infinity) return fmt::format("no {} joins its ends", path);
  if (fastest > task.lenient_options().max_delay) return too_slow(fastest);
  for (const LinkId cut : paths.path(demand.to)) {
    const double delay = paths.between(demand.from, demand.to, by_delay(network, *islands, cut));
    if (delay == infinity) return fmt::format("every {} crosses link {}", path, quote(network[cut].id));
    if (delay > task.lenient_options().max_delay)
      return fmt::format("after a cut of link {}, {}", quote(network[cut].id), too_slow(delay));
  }
  return std::nullopt;
}

}  // namespace survopt::delay
