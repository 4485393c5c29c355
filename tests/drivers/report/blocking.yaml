# The tightest bound blocks demands on both instances, and the widest on neither.
instances: [{generate: maximal-planar, nodes: 6, demands: 4, seed: [1, 2]}]
runs: [{problem: delay, max_delay: [15, 200, 300]}]
