#include "survopt/drivers/assess/assessor.hpp"
#include "survopt/drivers/assess/schemes.hpp"
#include "survopt/drivers/python/binding.hpp"

namespace survopt::python {

void bind_assessments(py::module_& module) {
  bind_answer<Assessment>(module, "Assessment");
  py::class_<Assessor>(module, "Assessor")
      .def(py::init<const OptionMap&>())
      .def(py::init<const Registry&, std::string_view, const std::string&, const OptionMap&>())
      .def("run", run_under<Assessor>, WithoutGil());

  bind_answer<SchemeComparison>(module, "Schemes");
  py::class_<SchemesJob>(module, "SchemesJob")
      .def(py::init<const Registry&, const OptionMap&>())
      .def("run", run_under<SchemesJob>, WithoutGil());
}

}  // namespace survopt::python
