#pragma once

/// The status of a result, and the answer of a replay. A replay is the check that plays every failure against a plan.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace survopt {

/// What is known of a whole result or of one route. `optimal` and `infeasible` are proven. `feasible` is a plan that is
/// not proven to be the cheapest, and `unknown` is neither a plan nor a proof. `bound` is a lower bound without a plan,
/// and only a result can have that status.
enum class Status : std::uint8_t { optimal, feasible, infeasible, unknown, bound };

std::string_view to_string(Status status);
std::optional<Status> parse_status(std::string_view text);

/// Whether a route with this status carries its demand.
inline bool is_served(Status status) { return status == Status::optimal || status == Status::feasible; }

/// What the replay of all failures says of a plan.
struct Verdict {
  /// The first thing that is wrong; empty if the plan passes.
  std::string fault;
  /// The plan's cost as the replay counts it.
  double cost = 0;
  /// Routes by status, for plans that may leave demands out.
  std::size_t served = 0;
  std::size_t infeasible = 0;
  std::size_t undecided = 0;
  /// What the plan may do by the rules of its problem, and a reader should still know.
  std::string caveat;

  static Verdict failed(std::string fault) { return {.fault = std::move(fault)}; }
  bool passed() const { return fault.empty(); }
  std::size_t blocked() const { return infeasible + undecided; }
  /// Adds one route to `served`, `infeasible` or `undecided`.
  void count(Status route);
};

}  // namespace survopt
