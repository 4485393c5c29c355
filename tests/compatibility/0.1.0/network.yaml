name: square
nodes: [a, b, Köln, d]
links:
  - {from: a, to: b, cost: 2, delay: 1}
  - {from: b, to: Köln, cost: 1, delay: 2}
  - {from: Köln, to: d, cost: 3, delay: 1}
  - {from: d, to: a, cost: 2.5, delay: 3}
  - {from: a, to: Köln, cost: 4, delay: 2}
  - {from: b, to: d, cost: 1, delay: 1}
logical_links: [{from: a, to: b}, {from: b, to: d}, {from: d, to: a}]
demands: [{from: a, to: d}, {from: b, to: d}, {from: a, to: b, volume: 2}]
