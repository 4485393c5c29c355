#pragma once

#include "survopt/heuristics/spare/connections.hpp"
#include "survopt/models/milp/model.hpp"

namespace survopt::spare {

/// The flows' volumes in whole modules, falling; none for even traffic. Where there are more than `most`, close ones
/// are taken as the lower.
std::vector<double> level_volumes(const Task& task, std::size_t most);

/// Binaries that say whether a link's spare capacity reaches a level. An LP can spread a flow thinly over many links;
/// with these, the links of each level must connect the ends of all flows that are as large.
class Levels {
 public:
  /// `volumes` are falling.
  Levels(milp::Model& model, const Task& task, std::vector<double> volumes);

  milp::Variable reaches(LinkId link, std::size_t level) const { return reaches_(link, level); }
  /// The highest level that the link reaches, as a volume.
  milp::Expression height(LinkId link) const;
  /// The highest level that the flow reaches.
  std::optional<std::size_t> level_of(FlowId flow) const;

  /// Adds connections that the point violates; returns whether there were any.
  bool separate(milp::Model& model, const milp::Point& point);
  void encode(const std::vector<double>& spare, milp::Point& point) const;

 private:
  const Task& task_;
  std::vector<double> volumes_;
  milp::Variables<LinkId, std::size_t> reaches_;
  Random random_{1};
};

}  // namespace survopt::spare
