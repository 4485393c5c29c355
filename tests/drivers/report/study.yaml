name: "<b id=markup>gaps</b>"
instances: [{generate: sparse-planar, nodes: [6, 8], seed: [1, 2]}]
runs:
  - {problem: spare, method: [raft, ilp], no_warm_start: [false, true]}
  - {problem: spare, method: ilp, relax: true}
