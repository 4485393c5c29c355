#include "survopt/models/tasks/capacity/least_exposure.hpp"

#include <array>

#include "survopt/models/graph/shortest_paths.hpp"

namespace survopt::capacity {
namespace {

/// Branches on a failure that cuts both paths: the backup avoids it, or the working path does, or it is accepted.
class ConflictSearch {
 public:
  ConflictSearch(const Task& task, const std::vector<double>& prices, const Flow& flow, const Deadline& deadline)
      : task_(task), flow_(flow), prices_(prices), deadline_(deadline), shortest_(task.network()), accepted_(flow.stranding) {
    for (std::vector<int>& bans : bans_) bans.resize(prices.size());
  }

  bool was_cut_short() const { return was_cut_short_; }
  /// A pair that at most this many failures cut together, beside those that strand the flow.
  std::optional<PathPair> find(std::size_t allowance) {
    constexpr int budget = 3000;
    steps_left_ = budget;
    return branch(allowance) ? std::optional(paths_) : std::nullopt;
  }

 private:
  enum Side : std::uint8_t { working, backup };

  /// Keeps clear of what could cut the other path, as far as it can.
  Path shortest(Side side, const Path& other) {
    std::vector<double> lengths = prices_;
    const double detour = static_cast<double>(lengths.size()) * std::ranges::max(lengths);
    task_.list_cutting(other, threats_);
    for (const FailureId failure : threats_) {
      if (std::ranges::count(accepted_, failure) > 0) continue;
      for (const LinkId link : task_[failure].links) lengths[link] += detour;
    }
    const auto length = [&](const Step& step) { return bans_[side][step.link] > 0 ? infinity : lengths[step.link]; };
    return shortest_.between(flow_.from, flow_.to, length) < infinity ? shortest_.path(flow_.to) : Path();
  }

  bool branch(std::size_t allowance) {  // NOLINT(misc-no-recursion): as deep as there are failures
    if (steps_left_-- <= 0) {
      was_cut_short_ = true;
      return false;
    }
    if (steps_left_ % 64 == 0) deadline_.check("finding paths around the SRLGs");
    paths_.working = flow_.given.empty() ? shortest(working, {}) : flow_.given;
    paths_.backup = shortest(backup, paths_.working);
    if (paths_.working.empty() || paths_.backup.empty()) return false;
    std::vector<FailureId> conflicts = task_.interrupting(paths_);
    std::erase_if(conflicts, [&](FailureId failure) { return std::ranges::count(accepted_, failure) > 0; });
    if (conflicts.size() <= allowance) return true;

    const FailureId widest = std::ranges::max(conflicts, {}, [&](FailureId of) { return task_[of].links.size(); });
    for (const Side side : {backup, working}) {
      if (side == working && !flow_.given.empty()) continue;
      for (const LinkId link : task_[widest].links) ++bans_[side][link];
      const bool found = branch(allowance);
      for (const LinkId link : task_[widest].links) --bans_[side][link];
      if (found) return true;
    }
    if (allowance == 0) return false;
    accepted_.push_back(widest);
    const bool found = branch(allowance - 1);
    accepted_.pop_back();
    return found;
  }

  const Task& task_;
  const Flow& flow_;
  const std::vector<double>& prices_;
  const Deadline& deadline_;
  ShortestPaths shortest_;
  std::array<std::vector<int>, 2> bans_;
  std::vector<FailureId> accepted_;
  std::vector<FailureId> threats_;
  PathPair paths_;
  int steps_left_ = 0;
  bool was_cut_short_ = false;
};

}  // namespace

bool lessen_exposure(const Task& task, const std::vector<double>& prices, Flow& flow, const Deadline& deadline) {
  ConflictSearch search(task, prices, flow, deadline);
  for (;;) {
    const std::size_t exposure = task.interrupting(flow.first).size() - flow.stranding.size();
    if (exposure == 0) return true;
    std::optional<PathPair> better = search.find(exposure - 1);
    if (!better) return !search.was_cut_short();
    flow.first = std::move(*better);
  }
}

}  // namespace survopt::capacity
