# Four routers on five nodes. Volumes are in units of one lightpath.
nodes:
  - {id: a, x: 0, y: 90}
  - {id: b, x: 110, y: 180}
  - {id: c, x: 280, y: 180}
  - {id: d, x: 280, y: 0}
  - {id: e, x: 110, y: 0}
links:
  - {from: a, to: b}
  - {from: b, to: c}
  - {from: c, to: d}
  - {from: d, to: e}
  - {from: e, to: a}
  - {from: b, to: e}
demands:
  - {from: a, to: b, volume: 0.6}
  - {from: b, to: c, volume: 0.7}
  - {from: c, to: d, volume: 0.5}
  - {from: a, to: d, volume: 0.4}
  - {from: b, to: d, volume: 0.9}
