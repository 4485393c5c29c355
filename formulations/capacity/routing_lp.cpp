#include "survopt/formulations/capacity/routing_lp.hpp"

#include "survopt/models/milp/model.hpp"
#include "survopt/models/solvers/lp_session.hpp"

namespace survopt::capacity {
namespace {

class ShiftModel {
 public:
  ShiftModel(SplitRouting& routing, Goal goal, const std::vector<double>& capacities)
      : routing_(routing), task_(routing.task()), goal_(goal), moves_(task_.flows().size()) {
    std::vector<double> on_main_routes(task_.channels().size());
    for (const FlowId flow : routing.pricer().flows()) {
      std::vector<Piece>& pieces = routing.pieces(flow);
      std::ranges::sort(pieces, std::greater(), &Piece::size);
      for (const ChannelId channel : routing.channels(pieces.front().route))
        on_main_routes[channel] += task_[flow].size;
    }
    for (const ChannelId channel : task_.channels())
      tolls_.push_back(goal == Goal::least_routing_cost ? task_.routing_cost(task_.link_of(channel)) : 0);
    toll_unit_ = typical_size(tolls_);

    const bool may_overload = goal == Goal::least_overload;
    overload_ = model_.add_variable("overload", {.cost = 1, .upper = may_overload ? infinity : 0});
    fits_ = model_.new_rows("fits", task_.channels(), [&](ChannelId channel) {
      const double capacity = std::min(capacities[task_.link_of(channel)], task_.total_size());
      const double room = may_overload ? capacity : std::max(capacity, routing.loads()[channel]);
      return on_main_routes[channel] / task_.scale() - milp::Expression(overload_) <= room / task_.scale();
    });
    for (const FlowId flow : routing.pricer().flows()) {
      for (std::size_t piece = 1; piece < routing.pieces(flow).size(); ++piece) add_shift(flow, piece);
    }
  }

  std::optional<std::vector<double>> solve(solvers::LpSession& session, const Deadline& deadline) {
    session.forget();
    for (;;) {
      if (!columns_.empty())
        std::ranges::copy(model_.add_columns("shift", std::exchange(columns_, {})), std::back_inserter(variables_));
      const solvers::Outcome lp = session.solve(model_.program(), deadline);
      if (!lp.has_final_point() || lp.duals.empty()) return std::nullopt;
      take(*lp.point);
      const milp::Duals duals = lp.duals_of(model_.program());
      std::vector<double> prices;
      for (const ChannelId channel : task_.channels()) {
        const double price = -duals[fits_(channel)];
        prices.push_back(price > tolerance_of::rounding ? price * toll_unit_ : 0);
      }
      const bool is_done = goal_ == Goal::least_overload && (*lp.point)[overload_] <= 0;
      if (is_done || !add_shorter_routes(prices)) return prices;
    }
  }

 private:
  struct Moves {
    milp::Row at_most_all;
    /// For each piece but the first, its place among the variables.
    std::vector<std::size_t> variables;
  };

  void add_shift(FlowId flow, std::size_t piece) {
    Moves& moves = moves_[flow];
    if (!moves.at_most_all.exists())
      moves.at_most_all = model_.new_row("at_most_all", milp::Expression() <= task_[flow].size / task_.scale());
    const std::uint32_t from = routing_.pieces(flow).front().route;
    const std::uint32_t to = routing_.pieces(flow)[piece].route;
    milp::Column column{{.cost = (routing_.length(to, tolls_) - routing_.length(from, tolls_)) / toll_unit_,
                         .upper = task_[flow].size / task_.scale()},
                        {{moves.at_most_all, 1}}};
    if (std::abs(column.spec.cost) < tolerance_of::rounding) column.spec.cost = 0;
    for (const auto& [route, other, sign] : {std::tuple(to, from, 1), std::tuple(from, to, -1)}) {
      for (const ChannelId channel : routing_.channels(route)) {
        if (std::ranges::count(routing_.channels(other), channel) == 0)
          column.entries.emplace_back(fits_(channel), sign);
      }
    }
    moves.variables.push_back(variables_.size() + columns_.size());
    columns_.push_back(std::move(column));
  }

  void take(const milp::Point& point) {
    for (const FlowId flow : routing_.pricer().flows()) {
      std::vector<Piece>& pieces = routing_.pieces(flow);
      double left = task_[flow].size;
      for (std::size_t piece = 1; piece < pieces.size(); ++piece) {
        pieces[piece].size = std::max(0.0, point[variables_[moves_[flow].variables[piece - 1]]]) * task_.scale();
        left -= pieces[piece].size;
      }
      pieces.front().size = std::max(0.0, left);
    }
  }

  bool add_shorter_routes(std::vector<double> lengths) {
    // The small addition prefers few hops among routes that the prices leave free.
    for (const ChannelId channel : task_.channels())
      lengths[channel] += tolls_[channel] + tolerance_of::cancellation * toll_unit_;
    RoutePricer& pricer = routing_.pricer();
    pricer.set_lengths(lengths);
    for (const FlowId flow : pricer.flows()) {
      std::vector<Piece>& pieces = routing_.pieces(flow);
      double shortest = infinity;
      for (const Piece& piece : pieces) shortest = std::min(shortest, routing_.length(piece.route, lengths));
      const double margin = tolerance_of::rounding * (toll_unit_ + shortest);
      if (shortest <= margin || task_[flow].size == 0 || pricer.distance(flow) >= shortest - margin) continue;
      pieces.push_back({routing_.shortest_route(flow)});
      add_shift(flow, pieces.size() - 1);
    }
    return !columns_.empty();
  }

  SplitRouting& routing_;
  const Task& task_;
  Goal goal_;
  std::vector<double> tolls_;
  double toll_unit_ = 1;
  milp::Model model_;
  milp::Variable overload_;
  milp::Rows<ChannelId> fits_;
  std::vector<Moves> moves_;
  std::vector<milp::Variable> variables_;
  /// Those that are not in the model yet.
  std::vector<milp::Column> columns_;
};

}  // namespace

ExactRouter routing_lp(const solvers::Adapter& solver) {
  return [session = std::make_shared<solvers::LpSession>(solver)](
             SplitRouting& routing, Goal goal, const std::vector<double>& capacities, const Deadline& deadline) {
    return ShiftModel(routing, goal, capacities).solve(*session, deadline);
  };
}

}  // namespace survopt::capacity
