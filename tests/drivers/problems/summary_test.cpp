#include <doctest/doctest.h>

#include "support/networks.hpp"
#include "support/program.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/table.hpp"

namespace survopt::test {
namespace {

/// A triangle with a spur to Oulu.
const std::string labelled_spur = R"(
nodes: [{id: 0, label: Bonn}, {id: 1, label: Lyon}, {id: 2, label: None}, {id: 3, label: Oulu}]
links:
  - {from: 0, to: 1, cost: 1000, delay: 1}
  - {from: 1, to: 2, cost: 1000, delay: 1}
  - {from: 2, to: 0, cost: 1000, delay: 1}
  - {from: 0, to: 3, delay: 1}
)";

Result solve_spur(const std::string& problem, const std::string& demands, const OptionMap& options = {}) {
  return solve(problem, instance_of(labelled_spur + "demands: " + demands), options);
}

/// A ring with long labels, and a spur at each of its nodes.
std::string spurred_ring(int nodes) {
  std::string labels = "nodes:\n";
  std::string links = "links:\n";
  for (int node = 0; node < nodes; ++node) {
    const std::string id = std::to_string(node);
    labels += "  - {id: r" + id + ", label: Charleville-Mezieres exchange " + id + "}\n  - s" + id + "\n";
    links += "  - {from: r" + id + ", to: r" + std::to_string((node + 1) % nodes) + ", delay: 1}\n";
    links += "  - {from: r" + id + ", to: s" + id + ", delay: 1}\n";
  }
  return labels + links;
}

TEST_CASE("the summary of spare gives the whole cost, its condition, and the merged demands") {
  const std::string text = solve_spur("spare", "[{from: 0, to: 1, volume: 3}, {from: 1, to: 0, volume: 2}]").summary();
  INFO(text);
  for (const char* part : {"working capacity    3, which costs 3,000", "whole cost          9,000",
                           "the optimum is for these paths", "2 demands into 1", "Lyon - 2", "link L1 (Bonn - Lyon)"})
    CHECK(contains(text, part));
  CHECK(!contains(text, "None"));
  CHECK(!contains(text, "dropped"));
}

TEST_CASE("dropped demands are grouped by their cause, with their share of the traffic") {
  const std::string demands = "[{from: 0, to: 1, volume: 5}, {from: 1, to: 3, volume: 2}, {from: 2, to: 3}]";
  const std::vector<std::pair<std::string, OptionMap>> cases{
      {"spare", {}}, {"diversity", {}}, {"coding", {}}, {"delay", {{"max-delay", "9"}}}};
  for (const auto& [problem, options] : cases) {
    const Result result = solve_spur(problem, demands, options);
    INFO(result.summary());
    for (const char* part : {"37.50% of the traffic", "solve capacity", "(Bonn - Oulu)", "Lyon - Oulu, 2 - Oulu"})
      CHECK(contains(result.summary(), part));
    const ResultTable causes = result.table("blocked_causes");
    CHECK(causes.size == 1);
    CHECK(causes.row(0)[causes.column("share")].number() == 0.375);
  }
  const Result slow =
      solve_spur("delay", "[{from: 0, to: 1}, {from: 1, to: 3}, {from: 2, to: 3}]", {{"max-delay", "1.5"}});
  CHECK(contains(slow.summary(), "the fastest path takes over 1.5 ms"));
}

TEST_CASE("the summary of design states the surviving fraction") {
  CHECK(contains(solve_spur("design", "[{from: 0, to: 1}]", {{"surviving-fraction", "0.25"}}).summary(),
                 "25.00% of each demand still fits after the failure of one link; the rest may be lost"));
  CHECK(contains(solve_spur("design", "[{from: 0, to: 1, surviving: 0.75}]").summary(), "75.00% of the traffic"));
}

TEST_CASE("a summary fits a screen unless --full is given") {
  const Folder folder;
  const std::string file = folder.write("ring.yaml", spurred_ring(16));
  const std::vector<std::vector<std::string>> cases{{"spare", "--method", "raft"},
                                                    {"diversity"},
                                                    {"coding", "--method", "heuristic"},
                                                    {"capacity", "--protection", "none"}};
  for (std::vector<std::string> words : cases) {
    words.insert(words.begin(), "solve");
    words.insert(words.end(), {file, "--demands", "all-pairs"});
    const std::string brief = run_survopt(words).out;
    INFO(brief);
    CHECK(std::ranges::count(brief, '\n') <= screen_lines);
    for (const std::string& line : split(brief, '\n')) CHECK(line.size() <= screen_columns);
    CHECK(contains(brief, "--full shows all"));
    words.emplace_back("--full");
    const std::string full = run_survopt(words).out;
    CHECK(contains(full, "\nL32 "));
    CHECK(!contains(full, "... and"));
  }
  CHECK(run_survopt({"solve", "spare", file, "--full", "--json", "-"}).code == 2);
}

}  // namespace
}  // namespace survopt::test
