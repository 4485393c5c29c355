#pragma once

#include "survopt/formulations/blocks/unit_flows.hpp"
#include "survopt/formulations/formulation.hpp"
#include "survopt/heuristics/coding/shapes.hpp"
#include "survopt/models/tasks/coding/task.hpp"

namespace survopt::coding {

/// Demands with one destination, in one shape.
struct Arrangement {
  std::vector<DemandId> demands;
  const Shape* shape;
};

/// Chooses arrangements that cover each of their demands once, and routes their streams. With one arrangement it is
/// one of the paper's models; with a group's joint shapes it finds the best of them in one solve.
class GroupModel : public Formulation<Plan> {
 public:
  GroupModel(const Task& task, std::vector<Arrangement> arrangements, double volume, Coverage coverage);

  void build(milp::Model& model) override;
  Coverage coverage() const override { return coverage_; }
  solvers::Effort effort() const override { return solvers::Effort::branch_only; }
  bool encode(const Plan& plan, milp::Point& point) const override;
  std::optional<Plan> decode(const milp::Point& point) const override;

 private:
  /// Streams that must be link-disjoint.
  struct Part {
    std::size_t arrangement;
    std::vector<DemandId> demands;
    std::vector<std::size_t> streams;
  };
  /// A stream, which has a branch for each demand that it carries.
  struct Tree {
    std::size_t arrangement;
    std::vector<DemandId> carries;
    std::size_t first_branch;
    bool is_coded() const { return carries.size() > 1; }
  };
  /// A demand's path to the destination within a stream.
  struct Branch {
    std::size_t stream;
    DemandId demand;
  };

  void add_cover(milp::Model& model) const;
  void add_anchors(milp::Model& model) const;
  milp::Expression use(std::size_t stream, LinkId link) const;
  bool encode_part(const Part& part, const Plan& plan, milp::Point& point) const;
  void encode_stream(std::size_t stream, const std::vector<LinkId>& links, milp::Point& point) const;

  const Task& task_;
  std::vector<Arrangement> arrangements_;
  double volume_;
  Coverage coverage_;
  std::vector<Part> parts_;
  std::vector<Tree> streams_;
  std::vector<Branch> branches_;

  milp::Variables<std::size_t> chosen_;
  UnitFlows paths_;
  milp::Variables<std::size_t, ArcId> coded_;
};

/// One model of the whole instance: every group of every destination, in each joint shape.
/// Throws InputError for unequal volumes, and TooLarge for all but small instances.
std::unique_ptr<GroupModel> whole_model(const Task& task);

}  // namespace survopt::coding
