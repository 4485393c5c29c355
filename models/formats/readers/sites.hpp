#pragma once

#include "survopt/models/formats/readers/draft.hpp"

namespace survopt::formats {

/// Gives the network's nodes the coordinates and labels of the sites that bear their names. The notes go to `sites`.
void place_at_sites(Draft& network, Draft& sites);

/// For a file that lists its sites beside its links: an end may name a site by its label, or in another letter case.
/// Notes the sites without links, and the ends without a site, which become nodes too.
void match_ends_to_sites(Draft& draft);

}  // namespace survopt::formats
