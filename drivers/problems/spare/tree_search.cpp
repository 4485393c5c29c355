#include "survopt/drivers/problems/spare/tree_search.hpp"

#include "survopt/drivers/problems/spare/side_by_side.hpp"

namespace survopt::spare {

TreeSearch::TreeSearch(const Task& task, Restarts& restarts, Search<Plan>& search)
    : restarts_(restarts), search_(search), tree_(task, search.deadline()) {
  grow(search.deadline().share(0.15).capped(2));
}

void TreeSearch::run_until_stalled() {
  constexpr int patience = 5;
  while (!search_.done() && (tree_gains() || failed_rounds_ < patience)) take_turns();
}

void TreeSearch::run_to_the_end() {
  while (!search_.done()) take_turns();
}

bool TreeSearch::is_near() const { return relative_gap(search_.objective(), search_.bound()) < 0.004; }

/// The tree counts only once it can pass the bound of the levels.
bool TreeSearch::tree_gains() const {
  return can_grow_ && tree_.bound() + 2 * tree_.last_rise() > search_.bound() &&
         tree_.last_rise() > 0.02 * (search_.objective() - search_.bound());
}

void TreeSearch::take_turns() {
  if (const Relaxation* lowest = tree_.lowest()) restarts_.lean_to(*lowest);
  if (is_near()) restarts_.refine_bound(search_.deadline().share(0.05));
  const int threads = search_.context().threads;
  const auto run_round = [&](int round_threads, const Deadline& until) {
    failed_rounds_ = restarts_.next_round(round_threads, until) ? 0 : failed_rounds_ + 1;
  };
  if (threads > 1 && can_grow_) {
    return side_by_side([&] { run_round(threads - 1, search_.deadline()); },
                        [&](const std::atomic<bool>& is_over) { grow(search_.deadline(), is_over); });
  }
  // For each second of the round.
  const double tree_time = can_grow_ ? (tree_gains() ? 0.8 : 0.15) * (1 + 0.5 * std::min(failed_rounds_, 4)) : 0;
  const Stopwatch watch;
  {
    const Findings::Phase phase(search_, "heuristic");
    // A round leaves the tree its part, unless there will be no further round to profit from that.
    const bool is_last = search_.deadline().remaining() < 3 * last_round_seconds_;
    run_round(threads, search_.deadline().share(is_last ? 1 : 1 / (1 + tree_time)));
  }
  last_round_seconds_ = watch.seconds();
  grow(search_.deadline().capped(tree_time * watch.seconds()));
}

void TreeSearch::grow(const Deadline& until, const std::atomic<bool>& is_called_off) {
  const Findings::Phase phase(search_, "tree");
  // A node that is cut short would keep a weak bound, so the turn ends between nodes.
  while (can_grow_ && !is_called_off && !until.passed() && !search_.settled()) {
    can_grow_ = tree_.step(search_.cutoff(), search_.deadline());
    search_.raise_bound(tree_.bound());
  }
  search_.update_record([&](Record& record) { record.figures["nodes"] = static_cast<double>(tree_.nodes()); });
}

}  // namespace survopt::spare
