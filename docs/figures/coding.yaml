# Two demands for t, whose second copies meet at m.
nodes:
  - {id: a, x: 110, y: 180}
  - {id: b, x: 110, y: 0}
  - {id: m, x: 0, y: 90}
  - {id: n, x: 110, y: 90}
  - {id: t, x: 280, y: 90}
links:
  - {from: a, to: t, cost: 2}
  - {from: b, to: t, cost: 2}
  - {from: a, to: m}
  - {from: b, to: m}
  - {from: m, to: n}
  - {from: n, to: t}
demands:
  - {from: a, to: t}
  - {from: b, to: t}
