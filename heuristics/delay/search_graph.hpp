#pragma once
#include "survopt/heuristics/delay/slow_cut.hpp"
#include "survopt/models/graph/node_heap.hpp"

namespace survopt::delay {

/// An arc of the island graph as the search reads it.
struct SearchArc {
  /// The least cost from its tail to the target, by way of it.
  double least_cost_on;
  double cost;
  /// Its reduced cost in the cheapest flow of three. A route is longer than that flow by at least its surcharges.
  double surcharge;
  double delay;
  double increase;
  NodeId from;
  NodeId to;
  std::uint32_t resource;
  /// Its number in the island graph.
  std::uint32_t number;
  bool crosses_slow_cut;
};

/// Lower bounds on what is left from each node to the target.
struct ToGo {
  struct Entry {
    double cost = infinity;
    double surcharge = infinity;
    double delay = infinity;
    /// With the worst island slowed.
    double slowed_delay = infinity;
    /// By way of a slow island across the slow cut, and with that island slowed.
    double crossing_cost = infinity;
    double crossing_delay = infinity;
  };
  std::vector<Entry> nodes;
};

/// The arcs of an island graph that a route of limited length can use, and the bounds that prune a search on them.
///
/// Its source is the end of the demand that has fewer arcs, since a search should meet its bottleneck first. If that is
/// the demand's target, all arcs are turned round.
class SearchGraph {
 public:
  explicit SearchGraph(const IslandGraph& graph);

  std::size_t nodes() const { return graph_.network().nodes().size(); }
  NodeId source() const { return source_; }
  NodeId target() const { return target_; }
  /// The paths in the island graph, given the numbers of the arcs of one part after another, each from the source.
  ArcPaths paths_of(std::span<const std::size_t> arcs) const;

  /// The length of the cheapest flow of three, or infinity if there is none.
  double least_length() const { return least_length_; }
  double greatest_length() const { return greatest_length_; }

  const std::optional<SlowCut>& slow_cut() const { return slow_cut_; }

  /// Keeps the arcs that a route of at most this length may use.
  void keep_within(double cap);
  std::size_t size() const { return out_.arcs.size(); }
  /// The kept arcs out of a node, by rising `least_cost_on`.
  std::span<const SearchArc> out(NodeId node) const { return out_.of(node); }
  std::span<const SearchArc> in(NodeId node) const { return in_.of(node); }
  /// Works out the bounds on those of the kept arcs that are open.
  template <class IsOpen>
  void measure(const IsOpen& is_open, ToGo& to_go) {
    for (const SearchArc& arc : in_.arcs) open_[arc.number] = is_open(arc) ? 1 : 0;
    measure_open_arcs(to_go);
  }

 private:
  /// Arcs, grouped by one of their ends.
  struct Adjacency {
    std::vector<SearchArc> arcs;
    std::vector<std::size_t> first;

    void assign(const std::vector<SearchArc>& listed, std::size_t nodes, NodeId SearchArc::* end);
    std::span<const SearchArc> of(NodeId node) const {
      return {arcs.data() + first[node], arcs.data() + first[node + 1]};
    }
  };

  bool is_turned() const { return source_ != graph_.demand().from; }
  void measure_open_arcs(ToGo& to_go);
  template <class Through>
  void sweep(bool forward, std::vector<ToGo::Entry>& labels, double ToGo::Entry::* label, const Through& through);

  const IslandGraph& graph_;
  NodeId source_;
  NodeId target_;
  double least_length_ = infinity;
  double greatest_length_ = 0;
  std::optional<SlowCut> slow_cut_;
  /// All arcs, each with the least length of a route that uses it.
  std::vector<std::pair<SearchArc, double>> all_;
  Adjacency out_;
  Adjacency in_;
  std::vector<char> open_;
  NodeHeap heap_;
};

}  // namespace survopt::delay
