#pragma once

// The module survopt._core. It passes text, JSON and plain lists; the package beside it gives them their Python form,
// and _core.pyi states their types.

#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "survopt/drivers/registry/job.hpp"

namespace survopt::python {

namespace py = pybind11;

/// Other Python threads run during such a call.
using WithoutGil = py::call_guard<py::gil_scoped_release>;

/// What a caller follows and stops a call with. Its time limit counts from the making of this.
struct Control {
  Listeners listeners;
  Stopwatch watch;
  StopRequest stop;
};

template <class AnyJob>
auto run_under(const AnyJob& job, const Instance& instance, const Control& control) {
  return job.run(instance, control.listeners, control.watch, control.stop);
}

void bind_registry(py::module_& module);
void bind_jobs(py::module_& module);
void bind_results(py::module_& module);
void bind_assessments(py::module_& module);
void bind_model(py::module_& module);

py::dict figure_values(const std::vector<KeyFigure>& figures);

/// What results, assessments and comparisons of schemes have alike.
template <class Answer>
py::class_<Answer> bind_answer(py::module_& module, const char* name) {
  const auto figures = [](const Answer& answer) {
    std::optional<py::gil_scoped_release> others_run(std::in_place);
    const std::vector<KeyFigure> found = answer.key_figures();
    others_run.reset();
    return figure_values(found);
  };
  return py::class_<Answer>(module, name)
      .def("json", &Answer::json, WithoutGil())
      .def(
          "text", [](const Answer& answer) { return answer.summary(); }, WithoutGil())
      .def("figures", figures)
      .def("tables", &Answer::tables, WithoutGil());
}

/// A class of survopt.errors.
py::object error_class(const char* name);

/// The pipeline's model, for as long as one call of a Python formulation lasts.
struct LentModel {
  milp::Model* model = nullptr;
};

/// Adds a method whose formulation is `make(task as JSON)`, a Bridge of survopt.formulation.
void add_python_formulation(Registry& registry, const std::string& problem, const MethodInfo& method, py::object make);

}  // namespace survopt::python
