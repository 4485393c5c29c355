#include <doctest/doctest.h>
#include <poll.h>

#include <csignal>
#include <filesystem>
#include <map>

#include "support/program.hpp"
#include "survopt/drivers/study/folder.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/document.hpp"

namespace survopt::test {
namespace {

/// Sixty quick runs, whose results grow with the instance.
struct Campaign {
  Folder files;
  std::string study = files.write("study.yaml", R"(
instances: {generate: random, nodes: [5, 16], seed: {from: 1, to: 3}, demands: all-pairs}
runs: [{problem: spare, method: [sr, spi], seed: {from: 1, to: 5}}]
)");

  std::vector<std::string> command(const std::string& out = "out") const {
    return {program_path(), "study", study, "--out", files.path(out), "--jobs", "2"};
  }
  /// By name. Each holds its run's time, so a repeated run shows.
  std::map<std::string, std::string> records() const {
    std::map<std::string, std::string> found;
    std::error_code not_yet;
    for (const auto& file : std::filesystem::directory_iterator(files.path("out/runs"), not_yet)) {
      const std::string name = file.path().filename();
      if (name.ends_with(".json")) found[name] = files.read("out/runs/" + name);
    }
    return found;
  }
  std::vector<std::vector<std::string>> table_without_times(const std::string& out) const {
    constexpr std::size_t seconds_column = 8;
    std::vector<std::vector<std::string>> rows;
    for (const std::string& line : split(trim(files.read(out + "/results.csv")), '\n')) {
      rows.push_back(split(line, ','));
      rows.back().at(seconds_column).clear();
    }
    return rows;
  }

  Output stop_early(int signal) const {
    Process process(command());
    const std::size_t before = records().size();
    for (int wait = 0; wait < 60'000 && records().size() < std::min<std::size_t>(before + 3, 60); ++wait)
      poll(nullptr, 0, 1);
    kill(process.pid(), signal);
    return process.wait();
  }
  void check_resumes() const {
    const auto before = records();
    REQUIRE(Process(command()).wait().code == 0);
    CHECK(!before.empty());
    CHECK(std::ranges::includes(records(), before));
    REQUIRE(Process(command("unbroken")).wait().code == 0);
    CHECK(table_without_times("out").size() == 61);
    CHECK(table_without_times("out") == table_without_times("unbroken"));
    for (const auto& file : std::filesystem::recursive_directory_iterator(files.path("out")))
      CHECK(file.path().extension() != ".part");
  }
};

TEST_CASE_FIXTURE(Campaign, "a study that is killed or interrupted resumes to the same table") {
  stop_early(SIGKILL);
  const Output interrupted = stop_early(SIGINT);
  if (records().size() < 60) CHECK(interrupted.code == 4);
  stop_early(SIGKILL);
  check_resumes();
}

TEST_CASE_FIXTURE(Campaign, "a full disk stops the study and blames no run") {
  // A manifest of few runs fits in 8 KiB, as do the results of the small network, but not those of the large one.
  const std::string whole = files.read("study.yaml");
  files.write("study.yaml",
              "instances: {generate: random, nodes: [5, 16], seed: 1, demands: all-pairs}\n"
              "runs: [{problem: spare, method: sr}]");
  const Output full = Process({"sh", "-c", "ulimit -f 16; exec \"$@\"", "sh", program_path(), "study", study, "--out",
                               files.path("out")})
                          .wait();
  CHECK(full.code == 1);
  CHECK(contains(full.err, "/results/"));
  CHECK(contains(full.err, "cannot be written"));
  CHECK(records().size() == 1);
  files.write("study.yaml", whole);
  check_resumes();
}

TEST_CASE_FIXTURE(Campaign, "of two commands on one folder, the second waits and repeats nothing") {
  const study::Folder out(files.path("out"));
  out.create();
  std::optional<study::FolderLock> lock(std::in_place, out, [] {});
  Process first(command());
  Process second(command());
  const auto waits = [](const Process& process) { return contains(process.err(), "another command"); };
  for (int wait = 0; wait < 6000 && !(waits(first) && waits(second)); ++wait) poll(nullptr, 0, 10);
  CHECK(records().empty());
  lock.reset();
  const Output one = first.wait();
  const Output other = second.wait();
  CHECK(one.code + other.code == 0);
  CHECK(contains(one.err + other.err, "60 runs to do"));
  CHECK(contains(one.err + other.err, "0 runs to do, 60 finished"));
  CHECK(one.out == other.out);
}

TEST_CASE_FIXTURE(Campaign, "a time limit on the command line gives the runs of a file with that limit") {
  const auto manifest = [&](const std::string& limits, std::vector<std::string> words) {
    files.write("study.yaml", "instances: {generate: ring, nodes: 5}\nruns: [{problem: spare" + limits + "}]");
    words.insert(words.begin(), {"study", study, "--dry-run", "--json", "-"});
    const Output output = run_survopt(words);
    CHECK(output.code == 0);
    return output.out;
  };
  const std::string short_runs = manifest(", time_limit: 2", {});
  CHECK(manifest("", {"--time-limit", "2"}) == short_runs);
  CHECK(manifest(", time_limit: [10, 20]", {"--time-limit", "2"}) == short_runs);
  CHECK(manifest("", {}) != short_runs);
  CHECK(run_survopt({"study", study, "--dry-run", "--time-limit", "0"}).code == 2);
  CHECK(contains(run_survopt({"study", study, "--dry-run", "--max-tasks", "2"}).err, "needs --slurm"));
}

TEST_CASE_FIXTURE(Campaign, "a dry run and a bad study write nothing") {
  const Output listed = run_survopt({"study", study, "--dry-run", "--out", files.path("out")});
  CHECK(listed.code == 0);
  CHECK(contains(listed.out, "random demands=all-pairs nodes=16 seed=3"));
  CHECK(contains(listed.out, "60 runs, 60 to do"));
  CHECK(run_survopt({"study", study}).code == 2);
  files.write("study.yaml", files.read("study.yaml") + "time_limt: 3");
  CHECK(Process(command()).wait().code == 2);
  CHECK(!std::filesystem::exists(files.path("out")));
}

TEST_CASE("a study keeps results that verify, and what is behind them") {
  const Folder files;
  const std::string instance =
      files.write("=odd, name.yaml", "links: [{from: a, to: b}, {from: b, to: a, cost: 2}, {from: a, to: b, cost: 3}]");
  const std::string study = files.write("s.yaml", "instances: '=*'\nruns: [{problem: spare, method: ilp, seed: 7}]");
  const Output output = run_survopt({"study", study, "--out", files.path("out"), "--json", "-"});
  REQUIRE(output.code == 0);
  CHECK(
      files.read("out/results.csv").starts_with("instance,problem,method,solver,status,objective,bound,gap,seconds,"));
  CHECK(contains(files.read("out/results.csv"), "\n\"'=odd, name.yaml\",spare,ilp,cbc,optimal,2,2,0,"));
  const Value row = parse_json(output.out, "analysis").at("rows").items().at(0);
  CHECK(run_survopt({"verify", instance, files.path("out/" + row.at("result").text())}).code == 0);
  const Value record = parse_json(files.read("out/runs/" + row.at("key").text() + ".json"), "record");
  CHECK(record.at("seed").integer() == 7);
  CHECK(contains(record.at("versions").at("solver").text(), "CBC"));
  CHECK(!record.at("machine").at("host").text().empty());
}

}  // namespace
}  // namespace survopt::test
