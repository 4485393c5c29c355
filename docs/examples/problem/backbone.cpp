// A whole new problem: the cheapest backbone that survives any one cut. This file ties its parts to survopt.

#include "methods.hpp"

namespace backbone {
namespace {

std::vector<LinkId> built_links(const Network& network, const Plan& plan) {
  std::vector<LinkId> links;
  for (const LinkId link : network.links()) {
    if (plan.built[link]) links.push_back(link);
  }
  return links;
}

class BackboneProblem : public ProblemOf<Task, Plan> {
 public:
  BackboneProblem()
      : ProblemOf({.name = "backbone",
                   .summary = "the cheapest links that keep all nodes connected after any one cut",
                   .traffic = Traffic::none}) {}

 private:
  Task prepare(const Instance& instance, const OptionValues& /*options*/, const Context& /*context*/) const override {
    const Network& network = instance.network();
    if (network.directed() || network.links().empty()) throw InputError("backbone needs a network of duplex links");
    return {network};
  }
  Verdict replay(const Task& task, const Plan& plan) const override { return backbone::replay(task.network, plan); }
  double cost_step(const Task& task) const override { return task.network.cost_step(); }
  void warm_start(const Task& task, Search<Plan>& search) const override { prune(task, search); }

  std::optional<std::string> obstacle(const Task& task, const Deadline& /*deadline*/) const override {
    const Verdict verdict = replay(task, all_links(task.network));
    return verdict.passed() ? std::nullopt : std::optional("even all links are too few: " + verdict.fault);
  }

  void write_plan(const Task& task, const Plan& plan, JsonWriter& json) const override {
    json.object([&] { write_links(task.network, built_links(task.network, plan), json.key("built")); });
  }
  Plan read_plan(const Task& task, const Value& json) const override {
    Plan plan{std::vector<bool>(task.network.links().size())};
    for (const LinkId link : read_links(task.network, json.at("built"))) plan.built[link] = true;
    return plan;
  }

  std::vector<KeyFigure> plan_figures(const Task& task, const Plan& plan) const override {
    const std::size_t built = built_links(task.network, plan).size();
    return {{"built", "links built", built, CellKind::count},
            {"left_out", "links left out", task.network.links().size() - built, CellKind::count}};
  }
  std::vector<ResultTable> plan_tables(const Task& task, const Plan& plan) const override {
    const Network& network = task.network;
    const std::vector<LinkId> built = built_links(network, plan);
    const auto make_row = [&network, built](std::size_t index) {
      const Link& link = network[built[index]];
      return TableRow{link.id, network[link.from].id, network[link.to].id, link.cost};
    };
    return {{.name = "links",
             .columns = {{"link", "built link"}, {"from", "from"}, {"to", "to"}, {"cost", "cost", CellKind::number}},
             .size = built.size(),
             .make_row = make_row}};
  }
};

std::shared_ptr<Problem> make_problem() {
  const auto problem = std::make_shared<BackboneProblem>();
  problem->add_formulation<TwoFlows>("auto", "two units of flow to every node, started from the heuristic");
  problem->add_method({.name = "heuristic", .summary = "drops the dearest links that are not needed"},
                      [](const Task& task, const OptionValues&, Search<Plan>& search) { prune(task, search); });
  return problem;
}

}  // namespace
}  // namespace backbone

int main(int argc, char** argv) {
  survopt::Registry registry = survopt::Registry::standard();
  registry.add(backbone::make_problem());
  return survopt::run_command_line(registry, argc, argv);
}
