# Without ab, its 8 join the 4 on ac, which has room for 10.
nodes: [{id: a, label: "<b id=markup>a</b>"}, b, c]
links:
  - {id: ab, from: a, to: b, installed: 20}
  - {id: bc, from: b, to: c, installed: 20}
  - {id: ac, from: a, to: c, installed: 10}
demands: [{from: a, to: b, volume: 8}, {from: a, to: c, volume: 4}]
