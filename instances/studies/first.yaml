name: first
description: A heuristic, a model and its LP relaxation on two small networks. It takes a second or two.
instances: [../five-node.yaml, ../nsfnet.yaml]
time_limit: 30
runs:
  - {problem: spare, method: [ssr, ilp], failures: [links, "links,nodes"]}
  - {problem: spare, method: ilp, relax: true}
