#pragma once

#include "survopt/models/base/random.hpp"
#include "survopt/models/network/instance.hpp"

// What a generator adds to the links of any network.
namespace survopt::generators {

/// Each link's length, or else the distance between its ends, scaled linearly into delays of 1 to 25 ms. A link without
/// a length gets the one that fits its delay. Throws InputError for a link with neither length nor coordinates.
Network with_scaled_delays(const Network& network);

/// The network with this capacity on the given links.
Network with_capacity(const Network& network, const std::vector<LinkId>& links, double capacity);

/// The `count` links that lie on the most fewest-hop paths, whatever their direction. Throws TooLarge where that would
/// take minutes.
std::vector<LinkId> most_central_links(const Network& network, std::size_t count);

/// At most `count` different ducts. Each holds `size` links that leave one node side by side, and none cuts the
/// network.
std::vector<std::vector<LinkId>> random_ducts(const Network& network, std::size_t count, std::size_t size,
                                              Random& random);

}  // namespace survopt::generators
