name: layout-formulations
description: >
  The size and the time of the layout formulations as random networks grow. Cold starts leave all the work to the
  solver, as in the thesis.
instances:
  - {generate: random, nodes: [7, 8, 9, 10, 11, 12], seed: [1, 2, 3]}
problem: layout
time_limit: 60
runs:
  - {method: [cutset, flow, lazy-cutset, single-node-cuts], no_warm_start: true}
  - {method: [flow, auto]}
  - {method: [cutset, flow], relax: true}
