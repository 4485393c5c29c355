#include "survopt/heuristics/coding/members.hpp"

#include <utility>

namespace survopt::coding {
namespace {

bool extend_subset(const Members& start, std::size_t next, std::size_t count, std::size_t size,
                   const std::function<bool(const Members&)>& visit) {
  if (start.size() == size) return visit(start);
  for (std::size_t place = next; place < count; ++place) {
    if (!extend_subset(start.with(place), place + 1, count, size, visit)) return false;
  }
  return true;
}

}  // namespace

Members Members::with(std::size_t place) const {
  Members more = *this;
  auto carried = static_cast<std::uint32_t>(place);
  for (std::size_t index = 0; index < size_; ++index) {
    if (more.places_[index] > carried) std::swap(more.places_[index], carried);
  }
  more.places_.at(more.size_++) = carried;
  return more;
}

Members Members::without(std::size_t place) const {
  Members fewer;
  for (const std::size_t other : *this) {
    if (other != place) fewer = fewer.with(other);
  }
  return fewer;
}

std::size_t Members::Hash::operator()(const Members& members) const noexcept {
  std::size_t hash = 0;
  for (const std::size_t place : members) hash = hash * 1'000'003 + place + 1;
  return hash;
}

bool for_each_subset(std::size_t count, std::size_t size, const std::function<bool(const Members&)>& visit) {
  return extend_subset({}, 0, count, size, visit);
}

}  // namespace survopt::coding
