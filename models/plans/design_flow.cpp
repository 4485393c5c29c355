#include "survopt/models/plans/design_flow.hpp"

#include <queue>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/milp/model.hpp"
#include "survopt/models/solvers/catalog.hpp"
#include "survopt/models/solvers/lp_session.hpp"

namespace survopt::design {
namespace {

using Trunks = std::vector<std::uint32_t>;

/// The part of a demand on one path.
struct Share {
  Trunks trunks;
  double volume = 0;
};

/// A routing by paths. Shifting traffic off full trunks settles most cases; a linear program settles the close ones.
class PathRouting {
 public:
  PathRouting(std::size_t nodes, const std::vector<Trunk>& trunks, const std::vector<Demand>& demands)
      : trunks_(trunks), demands_(demands), at_node_(nodes), shares_(demands.size()), length_(trunks.size(), 1) {
    for (std::uint32_t trunk = 0; trunk < trunks.size(); ++trunk) {
      at_node_[trunks[trunk].from].push_back(trunk);
      at_node_[trunks[trunk].to].push_back(trunk);
    }
  }

  PeakLoad minimize(double enough, const Deadline& deadline) {
    for (std::size_t demand = 0; demand < demands_.size(); ++demand) {
      if (shortest(demand) == infinity) return {.least = true, .cut_off = demands_[demand]};
      shares_[demand].push_back({path_, demands_[demand].volume});
    }
    PeakLoad peak{.reached = measure()};
    // The more demands there are, the longer it pays to do without the linear program.
    const double sharpest = enough > 0 ? 100 * static_cast<double>(std::min<std::size_t>(demands_.size(), 1000)) : 500;
    for (double sharpness = 4; sharpness < sharpest && peak.reached > enough && !deadline.passed();) {
      spread(sharpness);
      peak.reached = std::min(peak.reached, measure());
      sharpness *= 1.12;
    }
    if (peak.reached > enough && !deadline.passed()) solve_exactly(peak, enough, deadline);
    return peak;
  }

 private:
  NodeId across(std::uint32_t trunk, NodeId node) const {
    return trunks_[trunk].from == node ? trunks_[trunk].to : trunks_[trunk].from;
  }

  void grow_tree(NodeId root) {
    distance_.assign(at_node_.size(), infinity);
    via_.resize(at_node_.size());
    std::priority_queue<std::pair<double, NodeId>> queue;
    distance_[root] = 0;
    queue.emplace(0, root);
    while (!queue.empty()) {
      const auto [nearness, node] = queue.top();
      queue.pop();
      if (-nearness > distance_[node]) continue;
      for (const std::uint32_t trunk : at_node_[node]) {
        const NodeId next = across(trunk, node);
        if (length_[trunk] - nearness >= distance_[next]) continue;
        distance_[next] = length_[trunk] - nearness;
        via_[next] = trunk;
        queue.emplace(-distance_[next], next);
      }
    }
  }

  /// Puts the demand's shortest path in `path_`, sorted, and returns its length. Call it for all demands in order.
  double shortest(std::size_t demand) {
    const Demand& ends = demands_[demand];
    if (demand == 0 || demands_[demand - 1].from != ends.from) grow_tree(ends.from);
    path_.clear();
    if (distance_[ends.to] == infinity) return infinity;
    for (NodeId node = ends.to; node != ends.from; node = across(via_[node], node)) path_.push_back(via_[node]);
    std::ranges::sort(path_);
    return distance_[ends.to];
  }

  /// The peak load, counted anew from the paths, with each demand scaled to its full volume.
  double measure() {
    load_.assign(trunks_.size(), 0);
    for (std::size_t demand = 0; demand < demands_.size(); ++demand) {
      double routed = 0;
      for (const Share& share : shares_[demand]) routed += share.volume;
      if (routed <= 0) shares_[demand].front().volume = routed = 1;
      for (Share& share : shares_[demand]) {
        share.volume = share.volume / routed * demands_[demand].volume;
        for (const std::uint32_t trunk : share.trunks) load_[trunk] += share.volume / trunks_[trunk].capacity;
      }
    }
    return load_.empty() ? 0 : std::ranges::max(load_);
  }

  /// One pass of descent on the sum over trunks of exp(sharpness * load / peak load).
  void spread(double sharpness) {
    peak_ = std::ranges::max(load_);
    rate_ = sharpness / peak_;
    for (std::size_t trunk = 0; trunk < trunks_.size(); ++trunk) add_load(trunk, 0);
    for (std::size_t demand = 0; demand < demands_.size(); ++demand) {
      shortest(demand);
      std::vector<Share>& shares = shares_[demand];
      auto best = std::ranges::find(shares, path_, &Share::trunks);
      if (best == shares.end()) best = shares.insert(best, {path_});
      for (Share& share : shares) {
        if (&share != &*best) shift(share, *best);
      }
      std::erase_if(shares, [](const Share& share) { return share.volume <= 0; });
    }
  }

  /// The exponent is clamped, so that lightly loaded trunks keep a length that counts their hops.
  void add_load(std::size_t trunk, double volume) {
    load_[trunk] += volume / trunks_[trunk].capacity;
    length_[trunk] = std::exp(std::clamp(rate_ * (load_[trunk] - peak_), -25.0, 25.0)) / trunks_[trunk].capacity;
  }

  /// Moves traffic until the two paths are about as long as each other.
  void shift(Share& from, Share& to) {
    double steepness = 0;
    const auto length_apart = [&](const Share& share, const Share& other, Trunks& own) {
      own.clear();
      std::ranges::set_difference(share.trunks, other.trunks, std::back_inserter(own));
      double length = 0;
      double thinnest = infinity;
      for (const std::uint32_t trunk : own) {
        length += length_[trunk];
        thinnest = std::min(thinnest, trunks_[trunk].capacity);
      }
      steepness += rate_ / thinnest;
      return length;
    };
    const double ratio = length_apart(from, to, left_) / length_apart(to, from, entered_);
    if (!(ratio > 1)) return;
    const double moved = std::min(from.volume, std::log(ratio) / steepness);
    from.volume -= moved;
    to.volume += moved;
    for (const std::uint32_t trunk : left_) add_load(trunk, -moved);
    for (const std::uint32_t trunk : entered_) add_load(trunk, moved);
  }

  /// The dual of the path formulation, with a row for each path found so far: lengths of a fixed total capacity that
  /// put the demands furthest apart. Its own duals are the volumes on the paths.
  void solve_exactly(PeakLoad& peak, double enough, const Deadline& deadline) {
    milp::Model model;
    const Axis<> trunks(trunks_.size());
    const auto length = model.add_variables("length", trunks, milp::VariableSpec{});
    const auto apart = model.add_variables("apart", Axis<>(demands_.size()), [&](std::size_t demand) {
      return milp::VariableSpec{.cost = -demands_[demand].volume, .lower = -1};
    });
    model.add_row("total", milp::sum(trunks, [&](std::size_t trunk) {
                             return trunks_[trunk].capacity * length(trunk);
                           }) <= static_cast<double>(trunks.size()));
    std::vector<std::tuple<milp::Row, std::size_t, std::size_t>> paths;
    const auto add_path = [&](std::size_t demand, std::size_t share) {
      const milp::Row row = model.new_row("path", apart(demand) <= milp::sum(shares_[demand][share].trunks, length));
      paths.emplace_back(row, demand, share);
    };
    for (std::size_t demand = 0; demand < demands_.size(); ++demand) {
      for (std::size_t share = 0; share < shares_[demand].size(); ++share) add_path(demand, share);
    }

    solvers::LpSession session(solvers::cbc());
    while (peak.reached > enough && !peak.least) {
      const solvers::Outcome lp = session.solve(model.program(), deadline);
      if (lp.termination == solvers::Termination::limit && !lp.has_final_point()) return;
      if (lp.duals.empty()) throw InternalError("the replay's flow model could not be solved: " + lp.message);
      const milp::Duals duals = lp.duals_of(model.program());
      for (const auto& [row, demand, share] : paths) shares_[demand][share].volume = std::max(0.0, -duals[row]);
      peak.reached = std::min(peak.reached, measure());
      // The small addition prefers few hops among paths that the LP leaves free.
      for (const std::size_t trunk : trunks)
        length_[trunk] = std::max(0.0, (*lp.point)[length(trunk)]) + tolerance_of::cancellation;
      peak.bottleneck = std::ranges::max_element(length_) - length_.begin();
      peak.least = true;
      for (std::size_t demand = 0; demand < demands_.size(); ++demand) {
        if (shortest(demand) > (*lp.point)[apart(demand)] - tolerance_of::rounding) continue;
        if (std::ranges::count(shares_[demand], path_, &Share::trunks) > 0) continue;
        shares_[demand].push_back({path_});
        add_path(demand, shares_[demand].size() - 1);
        peak.least = false;
      }
    }
  }

  const std::vector<Trunk>& trunks_;
  const std::vector<Demand>& demands_;
  std::vector<Trunks> at_node_;
  std::vector<std::vector<Share>> shares_;
  std::vector<double> length_;
  std::vector<double> load_;
  double peak_ = 0;
  double rate_ = 0;
  std::vector<double> distance_;
  Trunks via_;
  Trunks path_;
  Trunks left_;
  Trunks entered_;
};

}  // namespace

PeakLoad peak_load(std::size_t nodes, const std::vector<Trunk>& trunks, const std::vector<Demand>& demands,
                   double enough, const Deadline& deadline) {
  return PathRouting(nodes, trunks, demands).minimize(enough, deadline);
}

}  // namespace survopt::design
