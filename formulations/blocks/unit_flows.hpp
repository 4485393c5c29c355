#pragma once

/// A building block for formulations: the variables and rows that choose paths through a network.

#include <functional>

#include "survopt/models/milp/model.hpp"
#include "survopt/models/network/network.hpp"

namespace survopt {

/// One commodity of a family of flows.
struct Commodity {
  NodeId from;
  NodeId to;
  /// How much flows: a number, or an expression such as "1 + protected".
  milp::Expression amount = 1.0;
  /// What one unit on a link costs, as a multiple of the link's cost.
  double cost_factor = 0;
  /// Which arcs it may use; all, if empty. The other arcs get no variable.
  std::function<bool(ArcId)> allowed;
  /// Makes its variables continuous, whatever the type of the family.
  bool may_split = false;
};

/// Flows with at most one unit on an arc, one for each key of an axis. With binary variables a flow of 1 is a path,
/// and a flow of 2 is two paths.
class UnitFlows {
 public:
  UnitFlows() = default;
  /// Adds the variables `name[key, arc]` and the rows `name_conserved[key, node]`. The network must outlive this.
  template <class Key, class Describe>
  UnitFlows(milp::Model& model, std::string_view name, const Network& network, const Axis<Key>& keys,
            const Describe& commodity, milp::Type type = milp::Type::binary)
      : network_(&network) {
    for (const Key key : keys) commodities_.push_back(commodity(key));
    add_to(model, name, Axis<>{keys}, type);
  }

  /// Absent for an arc that the commodity may not use.
  milp::Variable on(std::size_t key, ArcId arc) const { return flow_(key, arc); }
  /// The flow on both arcs of the link.
  milp::Expression on(std::size_t key, LinkId link) const;

  /// Adds a path from the commodity's source to the point. False if it uses an arc that is not allowed.
  bool encode(std::size_t key, const Path& path, milp::Point& point) const;
  /// The commodity's paths at an integer point, without the loops that cost-free optima often hold.
  std::vector<Path> decode(std::size_t key, const milp::Point& point) const;

 private:
  void add_to(milp::Model& model, std::string_view name, const Axis<>& keys, milp::Type type);

  const Network* network_ = nullptr;
  std::vector<Commodity> commodities_;
  milp::Variables<std::size_t, ArcId> flow_;
};

}  // namespace survopt
