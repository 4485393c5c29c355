name: diversity-density
description: >
  Diversity coding against 1+1 protection and the lower bound, on sparse and on maximal planar networks, with a demand
  of volume 2 between all pairs.
problem: diversity
time_limit: 120
runs:
  - method: [one-plus-one, srdc-c, srdc-i]
    instances:
      - {generate: [sparse-planar, maximal-planar], nodes: [10, 15, 25, 40], demands: all-pairs, volume: 2, seed: [1, 2, 3]}
  # The bound takes an LP for each demand, so it stops at 15 nodes.
  - method: lower-bound
    instances:
      - {generate: [sparse-planar, maximal-planar], nodes: [10, 15], demands: all-pairs, volume: 2, seed: [1, 2, 3]}
