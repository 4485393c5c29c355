#include "survopt/drivers/pipeline/branch_and_cut.hpp"

namespace survopt {

BranchAndCut::BranchAndCut(ModelBuilder& builder, Findings& findings, Offer offer)
    : findings_(findings),
      offer_(std::move(offer)),
      lp_(builder, *findings.context().solver, findings.deadline()),
      known_bound_(findings.bound()),
      open_(1),
      pseudocosts_(lp_.program().columns()) {}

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
      findings_.raise_solver_bound(std::min(node->bound, lowest_bound()));
      if (pause.passed() || findings_.settled() || (!is_lowest && !dives)) push(*std::exchange(node, std::nullopt));
    }
    findings_.raise_solver_bound(lowest_bound());
  }
  if (lowest_bound() == infinity) findings_.prove_infeasible_by_solver("the search proved that there is no plan");
  return is_exhausted();
}

std::optional<BranchAndCut::Subproblem> BranchAndCut::process(Subproblem node, const Deadline& pause) {
  if (node.bound > findings_.cutoff()) return std::nullopt;
  ++nodes_;
  findings_.update_record([](Record& record) { record.figures["nodes"] += 1; });
  lp_.reset_bounds();
  for (const Decisions* made = node.decisions.get(); made != nullptr; made = made->earlier.get()) {
    for (const Range& range : made->ranges) lp_.set_bounds(range.column, range.lower, range.upper);
  }
  const std::optional<solvers::Outcome> lp = cut_loop(node, pause);
  if (!lp) return std::nullopt;
  if (!lp->point) return node;
  if (fractional(*lp->point).empty()) {
    // A plan that costs more than its LP proves leaves the node open.
    if (!offer_(*lp->point) || lp->imprecise) unresolved_ = std::min(unresolved_, node.bound);
    return std::nullopt;
  }
  const auto fixed = std::make_shared<const Decisions>(Decisions{node.decisions, fix_by_reduced_costs(*lp)});
  if (node.column < 0) {
    for (const Range& range : fixed->ranges) lp_.narrow(range.column, range.lower, range.upper);
  }

  const auto column = static_cast<std::int32_t>(choose_column(*lp));
  const double value = lp->point->values()[column];
  const auto child = [&](double lower, double upper, double moved) {
    const Range range{column, static_cast<float>(lower), static_cast<float>(upper)};
    return Subproblem{std::make_shared<const Decisions>(Decisions{fixed, {range}}), node.bound, nodes_, column, moved};
  };
  Subproblem first = child(std::ceil(value), infinity, std::ceil(value) - value);
  Subproblem second = child(-infinity, std::floor(value), std::floor(value) - value);
  if (first.moved > 0.7) std::swap(first, second);
  push(std::move(second));
  return first;
}

/// The node's last LP, or nothing if the node is done with. An outcome without a point means a pause.
std::optional<solvers::Outcome> BranchAndCut::cut_loop(Subproblem& node, const Deadline& pause) {
  const bool is_root = node.column < 0;
  // Rounds in a row that leave the bound where it was. The root can sit on its first value for many.
  const int patience = is_root ? 40 : 2;
  constexpr int most_tree_rounds = 10;
  const double parent_bound = node.bound;
  double value = parent_bound;
  for (int round = 0, idle = 0;; ++round) {
    if (round % 20 == 0) lp_.tidy();
    solvers::Outcome lp = lp_.solve();
    if (!lp.has_final_point() && lp.termination != solvers::Termination::infeasible) {
      unresolved_ = std::min(unresolved_, node.bound);
      if (!lp.imprecise) findings_.update_record([&](Record& record) { record.failure = lp.message; });
      return std::nullopt;
    }
    node.bound = std::max(node.bound, lp.bound);
    const bool is_pruned = !lp.point || node.bound > findings_.cutoff();
    const bool goes_on = !is_pruned && idle < patience && (is_root || round < most_tree_rounds);
    if (is_root && !std::exchange(is_counted_, true))
      findings_.update_record([&](Record& record) { record.add_part({.model = lp_.size(), .models_solved = 1}); });
    if (is_root && lp.point) {
      findings_.raise_solver_bound(std::min(node.bound, findings_.objective()));
      findings_.update_record([&](Record& record) {
        record.lp_bound = std::max(record.lp_bound.value_or(0), std::min(lp.bound, findings_.objective()));
      });
    }
    idle = lp.objective > value + tolerance::progress * std::abs(lp.objective) ? 0 : idle + 1;
    value = lp.objective;
    const bool more = !is_pruned && (goes_on || fractional(*lp.point).empty()) && lp_.separate(*lp.point);
    if (more && is_root && pause.passed()) return solvers::Outcome{};
    if (more) continue;
    const double reached = std::min(node.bound, findings_.objective());
    if (!is_root && reached < infinity) learn(node.column, node.moved, reached - parent_bound);
    return is_pruned ? std::nullopt : std::optional(std::move(lp));
  }
}

std::vector<BranchAndCut::Range> BranchAndCut::fix_by_reduced_costs(const solvers::Outcome& lp) const {
  std::vector<Range> ranges;
  const std::vector<double> costs = lp_.reduced_costs(lp);
  const milp::Program& program = lp_.program();
  const double room = findings_.cutoff() - lp.bound + tolerance::contradiction * std::abs(lp.objective);
  for (std::size_t column = 0; column < costs.size(); ++column) {
    const double value = lp.point->values()[column];
    if (program.integer[column] == 0 || costs[column] <= 0 || value > program.lower[column] + tolerance::rounding)
      continue;
    const double upper = program.lower[column] + std::floor(room / costs[column]);
    if (upper >= std::min(program.upper[column], program.lower[column] + 3)) continue;
    ranges.push_back({static_cast<std::int32_t>(column), 0, static_cast<float>(upper)});
  }
  return ranges;
}

std::vector<std::size_t> BranchAndCut::fractional(const milp::Point& point) const {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < point.values().size(); ++column) {
    const double value = point.values()[column];
    if (lp_.program().integer[column] != 0 && std::abs(value - std::round(value)) >= tolerance::feasibility)
      columns.push_back(column);
  }
  return columns;
}

std::size_t BranchAndCut::choose_column(const solvers::Outcome& lp) const {
  const double usual = average_.total > 0 ? average_.total / average_.count : 1;
  constexpr double preference = 10;
  const auto promise = [&](std::size_t column) {
    const auto rise = [&](const Pseudocost& known) { return (known.total + usual) / (known.count + 1); };
    const double part = lp.point->values()[column] - std::floor(lp.point->values()[column]);
    const double product = part * rise(pseudocosts_[column][0]) * (1 - part) * rise(pseudocosts_[column][1]);
    return lp_.program().priority[column] > 0 ? preference * product : product;
  };
  return std::ranges::max(fractional(*lp.point), {}, promise);
}

void BranchAndCut::learn(std::size_t column, double moved, double rise) {
  for (Pseudocost* known : {&pseudocosts_[column][moved > 0 ? 1 : 0], &average_}) {
    known->total += std::max(rise, 0.0) / std::max(std::abs(moved), 0.1);
    known->count += 1;
  }
}

}  // namespace survopt
