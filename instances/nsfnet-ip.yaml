# NSFNET with an IP layer and three ducts, drawn by:
#   survopt generate file --network instances/nsfnet.yaml --logical-links 21 --ducts 3 --seed 4
format: 1
name: nsfnet-ip
nodes:
  - {id: Seattle, lon: -122.33, lat: 47.61}
  - {id: "Palo Alto", lon: -122.14, lat: 37.44}
  - {id: "San Diego", lon: -117.16, lat: 32.72}
  - {id: "Salt Lake City", lon: -111.89, lat: 40.76}
  - {id: Boulder, lon: -105.27, lat: 40.01}
  - {id: Houston, lon: -95.37, lat: 29.76}
  - {id: Lincoln, lon: -96.7, lat: 40.81}
  - {id: Urbana-Champaign, lon: -88.21, lat: 40.11}
  - {id: Pittsburgh, lon: -80, lat: 40.44}
  - {id: Atlanta, lon: -84.39, lat: 33.75}
  - {id: "Ann Arbor", lon: -83.74, lat: 42.28}
  - {id: Ithaca, lon: -76.5, lat: 42.44}
  - {id: Princeton, lon: -74.66, lat: 40.35}
  - {id: "College Park", lon: -76.94, lat: 38.98}
links:
  - {id: L1, from: Seattle, to: "Palo Alto", length: 1100}
  - {id: L2, from: Seattle, to: "San Diego", length: 1600}
  - {id: L3, from: Seattle, to: Urbana-Champaign, length: 2800}
  - {id: L4, from: "Palo Alto", to: "San Diego", length: 600}
  - {id: L5, from: "Palo Alto", to: "Salt Lake City", length: 1000}
  - {id: L6, from: "San Diego", to: Houston, length: 2000}
  - {id: L7, from: "Salt Lake City", to: Boulder, length: 600}
  - {id: L8, from: "Salt Lake City", to: "Ann Arbor", length: 2400}
  - {id: L9, from: Boulder, to: Houston, length: 1100}
  - {id: L10, from: Boulder, to: Lincoln, length: 800}
  - {id: L11, from: Houston, to: Atlanta, length: 1200}
  - {id: L12, from: Houston, to: "College Park", length: 2000}
  - {id: L13, from: Lincoln, to: Urbana-Champaign, length: 700}
  - {id: L14, from: Urbana-Champaign, to: Pittsburgh, length: 700}
  - {id: L15, from: Pittsburgh, to: Atlanta, length: 900}
  - {id: L16, from: Pittsburgh, to: Ithaca, length: 500}
  - {id: L17, from: Pittsburgh, to: Princeton, length: 500}
  - {id: L18, from: "Ann Arbor", to: Ithaca, length: 800}
  - {id: L19, from: "Ann Arbor", to: Princeton, length: 800}
  - {id: L20, from: Ithaca, to: "College Park", length: 300}
  - {id: L21, from: Princeton, to: "College Park", length: 300}
srlgs:
  - {id: duct-1, links: [L1, L2]}
  - {id: duct-2, links: [L13, L14]}
  - {id: duct-3, links: [L17, L21]}
logical_links:
  - {from: Seattle, to: Houston}
  - {from: Seattle, to: Atlanta}
  - {from: Seattle, to: Princeton}
  - {from: "Palo Alto", to: Houston}
  - {from: "Palo Alto", to: Urbana-Champaign}
  - {from: "Palo Alto", to: Atlanta}
  - {from: "Palo Alto", to: Princeton}
  - {from: "San Diego", to: Urbana-Champaign}
  - {from: "San Diego", to: Pittsburgh}
  - {from: "San Diego", to: "Ann Arbor"}
  - {from: "San Diego", to: Ithaca}
  - {from: "Salt Lake City", to: Houston}
  - {from: "Salt Lake City", to: Lincoln}
  - {from: Boulder, to: Pittsburgh}
  - {from: Boulder, to: Atlanta}
  - {from: Boulder, to: "Ann Arbor"}
  - {from: Lincoln, to: "College Park"}
  - {from: Urbana-Champaign, to: "College Park"}
  - {from: Atlanta, to: Princeton}
  - {from: "Ann Arbor", to: Ithaca}
  - {from: Ithaca, to: Princeton}
