#include "survopt/drivers/python/script.hpp"
#include "survopt/drivers/python/task_json.hpp"
#include "survopt/models/formats/document.hpp"
#include "survopt/models/formats/instance_json.hpp"
#include "survopt/models/tasks/coding/task.hpp"
#include "survopt/models/tasks/delay/task.hpp"
#include "survopt/models/tasks/design/task.hpp"
#include "survopt/models/tasks/diversity/task.hpp"
#include "survopt/models/tasks/layout/task.hpp"

namespace survopt::python {
namespace {

/// A problem's JSON form of its plans, which it keeps for its own kind.
template <class Task, class Plan>
struct PlanForm : ProblemOf<Task, Plan> {
  static constexpr auto writer() { return &PlanForm::write_plan; }
  static constexpr auto reader() { return &PlanForm::read_plan; }
};

template <class Task, class Plan>
class ScriptedFormulation : public Formulation<Plan> {
 public:
  ScriptedFormulation(const ProblemOf<Task, Plan>& problem, const Task& task, const SharedObject& make)
      : problem_(problem), task_(task), script_(make, task_json(task)) {}

  void build(milp::Model& model) override { script_.build(model); }
  Coverage coverage() const override { return script_.coverage; }
  bool is_lazy() const override { return script_.separates; }
  bool separate(milp::Model& model, const milp::Point& point) override { return script_.separate(model, point); }
  bool wants_branch_and_cut() const override { return script_.branches_and_cuts; }
  bool generates_columns() const override { return script_.prices; }
  Priced price(milp::Model& model, double lp_value, const milp::Duals& duals, const Deadline& /*deadline*/) override {
    return script_.price(model, lp_value, duals);
  }
  bool add_columns_within(milp::Model& model, double slack, const Deadline& /*deadline*/) override {
    return script_.add_columns_within(model, slack);
  }

  bool encode(const Plan& plan, milp::Point& point) const override {
    JsonWriter whole;
    (problem_.*PlanForm<Task, Plan>::writer())(task_, plan, whole);
    JsonWriter paths;
    if constexpr (has_short_form) {
      write_paths(task_, plan, paths);
    } else {
      paths.null();
    }
    return script_.encode(whole.take(), paths.take(), point);
  }

  std::optional<Plan> decode(const milp::Point& point) const override {
    const std::optional<std::string> text = script_.decode(point);
    if (!text) return std::nullopt;
    const Value plan = parse_json(*text, "the plan from decode");
    if constexpr (has_short_form) {
      if (plan.entries().size() == 1 && plan.find("paths")) return plan_of_paths(task_, plan.at("paths"));
    }
    return (problem_.*PlanForm<Task, Plan>::reader())(task_, plan);
  }

 private:
  static constexpr bool has_short_form = requires(const Task& task, const Value& paths) { plan_of_paths(task, paths); };

  static std::string task_json(const Task& task) {
    JsonWriter json;
    json.object([&] {
      write_instance(task.instance(), json.key("instance"));
      write_task(task, json);
    });
    return json.take();
  }

  const ProblemOf<Task, Plan>& problem_;
  const Task& task_;
  Script script_;
};

template <class Task, class Plan>
bool add_if_of_type(Problem& problem, const MethodInfo& method, const SharedObject& make) {
  auto* typed = dynamic_cast<ProblemOf<Task, Plan>*>(&problem);
  if (typed == nullptr) return false;
  typed->add_formulation(method, [typed, make](const Task& task) {
    return std::unique_ptr<Formulation<Plan>>(new ScriptedFormulation<Task, Plan>(*typed, task, make));
  });
  return true;
}

}  // namespace

void add_python_formulation(Registry& registry, const std::string& problem, const MethodInfo& method, py::object make) {
  Problem& found = **std::ranges::find(registry.problems(), registry.find(problem));
  const SharedObject shared = share(std::move(make));
  for (const auto add : {add_if_of_type<spare::Task, spare::Plan>, add_if_of_type<capacity::Task, capacity::Plan>,
                         add_if_of_type<layout::Task, layout::Plan>, add_if_of_type<design::Task, design::Plan>,
                         add_if_of_type<diversity::Task, coded::Plan>, add_if_of_type<delay::Task, coded::Plan>,
                         add_if_of_type<coding::Task, coding::Plan>}) {
    if (add(found, method, shared)) return;
  }
  throw InputError(problem + " takes no formulation in Python");
}

}  // namespace survopt::python
