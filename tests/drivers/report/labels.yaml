# Finland hangs on a bridge. The junction has the Topology Zoo's label, and two short links run in parallel.
nodes:
  - {id: 1, label: Denmark, x: 0, y: 0}
  - {id: 2, label: Sweden, x: 100, y: 0}
  - {id: 3, label: None, x: 97, y: 4}
  - {id: 4, label: Finland, x: 100, y: -50}
links:
  - {id: east, from: 1, to: 2, length: 500}
  - {id: west, from: 1, to: 3, length: 500}
  - {id: twin1, from: 2, to: 3, length: 20}
  - {id: twin2, from: 3, to: 2, length: 20}
  - {id: gulf, from: 2, to: 4, length: 400}
demands: [{from: 1, to: 2, volume: 6}, {from: 1, to: 4, volume: 2}]
