#pragma once

#include "survopt/models/tasks/capacity/task.hpp"

namespace survopt::capacity {

/// What a flow's paths take.
struct Footprint {
  /// The channels that it holds in every state.
  std::vector<ChannelId> reserved;
  /// Those that it takes only under the failures that move it to its backup.
  std::vector<ChannelId> shared;
  std::vector<FailureId> moving;

  /// Reuses the buffers.
  void trace(const Task& task, const Flow& flow, const PathPair& paths);
};

/// The load of each channel under each failure, for flows on working and backup paths.
class Loads {
 public:
  explicit Loads(const Task& task);

  void add(const Footprint& footprint, double size);
  void remove(const Footprint& footprint, double size);

  double peak(ChannelId channel) const { return reserved_[channel] + spare_peak_[channel]; }
  /// The higher of the link's channels.
  double peak(LinkId link) const {
    if (!has_two_channels_) return peak(ChannelId(std::size_t{link}));
    return std::max(peak(ChannelId(2 * link)), peak(ChannelId(2 * link + 1)));
  }
  double reserved(ChannelId channel) const { return reserved_[channel]; }
  /// For each failure, what it moves to the channel. Empty unless backups share capacity.
  std::span<const double> spare(ChannelId channel) const { return {spare_.data() + channel * failures_, failures_}; }
  /// The most that one of these failures puts on the channel.
  double peak_under(ChannelId channel, const std::vector<FailureId>& failures) const {
    const double* row = spare_.data() + channel * failures_;
    double most = 0;
    for (const FailureId failure : failures) most = std::max(most, row[failure]);
    return reserved_[channel] + most;
  }

 private:
  bool has_two_channels_;
  std::size_t failures_;
  /// What rounding may leave of a load that is gone.
  double residue_;
  std::vector<double> reserved_;
  std::vector<double> spare_;
  std::vector<double> spare_peak_;
};

}  // namespace survopt::capacity
