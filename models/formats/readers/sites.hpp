#pragma once

#include "survopt/models/formats/readers/draft.hpp"

namespace survopt::formats {

/// Gives the network's nodes the coordinates and labels of the sites that bear their names. The notes go to `sites`.
void place_at_sites(Draft& network, Draft& sites);

}  // namespace survopt::formats
