name: delay-bound
description: Blocking and cost against the bound on the delay of each part.
instances:
  - {generate: maximal-planar, nodes: 20, demands: 20, volume: 2, seed: [1, 2, 3, 4, 5]}
time_limit: 60
runs:
  - {problem: delay, max_delay: [10, 15, 20, 25, 30, 40, 60, 90]}
