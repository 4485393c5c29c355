# A triangle of routers on a ring. On shortest paths, one cut would take two of its sides.
nodes:
  - {id: a, x: 0, y: 110}
  - {id: b, x: 140, y: 180}
  - {id: c, x: 280, y: 110}
  - {id: d, x: 220, y: 0}
  - {id: e, x: 60, y: 0}
links:
  - {from: a, to: b}
  - {from: b, to: c}
  - {from: c, to: d}
  - {from: d, to: e}
  - {from: e, to: a}
logical_links:
  - {from: a, to: b}
  - {from: b, to: c}
  - {from: a, to: c}
