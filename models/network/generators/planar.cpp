#include <array>
#include <map>
#include <numeric>
#include <set>

#include "survopt/models/network/generators/topologies.hpp"

namespace survopt::generators {
namespace {

/// Whole coordinates keep the geometric tests exact, so that a seed gives the same network on every machine.
struct GridPoint {
  std::int64_t x;
  std::int64_t y;
};
constexpr std::int64_t grid_size = 10'000;

/// Positive if `c` lies to the left of the line from `a` to `b`.
std::int64_t turn(GridPoint a, GridPoint b, GridPoint c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

std::int64_t squared_distance(GridPoint a, GridPoint b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/// Whether `d` lies within the circle through the counter-clockwise triangle `a`, `b`, `c`.
bool in_circle(GridPoint a, GridPoint b, GridPoint c, GridPoint d) {
  return squared_distance(a, d) * turn(d, b, c) + squared_distance(b, d) * turn(d, c, a) +
             squared_distance(c, d) * turn(d, a, b) >
         0;
}

/// A Delaunay triangulation of a convex frame and random points within it, by insertion and edge flips.
class Triangulation {
 public:
  /// The frame's corners run counter-clockwise.
  Triangulation(std::vector<GridPoint> frame, std::size_t nodes, Random& random)
      : points_(std::move(frame)), corners_(points_.size()) {
    for (std::size_t corner = 2; corner < corners_; ++corner) add_triangle(0, corner - 1, corner);
    const auto coordinate = [&] { return static_cast<std::int64_t>(random.below(grid_size)); };
    while (points_.size() < nodes) insert({coordinate(), coordinate()});
  }

  std::size_t corners() const { return corners_; }
  /// For each side of each triangle, taken counter-clockwise, the opposite node.
  const std::map<Edge, std::size_t>& apexes() const { return apex_; }
  std::int64_t squared_length(const Edge& edge) const {
    return squared_distance(points_[edge.first], points_[edge.second]);
  }

  std::vector<Edge> edges() const {
    std::set<Edge> edges;
    for (const auto& [side, apex] : apex_) edges.insert(std::minmax(side.first, side.second));
    return {edges.begin(), edges.end()};
  }

  std::vector<Position> positions() const {
    std::vector<Position> positions;
    for (const auto [x, y] : points_) positions.push_back({static_cast<double>(x) / 10, static_cast<double>(y) / 10});
    return positions;
  }

 private:
  void add_triangle(std::size_t a, std::size_t b, std::size_t c) {
    apex_[{a, b}] = c;
    apex_[{b, c}] = a;
    apex_[{c, a}] = b;
  }

  /// The sides of the triangle that strictly holds the point; nothing if it is outside the frame or on an edge.
  std::optional<std::array<Edge, 3>> locate(GridPoint point) const {
    for (Edge entry{0, 1}; apex_.contains(entry);) {
      const std::size_t apex = apex_.at(entry);
      const std::array<Edge, 3> sides{entry, {entry.second, apex}, {apex, entry.first}};
      const auto side_of = [&](const Edge& side) { return turn(points_[side.first], points_[side.second], point); };
      const Edge exit = std::ranges::min(sides, {}, side_of);
      if (side_of(exit) > 0) return sides;
      if (side_of(exit) == 0) break;
      entry = {exit.second, exit.first};
    }
    return std::nullopt;
  }

  void insert(GridPoint point) {
    const auto sides = locate(point);
    if (!sides) return;
    const std::size_t added = points_.size();
    points_.push_back(point);
    for (std::vector<Edge> open(sides->begin(), sides->end()); !open.empty();) {
      const auto [from, to] = open.back();
      open.pop_back();
      const auto beyond = apex_.find({to, from});
      if (beyond == apex_.end() || !in_circle(points_[from], points_[to], point, points_[beyond->second])) {
        add_triangle(from, to, added);
        continue;
      }
      open.insert(open.end(), {{from, beyond->second}, {beyond->second, to}});
      apex_.erase(beyond);
      apex_.erase({from, to});
    }
  }

  std::vector<GridPoint> points_;
  std::size_t corners_;
  std::map<Edge, std::size_t> apex_;
};

/// The faces of a plane graph as its edges are taken away.
class Faces {
 public:
  explicit Faces(const Triangulation& triangulation) : nodes_(1) {
    for (std::size_t corner = 0; corner < triangulation.corners(); ++corner) nodes_[outer].insert(corner);
    for (const auto& [side, apex] : triangulation.apexes()) {
      if (left_of_.contains(side)) continue;
      left_of_[side] = left_of_[{side.second, apex}] = left_of_[{apex, side.first}] = nodes_.size();
      nodes_.push_back({side.first, side.second, apex});
    }
    merged_into_.resize(nodes_.size());
    std::iota(merged_into_.begin(), merged_into_.end(), 0);
  }

  /// Removes the edge unless that leaves a cut node: one, other than its ends, that lies on both its faces.
  bool remove(const Edge& edge) {
    std::size_t small = face(edge);
    std::size_t large = face({edge.second, edge.first});
    if (nodes_[small].size() > nodes_[large].size()) std::swap(small, large);
    if (std::ranges::count_if(nodes_[small], [&](std::size_t node) { return nodes_[large].contains(node); }) > 2) {
      return false;
    }
    nodes_[large].merge(nodes_[small]);
    merged_into_[small] = large;
    return true;
  }

 private:
  static constexpr std::size_t outer = 0;

  std::size_t face(const Edge& side) const {
    std::size_t face = left_of_.contains(side) ? left_of_.at(side) : outer;
    while (merged_into_[face] != face) face = merged_into_[face];
    return face;
  }

  std::map<Edge, std::size_t> left_of_;
  std::vector<std::set<std::size_t>> nodes_;
  std::vector<std::size_t> merged_into_;
};

}  // namespace

Network maximal_planar_network(std::size_t nodes, Random& random) {
  const Triangulation triangulation({{0, 0}, {grid_size, 0}, {grid_size / 2, grid_size * 866 / 1000}}, nodes, random);
  return make_network(triangulation.positions(), triangulation.edges());
}

Network sparse_planar_network(std::size_t nodes, std::size_t links, Random& random) {
  if (nodes == 3) return maximal_planar_network(nodes, random);
  const Triangulation triangulation({{0, 0}, {grid_size, 0}, {grid_size, grid_size}, {0, grid_size}}, nodes, random);
  std::vector<Edge> edges = triangulation.edges();
  std::ranges::stable_sort(edges, std::greater(), [&](const Edge& edge) { return triangulation.squared_length(edge); });
  Faces faces(triangulation);
  std::vector<Edge> kept;
  std::size_t left = edges.size();
  for (const Edge& edge : edges) {
    if (left > links && faces.remove(edge)) {
      --left;
    } else {
      kept.push_back(edge);
    }
  }
  return make_network(triangulation.positions(), std::move(kept));
}

}  // namespace survopt::generators
