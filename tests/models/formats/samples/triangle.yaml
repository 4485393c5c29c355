name: triangle
nodes: [a, b, {id: c, label: Zürich, lon: 8.5, lat: 47.4}]
links:
  - &short {id: ab, from: a, to: b, cost: 2, length: 100, capacity: 40}
  - {<<: *short, id: bc, from: b, to: c}
  - {from: c, to: a, delay: 3}
srlgs:
  - {id: duct, links: [ab, bc]}
logical_links:
  - {from: a, to: c}
demands:
  - {from: a, to: c, volume: 2, surviving: 0.5, working: [ab, bc]}
