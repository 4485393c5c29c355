# The five-node example of the spare-capacity paper. With one unit between all pairs, working capacity is 13 and the
# optimal spare capacity is 11.
name: five-node
nodes: [a, b, c, d, e]
links:
  - {from: a, to: b}
  - {from: a, to: e}
  - {from: b, to: c}
  - {from: b, to: e}
  - {from: c, to: d}
  - {from: c, to: e}
  - {from: d, to: e}
