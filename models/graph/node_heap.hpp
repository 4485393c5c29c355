#pragma once

#include <cstdint>
#include <vector>

namespace survopt {

/// The priority queue of the path kernels. A node is pushed again when its key falls, and stale entries are skipped
/// by `settle_nodes`. Its storage is kept between runs.
class NodeHeap {
 public:
  struct Entry {
    double key;
    std::uint32_t node;
  };

  bool empty() const { return entries_.empty(); }
  void clear() { entries_.clear(); }

  void push(double key, std::size_t node) {
    std::size_t hole = entries_.size();
    entries_.emplace_back();
    for (; hole > 0 && entries_[(hole - 1) / 2].key > key; hole = (hole - 1) / 2)
      entries_[hole] = entries_[(hole - 1) / 2];
    entries_[hole] = {key, static_cast<std::uint32_t>(node)};
  }

  Entry pop() {
    const Entry top = entries_.front();
    const Entry last = entries_.back();
    const std::size_t size = entries_.size() - 1;
    std::size_t hole = 0;
    // The last entry stays in place as a sentinel, so the smaller child is chosen without a branch.
    for (std::size_t child = 1; child < size; child = 2 * hole + 1) {
      child += static_cast<std::size_t>(entries_[child + 1].key < entries_[child].key);
      if (entries_[child].key >= last.key) break;
      entries_[hole] = entries_[child];
      hole = child;
    }
    entries_[hole] = last;
    entries_.pop_back();
    return top;
  }

 private:
  std::vector<Entry> entries_;
};

}  // namespace survopt
