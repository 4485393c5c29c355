#include "survopt/models/milp/names.hpp"

#include <algorithm>

#include "survopt/models/base/text.hpp"

namespace survopt::milp {

std::string Name::text() const { return keys.empty() ? family : family + "[" + join(keys) + "]"; }

void Names::open_family(std::string_view family, std::vector<Labels> axes) {
  families_.push_back({std::string(family), std::move(axes), positions_.size()});
}

void Names::add_single(std::string_view family) {
  if (families_.empty() || families_.back().name != family || !families_.back().axes.empty()) open_family(family, {});
  add(positions_.size());
}

void Names::truncate(std::size_t count) {
  positions_.resize(std::min(count, positions_.size()));
  std::erase_if(families_, [&](const Family& family) { return family.first >= count; });
}

Name Names::operator[](std::size_t index) const {
  const auto next = std::ranges::upper_bound(families_, index, {}, &Family::first);
  const Family& family = *std::prev(next);
  Name name{family.name, std::vector<std::string>(family.axes.size())};
  std::size_t position = positions_[index];
  for (std::size_t axis = family.axes.size(); axis-- > 0;) {
    name.keys[axis] = family.axes[axis].label(position % family.axes[axis].size());
    position /= family.axes[axis].size();
  }
  const std::size_t end = next == families_.end() ? positions_.size() : next->first;
  if (family.axes.empty() && end - family.first > 1) name.keys.push_back(std::to_string(index - family.first));
  return name;
}

}  // namespace survopt::milp
