#include "survopt/models/solvers/highs_library.hpp"

#include <dlfcn.h>

#include <cstdlib>

#include "survopt/models/base/text.hpp"
#include "survopt/models/solvers/run_program.hpp"
#include "survopt/models/solvers/worker.hpp"

namespace survopt::solvers {
namespace {

void* open_library(const std::string& file) { return dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL); }

void* open_highsbox() {
  Worker worker([](const Channel& channel) {
    const ProgramRun run = run_program({"python3", "-c", "import highsbox; print(highsbox.highs_lib_dir())"},
                                       Worker::make_scratch_folder());
    if (run.succeeded) channel.send(Message().put_all<char>(trim(run.output)));
  });
  std::optional<Message> reply = worker.channel().receive(Deadline::after(10));
  // A search that was cut short says nothing of whether HiGHS is there, and the next call tries again.
  if (!reply) Deadline().check("looking for HiGHS");
  if (!reply) return nullptr;
  const std::vector<char> folder = reply->take_all<char>();
  return open_library(std::string(folder.begin(), folder.end()) + "/libhighs.so");
}

HighsLibrary load_highs() {
  const std::string advice =
      "; install it with `pip install highsbox`, or set SURVOPT_HIGHS to the path of a libhighs.so (1.7 or later)";
  void* handle = nullptr;
  if (const char* chosen = std::getenv("SURVOPT_HIGHS"); chosen != nullptr && *chosen != '\0') {
    handle = open_library(chosen);
    if (handle == nullptr)
      return {.fault = "HiGHS cannot be loaded from SURVOPT_HIGHS: " + printable(dlerror()) + advice};
  }
  if (handle == nullptr) handle = open_library("libhighs.so.1");
  if (handle == nullptr) handle = open_library("libhighs.so");
  if (handle == nullptr) handle = open_highsbox();
  if (handle == nullptr) return {.fault = "HiGHS was not found" + advice};

  HighsLibrary library{};
  const auto bind = [&]<class Function>(Function& function, const std::string& name) {
    function = reinterpret_cast<Function>(dlsym(handle, ("Highs_" + name).c_str()));
    if (function == nullptr) library.fault = "the HiGHS library lacks Highs_" + name + advice;
  };
  bind(library.version, "version");
  bind(library.create, "create");
  bind(library.destroy, "destroy");
  bind(library.index_size, "getSizeofHighsInt");
  bind(library.set_bool, "setBoolOptionValue");
  bind(library.set_int, "setIntOptionValue");
  bind(library.set_double, "setDoubleOptionValue");
  bind(library.add_columns, "addCols");
  bind(library.add_rows, "addRows");
  bind(library.change_costs, "changeColsCostByRange");
  bind(library.change_bounds, "changeColsBoundsByRange");
  bind(library.change_row_bounds, "changeRowBounds");
  bind(library.change_integrality, "changeColsIntegralityByRange");
  bind(library.set_solution, "setSolution");
  bind(library.set_callback, "setCallback");
  bind(library.start_callback, "startCallback");
  bind(library.callback_item, "getCallbackDataOutItem");
  bind(library.run, "run");
  bind(library.run_time, "getRunTime");
  bind(library.model_status, "getModelStatus");
  bind(library.get_int_info, "getIntInfoValue");
  bind(library.get_double_info, "getDoubleInfoValue");
  bind(library.get_solution, "getSolution");
  if (library.fault.empty() && library.index_size(nullptr) != sizeof(int)) {
    library.fault = "this HiGHS library was built with 64-bit indices" + advice;
  }
  return library;
}

}  // namespace

const HighsLibrary& highs_library() {
  static const HighsLibrary library = load_highs();
  return library;
}

}  // namespace survopt::solvers
