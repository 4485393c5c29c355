#include "survopt/drivers/python/binding.hpp"
#include "survopt/models/formats/json_writer.hpp"

namespace survopt::python {
namespace {

void write_specs(const std::vector<OptionSpec>& specs, JsonWriter& json) {
  static constexpr std::array kinds{"text", "flag", "number", "integer", "choice"};
  const auto write_text = [&](const std::string& text) { json.value(text); };
  json.list(specs, [&](const OptionSpec& spec) {
    json.object([&] {
      json.field("name", spec.name).field("kind", kinds.at(static_cast<std::size_t>(spec.kind)));
      json.field("help", spec.help).field("default", spec.fallback);
      json.key("choices").list(spec.choices, write_text).key("methods").list(spec.methods, write_text);
    });
  });
}

std::string describe_problem(const Registry& registry, const std::string& name) {
  const std::shared_ptr<const Problem> problem = registry.find(name);
  JsonWriter json;
  json.object([&] {
    json.field("summary", problem->info().summary).key("methods").object([&] {
      for (const MethodInfo& method : problem->methods()) json.field(method.name, method.summary);
    });
    write_specs(options_of(*problem), json.key("options"));
  });
  return json.take();
}

std::vector<std::string> problem_names(const Registry& registry) {
  std::vector<std::string> names;
  for (const auto& problem : registry.problems()) names.push_back(problem->info().name);
  return names;
}

std::string describe_solvers(const Registry& registry) {
  JsonWriter json;
  json.list(registry.solvers().all(), [&](const auto& solver) {
    json.object([&] {
      json.field("name", solver->name()).field("description", solver->description());
      json.field("unavailable", solver->unavailable());
    });
  });
  return json.take();
}

}  // namespace

void bind_registry(py::module_& module) {
  py::class_<Registry>(module, "Registry")
      .def(py::init(&Registry::standard))
      .def("problems", problem_names)
      .def("describe", describe_problem)
      .def("solvers", describe_solvers, WithoutGil())
      .def("add_formulation", [](Registry& registry, const std::string& problem, const std::string& name,
                                 const std::string& summary, py::object make) {
        add_python_formulation(registry, problem, model_method(name, summary), std::move(make));
      });
}

}  // namespace survopt::python
