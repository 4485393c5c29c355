# A ring with a chord that is not built yet.
nodes:
  - {id: a, x: 0, y: 90}
  - {id: b, x: 90, y: 180}
  - {id: c, x: 250, y: 180}
  - {id: d, x: 250, y: 0}
  - {id: e, x: 90, y: 0}
links:
  - {from: a, to: b, installed: 10, modules: &modules [{capacity: 10, cost: 3}]}
  - {from: b, to: c, installed: 10, modules: *modules}
  - {from: c, to: d, installed: 10, modules: *modules}
  - {from: d, to: e, installed: 10, modules: *modules}
  - {from: e, to: a, installed: 10, modules: *modules}
  - {from: b, to: e, setup_cost: 2, modules: *modules}
demands:
  - {from: a, to: b, volume: 8}
  - {from: c, to: d, volume: 8}
  - {from: b, to: e, volume: 2}
