#include "survopt/drivers/study/conduct.hpp"

#include <doctest/doctest.h>
#include <sys/file.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <csignal>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/drivers/study/analysis.hpp"
#include "survopt/drivers/study/machine.hpp"
#include "survopt/drivers/study/slurm.hpp"
#include "survopt/models/base/clock.hpp"
#include "survopt/models/solvers/worker.hpp"
#include "survopt/models/tasks/spare/task.hpp"

namespace {
int flock_error = 0;
}

/// Stands before the C library's in the test program, so that a test can be on a file system without locks.
extern "C" int flock(int file, int operation) noexcept {
  if (flock_error == 0) return static_cast<int>(syscall(SYS_flock, file, operation));
  errno = flock_error;
  return -1;
}

namespace survopt::test {
namespace {

/// A program of a researcher's own, with methods that misbehave.
struct Laboratory {
  Folder files;
  study::Folder out{files.path("out")};
  Registry registry = Registry::standard();

  Laboratory() { files.write("a.yaml", "links: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}]"); }

  void add(const std::string& name, const std::function<void(Search<spare::Plan>&)>& work) {
    registry.problem<spare::Task, spare::Plan>().add_method(
        {.name = name, .gives_bound = true}, [=, this](const spare::Task&, const OptionValues&, auto& search) {
          files.write("calls", files.read("calls") + name + " ");
          work(search);
        });
  }
  study::StudyFile read(const std::string& entry) const {
    const std::string path = files.write("study.yaml", "instances: a.yaml\nruns: [{problem: spare, " + entry + "}]");
    return study::read_study_file(registry, path, [](const std::string&) {});
  }
  study::Comparison conduct(const std::string& entry, const study::ConductOptions& options = {}) const {
    return study::conduct(registry, read(entry), out, options);
  }
};

TEST_CASE_FIXTURE(Laboratory, "each mishap is one record, and only a kill from outside is tried again unasked") {
  add("crash", [](auto&) { std::abort(); });
  add("throw", [](auto&) { throw InternalError("no luck"); });
  add("huge", [](auto&) { throw TooLarge("too many rows"); });
  add("killed", [](auto&) { std::raise(SIGKILL); });
  const std::string entry = "method: [crash, throw, huge, killed, ilp]";
  const study::Comparison found = conduct(entry);
  std::string statuses;
  for (const study::Row& row : found.rows) statuses += row.outcome.status + " ";
  REQUIRE(statuses == "failed failed refused failed optimal ");
  CHECK(contains(found.rows[0].outcome.reason, "signal 6"));
  CHECK(found.rows[1].outcome.reason == "no luck");

  files.write("calls", "");
  conduct(entry);
  CHECK(files.read("calls") == "killed ");
  conduct(entry, {.retry_failed = true});
  CHECK(files.read("calls") == "killed crash throw killed ");
}

TEST_CASE_FIXTURE(Laboratory, "the memory limit covers the processes that a run starts") {
  // What the command holds is no run's fault.
  const std::string ballast(std::size_t{70} << 20U, 'x');
  const auto hold_too_much = [] {
    const std::string held(static_cast<std::size_t>(study::memory_handed_down() + 80) << 20U, 'x');
    while (held.find('y') == std::string::npos) sleep(1);
  };
  add("hog", [=](auto&) { hold_too_much(); });
  add("child", [=](auto&) { solvers::Worker([=](auto&) { hold_too_much(); }).channel().receive({}); });
  const study::Comparison found = conduct("method: [hog, child, raft], memory_limit: 60M");
  CHECK(contains(found.rows.at(0).outcome.reason, "memory limit"));
  CHECK(contains(found.rows.at(1).outcome.reason, "memory limit"));
  CHECK(found.rows.at(2).outcome.status == "feasible");
  CHECK(ballast.find('y') == std::string::npos);
}

TEST_CASE_FIXTURE(Laboratory, "a run that ignores its time limit is ended") {
  // Time stands still until the method is called, so that the limit cannot end the run before it hangs.
  struct CallClock : Clock {
    const Folder& files;
    explicit CallClock(const Folder& folder) : files(folder) {}
    double now() override { return files.read("calls").empty() ? 0 : 60; }
  } clock(files);
  const ScopedClock driven(clock);
  add("hang", [](auto&) { pause(); });
  CHECK(contains(conduct("method: hang, time_limit: 0.2").rows.at(0).outcome.reason, "did not stop"));
}

TEST_CASE_FIXTURE(Laboratory, "a study goes on where the file system has no locks") {
  for (const int error : {ENOSYS, ENOLCK, EOPNOTSUPP}) {
    flock_error = error;
    std::string notes;
    CHECK(conduct("method: raft", {.on_note = [&](const std::string& note) { notes += note; }}).rows.size() == 1);
    CHECK(contains(notes, "has no locks"));
  }
  flock_error = EIO;
  CHECK(contains(input_error([&] { conduct("method: raft"); }), "cannot be locked"));
  flock_error = 0;
}

TEST_CASE_FIXTURE(Laboratory, "a false bound is caught") {
  add("boast", [](Search<spare::Plan>& search) { search.raise_bound(1000); });
  CHECK(conduct("method: [boast, raft]").contradictions.size() == 1);
  CHECK(contains(study::analysis_json(out.path()), "boast has the bound 1000"));
}

TEST_CASE_FIXTURE(Laboratory, "an edited study keeps what it shares with the old one, and a damaged record is redone") {
  add("one", [](auto&) {});
  add("two", [](auto&) {});
  const std::string key = conduct("method: one").rows.at(0).run.key;
  CHECK(conduct("method: [two, one]").rows.size() == 2);
  CHECK(files.read("calls") == "one two ");
  files.write("out/runs/" + key + ".json", "{\"format\": 1, \"sta");
  CHECK(conduct("method: one").rows.size() == 1);
  CHECK(files.read("calls") == "one two one ");
}

TEST_CASE_FIXTURE(Laboratory, "an instance that changes under a study is not stored under the old key") {
  const study::StudyFile file = read("method: raft");
  files.write("a.yaml", "links: [{from: a, to: b}, {from: a, to: b}]");
  CHECK_THROWS_WITH(study::conduct(registry, file, out), doctest::Contains("a.yaml has changed"));
  CHECK(!out.outcome(file.study.runs[0]));
}

TEST_CASE_FIXTURE(Laboratory, "folders of others and of later releases are left alone") {
  const auto refusal = [&](const std::string& name, const std::string& text) {
    files.write(name, text);
    std::string message = input_error([&] { conduct("method: raft"); });
    CHECK(files.read(name) == text);
    return message;
  };
  CHECK(contains(refusal("out/results.csv", "mine"), "no study wrote"));
  CHECK(contains(refusal("out/manifest.json", "{}"), "not the manifest of a study"));
  CHECK(contains(refusal("out/manifest.json", R"({"kind": "survopt study", "format": 2})"), "later release"));
  CHECK(contains(input_error([&] { study::analysis_json(files.path()); }), "not the folder of a study"));
}

TEST_CASE("a folder of format 1 still opens") {
  const Folder stored;
  stored.write("manifest.json", R"({"kind": "survopt study", "format": 1, "version": "0.1.0", "name": "old",
    "description": "", "runs": [{"key": "ab", "instance": "a.yaml", "path": "/gone/a.yaml", "content": "cd",
    "problem": "spare", "own_objective": false, "solver_description": "", "generator": {}, "job_options": {},
    "options": {"method": "ssr", "time-limit": "60"}, "setting": {}, "steering": {}}]})");
  stored.write("runs/ab.json", R"({"format": 1, "status": "feasible", "objective": 11, "bound": null, "blocked": 0,
    "undecided": 0, "seconds": 0.5, "start_used": false, "reason": "", "faulty": false, "killed": false,
    "memory_mib": 9, "figures": {}})");
  const std::string json = study::analysis_json(stored.path());
  CHECK(contains(json, "\"finished\": 1"));
  CHECK(contains(json, "\"objective\": 11"));
}

TEST_CASE("more runs than an array has tasks share them") {
  std::vector<study::Run> runs(study::most_slurm_tasks + 1);
  for (std::size_t index = 0; index < runs.size(); ++index) runs[index].key = std::to_string(index);
  const std::string script = study::slurm_script("/bin/survopt", study::Folder("/it's"), runs);
  CHECK(contains(script, " 0) keys=0,1000 ;;\n  1) keys=1 ;;"));
  CHECK(!contains(script, "1000)"));
  CHECK(contains(script, R"(study '/it'\''s')"));
}

}  // namespace
}  // namespace survopt::test
