#include "survopt/formulations/diversity/island_ilp.hpp"

#include "survopt/formulations/blocks/arc_sums.hpp"
#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::diversity {

IslandIlp::IslandIlp(const Network& network, const Options& options, const Demand& demand)
    : network_(network), demand_(demand), is_far_end_(network.nodes().size()) {
  std::vector<NodeId> splitters;
  std::vector<NodeId> mergers;
  for (const NodeId node : network.nodes()) {
    if (options.splits(node) && node != demand.to) splitters.push_back(node);
    if (options.merges(node) && node != demand.from) mergers.push_back(node);
  }
  anchors_split_ = splitters.size() <= mergers.size();
  anchors_ = anchors_split_ ? splitters : mergers;
  for (const NodeId node : anchors_split_ ? mergers : splitters) is_far_end_[node] = true;
  plain_ = coded::part_count * anchors_.size();
}

milp::Expression IslandIlp::in_use(std::size_t island) const {
  return milp::sum(network_.nodes(), [&](NodeId node) { return far_end_(island, node); });
}

milp::Expression IslandIlp::net_start(std::size_t island, NodeId node) const {
  const double sign = anchors_split_ ? 1 : -1;
  return node == anchor(island) ? sign * in_use(island) : milp::Expression(-sign * far_end_(island, node));
}

milp::Expression IslandIlp::on(std::size_t flow, LinkId link) const {
  return sum_over_arcs(network_, link, [&](ArcId arc) { return flow_(flow, arc); });
}

milp::Expression IslandIlp::net_out(std::size_t flow, NodeId node) const {
  const auto on_step = [&](const Step& step) { return flow_(flow, step.arc); };
  return milp::sum(network_.out(node), on_step) - milp::sum(network_.in(node), on_step);
}

void IslandIlp::add_variables(milp::Model& model) {
  std::vector<std::string> names;
  for (std::size_t island = 0; island < plain_; ++island) {
    names.push_back(network_[anchor(island)].id + "_" + std::to_string(island % coded::part_count + 1));
  }
  islands_ = Axis<>(names);
  names.emplace_back("plain");
  flow_ = model.add_variables("flow", milp::product(Axis<>(names), network_.arcs()), [&](std::size_t, ArcId arc) {
    return milp::VariableSpec{.type = milp::Type::binary, .cost = network_[network_.link_of(arc)].cost};
  });
  far_end_ = model.add_variables(anchors_split_ ? "merges_at" : "splits_at", milp::product(islands_, network_.nodes()),
                                 [&](std::size_t island, NodeId node) -> std::optional<milp::VariableSpec> {
                                   if (!is_far_end_[node] || node == anchor(island)) return std::nullopt;
                                   return {{.type = milp::Type::binary, .branch_first = true}};
                                 });
}

void IslandIlp::build(milp::Model& model) {
  add_variables(model);
  model.add_rows("parts_conserved", network_.nodes(), [&](NodeId node) {
    const double supply = node == demand_.from ? 3 : node == demand_.to ? -3 : 0;
    return net_out(plain_, node) + milp::sum(islands_, [&](std::size_t island) { return net_start(island, node); }) ==
           supply;
  });
  model.add_rows("cut_takes_one_part", network_.links(), [&](LinkId link) { return on(plain_, link) <= 1; });
  model.add_rows("island_conserved", milp::product(islands_, network_.nodes()),
                 [&](std::size_t island, NodeId node) { return net_out(island, node) == 2 * net_start(island, node); });
  model.add_rows("island_disjoint", milp::product(islands_, network_.links()),
                 [&](std::size_t island, LinkId link) { return on(island, link) <= in_use(island); });
  // An anchor's islands are used in order, and each has one far end.
  model.add_rows("island_in_turn", islands_, [&](std::size_t island) {
    return in_use(island) <= (island % coded::part_count == 0 ? milp::Expression(1) : in_use(island - 1));
  });
  model.add_rows("capacity", network_.links(), [&](LinkId link) -> std::optional<milp::Constraint> {
    const int room = coded::room(network_[link].capacity, demand_);
    if (room == coded::ample_room) return std::nullopt;
    return on(plain_, link) + milp::sum(islands_, [&](std::size_t island) { return on(island, link); }) <= room;
  });
}

void IslandIlp::encode_path(std::size_t flow, NodeId from, const Path& path, milp::Point& point) const {
  for (const LinkId link : path) {
    point.set(flow_(flow, network_.arc_from(from, link)), 1);
    from = network_.other_end(link, from);
  }
}

bool IslandIlp::encode(const Parts& parts, milp::Point& point) const {
  std::vector<std::size_t> used(anchors_.size());
  for (const coded::Part& part : parts) {
    NodeId start = demand_.from;
    for (const coded::Segment& segment : part) {
      const NodeId end = coded::end_of(network_, start, segment.front());
      std::size_t flow = plain_;
      if (coded::is_island(segment)) {
        const std::size_t place = std::ranges::find(anchors_, anchors_split_ ? start : end) - anchors_.begin();
        if (place == anchors_.size() || used[place] == coded::part_count) return false;
        flow = coded::part_count * place + used[place]++;
        point.set(far_end_(flow, anchors_split_ ? end : start), 1);
      }
      for (const Path& path : segment) encode_path(flow, start, path, point);
      start = end;
    }
  }
  return true;
}

std::optional<Parts> IslandIlp::decode(const milp::Point& point) const {
  std::vector<coded::Hop> hops;
  for (const ArcId arc : network_.arcs()) {
    if (point.chosen(flow_(plain_, arc)))
      hops.push_back({network_.tail(arc), network_.head(arc), network_.link_of(arc), {}});
  }
  for (const std::size_t island : islands_) {
    for (const NodeId far_end : network_.nodes()) {
      if (!point.chosen(far_end_(island, far_end))) continue;
      const NodeId splitter = anchors_split_ ? anchor(island) : far_end;
      const NodeId merger = anchors_split_ ? far_end : anchor(island);
      std::vector<int> units;
      for (const ArcId arc : network_.arcs()) units.push_back(point.chosen(flow_(island, arc)) ? 1 : 0);
      hops.push_back({splitter, merger, {}, split_flow(network_, splitter, merger, units, 2)});
    }
  }
  return coded::string_hops(std::move(hops), demand_);
}

}  // namespace survopt::diversity
