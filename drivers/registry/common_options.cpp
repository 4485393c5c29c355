// The options that all problems share, which job.hpp declares.

#include "survopt/drivers/registry/job.hpp"

namespace survopt {
namespace {

using Kind = OptionSpec::Kind;

bool honours(const ProblemInfo& problem, const MethodInfo& method, const std::string& common_option) {
  if (common_option == "relax") return method.has_relaxation;
  if (common_option == "solver") return method.uses_solver;
  if (common_option == "gap") return method.proves;
  if (common_option == "no-warm-start") return method.warm_starts;
  if (common_option == "seed") return method.random || method.uses_solver;
  return common_option != "demands" || problem.traffic != Traffic::none;
}

}  // namespace

std::vector<OptionSpec> reading_options() {
  return {
      {.name = "cost",
       .kind = Kind::choice,
       .help = "what a link costs: the file's figure, 1, its length, or its cheapest module's price a unit",
       .fallback = "file",
       .choices = {"file", "hops", "km", "modules"}},
      {.name = "demands",
       .help = "a file of demands, or all-pairs, in place of the instance's own",
       .names_file = true},
      {.name = "installed-capacities",
       .kind = Kind::flag,
       .help = "take the installed capacities in other tools' formats as limits too"},
      {.name = "sites", .help = "a file that gives the nodes' coordinates", .names_file = true},
      {.name = "link-direction",
       .kind = Kind::choice,
       .help = "what a link in another tool's format is; paired makes one duplex link of opposite twins",
       .choices = {"duplex", "paired", "one-way"}},
      {.name = "external-nodes",
       .kind = Kind::choice,
       .help = "what becomes of the nodes that the Topology Zoo marks as another network's",
       .choices = {"keep", "no-traffic", "drop"}},
  };
}

std::vector<OptionSpec> common_options() {
  std::vector<OptionSpec> specs{
      {.name = "method", .help = "how to solve; see `survopt list`", .fallback = "auto"},
      {.name = "relax", .kind = Kind::flag, .help = "give the value of the method's LP relaxation, not a plan"},
      {.name = "solver",
       .help = "the MILP solver: a name from `survopt list`, or a YAML description",
       .fallback = "cbc",
       .tuning = true},
      {.name = "time-limit",
       .kind = Kind::number,
       .help = "wall seconds for the whole command",
       .fallback = "60",
       .positive = true,
       .tuning = true},
      {.name = "gap",
       .kind = Kind::number,
       .help = "stop within this fraction of the bound",
       .fallback = "0",
       .most = 1,
       .tuning = true},
      {.name = "no-warm-start",
       .kind = Kind::flag,
       .help = "give the solver no heuristic plan to start from",
       .tuning = true},
      {.name = "threads",
       .kind = Kind::integer,
       .help = "the most threads to use (default: all cores, and one in a solver)",
       .least = 1,
       .most = 1024,
       .tuning = true},
      {.name = "seed",
       .kind = Kind::integer,
       .help = "the seed of all random choices",
       .fallback = "1",
       .tuning = true},
  };
  std::ranges::move(reading_options(), std::back_inserter(specs));
  return specs;
}

LoadOptions load_options(const OptionValues& options) {
  for (const OptionSpec& spec : options.specs()) {
    if (spec.names_file && options.has(spec.name) && options.text(spec.name).empty())
      throw InputError("--" + spec.name + " needs a file name");
  }
  return {.cost = options.text("cost"),
          .demands = options.find("demands").value_or(""),
          .logical = options.find("logical").value_or(""),
          .installed_capacities = options.has("installed-capacities"),
          .sites = options.find("sites").value_or(""),
          .link_direction = options.find("link-direction").value_or(""),
          .external_nodes = options.find("external-nodes").value_or("")};
}

std::vector<OptionSpec> options_of(const Problem& problem) {
  std::vector<OptionSpec> specs;
  for (OptionSpec& spec : common_options()) {
    for (const MethodInfo& method : problem.methods()) {
      if (honours(problem.info(), method, spec.name)) spec.methods.push_back(method.name);
    }
    if (!spec.methods.empty()) specs.push_back(std::move(spec));
  }
  specs.insert(specs.end(), problem.info().options.begin(), problem.info().options.end());
  return specs;
}

}  // namespace survopt
