name: delay-differential
description: Blocking and cost against the bound on the differential delay, for the optimum and the two heuristics.
instances:
  - {generate: sparse-planar, nodes: 20, degree: 3.6, demands: 20, volume: 2, seed: [1, 2, 3]}
time_limit: 120
runs:
  - {problem: delay, method: [auto, dd-ch, dd-dh], max_differential_delay: [5, 9, 19, 40, 80]}
