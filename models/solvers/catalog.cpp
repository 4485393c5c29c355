#include "survopt/models/solvers/catalog.hpp"

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/solvers/builtin.hpp"
#include "survopt/models/solvers/launcher.hpp"

namespace survopt::solvers {

Catalog::Catalog() {
  // The built-in adapters are static, so these pointers own nothing.
  for (const Adapter* adapter : {&cbc(), &glpk(), &highs(), &scip(), &gurobi(), &cplex()})
    add({std::shared_ptr<void>(), through_launcher(adapter)});
}

void Catalog::add(std::shared_ptr<const Adapter> adapter) {
  // Programs written before these three were built in may bring their own.
  std::erase_if(adapters_, [&](const auto& known) {
    return known->name() == adapter->name() &&
           (known.get() == &scip() || known.get() == &gurobi() || known.get() == &cplex());
  });
  for (const auto& known : adapters_) {
    if (known->name() == adapter->name()) throw InputError("there is a solver " + quote(known->name()) + " already");
  }
  adapters_.push_back(std::move(adapter));
}

std::shared_ptr<const Adapter> Catalog::find(std::string_view name) const {
  std::vector<std::string> names;
  for (const auto& adapter : adapters_) {
    names.push_back(adapter->name());
    if (names.back() != name) continue;
    if (const std::optional<std::string> reason = adapter->unavailable()) throw InputError(*reason);
    return adapter;
  }
  throw InputError("unknown solver " + quote(name) + " (there are " + join(names) + ")" + suggestion(name, names));
}

}  // namespace survopt::solvers
