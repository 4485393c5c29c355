#pragma once

// What a formulation in Python learns of a task beyond its instance, and the short forms of plans.

#include "survopt/models/formats/plan_json.hpp"
#include "survopt/models/tasks/capacity/task.hpp"
#include "survopt/models/tasks/spare/task.hpp"

namespace survopt::python {

/// These write members of the task's object: its `failures`, its `demands` where they are not the instance's, and
/// under `links` what it adds to each link.
void write_failures(const Network& network, const Failures& failures, JsonWriter& json);
void write_task(const spare::Task& task, JsonWriter& json);
void write_task(const capacity::Task& task, JsonWriter& json);
void write_task(const auto& task, JsonWriter& json) {
  if constexpr (requires { task.failures(); }) write_failures(task.network(), task.failures(), json);
}

/// Where paths decide a plan, they are its short form: for each of those demands a backup, or a working path and a
/// backup. A plan of split traffic has null.
void write_paths(const spare::Task& task, const spare::Plan& plan, JsonWriter& json);
void write_paths(const capacity::Task& task, const capacity::Plan& plan, JsonWriter& json);
/// The plan that buys what the paths need. Throws InputError unless each leads between its demand's ends.
spare::Plan plan_of_paths(const spare::Task& task, const Value& paths);
capacity::Plan plan_of_paths(const capacity::Task& task, const Value& paths);

}  // namespace survopt::python
