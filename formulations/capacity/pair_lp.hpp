#pragma once

#include "survopt/formulations/capacity/residual_row.hpp"
#include "survopt/formulations/capacity/routed_model.hpp"
#include "survopt/heuristics/capacity/scenario.hpp"

namespace survopt::capacity {

/// The LP of `dedicated`, in which each flow is spread over pairs of paths that are priced in. Knowing the flows, it
/// can round each link's load by itself, which no inequality of the purchases alone does.
class PairLp : public RoutedModel {
 public:
  PairLp(const Task& task, Cutter& cutter) : RoutedModel(task, &cutter), deadline_(cutter.deadline()), pricer_(task) {}

  void build(milp::Model& model) override;
  Coverage coverage() const override { return Coverage::relaxation; }
  bool generates_columns() const override { return true; }
  bool ends_with_lp() const override { return true; }
  bool separate(milp::Model& model, const milp::Point& point) override;
  Priced price(milp::Model& model, double lp_value, const milp::Duals& duals, const Deadline& deadline) override;

  bool encode(const Plan& /*plan*/, milp::Point& /*point*/) const override { return false; }
  std::optional<Plan> decode(const milp::Point& /*point*/) const override { return std::nullopt; }

  /// Those of the last LP, in which the traffic fits if it may split. Empty before the first.
  const std::vector<double>& capacities() const { return capacities_; }

 private:
  struct Pair {
    FlowId flow;
    std::vector<ChannelId> channels;
    milp::Variable amount;
  };
  /// A flow's place in a residual row of one channel.
  struct Residual {
    ChannelId channel;
    bool is_expected = false;
    double per_unit = 0;
    milp::Row row;

    double coefficient(const std::vector<ChannelId>& pair) const {
      return per_unit * ((is_expected ? 1 : 0) - static_cast<double>(std::ranges::count(pair, channel)));
    }
  };

  void add_pairs(milp::Model& model, std::vector<Pair> pairs);
  void add_residual_row(milp::Model& model, ChannelId channel, const ResidualRow& found);
  bool add_residual_rows(milp::Model& model, const milp::Point& point);

  Deadline deadline_;
  RoutePricer pricer_;
  milp::Rows<FlowId> is_carried_;
  milp::Rows<ChannelId> fits_;
  /// For each flow: its pairs, and the residual rows that count it.
  std::vector<std::vector<Pair>> pairs_;
  std::vector<std::vector<Residual>> residuals_;
  std::vector<double> capacities_;
  /// The bound of each round.
  std::vector<double> values_;
  bool may_cut_ = true;
  bool is_cutting_ = false;
};

}  // namespace survopt::capacity
