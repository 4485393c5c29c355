#pragma once

#include <cstddef>
#include <functional>

namespace survopt {

/// The number of cores that this process may use.
int available_threads();

/// Calls `work(item, worker)` for each item below `count`, handing items out in order to at most `threads` workers.
/// `worker` is below `threads` and picks per-thread buffers. The first exception stops the hand-out and is rethrown.
void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t, std::size_t)>& work);

}  // namespace survopt
