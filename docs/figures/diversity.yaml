# Three disjoint paths lead from s to m, but only two lead on to t.
nodes:
  - {id: s, x: 0, y: 90}
  - {id: a, x: 70, y: 180}
  - {id: b, x: 70, y: 0}
  - {id: m, x: 140, y: 90}
  - {id: c, x: 210, y: 180}
  - {id: d, x: 210, y: 0}
  - {id: t, x: 280, y: 90}
links:
  - {from: s, to: a}
  - {from: s, to: b}
  - {from: s, to: m}
  - {from: a, to: m}
  - {from: b, to: m}
  - {from: m, to: c}
  - {from: m, to: d}
  - {from: c, to: t}
  - {from: d, to: t}
demands:
  - {from: s, to: t, volume: 2}
