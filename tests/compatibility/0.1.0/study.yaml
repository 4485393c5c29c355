name: released
instances: [network.yaml]
time_limit: 30
runs:
  - {problem: spare, method: ilp, relax: [false, true]}
  - {problem: spare, method: ssr, instances: {generate: random, nodes: 5, seed: 1}}
  - {problem: layout}
  - {problem: design, lightpath_capacity: 4}
  - {problem: diversity}
  - {problem: delay, max_delay: 6}
  - {problem: coding}
