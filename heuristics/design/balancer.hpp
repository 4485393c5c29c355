#pragma once

#include "survopt/models/graph/dijkstra.hpp"
#include "survopt/models/tasks/design/task.hpp"

namespace survopt::design {

/// A scenario's traffic on paths of lightpaths. It is kept between calls, so that a small change takes little work.
struct Routing {
  /// The part of one load on one path.
  struct Strand {
    std::uint32_t load;
    std::uint32_t first_hop;
    std::uint32_t hop_count;
    double amount;
  };
  /// In the order of their loads. Hops run from a load's `to` back to its `from`.
  std::vector<Strand> strands;
  std::vector<PairId> hops;
  /// The traffic on each pair; empty until something is routed.
  std::vector<double> carried;

  std::span<const PairId> path(const Strand& strand) const {
    return {hops.data() + strand.first_hop, strand.hop_count};
  }
};

/// A metric inequality: wherever the traffic fits, the sum over pairs of length times lightpaths is at least `need`.
struct Metric {
  std::vector<double> length;
  double need = 0;

  double shortfall(const std::vector<double>& lightpaths) const;
};

enum class Fit : std::uint8_t { fits, overloaded, undecided };

/// Multicommodity flow without an LP: moves traffic from path to path to minimise the sum of squared overloads.
/// What is left of the overloads, taken as lengths, proves that the traffic cannot fit.
class Balancer {
 public:
  explicit Balancer(const Task& task);

  /// `lightpaths` holds the capacity of each pair, and must live as long as the functions below are used.
  Fit balance(ScenarioId scenario, const std::vector<double>& lightpaths, Routing& routing, int sweeps,
              const Deadline& deadline);

  /// After `balance`: the pairs with capacity, and for each pair how hard traffic presses on it.
  const std::vector<PairId>& lit() const { return lit_; }
  const std::vector<double>& pressure() const { return pressure_; }
  /// The inequality of the shortest distances under these lengths of the lit pairs. With `pressure()`, after the
  /// answer `overloaded`, it is violated.
  Metric metric(const std::vector<double>& lengths);
  /// The lit pairs on the shortest path between a pair's routers; empty if there is none.
  std::vector<PairId> detour(PairId pair, const std::vector<double>& lengths);

 private:
  struct Hop {
    PairId pair;
    RouterId router;
  };

  void light(const std::vector<double>& lightpaths);
  void recount(Routing& routing) const;
  void grow_tree(RouterId root, const std::vector<double>& lengths, double per_hop);
  void carry(Routing& routing, PairId pair, double amount);
  /// False if some load has no path.
  bool sweep(Routing& routing);
  bool reroute(Routing& routing, std::size_t load, std::span<Routing::Strand> strands, double unrouted);
  double shift(Routing& routing, std::span<const PairId> path, double most);
  bool is_refuted();

  const Task* task_;
  const std::vector<Load>* traffic_ = nullptr;
  const std::vector<double>* lightpaths_ = nullptr;
  std::vector<PairId> lit_;
  std::vector<std::vector<Hop>> hops_from_;
  /// The capacity less a margin, which makes an overload vanish in a few steps rather than in the limit.
  std::vector<double> target_;
  std::vector<double> pressure_;

  RouterId root_;
  PathTree<Hop> tree_;
  std::vector<PairId> best_path_;
  std::vector<double> leaving_;
  std::vector<double> entering_;
  Routing next_;
};

}  // namespace survopt::design
