#include <doctest/doctest.h>

#include <filesystem>

#include "support/program.hpp"
#include "survopt/drivers/cli/completions.hpp"
#include "survopt/drivers/cli/manual.hpp"
#include "survopt/models/base/text.hpp"

namespace survopt::test {
namespace {

/// A user's own problem, with text that means something to roff and to a shell.
class AwkwardProblem : public Problem {
 public:
  AwkwardProblem()
      : Problem({.name = "awkward",
                 .summary = ".so a\\b 'c' `d`\n.bp",
                 .options = {{.name = "colour", .kind = OptionSpec::Kind::choice, .choices = {"red", "green"}}}}) {
    add_method_info({.name = "guess"});
  }
  void solve(const OptionValues&, const Context&, Result&) const override {}
  Verdict verify(const Instance&, const OptionValues&, const Value&) const override { return {}; }
  ExportedModel export_model(const Instance&, const OptionValues&, std::optional<std::size_t>) const override {
    return {};
  }
};

Registry registry_with_awkward() {
  Registry registry = Registry::standard();
  registry.add(std::make_shared<AwkwardProblem>());
  return registry;
}

TEST_CASE("completion offers what fits the words so far, also for a user's problem") {
  const Registry registry = registry_with_awkward();
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"s"}, "solve schemes study"},
      {{"--v"}, "--version"},
      {{"solve", "aw"}, "awkward"},
      {{"solve", "--seed", "2", "--relax", "aw"}, "awkward"},
      {{"solve", "awkward", "--col"}, "--colour"},
      {{"solve", "spare", "--col"}, ""},
      {{"solve", "awkward", "--colour", ""}, "red green"},
      {{"solve", "awkward", "net.yaml", "--method", ""}, "guess"},
      {{"solve", "awkward", "--method=g"}, "--method=guess"},
      {{"solve", "awkward", "--method", "="}, "guess"},
      {{"solve", "awkward", "--method", "=", "g"}, "guess"},
      {{"solve", "spare", "--solver", "g"}, "glpk gurobi"},
      {{"solve", "spare", "--solver", "./"}, ""},
      {{"solve", "spare", ""}, ""},
      {{"export", "spare", "net.yaml", "-o", ""}, ""},
      {{"verify", "--fail"}, "--failures"},
      {{"schemes", "--method", "h"}, "heuristic"},
      {{"generate", "ri"}, "ring"},
      {{"completions", ""}, "bash zsh fish"},
      {{"nonsense", ""}, ""}};
  for (const auto& [words, expected] : cases) {
    std::vector<std::string> offered;
    for (const std::string& line : split(trim(cli::complete_words(registry, words)), '\n'))
      offered.push_back(line.substr(0, line.find('\t')));
    CHECK(join(offered, " ") == expected);
  }
}

TEST_CASE("the bash script completes under the name of the program that printed it") {
  const Folder folder;
  std::filesystem::create_symlink(program_path(), folder.path("my-planner"));
  const std::string script = R"(source <("$0" completions bash)
    COMP_WORDS=("$0" solve spare --method ss) COMP_CWORD=4
    _my-planner; echo "${COMPREPLY[@]}"; complete -p my-planner)";
  const Output output = Process({"bash", "-c", script, folder.path("my-planner")}).wait();
  CHECK(output.out == "ssr\ncomplete -o default -F _my-planner my-planner\n");
  CHECK(run_survopt({"completions", "csh"}).code == 2);

  std::filesystem::create_symlink(program_path(), folder.path("my planner"));
  CHECK(Process({folder.path("my planner"), "completions", "bash"}).wait().code == 2);
}

TEST_CASE("the man page has a user's problem, and roff takes none of its text for a request") {
  const std::string page = cli::manual_page(registry_with_awkward(), "mine");
  for (const char* part : {".TH \"mine\" 1", R"(\-\-method guess)", R"(\-\-colour red|green)", "EXIT STATUS",
                           R"(\&.so a\eb \(aqc\(aq \(gad\(ga)", "share/survopt/instances"})
    CHECK(contains(page, part));
  CHECK_FALSE(contains(page, "\n.bp"));
  CHECK_FALSE(contains(cli::manual_page(Registry(), "mine"), "solve spare"));
}

TEST_CASE("the help says where the example instances are") {
  CHECK(contains(run_survopt({"--help"}).out, "Example instances are in "));
}

}  // namespace
}  // namespace survopt::test
