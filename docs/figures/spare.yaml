# Two demands that no cut hits together, so their backups share the link c - d.
nodes:
  - {id: a, x: 0, y: 180}
  - {id: b, x: 280, y: 180}
  - {id: c, x: 70, y: 90}
  - {id: d, x: 210, y: 90}
  - {id: e, x: 0, y: 0}
  - {id: f, x: 280, y: 0}
links:
  - {from: a, to: b}
  - {from: a, to: c}
  - {from: b, to: d}
  - {from: c, to: d}
  - {from: c, to: e}
  - {from: d, to: f}
  - {from: e, to: f}
demands:
  - {from: a, to: b, volume: 3}
  - {from: e, to: f, volume: 2}
