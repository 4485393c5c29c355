# A fibre ring whose logical topology has no layout without protection, drawn by:
#   survopt generate ring --nodes 12 --logical-links 18 --seed 1
format: 1
name: ring-ip
nodes:
  - {id: n1, x: 999.6, y: 479.3}
  - {id: n2, x: 894.1, y: 807.7}
  - {id: n3, x: 809.1, y: 893}
  - {id: n4, x: 456.5, y: 998.1}
  - {id: n5, x: 289.1, y: 953.4}
  - {id: n6, x: 47.1, y: 711.8}
  - {id: n7, x: 0.4, y: 480.2}
  - {id: n8, x: 48.5, y: 285.2}
  - {id: n9, x: 207.4, y: 94.5}
  - {id: n10, x: 459.8, y: 1.6}
  - {id: n11, x: 765.4, y: 76.3}
  - {id: n12, x: 962.6, y: 310.3}
links:
  - {id: L1, from: n1, to: n2, length: 4554, delay: 22.77}
  - {id: L2, from: n1, to: n12, length: 1220, delay: 6.1}
  - {id: L3, from: n2, to: n3, length: 200, delay: 1}
  - {id: L4, from: n3, to: n4, length: 5000, delay: 25}
  - {id: L5, from: n4, to: n5, length: 1224, delay: 6.12}
  - {id: L6, from: n5, to: n6, length: 4496, delay: 22.48}
  - {id: L7, from: n6, to: n7, length: 2446, delay: 12.23}
  - {id: L8, from: n7, to: n8, length: 1760, delay: 8.8}
  - {id: L9, from: n8, to: n9, length: 2678, delay: 13.39}
  - {id: L10, from: n9, to: n10, length: 3080, delay: 15.4}
  - {id: L11, from: n10, to: n11, length: 3966, delay: 19.83}
  - {id: L12, from: n11, to: n12, length: 3800, delay: 19}
logical_links:
  - {from: n1, to: n2}
  - {from: n1, to: n3}
  - {from: n2, to: n4}
  - {from: n2, to: n9}
  - {from: n3, to: n6}
  - {from: n4, to: n8}
  - {from: n4, to: n10}
  - {from: n4, to: n11}
  - {from: n5, to: n8}
  - {from: n5, to: n12}
  - {from: n6, to: n8}
  - {from: n6, to: n10}
  - {from: n6, to: n11}
  - {from: n7, to: n9}
  - {from: n7, to: n11}
  - {from: n7, to: n12}
  - {from: n8, to: n9}
  - {from: n10, to: n12}
