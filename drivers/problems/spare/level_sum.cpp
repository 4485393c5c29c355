#include "survopt/drivers/problems/spare/level_sum.hpp"

#include "survopt/formulations/spare/level_cover.hpp"

namespace survopt::spare {
namespace {

struct Level {
  /// How far its volume is above the next.
  double step = 0;
  /// How many of the largest flows reach it.
  std::size_t flows = 0;
  /// The cheapest links known to serve them, and their cost.
  LinkSet links;
  double cost = 0;
  double bound = 0;
};

std::vector<Level> levels_of(const Task& task, const std::vector<FlowId>& ranked, const Plan& plan) {
  const auto volume = [&](std::size_t rank) {
    return rank < ranked.size() ? task.in_modules(task[ranked[rank]].volume) : 0;
  };
  const Backups backups = task.backups_of(plan);
  std::vector<Level> levels;
  Level level{.links = LinkSet(task.network().links().size())};
  while (level.flows < ranked.size()) {
    for (const LinkId link : backups[ranked[level.flows]]) {
      level.cost += level.links[link] ? 0 : task.network()[link].cost;
      level.links[link] = true;
    }
    ++level.flows;
    level.step = volume(level.flows - 1) - volume(level.flows);
    if (level.step > 0) levels.push_back(level);
  }
  return levels;
}

Verdict check_cover(const Task& task, const std::vector<FlowId>& flows, const LinkSet& links) {
  const std::vector<double> values(links.begin(), links.end());
  if (!find_unserved(task, flows, values).empty()) return Verdict::failed("a flow has no backup on these links");
  double cost = 0;
  for (const LinkId link : task.network().links()) cost += values[link] * task.network()[link].cost;
  return {.cost = cost};
}

}  // namespace

void bound_by_levels(const Task& task, Search<Plan>& search, const Deadline& until) {
  const std::shared_ptr<const Plan> plan = search.best();
  if (!plan || search.done()) return;
  const std::vector<FlowId> ranked = largest_flows(task, task.flows().size());
  std::vector<Level> levels = levels_of(task, ranked, *plan);
  const auto sum = [&](double Level::* figure) {
    double total = 0;
    for (const Level& level : levels) total += level.step * level.*figure;
    return total;
  };
  const Findings::Phase phase(search, "levels");
  // Time that easy levels leave over goes to the others in a second pass.
  for (std::size_t turn = 0; turn < 2 * levels.size(); ++turn) {
    if (sum(&Level::cost) <= search.bound() || until.passed() || search.settled()) return;
    const std::size_t place = turn % levels.size();
    Level& level = levels[place];
    const std::vector<FlowId> flows(ranked.begin(), ranked.begin() + static_cast<std::ptrdiff_t>(level.flows));
    const Deadline deadline =
        until.share((turn < levels.size() ? 1 : 3) / static_cast<double>(levels.size() - place + 2));
    Search<LinkSet> part(
        search.context().for_part(deadline), [&](const LinkSet& links) { return check_cover(task, flows, links); },
        task.network().cost_step());
    part.offer(level.links);
    if (place > 0) part.offer(levels[place - 1].links);
    part.raise_solver_bound(level.bound);
    LevelCover model(task, flows);
    if (!part.settled()) part.solve(model);
    const Record record = part.record();
    search.update_record([&](Record& whole) { whole.add_part(record); });
    if (!record.failure.empty()) return;
    level.links = *part.best();
    level.cost = part.objective();
    // More flows need no fewer links.
    for (Level& lower : std::span(levels).subspan(place)) lower.bound = std::max(lower.bound, part.bound());
    search.raise_solver_bound(sum(&Level::bound));
  }
}

}  // namespace survopt::spare
