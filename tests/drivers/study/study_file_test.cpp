#include "survopt/drivers/study/study_file.hpp"

#include <doctest/doctest.h>

#include <set>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/drivers/study/run_options.hpp"
#include "survopt/models/formats/files.hpp"

namespace survopt::test {
namespace {

const std::string triangle = "name: t\nlinks: [{from: a, to: b}, {from: b, to: c}, {from: c, to: a}]\n";

/// A folder with the instance a.yaml, in which study files are read.
struct Desk {
  Folder folder;
  std::vector<std::string> notes;

  Desk() { folder.write("a.yaml", triangle); }
  study::StudyFile read(const std::string& text, const std::string& name = "study.yaml") {
    return study::read_study_file(Registry::standard(), folder.write(name, text),
                                  [&](const std::string& note) { notes.push_back(note); });
  }
  std::vector<std::string> labels(const std::string& text) {
    std::vector<std::string> found;
    for (const study::Run& run : read(text).study.runs) found.push_back(run.label());
    return found;
  }
  std::string key(const std::string& entry) {
    return read("instances: a.yaml\nruns: [{problem: spare, " + entry + "}]").study.runs.at(0).key;
  }
};

TEST_CASE_FIXTURE(Desk, "a study crosses files and globs with its sweeps") {
  folder.write("networks/y.txt", triangle);
  folder.write("networks/x.txt", triangle);
  const study::Study found = read(R"(
name: gaps
instances: [a.yaml, "networks/*.txt"]
time_limit: 30
runs:
  - {problem: spare, method: [ssr, ilp], failures: [links, "links,nodes"]}
  - {problem: spare, method: ilp, relax: true}
)")
                                 .study;
  CHECK(found.name == "gaps");
  REQUIRE(found.runs.size() == 15);
  CHECK(found.runs[1].label() == "spare on a.yaml, ssr, failures=links,nodes");
  CHECK(found.runs[4].label() == "spare on a.yaml, ilp (LP)");
  CHECK(found.runs[5].instance == "networks/x.txt");
  CHECK(found.runs[14].time_limit() == 30);
}

TEST_CASE_FIXTURE(Desk, "a pattern skips the study file, and its folder's name is no pattern") {
  folder.write("odd [1]*/b.yaml", triangle);
  const study::Study found = read("instances: '*.yaml'\nruns: [{problem: spare}]", "odd [1]*/s.yaml").study;
  REQUIRE(found.runs.size() == 1);
  CHECK(found.runs[0].instance == "b.yaml");
  CHECK(found.name == "s");
}

TEST_CASE_FIXTURE(Desk, "steering options go only to the methods that take them") {
  CHECK(labels("instances: a.yaml\nseed: [1, 2]\nruns: [{problem: spare, method: [raft, ssr]}]") ==
        std::vector<std::string>{"spare on a.yaml, raft", "spare on a.yaml, ssr", "spare on a.yaml, ssr, seed 2"});
  CHECK(
      labels("instances: a.yaml\nruns: [{problem: spare, method: ilp, relax: [no, yes], no_warm_start: [no, yes]}]") ==
      std::vector<std::string>{"spare on a.yaml, ilp", "spare on a.yaml, ilp (cold)", "spare on a.yaml, ilp (LP)"});
  CHECK(labels("instances: a.yaml\nsolver: cbc\nruns: [{problem: spare, method: raft}]").size() == 1);
  CHECK(contains(notes.back(), "no run takes the study's 'solver'"));
}

TEST_CASE_FIXTURE(Desk, "ranges, nulls and an entry's own values") {
  const study::Study found = read(R"(
time_limit: 5
runs:
  - {problem: spare, instances: a.yaml, module_size: {from: 0.1, to: 0.3, step: 0.1}}
  - {problem: spare, instances: a.yaml, module-size: [null, 0.30], time-limit: 5.0}
  - {problem: spare, instances: a.yaml, time_limit: 7}
)")
                                 .study;
  std::vector<std::string> sizes;
  for (const study::Run& run : found.runs) sizes.push_back(run.option("module-size") + "/" + run.option("time-limit"));
  CHECK(sizes == std::vector<std::string>{"0.1/5", "0.2/5", "0.3/5", "/5", "/7"});
}

TEST_CASE_FIXTURE(Desk, "generators are swept, and give one file for each instance") {
  const study::StudyFile file =
      read("instances: {generate: random, nodes: [6, 8], seed: [1, 2]}\nruns: [{problem: spare, method: [sr, raft]}]");
  REQUIRE(file.study.runs.size() == 8);
  CHECK(file.generated.size() == 4);
  CHECK(file.study.runs.back().instance == "random nodes=8 seed=2");
  CHECK(instance_of(file.generated.at(file.study.runs.back().path)).network().nodes().size() == 8);
  CHECK(std::ranges::none_of(notes, [](const std::string& note) { return contains(note, "/proc"); }));
}

TEST_CASE_FIXTURE(Desk, "a key follows the content and the options, not how they are written") {
  const std::string first = key("method: ssr");
  CHECK(key("method: ssr, failures: links, seed: 1, time_limit: 6e1") == first);
  CHECK(Desk().key("method: ssr") == first);
  const std::set<std::string> keys{first, key("method: sr"), key("method: ssr, seed: 2"),
                                   key("method: ssr, time_limit: 9"), key("method: ssr, memory_limit: 1G")};
  CHECK(keys.size() == 5);
  folder.write("a.yaml", "# a remark\n" + triangle);
  CHECK(key("method: ssr") == first);
  folder.write("a.yaml", triangle + "demands: [{from: a, to: b, volume: 2}]");
  CHECK(key("method: ssr") != first);
  // Stored folders depend on this.
  CHECK(study::digest("foobar") == "85944171f73967e8");
}

TEST_CASE_FIXTURE(Desk, "the files that options name lie beside the study, and count by their content") {
  const std::string entry = "solver: mine.yaml, demands: traffic.yaml";
  // Any program will do, since none is run.
  std::string description = read_text_file(source_file("models/solvers/descriptions/cbc.yaml"));
  description.insert(description.find("command: [") + 10, "env, ");
  folder.write("mine.yaml", description);
  folder.write("traffic.yaml", triangle + "demands: [{from: a, to: b}]");
  const std::string first = key(entry);
  folder.write("mine.yaml", description + "\n");
  const std::string second = key(entry);
  folder.write("traffic.yaml", triangle + "demands: [{from: a, to: c}]");
  CHECK(std::set{first, second, key(entry)}.size() == 3);
}

TEST_CASE_FIXTURE(Desk, "any problem's option can name a file, and all-pairs names none") {
  struct Priced : Problem {
    Priced() : Problem({.name = "priced", .options = {{.name = "prices", .names_file = true}}}) {
      add_method_info({.name = "auto"});
    }
    void solve(const OptionValues&, const Context&, Result&) const override {}
    Verdict verify(const Instance&, const OptionValues&, const Value&) const override { return {}; }
    ExportedModel export_model(const Instance&, const OptionValues&, std::optional<std::size_t>) const override {
      return {};
    }
  };
  Registry registry;
  registry.add(std::make_shared<Priced>());
  const auto recipe = [&](const std::string& prices) {
    folder.write("prices.csv", prices);
    return study::make_recipe(registry, {{"problem", "priced"}, {"prices", "prices.csv"}, {"demands", "all-pairs"}},
                              folder.path());
  };
  CHECK(recipe("1").job.options().text("prices") == folder.path("prices.csv"));
  CHECK(recipe("1").job.options().text("demands") == "all-pairs");
  CHECK(recipe("1").identity != recipe("2").identity);
}

TEST_CASE_FIXTURE(Desk, "a fault anywhere in the file is named with its line") {
  folder.write("broken.yaml", "links: [{from: a}]");
  const std::string head = "instances: a.yaml\nruns:\n  - {problem: spare}\n  - ";
  const std::string runs = "\nruns: [{problem: spare}]";
  const std::vector<std::tuple<std::string, int, std::string>> faults{
      {head + "{problem: spare, metod: ssr}", 4, "did you mean 'method'"},
      {head + "{problem: spare, method: [ssr, ipl]}", 4, "no method 'ipl'"},
      {head + "{problem: spar}", 4, "did you mean 'spare'"},
      {head + "{method: ssr}", 4, "'problem' is missing"},
      {head + "{problem: spare, method: [ilp, ssr], relax: true}", 4, "does not apply to the method ssr"},
      {head + "{problem: spare, method: ssr, solver: cbc}", 4, "none of this entry's runs"},
      {head + "{problem: spare, failures: ducts}", 4, "ducts"},
      {head + "{problem: spare, method: []}", 4, "empty"},
      {head + "{problem: spare, seed: [[1]]}", 4, "single value"},
      {head + "{problem: spare, time_limit: 1, time-limit: 2}", 4, "repeated"},
      {head + "{problem: spare, seed: {from: 1, to: 1e12}}", 4, "more than 100000"},
      {head + "{problem: spare, seed: {from: 1, to: 999}, time_limit: {from: 1, to: 999}}", 4, "more than 100000"},
      {head + "{problem: spare, demands: none.csv}", 4, "none.csv: cannot be read"},
      {"instances: a.yaml\nsolver: cbs\nruns: [{problem: spare, method: ssr}]", 2, "unknown solver"},
      {"instances: a.yaml\ntime_limit: -1" + runs, 2, "above 0"},
      {"instances: a.yaml\nmemory_limit: lots" + runs, 2, "such as 500M"},
      {"instances: a.yaml\nformat: 2" + runs, 2, "format 1"},
      {"instances: [a.yaml, b.yaml]" + runs, 1, "b.yaml: cannot be read"},
      {"instances: [a.yaml, broken.yaml]" + runs, 1, "broken.yaml:1"},
      {"instances: ['*.gml']" + runs, 1, "no file matches"},
      {"instances: [{nodes: 5}]" + runs, 1, "needs 'generate'"},
      {"instances: [{generate: ring, nodes: 1}]" + runs, 1, "--nodes"},
      {"runs: [{problem: spare}]", 1, "'instances' is missing"},
      {"instances: a.yaml\nruns: []", 2, "no runs"},
      {"", 1, "'runs' is missing"}};
  for (const auto& fault : faults) {
    const std::string message = input_error([&] { read(std::get<0>(fault)); });
    INFO(std::get<0>(fault), "\n", message);
    CHECK(contains(message, "study.yaml:" + std::to_string(std::get<1>(fault)) + ":"));
    CHECK(contains(message, std::get<2>(fault)));
  }
}

TEST_CASE("memory sizes") {
  CHECK(study::parse_memory("300") == 300);
  CHECK(study::parse_memory("1.5 GiB") == 1536);
  CHECK(study::parse_memory("512kb") == 0.5);
  for (const char* bad : {"", "G", "0", "-1M", "2 gallons"}) CHECK_THROWS_AS(study::parse_memory(bad), InputError);
}

TEST_CASE("the shipped studies are valid") {
  std::size_t count = 0;
  for (const auto& file : std::filesystem::directory_iterator(source_file("instances/studies"))) {
    if (file.path().extension() != ".yaml") continue;
    const study::StudyFile read = study::read_study_file(Registry::standard(), file.path(), [](const std::string&) {});
    CHECK(read.study.name == file.path().stem().string());
    CHECK(!read.study.description.empty());
    ++count;
  }
  CHECK(count > 0);
}

}  // namespace
}  // namespace survopt::test
