#include "survopt/models/tasks/capacity/loads.hpp"

namespace survopt::capacity {

void Footprint::trace(const Task& task, const Flow& flow, const PathPair& paths) {
  task.list_channels(flow.from, paths.working, reserved);
  task.list_channels(flow.from, paths.backup, shared);
  std::erase_if(shared, [&](ChannelId channel) { return std::ranges::count(reserved, channel) > 0; });
  moving.clear();
  if (task.options().protection != Protection::shared) {
    reserved.insert(reserved.end(), shared.begin(), shared.end());
    shared.clear();
  }
  if (shared.empty()) return;
  task.list_cutting(paths.working, moving);
  const std::vector<FailureId> exposed = flow.exposure.empty() ? std::vector<FailureId>() : task.interrupting(paths);
  const std::vector<FailureId>& cut_both = flow.exposure.empty() ? flow.stranding : exposed;
  if (!cut_both.empty())
    std::erase_if(moving, [&](FailureId failure) { return std::ranges::binary_search(cut_both, failure); });
}

Loads::Loads(const Task& task)
    : has_two_channels_(task.has_two_channels()),
      failures_(task.options().protection == Protection::shared ? task.failures().size() : 0),
      residue_(tolerance_of::cancellation * task.total_size()),
      reserved_(task.channels().size()),
      spare_(reserved_.size() * failures_),
      spare_peak_(reserved_.size()) {}

void Loads::add(const Footprint& footprint, double size) {
  for (const ChannelId channel : footprint.reserved) reserved_[channel] += size;
  for (const ChannelId channel : footprint.shared) {
    double* row = spare_.data() + channel * failures_;
    for (const FailureId failure : footprint.moving)
      spare_peak_[channel] = std::max(spare_peak_[channel], row[failure] += size);
  }
}

void Loads::remove(const Footprint& footprint, double size) {
  const auto lessen = [&](double& load) { load = load - size > residue_ ? load - size : 0; };
  for (const ChannelId channel : footprint.reserved) lessen(reserved_[channel]);
  for (const ChannelId channel : footprint.shared) {
    double* row = spare_.data() + channel * failures_;
    bool was_peak = false;
    for (const FailureId failure : footprint.moving) {
      was_peak |= row[failure] >= spare_peak_[channel];
      lessen(row[failure]);
    }
    if (was_peak) spare_peak_[channel] = std::ranges::max(spare(channel));
  }
}

}  // namespace survopt::capacity
