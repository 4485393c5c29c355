name: spare-methods
description: >
  The spare-capacity methods against the optimum and the LP bound, with a unit demand between all pairs, under link
  failures and under link and node failures.
instances:
  - ../five-node.yaml
  - ../cost239.yaml
  - ../nsfnet.yaml
  - {generate: sparse-planar, nodes: 16, degree: [2.5, 3, 4], demands: all-pairs}
problem: spare
failures: [links, "links,nodes"]
time_limit: 120
runs:
  - {method: [no-sharing, raft, spi, sr, ssr, annealing, heuristic, auto]}
  - {method: ilp, relax: true}
