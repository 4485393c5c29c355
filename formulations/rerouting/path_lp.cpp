#include "survopt/formulations/rerouting/path_lp.hpp"

#include <numeric>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/solvers/catalog.hpp"

namespace survopt::rerouting {

PathLp::PathLp(const Layer& layer, Goal goal)
    : layer_(layer),
      network_(*layer.network),
      goal_(goal),
      two_channels_(layer.by_direction && !network_.directed()),
      order_(layer.demands.size()),
      paths_(layer.demands.size()),
      prices_((two_channels_ ? 2 : 1) * network_.links().size()),
      tolls_(layer.demands.size()),
      shortest_(network_),
      session_(solvers::cbc()) {
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::stable_sort(order_, {}, [&](std::size_t demand) { return layer.demands[demand].from; });
  std::vector<double> volumes;
  for (const Demand& demand : layer.demands) volumes.push_back(demand.volume);
  volume_unit_ = typical_size(volumes);
}

/// Starts the model anew, with the paths that were of use lately.
void PathLp::build() {
  model_ = milp::Model();
  session_.forget();
  std::vector<double> limits = layer_.capacities;
  std::erase(limits, infinity);
  const double capacity_unit = typical_size(limits);
  const bool may_refuse = goal_ == Goal::least_loss;
  const Axis<> demands(paths_.size());

  const milp::Variable peak = model_.add_variable("peak", {.cost = may_refuse ? 0.0 : 1.0});
  const auto refused = model_.add_variables("refused", demands, [&](std::size_t) {
    return may_refuse ? std::optional(milp::VariableSpec{.cost = 1}) : std::nullopt;
  });
  fits_ = model_.new_rows("fits", Axis<>(prices_.size()), [&](std::size_t channel) -> std::optional<milp::Constraint> {
    const double capacity = layer_.capacities[link_of(channel)];
    if (capacity == 0 || capacity == infinity) return std::nullopt;
    if (may_refuse) return milp::Expression() <= capacity / volume_unit_;
    return -capacity / capacity_unit * peak <= 0;
  });
  whole_ = model_.new_rows("whole", demands, [&](std::size_t demand) {
    return (may_refuse ? milp::Expression(refused(demand)) : milp::Expression()) == 0;
  });

  constexpr std::size_t remembered_states = 3;
  std::size_t kept = 0;
  for (std::vector<PathColumn>& paths : paths_) {
    std::erase_if(paths, [&](const PathColumn& path) { return path.last_use + remembered_states < state_; });
    for (PathColumn& path : paths) path = {std::move(path.channels), {}, path.last_use};
    kept += paths.size();
  }
  add_new_columns();
  most_columns_ = model_.size().columns + 2 * std::max(kept, paths_.size()) + 500;
}

void PathLp::enter(const std::vector<LinkId>& down) {
  if (state_++ == 0 || model_.size().columns > most_columns_) build();
  is_down_.clear();
  for (const double capacity : layer_.capacities) is_down_.push_back(capacity == 0);
  for (const LinkId link : down) is_down_[link] = true;
  for (std::vector<PathColumn>& paths : paths_) {
    for (PathColumn& path : paths) {
      const bool is_open = std::ranges::none_of(path.channels, [&](std::size_t on) { return is_down_[link_of(on)]; });
      if (std::exchange(path.is_open, is_open) != is_open) model_.set_bounds(path.variable, 0, is_open ? infinity : 0);
    }
  }
}

template <class Longest>
void PathLp::price(const Longest& longest, const Deadline& deadline) {
  // The small addition prefers few hops among paths that the prices leave free.
  const auto length = [&](const Step& step) {
    return is_down_[step.link] ? infinity : prices_[channel_of(step.arc)] + tolerance_of::cancellation;
  };
  NodeId source;
  Path links;
  for (const std::size_t demand : order_) {
    const Demand& ends = layer_.demands[demand];
    if (std::exchange(source, ends.from) != ends.from) {
      deadline.check("routing the traffic");
      shortest_.from(source, length);
    }
    tolls_[demand] = shortest_.distance(ends.to);
    if (tolls_[demand] >= longest(demand)) continue;
    shortest_.path(ends.to, links);
    std::vector<std::size_t> channels;
    NodeId node = source;
    for (const LinkId link : links) {
      channels.push_back(channel_of(network_.arc_from(node, link)));
      node = network_.other_end(link, node);
    }
    if (std::ranges::count(paths_[demand], channels, &PathColumn::channels) == 0)
      paths_[demand].push_back({std::move(channels), {}, state_});
  }
}

bool PathLp::add_new_columns() {
  std::vector<milp::Column> columns;
  std::vector<PathColumn*> added;
  for (std::size_t demand = 0; demand < paths_.size(); ++demand) {
    for (PathColumn& path : paths_[demand]) {
      if (path.variable.exists()) continue;
      added.push_back(&path);
      columns.push_back({{}, {{whole_(demand), 1}}});
      for (const std::size_t channel : path.channels) {
        if (fits_(channel).exists()) columns.back().entries.emplace_back(fits_(channel), 1);
      }
    }
  }
  if (columns.empty()) return false;
  const std::vector<milp::Variable> variables = model_.add_columns("path", columns);
  for (std::size_t index = 0; index < added.size(); ++index) added[index]->variable = variables[index];
  return true;
}

Routing PathLp::route(const std::vector<LinkId>& down, const std::vector<double>& volumes, const Deadline& deadline) {
  // A deadline may have left some paths without their columns.
  if (state_ > 0) add_new_columns();
  enter(down);
  const auto lacks_path = [&](std::size_t demand) {
    return volumes[demand] > 0 && std::ranges::none_of(paths_[demand], &PathColumn::is_open);
  };
  price([&](std::size_t demand) { return lacks_path(demand) ? infinity : 0; }, deadline);
  add_new_columns();
  for (std::size_t demand = 0; demand < paths_.size(); ++demand) {
    const double offered = tolls_[demand] < infinity ? volumes[demand] / volume_unit_ : 0;
    model_.set_row_bounds(whole_(demand), offered, offered);
  }
  for (;;) {
    const solvers::Outcome lp = session_.solve(model_.program(), deadline);
    if (!lp.has_final_point() && deadline.passed()) deadline.check("routing the traffic");
    if (!lp.has_final_point() && lp.termination == solvers::Termination::limit)
      throw OutOfTime("time ran out while routing the traffic");
    if (!lp.has_final_point() || (lp.duals.empty() && lp.objective > 0))
      throw InternalError("the linear program of a routing could not be solved: " + lp.message);
    if (lp.objective <= 0) {
      std::ranges::fill(prices_, 0);
      for (double& toll : tolls_) toll = toll < infinity ? 0 : infinity;
      return read(*lp.point, volumes);
    }
    const milp::Duals duals = lp.duals_of(model_.program());
    for (std::size_t channel = 0; channel < prices_.size(); ++channel)
      prices_[channel] = fits_(channel).exists() ? std::max(0.0, -duals[fits_(channel)]) : 0;
    price([&](std::size_t demand) { return volumes[demand] > 0 ? duals[whole_(demand)] - tolerance_of::rounding : 0; },
          deadline);
    if (!add_new_columns()) return read(*lp.point, volumes);
  }
}

Routing PathLp::read(const milp::Point& point, const std::vector<double>& volumes) {
  const std::size_t links = network_.links().size();
  Routing routing{std::vector<double>(links), std::vector<double>(links), std::vector<double>(paths_.size()), tolls_};
  std::vector<double> on_channels(prices_.size());
  for (std::size_t demand = 0; demand < paths_.size(); ++demand) {
    if (volumes[demand] == 0 || tolls_[demand] == infinity) continue;
    const auto flow_on = [&](const PathColumn& path) {
      return path.is_open ? std::max(0.0, point[path.variable]) * volume_unit_ : 0;
    };
    double carried = 0;
    for (const PathColumn& path : paths_[demand]) carried += flow_on(path);
    if (goal_ == Goal::least_loss) routing.refused[demand] = without(volumes[demand], carried);
    // The solver's noise must not pass for a lower load, and it may not even see a tiny demand.
    const double sent = volumes[demand] - routing.refused[demand];
    const PathColumn* first_open = &*std::ranges::find_if(paths_[demand], &PathColumn::is_open);
    for (PathColumn& path : paths_[demand]) {
      const double share = carried > 0 ? flow_on(path) / carried : static_cast<double>(&path == first_open);
      if (share == 0) continue;
      path.last_use = state_;
      for (const std::size_t channel : path.channels) on_channels[channel] += share * sent;
    }
  }
  for (std::size_t channel = 0; channel < prices_.size(); ++channel) {
    const std::size_t link = link_of(channel);
    routing.loads[link] = std::max(routing.loads[link], on_channels[channel]);
    if (prices_[channel] > 0) routing.worths[link] += prices_[channel] * layer_.capacities[link];
  }
  return routing;
}

}  // namespace survopt::rerouting
