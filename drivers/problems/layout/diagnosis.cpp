#include "survopt/drivers/problems/layout/diagnosis.hpp"

#include "survopt/drivers/problems/layout/automatic.hpp"
#include "survopt/heuristics/layout/obstacles.hpp"
#include "survopt/heuristics/layout/repair.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/network/generators/link_features.hpp"

namespace survopt::layout {
namespace {

/// For each question that the diagnosis asks.
Deadline time_to_answer(const Context& context) { return context.deadline.share(0.5).capped(3); }

/// False also where there was no time to tell.
bool surely_has_layout(const Instance& instance, const Options& options, Context context, bool use_solver) {
  const Deadline deadline = time_to_answer(context);
  try {
    const Task task(instance, options, deadline);
    if (find_obstacle(task, deadline)) return false;
    // Where every link may fail, a bridge between routers is an obstacle. With none, every lightpath can be protected.
    const bool only_links_fail = options.failures.links && task.single_links_fail();
    if (options.may_protect && only_links_fail && task.limited_links().empty()) return true;
    context.gap = 1;
    context.relax = false;
    context.on_note = nullptr;
    const auto search = side_search(task, context, deadline);
    (use_solver ? solve_exactly : solve_heuristically)(task, *search);
    return search->best() != nullptr;
  } catch (const OutOfTime&) {
    return false;
  }
}

bool lacks_only_wavelengths(const Task& task, const Context& context, bool use_solver) {
  if (task.limited_links().empty()) return false;
  const Instance& instance = task.instance();
  const Instance unlimited(instance.name(), generators::with_capacity(task.network(), task.limited_links(), infinity),
                           {}, instance.srlgs(), instance.logical_links());
  return surely_has_layout(unlimited, task.options(), context, use_solver);
}

/// What is wrong with the best routes that the heuristic can find; empty if it had no time.
std::string nearest_fault(const Task& task, const Context& context) {
  Repair repair(task, context.seed);
  try {
    repair.mend(task.shortest(), {}, time_to_answer(context));
  } catch (const OutOfTime&) {
    if (repair.nearest().empty() || context.deadline.passed()) return "";
  }
  if (repair.nearest().empty()) return "";
  return replay(task.instance(), task.options(), task.make_plan(repair.nearest())).fault;
}

}  // namespace

std::string diagnose(const Task& task, const Context& context, bool proven) {
  std::string reason = find_obstacle(task, context.deadline).value_or("");
  if (reason.empty()) {
    reason = proven ? "no layout keeps the routers connected under every failure"
                    : "the heuristic found no layout, which does not prove that there is none";
    if (const std::string fault = nearest_fault(task, context); !fault.empty())
      reason += "; in the nearest attempt, " + fault;
  }
  if (lacks_only_wavelengths(task, context, proven)) reason += "; without the wavelength limits there is a layout";
  const Options with_protection{task.options().failures, true};
  if (!task.options().may_protect && surely_has_layout(task.instance(), with_protection, context, proven)) {
    reason += "; --protection optional would mend it";
  }
  return reason;
}

}  // namespace survopt::layout
