#include "survopt/formulations/capacity/purchases.hpp"

namespace survopt::capacity {
namespace {

double snapped(double count) {
  return std::abs(count - std::round(count)) < tolerance_of::feasibility ? std::round(count) : count;
}

}  // namespace

Purchases::Purchases(milp::Model& model, const Task& task, bool has_routes) : task_(&task) {
  using MaybeSpec = std::optional<milp::VariableSpec>;
  using MaybeRow = std::optional<milp::Constraint>;
  const Axis<LinkId>& links = task.network().links();
  std::size_t longest_menu = 0;
  for (const LinkId link : links) longest_menu = std::max(longest_menu, task.tariff(link).menu().size());
  const Axis<> menu(longest_menu);
  // No link needs more than all the traffic.
  const auto wanted = [&](const Tariff& tariff) { return std::max(0.0, task.total_size() - tariff.installed()); };
  const auto room = [&](const Tariff& tariff) { return std::max(0.0, tariff.ceiling() - tariff.installed()); };
  const auto most_modules = [&](const Tariff& tariff, std::size_t module) {
    const double size = tariff.menu()[module].capacity;
    const double fitting = std::floor((room(tariff) + tolerance_of::rounding * tariff.ceiling()) / size);
    return std::min({std::ceil(wanted(tariff) / size), fitting, task.options().one_module ? 1 : infinity});
  };
  const auto most_added = [&](const Tariff& tariff) { return std::min(wanted(tariff), room(tariff)) / task.scale(); };

  modules_ =
      model.add_variables("modules", milp::product(links, menu), [&](LinkId link, std::size_t module) -> MaybeSpec {
        const Tariff& tariff = task.tariff(link);
        if (std::ranges::count(tariff.useful(), module) == 0) return std::nullopt;
        return {{.type = milp::Type::integer,
                 .cost = tariff.menu()[module].cost,
                 .upper = most_modules(tariff, module),
                 .branch_first = has_routes}};
      });
  added_ = model.add_variables("added", links, [&](LinkId link) -> MaybeSpec {
    const Tariff& tariff = task.tariff(link);
    if (tariff.is_modular()) return std::nullopt;
    return {{.cost = tariff.unit_price() * task.scale(), .upper = most_added(tariff)}};
  });
  built_ = model.add_variables("built", links, [&](LinkId link) -> MaybeSpec {
    if (task.tariff(link).setup() == 0 || !task.tariff(link).can_grow()) return std::nullopt;
    return {{.type = milp::Type::binary, .cost = task.tariff(link).setup(), .branch_first = true}};
  });

  model.add_rows("within_limit", links, [&](LinkId link) -> MaybeRow {
    const double limit = task.network()[link].capacity;
    if (task.tariff(link).useful().size() < 2 || limit == infinity || task.options().one_module) return std::nullopt;
    return capacity(link) <= limit / task.scale();
  });
  model.add_rows("one_module", links, [&](LinkId link) -> MaybeRow {
    if (!task.options().one_module || task.tariff(link).useful().empty()) return std::nullopt;
    const milp::Expression count = milp::sum(menu, [&](std::size_t module) { return modules_(link, module); });
    return built(link).exists() ? count <= built(link) : count <= 1;
  });
  model.add_rows("modules_need_setup", milp::product(links, menu), [&](LinkId link, std::size_t module) -> MaybeRow {
    if (!built(link).exists() || !modules_(link, module).exists() || task.options().one_module) return std::nullopt;
    return modules_(link, module) <= most_modules(task.tariff(link), module) * built(link);
  });
  model.add_rows("added_needs_setup", links, [&](LinkId link) -> MaybeRow {
    if (!built(link).exists() || !added_(link).exists()) return std::nullopt;
    return added_(link) <= most_added(task.tariff(link)) * built(link);
  });
}

milp::Expression Purchases::capacity(LinkId link) const {
  const Tariff& tariff = task_->tariff(link);
  return tariff.installed() / task_->scale() + milp::Expression(added_(link)) +
         milp::sum(tariff.useful(), [&](std::size_t module) {
           return tariff.menu()[module].capacity / task_->scale() * modules_(link, module);
         });
}

std::optional<milp::Expression> Purchases::units(LinkId link, double unit) const {
  const Tariff& tariff = task_->tariff(link);
  const auto started = [&](double size) { return size > 0 ? std::max(1.0, std::ceil(size / unit)) : 0; };
  if (unit == infinity && built(link).exists()) return built(link);
  if (unit == infinity && (tariff.installed() > 0 || (!tariff.is_modular() && tariff.can_grow()))) return 1.0;
  if (!tariff.is_modular() && tariff.can_grow()) return std::nullopt;
  return started(tariff.installed()) + milp::sum(tariff.useful(), [&](std::size_t module) {
           return started(tariff.menu()[module].capacity) * modules_(link, module);
         });
}

std::vector<double> Purchases::capacities(const milp::Point& point) const {
  std::vector<double> values;
  for (const LinkId link : task_->network().links()) {
    const Tariff& tariff = task_->tariff(link);
    double added = point[added_(link)] > tolerance_of::rounding ? point[added_(link)] * task_->scale() : 0;
    for (const std::size_t module : tariff.useful())
      added += snapped(point[modules_(link, module)]) * tariff.menu()[module].capacity;
    values.push_back(std::min(tariff.installed() + added, tariff.ceiling()));
  }
  return values;
}

bool Purchases::is_whole(const milp::Point& point) const {
  const auto is_whole_number = [&](milp::Variable count) { return snapped(point[count]) == std::round(point[count]); };
  return std::ranges::all_of(modules_.all(), is_whole_number) && std::ranges::all_of(built_.all(), is_whole_number);
}

void Purchases::encode(const std::vector<Purchase>& purchases, milp::Point& point) const {
  for (const LinkId link : task_->network().links()) {
    for (const std::size_t module : task_->tariff(link).useful())
      point.set(modules_(link, module), static_cast<double>(purchases[link].modules[module]));
    point.set(added_(link), purchases[link].added / task_->scale());
    point.set(built(link), purchases[link].added > 0 ? 1 : 0);
  }
}

std::vector<Purchase> Purchases::decode(const milp::Point& point) const {
  std::vector<Purchase> purchases;
  for (const LinkId link : task_->network().links()) {
    const Tariff& tariff = task_->tariff(link);
    Purchase& purchase =
        purchases.emplace_back(std::vector<std::int64_t>(tariff.menu().size()), point[added_(link)] * task_->scale());
    for (const std::size_t module : tariff.useful()) {
      purchase.modules[module] = std::llround(point[modules_(link, module)]);
      purchase.added += static_cast<double>(purchase.modules[module]) * tariff.menu()[module].capacity;
    }
  }
  return purchases;
}

}  // namespace survopt::capacity
