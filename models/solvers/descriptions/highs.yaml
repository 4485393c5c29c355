# The highs program. Its gaps can only be set in an options file.
name: highs-program
command: [highs, --options_file, options.txt, --time_limit, "{seconds}", --random_seed, "{seed}", "{start_arguments}",
          --solution_file, "{solution}", "{model}"]
files:
  options.txt: "mip_rel_gap = {gap}\nmip_abs_gap = {absolute_gap}\nthreads = {threads}\n"
start:
  arguments: [--read_solution_file, "{start}"]
  header: "Model status\nUnknown\n\n# Primal solution values\nFeasible\nObjective 0\n# Columns {columns}\n"
limit: [Status Time limit, "Model status : Time limit"]
unbounded: [Status Unbounded, Status Primal infeasible or unbounded, "Model status : Unbounded",
            "Model status : Primal infeasible or unbounded"]
infeasible: [Status Infeasible, "Model status : Infeasible"]
optimal: [Status Optimal, "Model status : Optimal"]
bound: Dual bound
