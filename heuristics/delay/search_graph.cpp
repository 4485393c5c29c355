#include "survopt/heuristics/delay/search_graph.hpp"

#include <numeric>

#include "survopt/models/graph/dijkstra.hpp"
#include "survopt/models/graph/min_cost_flow.hpp"

namespace survopt::delay {

void SearchGraph::Adjacency::assign(const std::vector<SearchArc>& listed, std::size_t nodes, NodeId SearchArc::* end) {
  first.assign(nodes + 2, 0);
  for (const SearchArc& arc : listed) ++first[arc.*end + 2];
  std::partial_sum(first.begin(), first.end(), first.begin());
  arcs.resize(listed.size());
  for (const SearchArc& arc : listed) arcs[first[arc.*end + 1]++] = arc;
}

/// Dijkstra's algorithm on one of the labels, from the nodes that have it set. `through(arc, reached)` is never less
/// than `reached`.
template <class Through>
void SearchGraph::sweep(bool forward, std::vector<ToGo::Entry>& labels, double ToGo::Entry::* label,
                        const Through& through) {
  for (std::size_t node = 0; node < labels.size(); ++node) {
    if (labels[node].*label < infinity) heap_.push(labels[node].*label, node);
  }
  const auto expand = [&](std::size_t node, double reached) {
    for (const SearchArc& arc : (forward ? out_ : in_).of(NodeId(node))) {
      const NodeId next = forward ? arc.to : arc.from;
      if (labels[next].*label <= reached) continue;
      const double further = through(arc, reached);
      if (further < labels[next].*label) heap_.push(labels[next].*label = further, next);
    }
  };
  settle_nodes(heap_, [&](std::size_t node) { return labels[node].*label; }, expand);
}

SearchGraph::SearchGraph(const IslandGraph& graph)
    : graph_(graph), source_(graph.demand().from), target_(graph.demand().to), open_(graph.arcs().size()) {
  const Demand& demand = graph.demand();
  if (std::ranges::count(graph.arcs(), target_, &Arc::to) < std::ranges::count(graph.arcs(), source_, &Arc::from))
    std::swap(source_, target_);
  const std::size_t nodes = graph.network().nodes().size();
  MinCostFlow flow(nodes);
  for (const Arc& arc : graph.arcs()) flow.add_arc(arc.from, arc.to, 1, arc.cost);
  if (flow.send(demand.from, demand.to, 2) < 2) return;
  const double two_parts = flow.cost();
  if (flow.send(demand.from, demand.to, 1) < 1) return;
  least_length_ = flow.cost();
  slow_cut_ = find_slow_cut(graph);

  std::vector<SearchArc> arcs;
  arcs.reserve(graph.arcs().size());
  std::vector<double> dearest_out(nodes);
  for (const Arc& arc : graph.arcs()) {
    const double surcharge = std::max(0.0, arc.cost + flow.potential(arc.from) - flow.potential(arc.to));
    arcs.push_back({0, arc.cost, surcharge, arc.delay, arc.increase, arc.from, arc.to,
                    static_cast<std::uint32_t>(graph.resource(arcs.size())), static_cast<std::uint32_t>(arcs.size()),
                    slow_cut_ && slow_cut_->crossed_by[arcs.size()]});
    if (is_turned()) std::swap(arcs.back().from, arcs.back().to);
    dearest_out[arc.from] = std::max(dearest_out[arc.from], arc.cost);
  }
  greatest_length_ = coded::part_count * std::accumulate(dearest_out.begin(), dearest_out.end(), 0.0);

  out_.assign(arcs, nodes, &SearchArc::from);
  in_.assign(arcs, nodes, &SearchArc::to);
  std::vector<ToGo::Entry> before(nodes);
  std::vector<ToGo::Entry> after(nodes);
  before[source_] = after[target_] = {.cost = 0, .surcharge = 0};
  for (const bool forward : {true, false}) {
    sweep(forward, forward ? before : after, &ToGo::Entry::cost,
          [](const SearchArc& arc, double reached) { return reached + arc.cost; });
    sweep(forward, forward ? before : after, &ToGo::Entry::surcharge,
          [](const SearchArc& arc, double reached) { return reached + arc.surcharge; });
  }
  all_.reserve(arcs.size());
  for (SearchArc& arc : arcs) {
    arc.least_cost_on = arc.cost + after[arc.to].cost;
    all_.emplace_back(arc,
                      std::max(two_parts + before[arc.from].cost + arc.least_cost_on,
                               least_length_ + before[arc.from].surcharge + arc.surcharge + after[arc.to].surcharge));
  }
}

ArcPaths SearchGraph::paths_of(std::span<const std::size_t> arcs) const {
  ArcPaths paths;
  std::size_t part = 0;
  for (const std::size_t number : arcs) {
    paths[part].push_back(number);
    if (all_[number].first.to != target_) continue;
    if (is_turned()) std::ranges::reverse(paths[part]);
    ++part;
  }
  return paths;
}

void SearchGraph::keep_within(double cap) {
  std::vector<SearchArc> kept;
  for (const auto& [arc, least_route] : all_) {
    if (least_route <= cap) kept.push_back(arc);
  }
  std::ranges::stable_sort(kept, {}, &SearchArc::least_cost_on);
  out_.assign(kept, nodes(), &SearchArc::from);
  in_.assign(kept, nodes(), &SearchArc::to);
}

void SearchGraph::measure_open_arcs(ToGo& to_go) {
  std::vector<ToGo::Entry>& labels = to_go.nodes;
  labels.assign(nodes(), {});
  labels[target_] = {.cost = 0, .surcharge = 0, .delay = 0, .slowed_delay = 0};
  const auto sweep_open_arcs = [&](double ToGo::Entry::* label, const auto& through) {
    sweep(false, labels, label, [&](const SearchArc& arc, double reached) {
      return open_[arc.number] != 0 ? through(arc, reached) : infinity;
    });
  };
  const auto add_cost = [](const SearchArc& arc, double reached) { return reached + arc.cost; };
  const auto add_delay = [](const SearchArc& arc, double reached) { return reached + arc.delay; };
  sweep_open_arcs(&ToGo::Entry::cost, add_cost);
  sweep_open_arcs(&ToGo::Entry::surcharge,
                  [](const SearchArc& arc, double reached) { return reached + arc.surcharge; });
  sweep_open_arcs(&ToGo::Entry::delay, add_delay);
  sweep_open_arcs(&ToGo::Entry::slowed_delay, [&](const SearchArc& arc, double reached) {
    return arc.delay + std::max(reached, arc.increase + labels[arc.to].delay);
  });
  if (!slow_cut_) return;
  for (const SearchArc& arc : in_.arcs) {
    if (!arc.crosses_slow_cut || open_[arc.number] == 0) continue;
    ToGo::Entry& tail = labels[arc.from];
    tail.crossing_cost = std::min(tail.crossing_cost, arc.cost + labels[arc.to].cost);
    tail.crossing_delay = std::min(tail.crossing_delay, arc.delay + arc.increase + labels[arc.to].delay);
  }
  sweep_open_arcs(&ToGo::Entry::crossing_cost, add_cost);
  sweep_open_arcs(&ToGo::Entry::crossing_delay, add_delay);
}

}  // namespace survopt::delay
