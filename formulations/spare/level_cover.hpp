#pragma once

#include "survopt/formulations/formulation.hpp"
#include "survopt/heuristics/spare/connections.hpp"

namespace survopt::spare {

/// For each link, whether it is chosen.
using LinkSet = std::vector<bool>;

/// One level by itself: the cheapest links that hold a backup for each of some flows.
class LevelCover : public Formulation<LinkSet> {
 public:
  LevelCover(const Task& task, std::vector<FlowId> flows) : task_(task), flows_(std::move(flows)) {}

  void build(milp::Model& model) override;
  bool is_lazy() const override { return true; }
  bool wants_branch_and_cut() const override { return true; }
  bool has_dense_cuts() const override { return true; }
  bool finds_cuts_again() const override { return true; }
  bool separate(milp::Model& model, const milp::Point& point) override;
  bool encode(const LinkSet& links, milp::Point& point) const override;
  std::optional<LinkSet> decode(const milp::Point& point) const override;

 private:
  const Task& task_;
  std::vector<FlowId> flows_;
  milp::Variables<LinkId> chosen_;
  Random random_{1};
};

}  // namespace survopt::spare
