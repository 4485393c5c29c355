#pragma once

#include "survopt/drivers/python/binding.hpp"

namespace survopt::python {

/// A Python object that any thread may copy and drop.
using SharedObject = std::shared_ptr<py::object>;
SharedObject share(py::object object);

/// A formulation in Python, whatever the problem: it reads its task and plans as JSON, and writes plans so.
/// Every call takes the GIL. An exception of Python's passes through the pipeline unchanged.
class Script {
 public:
  Script(const SharedObject& make, const std::string& task);

  Coverage coverage = Coverage::exact;
  bool separates = false;
  bool branches_and_cuts = false;
  bool prices = false;

  void build(milp::Model& model) const;
  /// `paths` is the plan's short form, or "null".
  bool encode(const std::string& plan, const std::string& paths, milp::Point& point) const;
  std::optional<std::string> decode(const milp::Point& point) const;
  bool separate(milp::Model& model, const milp::Point& point) const;
  Priced price(milp::Model& model, double lp_value, const milp::Duals& duals) const;
  bool add_columns_within(milp::Model& model, double slack) const;

 private:
  SharedObject bridge_;
};

}  // namespace survopt::python
