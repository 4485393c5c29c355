#include "survopt/heuristics/delay/stem_queue.hpp"

namespace survopt::delay {

void StemQueue::push(Stem stem, std::span<const std::size_t> earlier, std::span<const std::size_t> last) {
  stem.offset = arcs_.size();
  stem.arc_count = earlier.size() + last.size();
  stems_.push_back(stem);
  for (const std::span<const std::size_t> arcs : {earlier, last}) arcs_.insert(arcs_.end(), arcs.begin(), arcs.end());
}

std::span<const Stem> StemQueue::sorted() {
  std::ranges::sort(stems_, {},
                    [](const Stem& stem) { return std::tie(stem.first_arcs, stem.time_slot, stem.cost, stem.offset); });
  return stems_;
}

std::span<const Stem> StemQueue::first_batch(std::span<const Stem> stems) {
  stems = stems.first(std::min(stems.size(), largest_batch));
  return {stems.begin(), std::ranges::find_if(stems, [&](const Stem& stem) {
            return stem.first_arcs != stems.front().first_arcs || stem.time_slot != stems.front().time_slot;
          })};
}

Stem loosest_of(std::span<const Stem> batch) {
  Stem loosest = batch.front();
  for (const Stem& stem : batch.subspan(1)) {
    loosest.surcharge = std::min(loosest.surcharge, stem.surcharge);
    loosest.least_cost = std::min(loosest.least_cost, stem.least_cost);
    loosest.earliest = std::min(loosest.earliest, stem.earliest);
    loosest.latest = std::max(loosest.latest, stem.latest);
    loosest.owes_crossing = loosest.owes_crossing && stem.owes_crossing;
  }
  return loosest;
}

}  // namespace survopt::delay
