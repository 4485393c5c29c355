#include "survopt/models/plans/verdict.hpp"

#include <array>

namespace survopt {
namespace {

constexpr std::array<std::string_view, 5> status_names{"optimal", "feasible", "infeasible", "unknown", "bound"};

}  // namespace

std::string_view to_string(Status status) { return status_names[static_cast<std::size_t>(status)]; }

std::optional<Status> parse_status(std::string_view text) {
  for (std::size_t status = 0; status < status_names.size(); ++status) {
    if (status_names[status] == text) return static_cast<Status>(status);
  }
  return std::nullopt;
}

void Verdict::count(Status route) {
  if (is_served(route)) {
    ++served;
  } else if (route == Status::infeasible) {
    ++infeasible;
  } else {
    ++undecided;
  }
}

}  // namespace survopt
