// A new formulation of `spare`: each flow chooses among all its backups, listed in advance. For small networks.

#include <survopt/survopt.hpp>

namespace {

using namespace survopt;
using spare::FlowId;

class PathModel : public Formulation<spare::Plan> {
 public:
  explicit PathModel(const spare::Task& task) : task_(task) {}

  void build(milp::Model& model) override {
    const Network& network = task_.network();
    const double module = task_.options().module_size;
    unit_ = module > 0 ? module : 1;
    std::size_t most = 0;
    for (const FlowId flow : task_.flows()) most = std::max(most, paths_.emplace_back(backups(task_[flow])).size());
    const Axis choices(most);

    spare_ = model.add_variables("spare", network.links(), [&](LinkId link) {
      return milp::VariableSpec{.type = module > 0 ? milp::Type::integer : milp::Type::continuous,
                                .cost = unit_ * network[link].cost,
                                .upper = task_.room(link) / unit_};
    });
    takes_ = model.add_variables("takes", milp::product(task_.flows(), choices), [&](FlowId flow, std::size_t path) {
      return path < paths_[flow].size() ? std::optional(milp::VariableSpec{.type = milp::Type::binary}) : std::nullopt;
    });
    model.add_rows("one_backup", task_.flows(), [&](FlowId flow) {
      return milp::sum(choices, [&](std::size_t path) { return takes_(flow, path); }) == 1;
    });
    model.add_rows("covers_failure", milp::product(network.links(), task_.failures().ids()),
                   [&](LinkId link, FailureId failure) {
                     milp::Expression load;
                     for (const FlowId flow : task_.flows()) {
                       if (!std::ranges::binary_search(task_[flow].hit_by, failure)) continue;
                       for (const std::size_t path : Axis(paths_[flow].size())) {
                         if (std::ranges::count(paths_[flow][path], link) > 0)
                           load += task_[flow].volume * takes_(flow, path);
                       }
                     }
                     return load <= unit_ * spare_(link);
                   });
  }

  bool encode(const spare::Plan& plan, milp::Point& point) const override {
    const spare::Backups chosen = task_.backups_of(plan);
    for (const FlowId flow : task_.flows())
      point.set(takes_(flow, std::ranges::find(paths_[flow], chosen[flow]) - paths_[flow].begin()), 1);
    for (const LinkId link : task_.network().links()) point.set(spare_(link), plan.spare[link] / unit_);
    return true;
  }

  std::optional<spare::Plan> decode(const milp::Point& point) const override {
    spare::Backups chosen(paths_.size());
    for (const FlowId flow : task_.flows()) {
      for (const std::size_t path : Axis(paths_[flow].size())) {
        if (point.chosen(takes_(flow, path))) chosen[flow] = paths_[flow][path];
      }
    }
    return task_.make_plan(chosen);
  }

 private:
  /// Every loop-free path that avoids the flow's tabu links.
  std::vector<Path> backups(const spare::Flow& flow) const {
    const Network& network = task_.network();
    std::vector<double> lengths(network.links().size());
    task_.forbid_tabu_links(flow, lengths);
    std::vector<Path> found;
    std::vector<bool> visited(network.nodes().size());
    Path path;
    const std::function<void(NodeId)> extend = [&](NodeId node) {
      if (found.size() > 10'000) throw TooLarge("the network has too many paths to list");
      if (node == flow.to) return found.push_back(path);
      visited[node] = true;
      for (const Step& step : network.out(node)) {
        if (visited[step.node] || lengths[step.link] == infinity) continue;
        path.push_back(step.link);
        extend(step.node);
        path.pop_back();
      }
      visited[node] = false;
    };
    extend(flow.from);
    return found;
  }

  const spare::Task& task_;
  double unit_ = 1;
  std::vector<std::vector<Path>> paths_;
  milp::Variables<LinkId> spare_;
  milp::Variables<FlowId, std::size_t> takes_;
};

}  // namespace

int main(int argc, char** argv) {
  Registry registry = Registry::standard();
  registry.problem<spare::Task, spare::Plan>().add_formulation<PathModel>("paths", "a choice among all backup paths");
  return run_command_line(registry, argc, argv);
}
