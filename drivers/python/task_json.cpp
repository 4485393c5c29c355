#include "survopt/drivers/python/task_json.hpp"

#include "survopt/models/base/text.hpp"
#include "survopt/models/tasks/capacity/make_plan.hpp"

namespace survopt::python {
namespace {

void write_failure(const Network& network, const Failure& failure, JsonWriter& json) {
  json.object([&] {
    write_links(network, failure.links, json.field("name", failure.name).key("links"));
    if (failure.node.valid()) json.field("node", network[failure.node].id);
  });
}

void write_places(std::string_view key, const std::vector<FailureId>& failures, JsonWriter& json) {
  json.key(key).list(failures, [&](FailureId failure) { json.value(std::size_t{failure}); });
}

void write_traffic(const Network& network, const auto& flow, double volume, const Path& working, JsonWriter& json) {
  json.field("from", network[flow.from].id).field("to", network[flow.to].id).field("volume", volume);
  write_links(network, working, json.key("working"));
}

std::vector<Value> one_for_each(const Value& paths, std::size_t demands) {
  std::vector<Value> items = paths.items();
  if (items.size() != demands) paths.fail("expected an entry for each of the task's " + count_of(demands, "demand"));
  return items;
}

Path read_sound_path(const Network& network, const auto& flow, const Value& links) {
  Path path = read_links(network, links);
  if (const std::optional<std::string> fault = path_fault(network, flow.from, flow.to, path))
    links.fail("for the demand " + pair_name(network, flow.from, flow.to) + ": " + *fault);
  return path;
}

}  // namespace

void write_failures(const Network& network, const Failures& failures, JsonWriter& json) {
  json.key("failures").list(failures.ids(), [&](FailureId failure) {
    write_failure(network, failures[failure], json);
  });
}

void write_task(const spare::Task& task, JsonWriter& json) {
  write_failures(task.network(), task.failures(), json);
  json.key("demands").list(task.flows(), [&](spare::FlowId flow) {
    json.object([&] {
      write_traffic(task.network(), task[flow], task[flow].volume, task.route(flow).working, json);
      write_places("hit_by", task[flow].hit_by, json);
    });
  });
  json.key("links").list(task.network().links(),
                         [&](LinkId link) { json.object([&] { json.field("room", task.room(link)); }); });
}

void write_task(const capacity::Task& task, JsonWriter& json) {
  json.key("failures").list(task.failures(), [&](FailureId id) { write_failure(task.network(), task[id], json); });
  json.key("demands").list(task.flows(), [&](capacity::FlowId id) {
    const capacity::Flow& flow = task[id];
    json.object([&] {
      write_traffic(task.network(), flow, task.demands()[flow.route].volume, flow.given, json);
      write_places("stranded_by", flow.stranding, json);
      write_places("exposed_to", flow.exposure, json);
    });
  });
}

void write_paths(const spare::Task& task, const spare::Plan& plan, JsonWriter& json) {
  json.list(task.backups_of(plan), [&](const Path& backup) { write_links(task.network(), backup, json); });
}

void write_paths(const capacity::Task& task, const capacity::Plan& plan, JsonWriter& json) {
  if (task.options().is_split()) {
    json.null();
    return;
  }
  json.list(capacity::paths_of(task, plan), [&](const capacity::PathPair& pair) {
    json.list(std::array{&pair.working, &pair.backup},
              [&](const Path* path) { write_links(task.network(), *path, json); });
  });
}

spare::Plan plan_of_paths(const spare::Task& task, const Value& paths) {
  const std::vector<Value> items = one_for_each(paths, task.flows().size());
  spare::Backups backups;
  for (const spare::FlowId flow : task.flows())
    backups.push_back(read_sound_path(task.network(), task[flow], items[flow]));
  return task.make_plan(backups);
}

capacity::Plan plan_of_paths(const capacity::Task& task, const Value& paths) {
  if (task.options().is_split()) paths.fail("split traffic has no such form; give the whole plan");
  const std::vector<Value> items = one_for_each(paths, task.flows().size());
  std::vector<capacity::PathPair> pairs;
  for (const capacity::FlowId flow : task.flows()) {
    const std::vector<Value> two = items[flow].items();
    if (two.size() != 2) items[flow].fail("expected a working path and a backup, which may be empty");
    pairs.push_back({read_sound_path(task.network(), task[flow], two[0])});
    if (!two[1].items().empty()) pairs.back().backup = read_sound_path(task.network(), task[flow], two[1]);
  }
  return capacity::make_plan(task, pairs);
}

}  // namespace survopt::python
