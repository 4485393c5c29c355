#include "survopt/heuristics/layout/partition_pool.hpp"

#include <functional>

namespace survopt::layout {
namespace {

bool is_violated(const Partition& partition, double lost) {
  return lost >
         static_cast<double>(partition.lightpaths.size() - partition.must_survive) + PartitionPool::least_violation;
}

}  // namespace

void PartitionPool::add(const Partition& partition) {
  partitions_.insert(partition);
  if (!task_->failed_router(partition.failure).valid())
    shapes_.insert({{}, partition.lightpaths, partition.must_survive});
}

std::set<Partition> PartitionPool::separate(const PartsLost& parts, const Deadline& deadline) {
  std::map<FailureId, std::map<LightpathId, double>> by_failure;
  for (const LightpathId lightpath : task_->lightpaths()) {
    for (const auto& [failure, part] : parts[lightpath]) by_failure[failure][lightpath] = part;
  }
  std::set<Partition> violated;
  for (const auto& [failure, its_parts] : by_failure) {
    deadline.check("finding violated rows");
    try_thresholds(failure, its_parts, violated);
  }
  for (const Partition& shape : shapes_) {
    deadline.check("finding violated rows");
    try_other_failures(shape, parts, violated);
  }
  for (const Partition& partition : violated) add(partition);
  return violated;
}

/// Takes as lost all lightpaths that lose at least some amount, for each amount that occurs.
void PartitionPool::try_thresholds(FailureId failure, const std::map<LightpathId, double>& parts,
                                   std::set<Partition>& violated) {
  std::vector<LightpathId> by_loss;
  for (const auto& [lightpath, part] : parts) by_loss.push_back(lightpath);
  std::ranges::stable_sort(by_loss, std::greater(), [&](LightpathId id) { return parts.at(id); });
  for (std::size_t count = by_loss.size(); count > 0; --count) {
    if (count < by_loss.size() && parts.at(by_loss[count - 1]) < parts.at(by_loss[count]) + least_violation) continue;
    const std::span<const LightpathId> lost(by_loss.data(), count);
    if (!cuts_.is_split(failure, lost)) return;
    for (Partition& partition : cuts_.violated_partitions(failure, lost)) {
      double total = 0;
      for (const LightpathId id : partition.lightpaths) total += parts.contains(id) ? parts.at(id) : 0;
      if (is_violated(partition, total)) violated.insert(std::move(partition));
    }
  }
}

void PartitionPool::try_other_failures(const Partition& shape, const PartsLost& parts,
                                       std::set<Partition>& violated) const {
  std::map<FailureId, double> lost;
  for (const LightpathId lightpath : shape.lightpaths) {
    for (const auto& [failure, part] : parts[lightpath]) lost[failure] += part;
  }
  for (const auto& [failure, total] : lost) {
    if (is_violated(shape, total) && !task_->failed_router(failure).valid())
      violated.insert({failure, shape.lightpaths, shape.must_survive});
  }
}

}  // namespace survopt::layout
