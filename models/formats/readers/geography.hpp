#pragma once

#include "survopt/models/formats/readers/draft.hpp"

// What a file's coordinates mean, and the lengths that follow from them.
namespace survopt::formats {

double great_circle_km(const Position& a, const Position& b);
/// Whether lengths that are these multiples of the true ones in km are metres. Notes it if so.
bool are_metres(std::vector<double> ratios, Draft& draft);

/// Marks the coordinates that are no degrees as being for drawing, and drops a (0, 0) that stands for none.
void judge_coordinates(Draft& draft);

/// Gives each link the length and the delay that it lacks, where they can be had, and turns metres into km.
void derive_lengths_and_delays(Draft& draft, const std::vector<Node>& nodes, std::vector<Link>& links);

}  // namespace survopt::formats
