# The cbc program. Preprocessing is off because it gives wrong optima in CBC 2.10.
name: cbc-program
command: [cbc, "{model}", -preprocess, "off", -timeMode, elapsed, -sec, "{seconds}", -ratioGap, "{gap}",
          -increment, "{absolute_gap}", -randomCbcSeed, "{seed}", "{start_arguments}", -solve, -solution, "{solution}"]
start: {arguments: [-mipstart, "{start}"], line: "{index} {name} {value}"}
limit: [Stopped on]
unbounded: [Unbounded -]
infeasible: [Infeasible -, Integer infeasible -]
optimal: [Optimal -, Optimal (within gap tolerance)]
bound: "Lower bound:"
