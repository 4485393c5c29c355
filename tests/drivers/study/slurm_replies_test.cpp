// What a one-node Slurm cannot show: other clusters and lost answers. Scripts stand in for its programs.

#include <doctest/doctest.h>

#include <algorithm>
#include <filesystem>

#include "support/program.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::test {
namespace {

struct ScriptedSlurm {
  Folder files;
  std::string study = files.write("study.yaml", "instances: {generate: ring, nodes: 5}\nruns: [{problem: spare}]");

  ScriptedSlurm() {
    script("scontrol", "echo 'ClusterName = home'");
    script("sbatch", "echo 'Submitted batch job 7'");
    script("squeue", "");
  }
  void script(const std::string& tool, const std::string& body) const {
    const std::string path =
        files.write("bin/" + tool, "#!/bin/sh\necho " + tool + " \"$@\" >>'" + files.path("calls") + "'\n" + body);
    std::filesystem::permissions(path, std::filesystem::perms::owner_all);
  }
  Output run(const std::string& variable = "SBATCH_CLUSTERS=") const {
    files.write("calls", "");
    return Process({"env", "PATH=" + files.path("bin") + ":/usr/bin:/bin", "SLURM_CLUSTERS=", variable, program_path(),
                    "study", study, "--out", files.path("out"), "--slurm"})
        .wait();
  }
  bool called(const std::string& words) const { return contains(files.read("calls"), words); }
};

TEST_CASE_FIXTURE(ScriptedSlurm, "an array is looked for on the cluster that took it") {
  run();
  CHECK(called("squeue --noheader"));
  script("sbatch", "echo 'Submitted batch job 7 on cluster far'");
  run("SBATCH_CLUSTERS=near,far");
  CHECK(called("squeue --clusters=far "));
}

TEST_CASE_FIXTURE(ScriptedSlurm, "an array on a cluster that cannot be asked is not submitted again") {
  files.write("out/slurm/submitted", "survopt-0\ncluster=away\n");
  script("squeue", "case $1 in --clusters=*) echo 'squeue: error: no database'; exit 1 ;; esac");
  const Output output = run();
  CHECK(output.code == 1);
  CHECK(contains(output.err, "on the cluster away"));
  CHECK(!called("sbatch"));
}

TEST_CASE_FIXTURE(ScriptedSlurm, "an array that shows up late after a time-out of sbatch is waited for") {
  script("sbatch",
         "echo 'sbatch: error: Batch job submission failed: Socket timed out on send/recv operation'; exit 1");
  script("squeue", "[ $(grep -c ^squeue '" + files.path("calls") + "') != 2 ] || echo 'task|RUNNING|None'");
  const Output output = run();
  CHECK(contains(output.err, "Slurm may have the array"));
  CHECK(contains(output.err, "the job array ended"));
  const auto is_look = [](const std::string& call) { return call.starts_with("squeue"); };
  CHECK(std::ranges::count_if(split(files.read("calls"), '\n'), is_look) == 3);
}

TEST_CASE_FIXTURE(ScriptedSlurm, "an array that never showed up is submitted again") {
  const std::string marker = files.write("out/slurm/submitted", "survopt-0\ncluster=home\nunconfirmed\n");
  std::filesystem::last_write_time(marker, std::filesystem::last_write_time(marker) - std::chrono::hours(1));
  run();
  CHECK(called("sbatch"));
}

TEST_CASE_FIXTURE(ScriptedSlurm, "a site's limit on submitted jobs leads to --max-tasks") {
  script("sbatch", "echo 'sbatch: error: QOSMaxSubmitJobPerUserLimit'; exit 1");
  const Output output = run();
  CHECK(output.code == 2);
  CHECK(contains(output.err, "--max-tasks"));
}

}  // namespace
}  // namespace survopt::test
