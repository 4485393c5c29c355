#include <doctest/doctest.h>

#include <array>
#include <filesystem>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/solvers/catalog.hpp"
#include "survopt/models/solvers/python_packages.hpp"
#include "survopt/models/solvers/solver_library.hpp"

namespace survopt::test {
namespace {

Output solve_with(const std::string& solver, std::vector<std::string> words) {
  words.insert(words.begin(), "env");
  words.insert(words.end(), {program_path(), "solve", "spare", source_file("instances/five-node.yaml"), "--method",
                             "ilp", "--solver", solver});
  return Process(words).wait();
}

/// A python3 that notes each call, and has its packages in the folder "packages".
void write_python(const Folder& folder) {
  const std::string script = "#!/bin/sh\necho >>" + folder.path("asked") + "\necho " + folder.path("packages");
  std::filesystem::permissions(folder.write("python3", script), std::filesystem::perms::owner_all);
}

TEST_CASE("without a solver's library the program says how to get it") {
  for (const auto& [solver, variable, advice] : {std::array<std::string, 3>{"glpk", "SURVOPT_GLPK", "libglpk40"},
                                                 {"highs", "SURVOPT_HIGHS", "bin/pip install highsbox"},
                                                 {"scip", "SURVOPT_SCIP", "bin/pip install pyscipopt"},
                                                 {"gurobi", "SURVOPT_GUROBI", "bin/pip install gurobipy"},
                                                 {"cplex", "SURVOPT_CPLEX", "bin/pip install cplex"}}) {
    const Output missing = solve_with(solver, {variable + "=/nowhere/library.so"});
    CHECK(missing.code == 2);
    CHECK(contains(missing.err, advice));
    const Output wrong = solve_with(solver, {variable + "=libm.so.6"});
    CHECK(wrong.code == 2);
    CHECK(contains(wrong.err, "lacks the function"));
  }
}

TEST_CASE("only the chosen solver is looked for") {
  const Folder folder;
  write_python(folder);
  CHECK(solve_with("cbc", {"PATH=" + folder.path()}).code == 0);
  CHECK(!std::filesystem::exists(folder.path("asked")));
}

TEST_CASE("every Python on the PATH is asked once for its packages") {
  const Folder first;
  const Folder second;
  write_python(first);
  write_python(second);
  second.write("packages/cplex/_internal/libcplex1.so", "no library");
  const std::string path = "PATH=" + first.path() + ":" + first.path() + ":" + second.path();
  const Output output = Process({"env", "-i", path, program_path(), "list"}).wait();
  CHECK(first.read("asked") == "\n");
  // A machine with CPLEX in its usual place has no need of the package.
  if (!std::filesystem::exists("/opt/ibm")) CHECK(contains(output.out, second.path("packages/cplex")));
}

TEST_CASE("the newest library comes first, whatever its folder is called") {
  const Folder folder;
  for (const char* name : {"libx95.so", "libx130.so", "libx130_light.so"}) folder.write(std::string("[a]/") + name, "");
  CHECK(solvers::files_matching(folder.path("[a]"), "libx*[0-9].so") ==
        std::vector{folder.path("[a]/libx130.so"), folder.path("[a]/libx95.so")});
}

TEST_CASE("Gurobi without a licence says so, through its library and through gurobipy") {
  const std::vector<solvers::PackageFile> libraries = solvers::find_in_python_packages("gurobipy/.libs/libgurobi*.so");
  if (libraries.empty()) {
    std::puts("SKIPPED: gurobipy is not installed");
    CHECK(std::getenv("SURVOPT_ALL_SOLVERS") == nullptr);
    return;
  }
  const Folder folder;
  for (const std::string& library : {libraries[0].path, std::string()}) {
    const Output output =
        solve_with("gurobi", {"GRB_LICENSE_FILE=" + folder.path("none.lic"), "SURVOPT_GUROBI=" + library});
    CAPTURE(output.err);
    CHECK(output.code == 2);
    CHECK(contains(output.err, "it has no valid licence"));
  }
}

TEST_CASE("a program's own adapter may have the name of a solver that was built in later") {
  class Named : public solvers::Adapter {
   public:
    explicit Named(std::string name) : name_(std::move(name)) {}
    std::string name() const override { return name_; }
    std::string description() const override { return "mine"; }
    solvers::Capabilities capabilities() const override { return {}; }
    solvers::Answer solve(const milp::Program&, const solvers::Request&, solvers::Reporter&) const override {
      return {};
    }

   private:
    std::string name_;
  };
  solvers::Catalog catalog;
  catalog.add(std::make_shared<Named>("gurobi"));
  CHECK(catalog.find("gurobi")->description() == "mine");
  for (const char* taken : {"gurobi", "cbc"})
    CHECK(contains(input_error([&] { catalog.add(std::make_shared<Named>(taken)); }), "already"));
}

}  // namespace
}  // namespace survopt::test
