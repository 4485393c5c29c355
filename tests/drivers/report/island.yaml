# Three links lead from s to u but only two on to t, so one part needs an island. x hangs on a bridge.
links:
  - {id: su1, from: s, to: u, delay: 1}
  - {id: su2, from: s, to: u, delay: 1}
  - {id: su3, from: s, to: u, delay: 1}
  - {id: fast, from: u, to: t, delay: 1}
  - {id: slow, from: u, to: t, delay: 4}
  - {id: spur, from: t, to: x, delay: 1}
demands: [{from: s, to: t, volume: 2}, {from: s, to: x}]
