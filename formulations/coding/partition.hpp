#pragma once

#include <vector>

#include "survopt/formulations/formulation.hpp"
#include "survopt/heuristics/coding/prices.hpp"

namespace survopt::coding {

/// Finds the cheapest routing of a group, and writes it or a bound on it into the pool.
class GroupRouter {
 public:
  virtual ~GroupRouter() = default;
  /// Goes on until the inquiry wants no group. Returns false if asking for more is of no use, as when time is up.
  virtual bool settle(Inquiry& inquiry, const Deadline& deadline) = 0;
};

/// Set partitioning over the groups of a destination, with the demands on their own as the rows' slack. With unequal
/// volumes a group may carry any amount, and the model is an LP.
///
/// Only routed groups are columns. The duals price each demand, and a group is routed only if it might save more than
/// its members' prices; a bound shows of most that they cannot.
class Partition : public Formulation<Selection> {
 public:
  /// The objective counts cost in multiples of `cost_unit`. No bound is worked out past the deadline. `known_bound`
  /// only tells how closely to look.
  Partition(const Pool& pool, GroupRouter& router, double cost_unit, double known_bound, Deadline deadline)
      : pool_(pool),
        router_(router),
        cost_unit_(cost_unit),
        deadline_(std::move(deadline)),
        prices_(pool, std::vector<double>(pool.size())),
        bound_(known_bound) {}

  void build(milp::Model& model) override;
  bool generates_columns() const override { return true; }
  Priced price(milp::Model& model, double lp_value, const milp::Duals& duals, const Deadline& deadline) override;
  bool add_columns_within(milp::Model& model, double slack, const Deadline& deadline) override;
  bool encode(const Selection& selection, milp::Point& point) const override;
  std::optional<Selection> decode(const milp::Point& point) const override;

 private:
  /// Brings the model up to the pool's candidates; returns whether any was new or cheaper.
  bool state_candidates(milp::Model& model);

  const Pool& pool_;
  GroupRouter& router_;
  double cost_unit_;
  Deadline deadline_;
  /// Those of the bound that `price` returned last.
  Prices prices_;
  /// The best so far.
  double bound_;
  milp::Rows<std::size_t> within_volume_;
  /// For each candidate: the most volume that it can carry, and the fraction of that which it does.
  std::vector<double> most_;
  std::vector<milp::Variable> taken_;
};

}  // namespace survopt::coding
