# NSFNET in its 21-link form: 14 nodes. Lengths are in km; the coordinates are those of the cities.
name: nsfnet
nodes:
  - {id: Seattle, lon: -122.33, lat: 47.61}
  - {id: Palo Alto, lon: -122.14, lat: 37.44}
  - {id: San Diego, lon: -117.16, lat: 32.72}
  - {id: Salt Lake City, lon: -111.89, lat: 40.76}
  - {id: Boulder, lon: -105.27, lat: 40.01}
  - {id: Houston, lon: -95.37, lat: 29.76}
  - {id: Lincoln, lon: -96.7, lat: 40.81}
  - {id: Urbana-Champaign, lon: -88.21, lat: 40.11}
  - {id: Pittsburgh, lon: -80.0, lat: 40.44}
  - {id: Atlanta, lon: -84.39, lat: 33.75}
  - {id: Ann Arbor, lon: -83.74, lat: 42.28}
  - {id: Ithaca, lon: -76.5, lat: 42.44}
  - {id: Princeton, lon: -74.66, lat: 40.35}
  - {id: College Park, lon: -76.94, lat: 38.98}
links:
  - {from: Seattle, to: Palo Alto, length: 1100}
  - {from: Seattle, to: San Diego, length: 1600}
  - {from: Seattle, to: Urbana-Champaign, length: 2800}
  - {from: Palo Alto, to: San Diego, length: 600}
  - {from: Palo Alto, to: Salt Lake City, length: 1000}
  - {from: San Diego, to: Houston, length: 2000}
  - {from: Salt Lake City, to: Boulder, length: 600}
  - {from: Salt Lake City, to: Ann Arbor, length: 2400}
  - {from: Boulder, to: Houston, length: 1100}
  - {from: Boulder, to: Lincoln, length: 800}
  - {from: Houston, to: Atlanta, length: 1200}
  - {from: Houston, to: College Park, length: 2000}
  - {from: Lincoln, to: Urbana-Champaign, length: 700}
  - {from: Urbana-Champaign, to: Pittsburgh, length: 700}
  - {from: Pittsburgh, to: Atlanta, length: 900}
  - {from: Pittsburgh, to: Ithaca, length: 500}
  - {from: Pittsburgh, to: Princeton, length: 500}
  - {from: Ann Arbor, to: Ithaca, length: 800}
  - {from: Ann Arbor, to: Princeton, length: 800}
  - {from: Ithaca, to: College Park, length: 300}
  - {from: Princeton, to: College Park, length: 300}
