#include "survopt/drivers/report/saved_result.hpp"

#include "survopt/drivers/registry/claims.hpp"
#include "survopt/drivers/registry/saved_job.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt::report {

void check_result(const Value& result) {
  if (!result.is_map() || !result.given("problem") || !result.given("status"))
    result.fail("this is no result file; `solve`, `assess` and `schemes` write one with --json FILE");
  require_format(result);
  if (!result.given("instance")) result.fail("the result does not hold its instance, so there is no network to draw");
  for (const std::string_view name : {"problem", "method", "status"}) result.at(name).text();
  for (const std::string_view name : {"objective", "bound", "gap", "seconds"}) {
    if (const auto figure = result.given(name)) figure->number();
  }
}

PlanReview review_result(const Registry& registry, const Value& result, const Instance& instance,
                         std::vector<std::string>& warnings) {
  if (!result.given("plan")) return {};
  const Job job = saved_job(registry, result);
  PlanReview review = job.problem().review_plan(instance, job.options(), result.at("plan"));
  if (!review.verdict.passed()) {
    warnings.push_back("the plan fails the replay: " + printable(review.verdict.fault));
    return review;
  }
  for (const auto& warning : {overstatement(result, review.verdict), stale_figure(result, review.verdict)}) {
    if (warning) warnings.push_back(*warning);
  }
  return review;
}

}  // namespace survopt::report
