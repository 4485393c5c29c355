#include "survopt/drivers/python/binding.hpp"
#include "survopt/drivers/registry/method_comparison.hpp"
#include "survopt/drivers/registry/verification.hpp"
#include "survopt/models/formats/files.hpp"
#include "survopt/models/formats/instance_json.hpp"
#include "survopt/models/formats/instance_yaml.hpp"

namespace survopt::python {
namespace {

using TextListener = std::function<void(const std::string&)>;

/// Python gets bytes, since a file's name or a piece of a solver's output need not be UTF-8.
TextListener hearing(const py::object& listener) {
  if (listener.is_none()) return {};
  return [hear = listener.cast<std::function<void(py::bytes)>>()](const std::string& text) {
    const py::gil_scoped_acquire gil;
    hear(py::bytes(text));
  };
}

Control make_control(const std::function<void(std::string, double, double)>& on_progress, const py::object& on_note,
                     const py::object& on_log, const py::object& on_solver_output) {
  Listeners listeners{.on_note = hearing(on_note), .on_log = hearing(on_log)};
  if (on_progress)
    listeners.on_progress = [on_progress](const Progress& now) { on_progress(now.phase, now.objective, now.bound); };
  if (const TextListener hear = hearing(on_solver_output))
    listeners.on_solver_output = [hear](std::string_view text) { hear(std::string(text)); };
  return {std::move(listeners)};
}

/// All that says how an instance is read: the common options, and the file of logical links.
std::vector<OptionSpec> file_options() {
  std::vector<OptionSpec> specs = reading_options();
  specs.push_back({.name = "logical", .names_file = true});
  return specs;
}

std::map<std::string, std::string> instance_option_defaults() {
  std::map<std::string, std::string> defaults;
  for (const OptionSpec& spec : file_options()) defaults[spec.name] = spec.fallback;
  return defaults;
}

Instance parse(std::string bytes, const std::string& file, const OptionMap& options, int traffic,
               const Control& control) {
  LoadOptions reading = load_options(OptionValues(file_options(), options));
  reading.traffic = static_cast<Traffic>(traffic);
  reading.on_note = control.listeners.on_note;
  reading.deadline = Deadline().or_stop(control.stop);
  return parse_instance(std::move(bytes), file, reading).instance;
}

py::bytes read_file(const std::string& path) {
  std::string bytes;
  {
    const py::gil_scoped_release others_run;
    bytes = read_bytes(path, max_instance_bytes);
  }
  return bytes;
}

std::string json_of_instance(const Instance& instance) {
  JsonWriter json;
  write_instance(instance, json);
  return json.take();
}

void run_comparison(MethodComparison& comparison, const Instance& instance, const Control& control) {
  comparison.run(instance, [&](const std::string&) { return control.listeners; }, control.watch, control.stop);
}

py::dict compared_results(const MethodComparison& comparison) {
  py::dict results;
  for (const ComparedRun& run : comparison.runs()) {
    if (run.result) results[py::str(run.label())] = py::cast(Result(*run.result));
  }
  return results;
}

std::string run_verification(const Verification& verification, const Instance& instance, const Control& control) {
  return verification.run(instance, control.listeners.on_note).json();
}

std::string problem_named_in(const std::string& result, const std::string& file) {
  return parse_json(result, file).at("problem").text();
}

}  // namespace

void bind_jobs(py::module_& module) {
  py::class_<Control>(module, "Control").def(py::init(&make_control)).def("stop", [](const Control& control) {
    control.stop.request();
  });

  module.def("instance_options", instance_option_defaults);
  module.def("read_file", read_file);
  module.def(
      "write_file", [](const std::string& path, const std::string& text) { write_file(path, text); }, WithoutGil());
  module.def("parse", parse, WithoutGil());
  py::class_<Instance>(module, "Instance")
      .def("json", json_of_instance, WithoutGil())
      .def("yaml", instance_yaml, WithoutGil())
      .def("has_demands", [](const Instance& instance) { return !instance.demands().empty(); });

  py::class_<Job>(module, "Job")
      .def(py::init<const Registry&, const std::string&, const OptionMap&>(), WithoutGil())
      .def("options", [](const Job& job) { return job.options().given(); })
      .def("uses_solver", [](const Job& job) { return job.method().uses_solver; })
      .def("traffic", [](const Job& job) { return static_cast<int>(job.problem().info().traffic); })
      .def("run", run_under<Job>, WithoutGil());

  py::class_<MethodComparison>(module, "Comparison")
      .def(py::init<const Registry&, const std::string&, const OptionMap&>(), py::keep_alive<1, 2>())
      .def("job", [](const MethodComparison& comparison) { return comparison.job(); })
      .def("run", run_comparison, WithoutGil())
      .def("results", compared_results)
      .def("json", &MethodComparison::json)
      .def("text", &MethodComparison::text);

  py::class_<Verification>(module, "Verification")
      .def(py::init([](const Registry& registry, const std::string& text, const std::string& file, OptionMap options) {
             const py::gil_scoped_release others_run;
             return Verification(registry, parse_json(text, file), file, std::move(options));
           }),
           py::keep_alive<1, 2>())
      .def("job", [](const Verification& verification) { return verification.job(); })
      .def("run", run_verification, WithoutGil());
  module.def("problem_of", problem_named_in, WithoutGil());
  module.def("read_text", read_text_file, WithoutGil());
}

}  // namespace survopt::python
