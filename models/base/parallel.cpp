#include "survopt/models/base/parallel.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace survopt {

int available_threads() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? std::max(1, CPU_COUNT(&cores)) : 1;
}

void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t, std::size_t)>& work) {
  std::atomic<std::size_t> next{0};
  std::mutex mutex;
  std::exception_ptr first_error;
  const auto drain = [&](std::size_t worker) {
    try {
      for (std::size_t item = next++; item < count; item = next++) work(item, worker);
    } catch (...) {
      next = count;
      const std::scoped_lock lock(mutex);
      if (!first_error) first_error = std::current_exception();
    }
  };
  {
    std::vector<std::jthread> others;
    const std::size_t workers = std::min<std::size_t>(count, std::max(1, threads));
    try {
      for (std::size_t worker = 1; worker < workers; ++worker) others.emplace_back(drain, worker);
    } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): short of memory, fewer threads do the work
    }
    drain(0);
  }
  if (first_error) std::rethrow_exception(first_error);
}

}  // namespace survopt
