#include <doctest/doctest.h>

#include "support/program.hpp"

namespace survopt::test {
namespace {

constexpr const char* two_fibres =
    "links: [{from: a, to: b, delay: 2}, {from: a, to: b, delay: 3}, {from: b, to: c, delay: 1}]\n"
    "srlgs: [{id: duct, links: [L1, L3]}]\nlogical_links: [{from: a, to: b}, {from: a, to: b}]\n";

Output verify_text(const std::string& demand, const std::string& result, std::vector<std::string> more = {}) {
  const Folder folder;
  more.insert(more.begin(), {"verify", folder.write("net.yaml", two_fibres + ("demands: [" + demand + "]")),
                             folder.write("result.json", result)});
  return run_survopt(more);
}

std::string one_route_result(const std::string& head, const std::string& to, const std::string& status) {
  return "{" + head + R"(, "plan": {"spare": {}, "routes": [{"from": "a", "to": ")" + to +
         R"(", "volume": 1, "status": ")" + status + R"("}]}})";
}

TEST_CASE("verify fails a result that serves less than it states") {
  const auto code = [](const std::string& claims) {
    return verify_text("{from: a, to: b}", one_route_result(R"("problem": "spare", )" + claims, "b", "unknown")).code;
  };
  CHECK(code(R"("status": "unknown", "blocked": 1, "undecided": 1)") == 0);
  CHECK(code(R"("status": "unknown", "blocked": 0)") == 1);
  CHECK(code(R"("status": "unknown", "blocked": 1, "undecided": 0)") == 1);
  CHECK(code(R"("status": "feasible")") == 1);
  CHECK(code(R"("status": "infeasible")") == 1);
}

TEST_CASE("verify refutes a route's false claim of infeasibility, and proves a true one again") {
  for (const std::string head : {R"("problem": "delay", "options": {"max-delay": 9})",
                                 R"("problem": "spare", "options": {"failures": "links,srlgs"})"}) {
    CAPTURE(head);
    const Output wrong = verify_text("{from: a, to: b}", one_route_result(head, "b", "infeasible"));
    CHECK(wrong.code == 1);
    CHECK(contains(wrong.out, "demand a - b is called infeasible, but a new search serves it"));
    const Output right = verify_text("{from: a, to: c}", one_route_result(head, "c", "infeasible"));
    CHECK(right.code == 0);
    CHECK(contains(right.out, "proven again: that 1 demand cannot be served"));
  }
  const Output looser = verify_text(
      "{from: a, to: b}", one_route_result(R"("problem": "delay", "options": {"max-delay": 1})", "b", "infeasible"),
      {"--max-delay", "9"});
  CHECK(looser.code == 0);
  CHECK(contains(looser.out, "not checked: what it calls infeasible"));
}

TEST_CASE("verify refutes demands that fit only one at a time") {
  const Folder folder;
  const std::string network = folder.write(
      "net.yaml",
      "links: [{from: a, to: b, capacity: 2}, {from: b, to: c, capacity: 2}, {from: c, to: a, capacity: 2}]\n"
      "srlgs: [{id: duct, links: [L1]}, {id: pipe, links: [L3]}]\n"
      "demands: [{from: a, to: b, volume: 2}, {from: a, to: c, volume: 2}]");
  const std::string result = folder.write("r.json", R"({"problem": "spare", "options": {"failures": "srlgs"},
      "plan": {"spare": {}, "routes": [{"from": "a", "to": "b", "volume": 2, "status": "infeasible"},
                                       {"from": "a", "to": "c", "volume": 2, "status": "infeasible"}]}})");
  CHECK(contains(run_survopt({"verify", network, result}).out, "a new search serves it"));
}

TEST_CASE("verify names the links that the routes together overload") {
  const Folder folder;
  const std::string network = folder.write("net.yaml",
                                           "links: [{id: thin, from: a, to: b, capacity: 1}, {from: a, to: b}]\n"
                                           "demands: [{from: a, to: b}, {from: b, to: a}]");
  run_survopt({"solve", "diversity", network, "--json", folder.path("r.json")});
  CHECK(contains(run_survopt({"verify", network, folder.path("r.json")}).out, "overload 1 of 2 links: thin"));
}

TEST_CASE("verify tries a result that has no plan and is called infeasible") {
  const auto claim = [](const std::string& problem) {
    return verify_text("{from: a, to: c}",
                       R"({"problem": ")" + problem + R"(", "status": "infeasible", "plan": null})");
  };
  CHECK(claim("layout").code == 1);
  CHECK(contains(claim("design").err, "a new search also proves that there is none"));
}

TEST_CASE("verify says that it has not checked optimality") {
  const Folder folder;
  const std::string network = source_file("instances/five-node.yaml");
  run_survopt({"solve", "spare", network, "--json", folder.path("r.json")});
  CHECK(contains(run_survopt({"verify", network, folder.path("r.json")}).out, "not checked: that no plan costs less"));
}

}  // namespace
}  // namespace survopt::test
