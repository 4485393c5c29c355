#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace survopt {

/// Seeded SplitMix64 numbers. The standard distributions differ between libraries; these are the same everywhere.
class Random {
 public:
  /// Different streams of one seed are independent, so that parallel work need not share a generator.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : state_(seed) { state_ = next() + stream; }

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
  }
  /// One of 0, ..., count - 1.
  std::size_t below(std::size_t count) { return next() % count; }
  /// A number in [low, high).
  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * static_cast<double>(next() >> 11U) * 0x1p-53;
  }
  bool chance(double probability) { return uniform() < probability; }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace survopt
