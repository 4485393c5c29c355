# Three paths of equal cost, of which the one through c is slow.
nodes:
  - {id: s, x: 0, y: 90}
  - {id: a, x: 140, y: 180}
  - {id: b, x: 140, y: 90}
  - {id: c, x: 140, y: 0}
  - {id: t, x: 280, y: 90}
links:
  - {from: s, to: a, delay: 2}
  - {from: a, to: t, delay: 2}
  - {from: s, to: b, delay: 3}
  - {from: b, to: t, delay: 3}
  - {from: s, to: c, delay: 8}
  - {from: c, to: t, delay: 8}
demands:
  - {from: s, to: t, volume: 2}
