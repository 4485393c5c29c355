name: diversity-bottlenecks
description: The same methods as the most central links of a real network become too narrow for a whole demand.
instances:
  - {generate: file, network: ../usnet.yaml, demands: all-pairs, volume: 2, bottlenecks: {from: 0, to: 6}}
time_limit: 60
runs:
  - {problem: diversity, method: [one-plus-one, srdc-i, srdc-c, auto]}
