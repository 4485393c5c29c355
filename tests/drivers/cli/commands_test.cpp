#include <doctest/doctest.h>
#include <sys/wait.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <thread>

#include "support/program.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt::test {
namespace {

std::string five_node_file() { return source_file("instances/five-node.yaml"); }

std::vector<pid_t> child_processes(pid_t parent) {
  std::vector<pid_t> children;
  std::error_code ignored;
  for (const auto& task : std::filesystem::directory_iterator("/proc/" + std::to_string(parent) + "/task", ignored)) {
    std::ifstream list(task.path() / "children");
    for (pid_t child = 0; list >> child;) children.push_back(child);
  }
  return children;
}

TEST_CASE("a solved plan verifies, and an edited one does not") {
  const Folder folder;
  const Output solved =
      run_survopt({"solve", "spare", five_node_file(), "--failures", "links,nodes", "--json", folder.path("r.json")});
  CHECK(solved.code == 0);
  CHECK(contains(solved.out, "worst failure"));
  std::string json = folder.read("r.json");
  const Value result = parse_json(json, "r.json");
  CHECK(result.at("status").text() == "optimal");
  CHECK(result.at("options").at("failures").text() == "links,nodes");
  CHECK(run_survopt({"verify", five_node_file(), folder.path("r.json")}).code == 0);

  json.replace(json.find("\"L1\": ") + 6, 1, "0");
  const Output edited = run_survopt({"verify", five_node_file(), folder.write("edited.json", json)});
  CHECK(edited.code == 1);
  CHECK(contains(edited.out, "link L1 needs"));
  CHECK(run_survopt({"verify", five_node_file(), folder.write("short.json", json.substr(0, 300))}).code == 2);
}

TEST_CASE("an option is honoured or refused") {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"--method", "ssr", "--solver", "glpk"}, "--solver does not apply to the method ssr"},
      {{"--relax"}, "--relax does not apply to the method auto; it is for ilp"},
      {{"--method", "ilp", "--relax", "--gap", "0.1"}, "--gap does not apply with --relax"},
      {{"--method", "ssr", "--sync-period", "3"}, "needs --sync"},
      {{"--method", "srr"}, "did you mean"},
      {{"--solver", "glkp"}, "did you mean 'glpk'"},
      {{"--time-limit", "0"}, "above 0"},
      {{"--module-size", "nan"}, "--module-size takes a number"},
      {{"--module-size", "1e308"}, "at most 1e+18"},
      {{"--threads", "1.5"}, "whole number"},
      {{"--faliures", "links"}, "did you mean '--failures'"},
      {{"--json", "/no/such/folder/r.json"}, "cannot be written"},
      {{"--json", five_node_file()}, "would overwrite"}};
  for (auto [arguments, message] : cases) {
    arguments.insert(arguments.begin(), {"solve", "spare", five_node_file()});
    const Output output = run_survopt(arguments);
    CAPTURE(output.err);
    CHECK(output.code == 2);
    CHECK(output.out.empty());
    CHECK(contains(output.err, message));
  }
  CHECK(contains(run_survopt({"slove"}).err, "did you mean 'solve'"));
  CHECK(run_survopt({"export", "spare", five_node_file(), "--method", "ssr", "-o", "m.mps"}).code == 2);
}

TEST_CASE("an export says how many blocked demands it leaves out") {
  const Folder folder;
  const std::string links = "links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}, {from: d, to: e}]\n";
  for (const char* problem : {"spare", "capacity", "coding"}) {
    const auto notes = [&](const std::string& demands) {
      const Output output = run_survopt(
          {"export", problem, folder.write("net.yaml", links + demands), "--method", "ilp", "-o", folder.path("m.lp")});
      CHECK(output.code == 0);
      return output.err;
    };
    CHECK(contains(notes("demands: [{from: a, to: b}, {from: a, to: d}]"), "leaves out 1 blocked demand;"));
    CHECK_FALSE(contains(notes("demands: [{from: a, to: b}]"), "blocked"));
  }
}

TEST_CASE("a demand file is never overwritten, and verify finds it beside the result") {
  const Folder folder;
  const std::string demands = folder.write("demands.csv", "from,to,volume\na,c,2\n");
  CHECK(run_survopt({"solve", "spare", five_node_file(), "--demands", demands, "--json", demands}).code == 2);
  CHECK(contains(folder.read("demands.csv"), "a,c,2"));
  CHECK(Process({"env", "-C", folder.path(), program_path(), "solve", "spare", five_node_file(), "--demands",
                 "demands.csv", "--json", "r.json"})
            .wait()
            .code == 0);
  CHECK(run_survopt({"verify", five_node_file(), folder.path("r.json")}).code == 0);
}

TEST_CASE("compare shows every method, the LP, and the ILP cold and warm") {
  const Output output = run_survopt({"compare", "spare", five_node_file(), "--solver", "glpk", "--sync", "node"});
  CHECK(output.code == 0);
  for (const std::string row : {"heuristic", "ssr", "sr", "spi", "raft", "no-sharing", "annealing", "ilp (LP)",
                                "ilp (cold)", "ilp (warm)", "auto"}) {
    CHECK(contains(output.out, "\n" + row + " "));
  }
  CHECK(!contains(output.out, "skipped"));
}

TEST_CASE("Ctrl-C returns the best plan so far and leaves no process behind") {
  Process solving({program_path(), "solve", "spare", source_file("instances/usnet.yaml"), "--method", "ilp",
                   "--module-size", "7", "--cost", "km", "--time-limit", "40", "--json", "-"});
  std::vector<pid_t> solvers;
  for (int look = 0; look < 4000 && solvers.empty(); ++look) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
    solvers = child_processes(solving.pid());
  }
  REQUIRE(!solvers.empty());
  kill(solving.pid(), SIGINT);
  kill(solving.pid(), SIGTERM);  // an echo, as `timeout` sends one
  const Output output = solving.wait();
  CHECK(output.code == 0);
  CHECK(contains(output.err, "interrupted"));
  CHECK(parse_json(output.out, "output").at("status").text() == "feasible");
  CHECK(kill(solvers[0], 0) == -1);
}

TEST_CASE("a closed pipe does not lose the result file") {
  const Folder folder;
  // The program starts only once the pipe's reader is gone.
  const std::string script =
      R"({ while echo; do :; done; } 2>/dev/null; trap - PIPE; "$0" solve spare "$1" --json "$2" 2>&1)";
  Process({"bash", "-c", "{ trap '' PIPE; " + script + "; } | true", program_path(),
           source_file("instances/five-node.yaml"), folder.path("r.json")})
      .wait();
  CHECK(contains(folder.read("r.json"), "\"optimal\""));
}

TEST_CASE("an interrupt during the search for HiGHS is no sign that it is missing") {
  const Folder folder;
  const std::string python =
      folder.write("python3", "#!/bin/sh\n: > " + folder.path("asked") + "\nexec /bin/sleep 300\n");
  std::filesystem::permissions(python, std::filesystem::perms::owner_all);
  Process process({"env", "-u", "SURVOPT_HIGHS", "PATH=" + folder.path(), program_path(), "solve", "spare",
                   source_file("instances/five-node.yaml"), "--solver", "highs"});
  const auto has_ended = [&] {
    siginfo_t end{};
    return waitid(P_PID, process.pid(), &end, WEXITED | WNOHANG | WNOWAIT) != 0 || end.si_pid != 0;
  };
  while (!std::filesystem::exists(folder.path("asked")) && !has_ended())
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  kill(process.pid(), SIGINT);
  const Output output = process.wait();
  // A system with a libhighs of its own never asks Python.
  CHECK(output.code == (std::filesystem::exists(folder.path("asked")) ? 4 : 0));
  CHECK(!contains(output.err, "not found"));
}

}  // namespace
}  // namespace survopt::test
