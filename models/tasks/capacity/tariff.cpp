#include "survopt/models/tasks/capacity/tariff.hpp"

#include <numeric>
#include <queue>
#include <set>

namespace survopt::capacity {

Tariff::Tariff(const Link& link, const Options& options, double most_load)
    : installed_(link.installed.value_or(0)),
      limit_(link.capacity),
      ceiling_(link.capacity),
      setup_(installed_ == 0 && options.setup_costs ? link.setup_cost : 0),
      unit_price_(link.cost) {
  std::optional<std::vector<Module>> menu = menu_of(link, options);
  if (!menu) return;
  is_modular_ = true;
  menu_ = std::move(*menu);
  for (std::size_t module = 0; module < menu_.size(); ++module) {
    if (!exceeds(installed_ + menu_[module].capacity, limit_)) useful_.push_back(module);
  }
  const auto rate = [&](std::size_t module) { return menu_[module].cost / menu_[module].capacity; };
  if (!useful_.empty()) continued_by_ = std::ranges::min(useful_, {}, rate);
  unit_price_ = continued_by_ ? rate(*continued_by_) : 0;
  list_levels(options.one_module, most_load);
  const std::size_t fitting = useful_.size();
  find_useful_modules();
  if (useful_.size() == fitting) return;
  continued_by_ = std::ranges::min(useful_, {}, rate);
  list_levels(options.one_module, most_load);
}

/// Takes the sums of modules in order of price. One that holds more than all before it is a level.
void Tariff::list_levels(bool one_module, double most_load) {
  constexpr std::size_t most_mixes = 1024;
  mixes_.clear();
  levels_.clear();
  level_mixes_.clear();
  const auto later = [](const Mix& first, const Mix& second) {
    return std::tuple(first.level.price, -first.level.capacity, first.module) >
           std::tuple(second.level.price, -second.level.capacity, second.module);
  };
  std::priority_queue<Mix, std::vector<Mix>, decltype(later)> open(later);
  open.push({.level = {installed_, 0}});
  std::set<double> seen;
  const auto is_enough = [&] { return !levels_.empty() && levels_.back().capacity >= most_load; };
  // A module that is lost in the rounding of a sum makes no level, and yet many of them do. That cuts the list short.
  bool has_sliver = false;
  while (!open.empty() && mixes_.size() < most_mixes && !is_enough() && !has_sliver) {
    const Mix mix = open.top();
    open.pop();
    const bool is_level = levels_.empty() || exceeds(mix.level.capacity, levels_.back().capacity);
    // Under a limit, a worse sum may still take a module that the better one has no room for.
    if (!seen.insert(mix.level.capacity).second || (!is_level && limit_ == infinity)) continue;
    if (is_level) {
      levels_.push_back(mix.level);
      level_mixes_.push_back(mixes_.size());
    }
    const bool is_first = mixes_.empty();
    for (const std::size_t module : useful_) {
      const Level next{mix.level.capacity + menu_[module].capacity,
                       mix.level.price + menu_[module].cost + (is_first ? setup_ : 0)};
      if ((one_module && !is_first) || exceeds(next.capacity, limit_)) continue;
      open.push({next, mixes_.size(), module});
      has_sliver |= !one_module && !exceeds(next.capacity, mix.level.capacity);
    }
    mixes_.push_back(mix);
  }
  is_exact_ = open.empty() || is_enough() || useful_.size() == 1;
  if (open.empty()) ceiling_ = levels_.back().capacity;
  if (open.empty() || one_module) continued_by_.reset();
}

void Tariff::find_useful_modules() {
  for (const std::size_t module : std::vector(useful_)) {
    const Purchase other = buy(installed_ + menu_[module].capacity);
    std::int64_t replacements = 0;
    for (const std::size_t kept : useful_) replacements += kept == module ? 0 : other.modules[kept];
    const bool needs_no_other =
        replacements == std::accumulate(other.modules.begin(), other.modules.end(), std::int64_t{0});
    const bool fits =
        other.added == menu_[module].capacity || (other.added > menu_[module].capacity && limit_ == infinity);
    if (needs_no_other && fits && price(other) <= setup_ + menu_[module].cost) std::erase(useful_, module);
  }
}

std::size_t Tariff::listed_place(double load) const {
  const double least = load / (1 + tolerance_of::rounding / 2);
  return std::ranges::lower_bound(levels_.begin(), levels_.end() - 1, least, {}, &Level::capacity) - levels_.begin();
}

Tariff::Place Tariff::place_of(double load) const {
  const double top = levels_.back().capacity;
  load = std::min(load, limit_);
  if (!continued_by_ || load <= top * (1 + tolerance_of::rounding / 2)) return {listed_place(load)};
  const double size = menu_[*continued_by_].capacity;
  const double least = load / (1 + tolerance_of::rounding / 2);
  const double more =
      std::min({std::ceil((least - top) / size), std::floor((limit_ - installed_) / size), largest_figure});
  Place place{listed_place(least - more * size), more};
  while (place.listed > 0 && exceeds(level_at(place).capacity, limit_)) --place.listed;
  return place;
}

Level Tariff::level_at(const Place& place) const {
  const Level& listed = levels_[place.listed];
  if (place.more == 0 || !continued_by_) return listed;
  const Module& module = menu_[*continued_by_];
  return {listed.capacity + place.more * module.capacity,
          listed.price + place.more * module.cost + (place.listed == 0 ? setup_ : 0)};
}

std::pair<Level, Level> Tariff::bracket(double load) const {
  if (!is_modular_) {
    const Level base{installed_, 0};
    const double capacity = std::min(load, ceiling_);
    return {base,
            exceeds(capacity, installed_) ? Level{capacity, setup_ + unit_price_ * (capacity - installed_)} : base};
  }
  const Place place = place_of(load);
  const Level lower = level_at({place.listed == 0 ? 0 : place.listed - 1, place.more});
  if (place.more == 0) return {lower, level_at(place)};
  const Level with_fewer = level_at({levels_.size() - 1, place.more - 1});
  return {place.listed > 0 && lower.capacity > with_fewer.capacity ? lower : with_fewer, level_at(place)};
}

Level Tariff::below(const Level& level, double step) const {
  return is_modular_ ? bracket(level.capacity).first : covering(level.capacity - std::max(step, level.capacity / 20));
}

Level Tariff::above(const Level& level, double step) const {
  const double rise = std::max(step, level.capacity / 20);
  return covering(level.capacity + (is_modular_ ? tolerance_of::contradiction * rise : rise));
}

Purchase Tariff::buy(double load) const {
  if (!is_modular_) {
    double added = covering(load).capacity - installed_;
    // The difference of two large figures may round to less than what is missing.
    if (added > 0 && installed_ + added < std::min(load, ceiling_)) added = std::nextafter(added, infinity);
    return {.added = added};
  }
  Purchase purchase{.modules = std::vector<std::int64_t>(menu_.size())};
  const Place place = place_of(load);
  if (continued_by_) purchase.modules[*continued_by_] = static_cast<std::int64_t>(place.more);
  for (std::size_t mix = level_mixes_[place.listed]; mix != 0; mix = mixes_[mix].earlier)
    ++purchase.modules[mixes_[mix].module];
  for (std::size_t module = 0; module < menu_.size(); ++module)
    purchase.added += static_cast<double>(purchase.modules[module]) * menu_[module].capacity;
  return purchase;
}

double Tariff::price(const Purchase& purchase) const {
  double total = (purchase.added > 0 ? setup_ : 0) + (is_modular_ ? 0 : unit_price_ * purchase.added);
  for (std::size_t module = 0; module < menu_.size(); ++module)
    total += static_cast<double>(purchase.modules[module]) * menu_[module].cost;
  return total;
}

}  // namespace survopt::capacity
