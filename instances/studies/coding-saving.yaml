name: coding-saving
description: What coding saves over plain 1+1 protection (groups of one), with a unit demand each way between all nodes.
instances: [../cost239.yaml, ../nsfnet.yaml, ../usnet.yaml]
time_limit: 60
runs:
  - {problem: coding, group_size: [1, 2, 3], method: [heuristic, auto]}
