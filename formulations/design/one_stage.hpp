#pragma once

#include <map>

#include "survopt/formulations/blocks/lightpath_routes.hpp"
#include "survopt/formulations/design/separation.hpp"
#include "survopt/formulations/design/shipments.hpp"
#include "survopt/formulations/formulation.hpp"

namespace survopt::design {

/// The thesis's one-stage model, with a commodity for each pair in each scenario. For a task that asks for the
/// topology only, it is the thesis's first stage.
///
/// A solver overlooks tiny loads and tiny overloads. Where its whole lightpaths cannot carry the traffic for that
/// reason, a row that counts them is added.
class OneStage : public Formulation<Plan> {
 public:
  /// Throws TooLarge at once if the model cannot be built.
  explicit OneStage(const Task& task);

  void build(milp::Model& model) override;
  bool is_lazy() const override;
  bool separate(milp::Model& model, const milp::Point& point) override;
  bool encode(const Plan& plan, milp::Point& point) const override;
  std::optional<Plan> decode(const milp::Point& point) const override;

 private:
  void add_failure(milp::Model& model, ScenarioId scenario);

  milp::Variable works(milp::Model& model, std::size_t slot, ScenarioId scenario);

  const Task& task_;
  /// The pair of each lightpath that may be lit; those of one pair stand together.
  std::vector<PairId> slots_;
  FlowGraph graph_;
  milp::Variables<std::size_t> lit_;
  LightpathRoutes routes_;
  std::vector<MulticommodityFlow> flows_;
  /// Whether a lightpath survives a failure, for the added rows.
  std::map<std::pair<std::size_t, ScenarioId>, milp::Variable> works_;
  std::optional<Separator> separator_;
};

}  // namespace survopt::design
