// A new solver: plain depth-first branch and bound, with CLP for the LPs.

#include <survopt/survopt.hpp>

namespace {

using namespace survopt;
using solvers::Answer;
using solvers::Termination;

struct Tree {
  milp::Program program;
  const solvers::Request& request;
  solvers::Reporter& reporter;
  std::unique_ptr<solvers::LpEngine> lp = solvers::cbc().open_lp();
  std::vector<double> best = request.start;

  /// Returns `optimal` once all below this node is searched.
  Termination explore(bool is_root) {
    const Answer node = lp->solve(program, request.deadline);
    if (request.deadline.passed()) return Termination::limit;
    if (node.termination == Termination::infeasible) return Termination::optimal;
    if (node.termination != Termination::optimal) return node.termination;
    const double value = program.objective(node.values);
    if (is_root) reporter.lp_bound(value);
    if (!best.empty() && value >= program.objective(best) - request.absolute_gap - 1e-9) return Termination::optimal;

    for (std::size_t column = 0; column < program.columns(); ++column) {
      const double x = node.values[column];
      if (program.integer[column] == 0 || std::abs(x - std::round(x)) < 1e-7) continue;
      const Termination up = branch(program.lower[column], std::ceil(x));
      return up == Termination::optimal ? branch(program.upper[column], std::floor(x)) : up;
    }
    reporter.point(best = node.values);
    return Termination::optimal;
  }

  Termination branch(double& bound, double tighter) {
    std::swap(bound, tighter);
    const Termination below = explore(false);
    bound = tighter;
    return below;
  }
};

class Enumeration : public solvers::Adapter {
 public:
  std::string name() const override { return "enumeration"; }
  std::string description() const override { return "depth-first branch and bound"; }
  solvers::Capabilities capabilities() const override { return {.starts = true}; }

  Answer solve(const milp::Program& program, const solvers::Request& request,
               solvers::Reporter& reporter) const override {
    Tree tree{program, request, reporter};
    const Termination end = tree.explore(true);
    return {.termination = end == Termination::optimal && tree.best.empty() ? Termination::infeasible : end,
            .values = tree.best};
  }
};

}  // namespace

int main(int argc, char** argv) {
  Registry registry = Registry::standard();
  registry.solvers().add(std::make_shared<Enumeration>());
  return run_command_line(registry, argc, argv);
}
