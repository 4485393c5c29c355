# The cbc program. Preprocessing is off because it gives wrong optima in CBC 2.10. On some infeasible models it
# crashes after printing its verdict, which stdbuf keeps from being lost.
name: cbc-program
needs: [cbc]
command: [stdbuf, -oL, cbc, "{model}", -preprocess, "off", -timeMode, elapsed, -sec, "{seconds}", -ratioGap, "{gap}",
          -increment, "{absolute_gap}", -randomCbcSeed, "{seed}", "{start_arguments}", -solve, -solution, "{solution}"]
start: {arguments: [-mipstart, "{start}"], line: "{index} {name} {value}"}
limit: [Stopped on]
unbounded: [Unbounded -]
infeasible: [Infeasible -, Integer infeasible -, Problem is infeasible -]
optimal: [Optimal -, Optimal (within gap tolerance)]
bound: "Lower bound:"
