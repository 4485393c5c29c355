#pragma once

/// Finding a solver by its name.

#include <memory>
#include <string_view>
#include <vector>

#include "survopt/models/solvers/adapter.hpp"

namespace survopt::solvers {

/// CBC for MILPs and CLP for LPs: the default, and always there.
const Adapter& cbc();

/// The solvers that can be chosen by name. A new catalog holds the built-in back ends. Copies share their adapters.
class Catalog {
 public:
  Catalog();

  /// Throws InputError if the name is taken.
  void add(std::shared_ptr<const Adapter> adapter);
  const std::vector<std::shared_ptr<const Adapter>>& all() const { return adapters_; }
  /// Throws InputError if the name is unknown or the solver cannot run here.
  std::shared_ptr<const Adapter> find(std::string_view name) const;

 private:
  std::vector<std::shared_ptr<const Adapter>> adapters_;
};

}  // namespace survopt::solvers
