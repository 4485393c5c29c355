#include "survopt/formulations/capacity/cutter.hpp"

#include "survopt/heuristics/capacity/halved_sums.hpp"

namespace survopt::capacity {

void Cutter::search(Rounding& point, std::size_t seeds) {
  finder_.search(point.capacities(), seeds, pool_, deadline_);
  if (point.is_whole()) return;
  for (const double unit : finder_.units()) {
    finder_.connect_groups(point.counts(unit), unit, pool_);
    add_halved_sums(point.counts(unit), unit, pool_);
  }
}

bool Cutter::add_rows(Rounding& point, milp::Model& model) const {
  std::vector<ViolatedRow> rows;
  for (const Metric& metric : pool_.all()) {
    if (std::optional<ViolatedRow> row = point.cut_off(metric)) rows.push_back(std::move(*row));
  }
  std::ranges::stable_sort(rows, std::greater(), &ViolatedRow::depth);
  const std::size_t most_rows = 10 + point.capacities().size() / 2;
  double last_depth = infinity;
  for (std::size_t index = 0, added = 0; index < rows.size() && added < most_rows; ++index) {
    // Several inequalities often round to one row.
    if (std::exchange(last_depth, rows[index].depth) == rows[index].depth) continue;
    model.add_row("enough_capacity", rows[index].constraint);
    ++added;
  }
  return !rows.empty();
}

}  // namespace survopt::capacity
