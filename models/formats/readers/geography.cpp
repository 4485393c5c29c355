#include "survopt/models/formats/readers/geography.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "survopt/models/base/text.hpp"

namespace survopt::formats {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;

bool is_on_earth(const std::optional<Position>& at) { return at && at->geographic; }

std::optional<double> span_km(const std::vector<Node>& nodes, const Link& link) {
  const std::optional<Position>& from = nodes[link.from].position;
  const std::optional<Position>& to = nodes[link.to].position;
  if (!from || !to || !from->geographic || !to->geographic) return std::nullopt;
  return great_circle_km(*from, *to);
}

double median_figure(std::vector<double>& figures) {
  const auto middle = figures.begin() + std::ssize(figures) / 2;
  std::ranges::nth_element(figures, middle);
  return *middle;
}

/// (0, 0) is open sea, and what many tools write for no place. Only in a grid or a sketch is it meant.
void drop_null_island(Draft& draft) {
  constexpr double nearest_land_km = 500;
  std::vector<NodeEntry*> adrift;
  for (NodeEntry& node : draft.nodes) {
    if (!node.position || !node.position->geographic) continue;
    const Position& at = *node.position;
    if (at.x == 0 && at.y == 0) {
      adrift.push_back(&node);
    } else if (at.y == 0 || (at.x == 0 && at.y == std::round(at.y)) || great_circle_km(at, {}) < nearest_land_km) {
      return;
    }
  }
  if (adrift.empty()) return;
  std::vector<std::string> names;
  for (NodeEntry* node : adrift) {
    node->position.reset();
    names.emplace_back(node->id.text);
  }
  draft.note("the coordinates (0, 0) are taken as missing, for " + some_of(names));
}

void convert_metres(Draft& draft, const std::vector<Node>& nodes, std::vector<Link>& links) {
  constexpr double equator_km = 40'075;
  std::vector<double> ratios;
  for (const Link& link : links) {
    const double span = link.length ? span_km(nodes, link).value_or(0) : 0;
    if (span > 0 && link.length > 0) ratios.push_back(link.length.value_or(0) / span);
  }
  if (are_metres(std::move(ratios), draft)) {
    for (Link& link : links) {
      if (link.length) *link.length /= 1000;
    }
  } else if (std::ranges::any_of(links, [](const Link& link) { return link.length.value_or(0) > equator_km; })) {
    draft.note("some lengths exceed the equator if they are km; if they are metres, name them 'length_m'");
  }
}

/// Each node's own place or, for one without, the middle of its neighbours. Nothing if no place is within reach.
std::vector<std::optional<Position>> guess_places(Draft& draft, const std::vector<Node>& nodes,
                                                  const std::vector<Link>& links) {
  // Points in space have a mean across the date line too.
  using Point = std::array<double, 3>;
  std::vector<Point> points(nodes.size());
  std::vector<std::optional<Position>> places(nodes.size());
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    const Position at = nodes[node].position.value_or(Position{});
    if (!is_on_earth(nodes[node].position)) continue;
    places[node] = at;
    const double lon = at.x * radians_per_degree;
    const double lat = at.y * radians_per_degree;
    points[node] = {std::cos(lat) * std::cos(lon), std::cos(lat) * std::sin(lon), std::sin(lat)};
  }
  std::vector<std::pair<std::size_t, std::size_t>> pulls;
  std::vector<double> degrees(nodes.size());
  for (const Link& link : links) {
    if (!places[link.from]) pulls.emplace_back(link.from, link.to);
    if (!places[link.to]) pulls.emplace_back(link.to, link.from);
  }
  std::ranges::sort(pulls);
  for (const auto& [node, neighbour] : pulls) ++degrees[node];
  constexpr int rounds = 200;
  for (int round = 0; round < rounds; ++round) {
    std::size_t last = nodes.size();
    for (const auto& [node, neighbour] : pulls) {
      draft.step();
      if (std::exchange(last, node) != node) points[node] = {};
      for (std::size_t axis = 0; axis < 3; ++axis) points[node][axis] += points[neighbour][axis] / degrees[node];
    }
  }
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    if (places[node] || points[node] == Point{}) continue;
    const auto& [x, y, z] = points[node];
    places[node] = {std::atan2(y, x) / radians_per_degree, std::atan2(z, std::hypot(x, y)) / radians_per_degree, true};
  }
  return places;
}

/// Returns how many links it gave a length. It gives none unless most nodes have a place.
std::size_t estimate_lengths(Draft& draft, const std::vector<Node>& nodes, std::vector<Link>& links) {
  std::vector<double> known;
  for (const Link& link : links) {
    if (link.length) known.push_back(*link.length);
  }
  std::vector<std::string> unplaced;
  for (const Node& node : nodes) {
    if (!is_on_earth(node.position)) unplaced.push_back(node.id);
  }
  const std::size_t unknown = links.size() - known.size();
  if (unknown == 0 || known.empty() || 2 * unplaced.size() >= nodes.size()) return 0;
  const double usual = median_figure(known);
  const std::vector<std::optional<Position>> places = guess_places(draft, nodes, links);
  for (Link& link : links) {
    if (link.length) continue;
    const std::optional<Position>& from = places[link.from];
    const std::optional<Position>& to = places[link.to];
    const double span = from && to ? great_circle_km(*from, *to) : 0;
    // A node with one neighbour lands on it, and its link would be free.
    link.length = span > usual / 100 ? span : usual;
  }
  draft.note(fmt::format("the length is an estimate for {}, as there are no coordinates for {}; --sites can give them",
                         count_of(unknown, "link"), some_of(unplaced)));
  return unknown;
}

}  // namespace

double great_circle_km(const Position& a, const Position& b) {
  constexpr double earth_radius_km = 6371;
  const auto haversine = [](double angle) { return std::pow(std::sin(angle * radians_per_degree / 2), 2); };
  const double chord = haversine(b.y - a.y) +
                       std::cos(a.y * radians_per_degree) * std::cos(b.y * radians_per_degree) * haversine(b.x - a.x);
  return 2 * earth_radius_km * std::asin(std::sqrt(std::clamp(chord, 0.0, 1.0)));
}

bool are_metres(std::vector<double> ratios, Draft& draft) {
  // A route is a little shorter than the great circle by rounding, or a few times as long by detours.
  constexpr double least_ratio = 500;
  constexpr double most_ratio = 10'000;
  const double ratio = ratios.empty() ? 0 : median_figure(ratios);
  // A map program measures in degrees unless it is told otherwise.
  if (ratio > 0 && 10 * ratio < 1) draft.note("the lengths are read as km, but are far shorter than the great circle");
  if (ratio < least_ratio || ratio > most_ratio) return false;
  draft.note(
      fmt::format("the lengths are about {:.0f} times the great circle in km, so they are read as metres", ratio));
  return true;
}

void judge_coordinates(Draft& draft) {
  const auto all_within = [&](double x, double y) {
    return std::ranges::all_of(draft.nodes, [&](const NodeEntry& node) {
      const std::optional<Position>& at = node.position;
      return !at || !at->geographic || (std::abs(at->x) <= x && std::abs(at->y) <= y);
    });
  };
  // Layout programs fill the unit square.
  const bool in_degrees = all_within(180, 90) && !(draft.unnamed_axes && all_within(1, 1));
  if (in_degrees) drop_null_island(draft);
  bool for_drawing = false;
  for (NodeEntry& node : draft.nodes) {
    if (node.position) for_drawing |= !(node.position->geographic &= in_degrees);
  }
  if (for_drawing) draft.note("the coordinates are not degrees, so they are for drawing only");
}

void derive_lengths_and_delays(Draft& draft, const std::vector<Node>& nodes, std::vector<Link>& links) {
  constexpr double ms_per_km = 0.005;
  std::size_t measured = 0;
  std::size_t timed = 0;
  std::size_t unknown = 0;
  if (!draft.native && !draft.lengths_in_km) convert_metres(draft, nodes, links);
  for (Link& link : links) {
    if (link.length) continue;
    link.length = span_km(nodes, link);
    measured += link.length ? 1 : 0;
  }
  const std::size_t estimated = draft.native ? 0 : estimate_lengths(draft, nodes, links);
  for (Link& link : links) {
    if (!link.delay && link.length) {
      link.delay = ms_per_km * *link.length;
      ++timed;
    }
    unknown += link.length ? 0 : 1;
  }
  if (draft.native) return;
  const auto for_some = [&](std::size_t count) {
    return count < links.size() ? " for " + count_of(count, "link") : "";
  };
  std::vector<std::string> parts;
  if (measured + estimated + unknown < links.size())
    parts.push_back("lengths are the file's" + for_some(links.size() - measured - estimated - unknown));
  if (measured > 0) parts.push_back("lengths come from the coordinates" + for_some(measured));
  if (unknown > 0 && unknown < links.size()) parts.push_back("there is no length" + for_some(unknown));
  if (timed > 0) parts.push_back("delays are 5 microseconds a km" + for_some(timed));
  if (!parts.empty()) draft.note(join(parts, "; "));
}

}  // namespace survopt::formats
