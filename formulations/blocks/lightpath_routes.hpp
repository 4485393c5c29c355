#pragma once

/// A building block for formulations of `layout` and `design`: the variables and rows that route lightpaths.

#include "survopt/formulations/blocks/unit_flows.hpp"
#include "survopt/models/plans/lightpaths.hpp"

namespace survopt {

/// A lightpath that a model routes.
struct LightpathRequest {
  NodeId from;
  NodeId to;
  /// 1, or the caller's binary variable where the lightpath is optional.
  milp::Expression exists = 1.0;
  /// Which arcs it may use; all, if empty.
  std::function<bool(ArcId)> allowed;
};

/// The routes of lightpaths over duplex fibres, with their cost, the wavelength limits, and what each failure leaves.
///
/// A protected lightpath is one flow of two units as long as every failure is one link or one node. A group of links
/// can cut both paths in different places, so with one among the failures each path is a flow of its own.
class LightpathRoutes {
 public:
  LightpathRoutes() = default;
  /// Adds all variables and rows. The network and the failures must outlive this.
  LightpathRoutes(milp::Model& model, const Network& network, const Failures& failures,
                  std::vector<LightpathRequest> requests, bool may_protect);

  /// The requests in order, labelled by their ends.
  const Axis<LightpathId>& ids() const { return ids_; }
  /// Absent where protection is not allowed.
  milp::Variable is_protected(LightpathId id) const { return protected_(id); }
  /// The wavelengths that the lightpath takes on the link.
  milp::Expression on(LightpathId id, LinkId link) const;
  /// At most 0 if the lightpath is missing or lost in the failure. Otherwise it can be at least 1, and 2 if both
  /// paths are whole. Use it as an upper bound only: under a group failure nothing forces it up.
  milp::Expression survives(LightpathId id, FailureId failure) const;
  /// The failures that take some of the lightpath at a point, which may be fractional, each with the part that is lost,
  /// in order. It takes `survives` as high as the routes allow, and leaves out the failures of the lightpath's own
  /// ends.
  std::vector<std::pair<FailureId, double>> losses(LightpathId id, const milp::Point& point) const;

  /// Writes all but `exists` into the point; the lightpath may run either way. False if the model cannot hold it.
  bool encode(LightpathId id, Lightpath lightpath, milp::Point& point) const;
  /// The lightpath at an integer point, without loops. It has no paths if it does not exist.
  Lightpath decode(LightpathId id, const milp::Point& point) const;

 private:
  /// One path of each lightpath, or both of them as one flow.
  struct Layer {
    UnitFlows flows;
    std::vector<milp::Expression> amount;
    /// Whether the path avoids all links of a group.
    milp::Variables<LightpathId, std::size_t> whole;
  };

  void add_layer(milp::Model& model, const std::string& name, std::vector<milp::Expression> amount);
  void add_wavelength_limits(milp::Model& model) const;
  double survival(LightpathId id, FailureId failure, const milp::Point& point) const;

  const Network* network_ = nullptr;
  const Failures* failures_ = nullptr;
  std::vector<LightpathRequest> requests_;
  Axis<LightpathId> ids_;
  /// The failures that are neither one link nor a node, in order.
  std::vector<FailureId> groups_;
  milp::Variables<LightpathId> protected_;
  std::vector<Layer> layers_;
};

}  // namespace survopt
