#include "survopt/models/solvers/cplex_library.hpp"

#include <array>

#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/solvers/python_packages.hpp"
#include "survopt/models/solvers/solver_library.hpp"

namespace survopt::solvers {
namespace {

std::string licensed_cplex_version(const CplexLibrary& api) {
  int status = 0;
  void* environment = api.open(&status);
  if (environment == nullptr) throw InputError("it has no valid licence (" + api.describe_error(nullptr, status) + ")");
  std::string version = api.get_version(environment);
  api.close(&environment);
  return version;
}

void bind_cplex(const SolverLibrary& library, CplexLibrary& api) {
  library.bind(api.open, "CPXopenCPLEX");
  library.bind(api.close, "CPXcloseCPLEX");
  library.bind(api.get_version, "CPXversion");
  library.bind(api.get_error, "CPXgeterrorstring");
  library.bind(api.set_int, "CPXsetintparam");
  library.bind(api.set_double, "CPXsetdblparam");
  library.bind(api.create, "CPXcreateprob");
  library.bind(api.destroy, "CPXfreeprob");
  library.bind(api.add_columns, "CPXaddcols");
  library.bind(api.add_rows, "CPXaddrows");
  library.bind(api.change_costs, "CPXchgobj");
  library.bind(api.change_bounds, "CPXchgbds");
  library.bind(api.change_senses, "CPXchgsense");
  library.bind(api.change_sides, "CPXchgrhs");
  library.bind(api.change_ranges, "CPXchgrngval");
  library.bind(api.set_types, "CPXcopyctype");
  library.bind(api.set_priorities, "CPXcopyorder");
  library.bind(api.add_starts, "CPXaddmipstarts");
  library.bind(api.set_callback, "CPXcallbacksetfunc");
  library.bind(api.callback_number, "CPXcallbackgetinfodbl");
  library.bind(api.callback_point, "CPXcallbackgetincumbent");
  library.bind(api.solve_lp, "CPXlpopt");
  library.bind(api.solve_mip, "CPXmipopt");
  library.bind(api.status, "CPXgetstat");
  library.bind(api.get_values, "CPXgetx");
  library.bind(api.get_duals, "CPXgetpi");
  library.bind(api.get_bound, "CPXgetbestobjval");

  const std::optional<std::string> version = ask_in_worker([&] { return licensed_cplex_version(api); });
  if (!version) throw InputError("the check of its licence did not finish");
  api.version = *version;
}

CplexLibrary load_cplex() {
  const LibraryPlaces places{
      .solver = "CPLEX (12.8 or later)",
      .variable = "SURVOPT_CPLEX",
      .patterns = {"$CPLEX_STUDIO_DIR/cplex/bin/*/libcplex*[0-9].so", "$LD_LIBRARY_PATH/libcplex*[0-9].so",
                   "$PATH/libcplex*[0-9].so", "/opt/ibm/ILOG/CPLEX_Studio*/cplex/bin/*/libcplex*[0-9].so"},
      .in_python = "cplex/_internal/libcplex*[0-9].so",
      .advice = pip_advice("cplex")};
  return load_functions(places, bind_cplex);
}

}  // namespace

std::string CplexLibrary::describe_error(const void* environment, int code) const {
  std::array<char, 4096> text{};
  if (get_error(environment, code, text.data()) == nullptr) return "CPLEX error " + std::to_string(code);
  return join(split(trim(text.data()), '\n'), " ");
}

const CplexLibrary& cplex_library() {
  static const CplexLibrary library = load_cplex();
  return library;
}

}  // namespace survopt::solvers
