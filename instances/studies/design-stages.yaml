name: design-stages
description: >
  Choosing the logical topology and its layout in one stage, against choosing them one after the other. `auto` finds
  the one-stage optimum too.
problem: design
time_limit: 60
runs:
  - method: [two-stage, heuristic, auto]
    instances: {generate: random, nodes: [4, 5, 6, 7], demands: matrix, volume: 0.7, seed: [1, 2, 3]}
  # The thesis's own model can take over a minute at six nodes.
  - method: one-stage
    instances: {generate: random, nodes: [4, 5], demands: matrix, volume: 0.7, seed: [1, 2, 3]}
