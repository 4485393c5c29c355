format: 1
name: random-5-seed-1
nodes:
  - {id: n1, x: 368.2, y: 943.6}
  - {id: n2, x: 45.3, y: 777.4}
  - {id: n3, x: 219.1, y: 774.4}
  - {id: n4, x: 626.3, y: 247}
  - {id: n5, x: 176.9, y: 243.9}
links:
  - {id: L1, from: n1, to: n2, length: 1682, delay: 8.41}
  - {id: L2, from: n1, to: n5, length: 4520, delay: 22.6}
  - {id: L3, from: n2, to: n3, length: 200, delay: 1}
  - {id: L4, from: n2, to: n4, length: 5000, delay: 25}
  - {id: L5, from: n2, to: n5, length: 3142, delay: 15.71}
  - {id: L6, from: n3, to: n5, length: 3006, delay: 15.03}
  - {id: L7, from: n4, to: n5, length: 2358, delay: 11.79}
logical_links:
  - {from: n1, to: n2}
  - {from: n1, to: n3}
  - {from: n1, to: n4}
  - {from: n1, to: n5}
  - {from: n2, to: n4}
  - {from: n3, to: n4}
  - {from: n3, to: n5}
