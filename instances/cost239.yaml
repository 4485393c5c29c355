# The COST 239 European network: 11 nodes, 26 links. Lengths are in km; sources differ on that of 3-7.
name: cost239
nodes: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]
links:
  - {from: 1, to: 2, length: 450}
  - {from: 1, to: 3, length: 390}
  - {from: 1, to: 4, length: 550}
  - {from: 1, to: 8, length: 1310}
  - {from: 2, to: 3, length: 300}
  - {from: 2, to: 5, length: 400}
  - {from: 2, to: 6, length: 600}
  - {from: 2, to: 7, length: 820}
  - {from: 2, to: 9, length: 1090}
  - {from: 3, to: 4, length: 210}
  - {from: 3, to: 5, length: 220}
  - {from: 3, to: 7, length: 930}
  - {from: 4, to: 5, length: 390}
  - {from: 4, to: 8, length: 760}
  - {from: 4, to: 9, length: 660}
  - {from: 5, to: 6, length: 350}
  - {from: 5, to: 10, length: 730}
  - {from: 6, to: 7, length: 320}
  - {from: 6, to: 10, length: 565}
  - {from: 6, to: 11, length: 730}
  - {from: 7, to: 11, length: 820}
  - {from: 8, to: 9, length: 390}
  - {from: 8, to: 10, length: 740}
  - {from: 9, to: 10, length: 340}
  - {from: 9, to: 11, length: 660}
  - {from: 10, to: 11, length: 320}
