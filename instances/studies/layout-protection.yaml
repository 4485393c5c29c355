name: layout-protection
description: How many random logical topologies have a survivable layout, without protected lightpaths and with them.
instances:
  - {generate: ring, nodes: 12, seed: {from: 1, to: 100}}
  - {generate: file, network: ../nsfnet.yaml, seed: {from: 1, to: 100}}
time_limit: 60
runs:
  - {problem: layout, protection: [none, optional]}
