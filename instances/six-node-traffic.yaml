# The 6-node traffic matrix of the thesis on IP over WDM (section 4.1.1), in units of one lightpath. The thesis's own
# fibre network is not known; this one is a ring with two chords. The matrix needs 10 lightpaths at least.
name: six-node-traffic
nodes: [n1, n2, n3, n4, n5, n6]
links:
  - {id: L1, from: n1, to: n2}
  - {id: L2, from: n2, to: n3}
  - {id: L3, from: n3, to: n4}
  - {id: L4, from: n4, to: n5}
  - {id: L5, from: n5, to: n6}
  - {id: L6, from: n6, to: n1}
  - {id: L7, from: n1, to: n4}
  - {id: L8, from: n2, to: n5}
srlgs:
  - {id: duct-n1, links: [L1, L7]}
  - {id: crossing, links: [L7, L8]}
demands:
  - {from: n1, to: n2, volume: 0.53}
  - {from: n1, to: n3, volume: 0.52}
  - {from: n1, to: n4, volume: 0.71}
  - {from: n1, to: n5, volume: 0.80}
  - {from: n1, to: n6, volume: 0.79}
  - {from: n2, to: n3, volume: 0.42}
  - {from: n2, to: n4, volume: 0.23}
  - {from: n2, to: n5, volume: 0.85}
  - {from: n2, to: n6, volume: 0.14}
  - {from: n3, to: n4, volume: 0.64}
  - {from: n3, to: n5, volume: 0.33}
  - {from: n3, to: n6, volume: 0.51}
  - {from: n4, to: n5, volume: 0.61}
  - {from: n4, to: n6, volume: 0.68}
  - {from: n5, to: n6, volume: 0.25}
