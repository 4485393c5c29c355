#pragma once

#include <atomic>
#include <memory>

#include "survopt/models/base/parallel.hpp"

namespace survopt::spare {

/// Runs both on two threads. The flag that `companion` gets is set once `leader` has returned or thrown.
inline void side_by_side(const std::function<void()>& leader,
                         const std::function<void(const std::atomic<bool>&)>& companion) {
  std::atomic<bool> is_over{false};
  parallel_for(2, 2, [&](std::size_t item, std::size_t) {
    if (item == 1) return companion(is_over);
    const std::shared_ptr<void> on_exit(nullptr, [&](void*) { is_over = true; });
    leader();
  });
}

}  // namespace survopt::spare
