#pragma once

#include <functional>

#include "survopt/heuristics/delay/island_graph.hpp"

namespace survopt::delay {

/// Takes three paths that meet the model's bounds, and says what length the next may have at most.
using OfferPaths = std::function<double(const ArcPaths&)>;

/// What the disjoint paths of `recombine_paths` are shortest in: DD-CH takes cost, DD-DH the delay with islands slowed.
enum class Metric : std::uint8_t { cost, slowed_delay };

/// The paper's heuristic. For 3, 4, ... `most_paths` shortest disjoint paths in the island graph: where paths meet,
/// joins the fastest way there to the slowest way on, and offers the triples within the bounds that are at most `cap`
/// long.
void recombine_paths(const IslandGraph& graph, Metric metric, std::size_t most_paths, double cap,
                     const Deadline& deadline, const OfferPaths& offer);

}  // namespace survopt::delay
