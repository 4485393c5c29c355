#pragma once

#include "survopt/models/graph/shortest_paths.hpp"
#include "survopt/models/tasks/capacity/task.hpp"

namespace survopt::capacity {

/// Finds a flow's working path, and then a backup around all that can cut it. Buffers are kept between runs.
class PairSearch {
 public:
  explicit PairSearch(const Task& task)
      : task_(task), shortest_(task.network()), marks_(task.network().links().size()), held_(task.channels().size()) {}

  /// `length(channel, link)` is never negative. A given path is kept.
  template <class Length>
  bool find_working(const Flow& flow, const Length& length, Path& working) {
    if (!flow.given.empty()) {
      working = flow.given;
      return true;
    }
    const auto of_step = [&](const Step& step) { return length(task_.channel(step.arc), step.link); };
    if (shortest_.between(flow.from, flow.to, of_step) == infinity) return false;
    shortest_.path(flow.to, working);
    return true;
  }

  /// `length(channel, link, failures)` also gets the failures that would move the flow. The working path's own
  /// channels are free. False if the working path leaves no way round.
  template <class Length>
  bool find_backup(const Flow& flow, const Length& length, PathPair& paths) {
    paths.backup.clear();
    if (!task_.options().has_backups() || !mark_threats(flow, paths.working)) return true;
    const auto of_step = [&](const Step& step) {
      if (marks_[step.link] == mark_) return infinity;
      const ChannelId channel = task_.channel(step.arc);
      return held_[channel] == mark_ ? 0 : length(channel, step.link, threats_);
    };
    if (shortest_.between(flow.from, flow.to, of_step) == infinity) return false;
    shortest_.path(flow.to, paths.backup);
    return true;
  }

 private:
  /// Marks the links that the backup must avoid; returns whether there are any.
  bool mark_threats(const Flow& flow, const Path& working) {
    ++mark_;
    task_.list_cutting(working, threats_);
    for (const auto* excused : {&flow.stranding, &flow.exposure}) {
      if (excused->empty()) continue;
      std::erase_if(threats_, [&](FailureId failure) { return std::ranges::binary_search(*excused, failure); });
    }
    for (const FailureId failure : threats_) {
      for (const LinkId link : task_[failure].links) marks_[link] = mark_;
    }
    task_.list_channels(flow.from, working, channels_);
    for (const ChannelId channel : channels_) held_[channel] = mark_;
    return !threats_.empty();
  }

  const Task& task_;
  ShortestPaths shortest_;
  std::vector<std::uint64_t> marks_;
  std::vector<std::uint64_t> held_;
  std::uint64_t mark_ = 0;
  std::vector<FailureId> threats_;
  std::vector<ChannelId> channels_;
};

}  // namespace survopt::capacity
