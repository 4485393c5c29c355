#pragma once

#include <deque>

#include "survopt/formulations/blocks/lightpath_routes.hpp"
#include "survopt/formulations/formulation.hpp"
#include "survopt/heuristics/layout/lagrangian.hpp"
#include "survopt/heuristics/layout/partition_pool.hpp"

namespace survopt::layout {

/// The model behind `auto`: only what could still beat the best layout. A lightpath stays outside, on a shortest path,
/// until a row needs it, and then gets only the arcs that the Lagrangian bound leaves open. Partition rows and
/// wavelength limits are added as points violate them.
class ReducedModel : public Formulation<Plan> {
 public:
  /// Growing past this throws TooLarge.
  static constexpr std::size_t max_columns = 1'000'000;

  /// All arguments must outlive this. It starts with the pool's rows, and adds to them. `best` may be null, and no
  /// layout that costs more than `cutoff` need be in the model.
  ReducedModel(const Task& task, Lagrangian& lagrangian, PartitionPool& pool, const Plan* best, double cutoff,
               const Deadline& deadline);

  void build(milp::Model& model) override;
  Coverage coverage() const override { return Coverage::improvements; }
  solvers::Effort effort() const override { return solvers::Effort::branch_only; }
  bool is_lazy() const override { return true; }
  bool separate(milp::Model& model, const milp::Point& point) override;
  bool encode(const Plan& plan, milp::Point& point) const override;
  std::optional<Plan> decode(const milp::Point& point) const override;

 private:
  /// Where a lightpath's variables are.
  struct Place {
    const LightpathRoutes* routes;
    LightpathId id;
  };

  void admit(milp::Model& model, std::vector<LightpathId> lightpaths);
  void add_partitions(milp::Model& model, const std::set<Partition>& partitions);
  milp::Expression alive(milp::Model& model, LightpathId lightpath, FailureId failure);
  PartsLost parts_lost(const milp::Point& point) const;
  std::vector<LinkId> overloaded_links(const milp::Point& point) const;
  milp::Expression load_within(LinkId link) const;

  const Task& task_;
  Lagrangian& lagrangian_;
  PartitionPool& pool_;
  Deadline deadline_;
  double cutoff_;
  /// The shortest paths of the lightpaths outside the model; the others have no route here.
  Routing outside_;
  /// A batch for each time that lightpaths were admitted.
  std::deque<LightpathRoutes> batches_;
  std::map<LightpathId, Place> places_;
  /// A lightpath's survival cut down to 1, where protection can take it to 2.
  std::map<std::pair<LightpathId, FailureId>, milp::Variable> alive_;
};

}  // namespace survopt::layout
