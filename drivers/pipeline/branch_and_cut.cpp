#include "survopt/drivers/pipeline/branch_and_cut.hpp"

#include "survopt/drivers/pipeline/imprecision.hpp"
#include "survopt/models/solvers/conditioning.hpp"

namespace survopt {

bool can_branch_and_cut(const ModelBuilder& builder, const Context& context) {
  return builder.wants_branch_and_cut() && !builder.generates_columns() && !context.relax &&
         context.solver->keeps_basis();
}

BranchAndCut::BranchAndCut(ModelBuilder& builder, Findings& findings, Offer offer, const Deadline& deadline)
    : findings_(findings),
      offer_(std::move(offer)),
      coverage_(builder.coverage()),
      lp_(builder, findings.context(), deadline),
      known_bound_(findings.bound()),
      open_(1) {
  findings.context().log("branch-and-cut on " + describe_size(lp_.model().size()));
}

std::vector<ColumnRange> BranchAndCut::Subproblem::ranges() const {
  std::vector<ColumnRange> all;
  for (const Decisions* made = decisions.get(); made != nullptr; made = made->earlier.get())
    all.insert(all.end(), made->ranges.begin(), made->ranges.end());
  return all;
}

void BranchAndCut::prove(double bound) {
  if (proves()) findings_.raise_solver_bound(bound);
}

/// Bounds that prove the same count as equal, so that the search goes depth first among them.
double BranchAndCut::level(double bound) const {
  return round_bound(std::max(bound, known_bound_), findings_.cost_step());
}

double BranchAndCut::lowest_bound() const {
  return std::min({open_.empty() ? infinity : open_.front().bound, unresolved_, findings_.objective()});
}

void BranchAndCut::push(Subproblem node) {
  open_.push_back(std::move(node));
  std::ranges::push_heap(open_, {}, [&](const Subproblem& of) { return std::pair(-level(of.bound), of.birth); });
}

BranchAndCut::Subproblem BranchAndCut::pop() {
  std::ranges::pop_heap(open_, {}, [&](const Subproblem& of) { return std::pair(-level(of.bound), of.birth); });
  Subproblem node = std::move(open_.back());
  open_.pop_back();
  return node;
}

bool BranchAndCut::run(const Deadline& pause) {
  const auto is_exhausted = [&] {
    return open_.empty() || level(open_.front().bound) >= level(unresolved_) || findings_.settled();
  };
  while (!is_exhausted() && !pause.passed()) {
    // Plans lie deep in the tree, so a share of the nodes goes to dives that ignore the order of bounds.
    constexpr double dive_share = 0.1;
    const bool dives = static_cast<double>(dived_) <= dive_share * static_cast<double>(nodes_);
    for (std::optional<Subproblem> node = pop(); node;) {
      node = process(std::move(*node), pause);
      if (!node) break;
      const bool is_lowest = open_.empty() || level(node->bound) <= level(open_.front().bound);
      dived_ += is_lowest ? 0 : 1;
      prove(std::min(node->bound, lowest_bound()));
      if (pause.passed() || findings_.settled() || (!is_lowest && !dives)) push(*std::exchange(node, std::nullopt));
    }
    prove(lowest_bound());
  }
  if (proves() && lowest_bound() == infinity)
    findings_.prove_infeasible_by_solver("the search proved that there is no plan");
  return is_exhausted();
}

std::optional<BranchAndCut::Subproblem> BranchAndCut::process(Subproblem node, const Deadline& pause) {
  if (node.bound > findings_.cutoff()) return std::nullopt;
  ++nodes_;
  findings_.update_record([](Record& record) { record.figures["nodes"] += 1; });
  const std::optional<solvers::Outcome> lp = cut_loop(node, pause);
  if (!lp) return std::nullopt;
  if (!lp->point) return node;
  if (fractional(*lp->point).empty()) {
    close_at_point(node, *lp);
    return std::nullopt;
  }
  const auto fixed = std::make_shared<const Decisions>(Decisions{node.decisions, fix_by_reduced_costs(*lp)});
  pseudocosts_.resize(lp->point->values().size());
  if (node.column < 0) {
    for (const ColumnRange& range : fixed->ranges) lp_.narrow(range);
    lp_.leave_root();
  }

  if (lp_.is_cheap()) try_branches(node, *lp);
  const auto column = static_cast<std::int32_t>(choose_column(*lp));
  const double value = lp->point->values()[column];
  const auto child = [&](double lower, double upper, double moved) {
    const ColumnRange range{static_cast<std::size_t>(column), lower, upper};
    return Subproblem{std::make_shared<const Decisions>(Decisions{fixed, {range}}), node.bound, nodes_, column, moved};
  };
  Subproblem first = child(std::ceil(value), infinity, std::ceil(value) - value);
  Subproblem second = child(-infinity, std::floor(value), std::floor(value) - value);
  if (first.moved > 0.7) std::swap(first, second);
  push(std::move(second));
  return first;
}

/// A point that is no plan, or whose plan costs more than the LP proves, leaves the node open.
void BranchAndCut::close_at_point(const Subproblem& node, const solvers::Outcome& lp) {
  const Verdict verdict = offer_(*lp.point);
  if (verdict.passed() && relative_gap(verdict.cost, level(node.bound)) == 0) return;
  unresolved_ = std::min(unresolved_, node.bound);
  if (coverage_ != Coverage::exact && coverage_ != Coverage::improvements) return;
  if (verdict.passed() || lp.imprecise || !solvers::has_plain_rows(lp_.model().program()))
    return admit_imprecision(findings_, coverage_);
  const std::string failure = "a point of the model fails the replay: " + verdict.fault;
  findings_.update_record([&](Record& record) { record.failure = failure; });
}

/// The node's last LP, or nothing if the node is done with. An outcome without a point means a pause.
std::optional<solvers::Outcome> BranchAndCut::cut_loop(Subproblem& node, const Deadline& pause) {
  const bool is_root = node.column < 0;
  // Rounds in a row that leave the bound where it was. The root can sit on its first value for many.
  const int patience = is_root ? 40 : 2;
  constexpr int most_tree_rounds = 10;
  const double parent_bound = node.bound;
  double value = parent_bound;
  const std::vector<ColumnRange> ranges = node.ranges();
  for (int round = 0, idle = 0;; ++round) {
    if (round % 20 == 0) lp_.tidy();
    solvers::Outcome lp = lp_.solve(ranges);
    if (!lp.has_final_point() && lp.termination != solvers::Termination::infeasible) {
      unresolved_ = std::min(unresolved_, node.bound);
      const std::string failure =
          lp.termination == solvers::Termination::unbounded ? "the model is unbounded" : lp.message;
      if (lp.imprecise) admit_imprecision(findings_, coverage_);
      if (!lp.imprecise) findings_.update_record([&](Record& record) { record.failure = failure; });
      return std::nullopt;
    }
    node.bound = std::max(node.bound, lp.bound);
    const bool is_pruned = !lp.point || node.bound > findings_.cutoff();
    const bool goes_on = !is_pruned && idle < patience && (is_root || round < most_tree_rounds);
    if (is_root && !std::exchange(is_counted_, true))
      findings_.update_record(
          [&](Record& record) { record.add_part({.model = lp_.model().size(), .models_solved = 1}); });
    if (is_root && lp.point && proves()) {
      prove(std::min(node.bound, findings_.objective()));
      findings_.update_record([&](Record& record) {
        record.lp_bound = std::max(record.lp_bound.value_or(-infinity), std::min(lp.bound, findings_.objective()));
      });
    }
    idle = lp.objective > value + tolerance_of::progress * std::abs(lp.objective) ? 0 : idle + 1;
    value = lp.objective;
    const bool more = !is_pruned && (goes_on || fractional(*lp.point).empty()) && lp_.separate(*lp.point);
    if (more && is_root && pause.passed()) return solvers::Outcome{};
    if (more) continue;
    const double reached = std::min(node.bound, findings_.objective());
    if (!is_root && reached < infinity) learn(node.column, node.moved, reached - parent_bound);
    return is_pruned ? std::nullopt : std::optional(std::move(lp));
  }
}

std::vector<ColumnRange> BranchAndCut::fix_by_reduced_costs(const solvers::Outcome& lp) const {
  std::vector<ColumnRange> ranges;
  if (lp.duals.empty() || lp.imprecise || findings_.cutoff() == infinity) return ranges;
  const milp::Program& program = lp_.model().program();
  const std::vector<double> costs = milp::reduced_costs(program, lp.duals);
  const double room = findings_.cutoff() - lp.bound + tolerance_of::contradiction * std::abs(lp.objective);
  for (std::size_t column = 0; column < costs.size(); ++column) {
    const double value = lp.point->values()[column];
    if (program.integer[column] == 0 || costs[column] <= 0 || value > lp_.lower(column) + tolerance_of::rounding)
      continue;
    const double upper = lp_.lower(column) + std::floor(room / costs[column]);
    if (upper >= std::min(lp_.upper(column), lp_.lower(column) + 3)) continue;
    ranges.push_back({.column = column, .upper = upper});
  }
  return ranges;
}

std::vector<std::size_t> BranchAndCut::fractional(const milp::Point& point) const {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < point.values().size(); ++column) {
    const double value = point.values()[column];
    if (lp_.model().program().integer[column] != 0 && std::abs(value - std::round(value)) >= tolerance_of::feasibility)
      columns.push_back(column);
  }
  return columns;
}

double BranchAndCut::promise(const milp::Point& point, std::size_t column) const {
  const double usual = average_.total > 0 ? average_.total / average_.count : 1;
  constexpr double preference = 10;
  const auto rise = [&](const Pseudocost& known) { return (known.total + usual) / (known.count + 1); };
  const double part = point.values()[column] - std::floor(point.values()[column]);
  const double product = part * rise(pseudocosts_[column][0]) * (1 - part) * rise(pseudocosts_[column][1]);
  return lp_.model().program().priority[column] > 0 ? preference * product : product;
}

void BranchAndCut::try_branches(const Subproblem& node, const solvers::Outcome& lp) {
  constexpr double reliable = 3;
  constexpr std::size_t most_columns = 12;
  std::vector<std::size_t> columns = fractional(*lp.point);
  std::erase_if(columns, [&](std::size_t of) {
    return std::min(pseudocosts_[of][0].count, pseudocosts_[of][1].count) >= reliable;
  });
  std::ranges::stable_sort(columns, std::greater(), [&](std::size_t column) { return promise(*lp.point, column); });
  columns.resize(std::min(columns.size(), most_columns));
  std::vector<ColumnRange> ranges = node.ranges();
  ranges.emplace_back();
  for (const std::size_t column : columns) {
    const double value = lp.point->values()[column];
    for (const double end : {std::floor(value), std::ceil(value)}) {
      ranges.back() = end < value ? ColumnRange{column, -infinity, end} : ColumnRange{column, end, infinity};
      const double reached = std::min(lp_.solve(ranges).bound, findings_.objective());
      if (std::isfinite(reached)) learn(column, end - value, reached - lp.bound);
    }
  }
}

std::size_t BranchAndCut::choose_column(const solvers::Outcome& lp) const {
  return std::ranges::max(fractional(*lp.point), {}, [&](std::size_t column) { return promise(*lp.point, column); });
}

void BranchAndCut::learn(std::size_t column, double moved, double rise) {
  for (Pseudocost* known : {&pseudocosts_[column][moved > 0 ? 1 : 0], &average_}) {
    known->total += std::max(rise, 0.0) / std::max(std::abs(moved), 0.1);
    known->count += 1;
  }
}

}  // namespace survopt
