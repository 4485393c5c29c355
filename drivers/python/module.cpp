#include "survopt/drivers/python/binding.hpp"
#include "survopt/drivers/study/analysis.hpp"
#include "survopt/models/solvers/launcher.hpp"

namespace survopt::python {
namespace {

void raise_as(const char* name, const std::exception& error) {
  const py::object raised = error_class(name).attr("_from_core")(py::bytes(error.what()));
  py::set_error(py::type::of(raised), raised);
}

void translate_error(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param): pybind11's type
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const TooLarge& error) {
    raise_as("TooLarge", error);
  } catch (const InputError& error) {
    raise_as("InputError", error);
  } catch (const OutOfTime& error) {
    raise_as("OutOfTime", error);
  } catch (const InternalError& error) {
    raise_as("InternalError", error);
  }
}

}  // namespace

py::object error_class(const char* name) { return py::module_::import("survopt.errors").attr(name); }

}  // namespace survopt::python

PYBIND11_MODULE(_core, module) {
  using namespace survopt::python;
  py::register_local_exception_translator(translate_error);
  module.def("version", survopt::version);
  module.def("use_launcher", survopt::solvers::use_launcher);
  module.def("study_analysis", py::overload_cast<const std::string&>(survopt::study::analysis_json), WithoutGil());
  bind_registry(module);
  bind_results(module);
  bind_jobs(module);
  bind_assessments(module);
  bind_model(module);
}
