# The sites and fibres of NSFNET, with a spur to Miami and one candidate link. Prices, installed capacity and traffic
# are made up. Capacity and traffic are in Gbit/s, prices in thousands, and lengths in km.
name: nsfnet-priced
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
  - {id: Miami, lon: -80.19, lat: 25.76}
links:
  - {from: Seattle, to: Palo Alto, length: 1100, installed: 100,
     modules: [{capacity: 100, cost: 31}, {capacity: 400, cost: 78}]}
  - {from: Seattle, to: San Diego, length: 1600, installed: 100,
     modules: [{capacity: 100, cost: 36}, {capacity: 400, cost: 90}]}
  - {from: Seattle, to: Urbana-Champaign, length: 2800, installed: 100,
     modules: [{capacity: 100, cost: 48}, {capacity: 400, cost: 120}]}
  - {from: Palo Alto, to: San Diego, length: 600, installed: 200,
     modules: [{capacity: 100, cost: 26}, {capacity: 400, cost: 65}]}
  - {from: Palo Alto, to: Salt Lake City, length: 1000, installed: 100,
     modules: [{capacity: 100, cost: 30}, {capacity: 400, cost: 75}]}
  - {from: San Diego, to: Houston, length: 2000, installed: 100,
     modules: [{capacity: 100, cost: 40}, {capacity: 400, cost: 100}]}
  - {from: Salt Lake City, to: Boulder, length: 600, installed: 200,
     modules: [{capacity: 100, cost: 26}, {capacity: 400, cost: 65}]}
  - {from: Salt Lake City, to: Ann Arbor, length: 2400, installed: 100,
     modules: [{capacity: 100, cost: 44}, {capacity: 400, cost: 110}]}
  - {from: Boulder, to: Houston, length: 1100, installed: 100,
     modules: [{capacity: 100, cost: 31}, {capacity: 400, cost: 78}]}
  - {from: Boulder, to: Lincoln, length: 800, installed: 200,
     modules: [{capacity: 100, cost: 28}, {capacity: 400, cost: 70}]}
  - {from: Houston, to: Atlanta, length: 1200, installed: 100,
     modules: [{capacity: 100, cost: 32}, {capacity: 400, cost: 80}]}
  - {from: Houston, to: College Park, length: 2000, installed: 100,
     modules: [{capacity: 100, cost: 40}, {capacity: 400, cost: 100}]}
  - {from: Lincoln, to: Urbana-Champaign, length: 700, installed: 200,
     modules: [{capacity: 100, cost: 27}, {capacity: 400, cost: 68}]}
  - {from: Urbana-Champaign, to: Pittsburgh, length: 700, installed: 200,
     modules: [{capacity: 100, cost: 27}, {capacity: 400, cost: 68}]}
  - {from: Pittsburgh, to: Atlanta, length: 900, installed: 100,
     modules: [{capacity: 100, cost: 29}, {capacity: 400, cost: 72}]}
  - {from: Pittsburgh, to: Ithaca, length: 500, installed: 200,
     modules: [{capacity: 100, cost: 25}, {capacity: 400, cost: 62}]}
  - {from: Pittsburgh, to: Princeton, length: 500, installed: 200,
     modules: [{capacity: 100, cost: 25}, {capacity: 400, cost: 62}]}
  - {from: Ann Arbor, to: Ithaca, length: 800, installed: 200,
     modules: [{capacity: 100, cost: 28}, {capacity: 400, cost: 70}]}
  - {from: Ann Arbor, to: Princeton, length: 800, installed: 200,
     modules: [{capacity: 100, cost: 28}, {capacity: 400, cost: 70}]}
  - {from: Ithaca, to: College Park, length: 300, installed: 200,
     modules: [{capacity: 100, cost: 23}, {capacity: 400, cost: 58}]}
  - {from: Princeton, to: College Park, length: 300, installed: 200,
     modules: [{capacity: 100, cost: 23}, {capacity: 400, cost: 58}]}
  - {from: Atlanta, to: Miami, length: 1100, installed: 100,
     modules: [{capacity: 100, cost: 31}, {capacity: 400, cost: 78}]}
  - {from: Atlanta, to: College Park, length: 1000, setup_cost: 60,
     modules: [{capacity: 100, cost: 30}, {capacity: 400, cost: 75}]}
demands:
  - {from: Seattle, to: Palo Alto, volume: 28}
  - {from: Seattle, to: Houston, volume: 28}
  - {from: Seattle, to: Urbana-Champaign, volume: 20}
  - {from: Seattle, to: Atlanta, volume: 24}
  - {from: Seattle, to: Princeton, volume: 36}
  - {from: Seattle, to: College Park, volume: 24}
  - {from: Seattle, to: Miami, volume: 20}
  - {from: Palo Alto, to: San Diego, volume: 21}
  - {from: Palo Alto, to: Boulder, volume: 21}
  - {from: Palo Alto, to: Houston, volume: 49}
  - {from: Palo Alto, to: Urbana-Champaign, volume: 35}
  - {from: Palo Alto, to: Atlanta, volume: 42}
  - {from: Palo Alto, to: Ann Arbor, volume: 28}
  - {from: Palo Alto, to: Princeton, volume: 63}
  - {from: Palo Alto, to: College Park, volume: 42}
  - {from: Palo Alto, to: Miami, volume: 35}
  - {from: San Diego, to: Houston, volume: 21}
  - {from: San Diego, to: Princeton, volume: 27}
  - {from: Boulder, to: Houston, volume: 21}
  - {from: Boulder, to: Princeton, volume: 27}
  - {from: Houston, to: Urbana-Champaign, volume: 35}
  - {from: Houston, to: Atlanta, volume: 42}
  - {from: Houston, to: Ann Arbor, volume: 28}
  - {from: Houston, to: Princeton, volume: 63}
  - {from: Houston, to: College Park, volume: 42}
  - {from: Houston, to: Miami, volume: 35}
  - {from: Urbana-Champaign, to: Atlanta, volume: 30}
  - {from: Urbana-Champaign, to: Ann Arbor, volume: 20}
  - {from: Urbana-Champaign, to: Princeton, volume: 45}
  - {from: Urbana-Champaign, to: College Park, volume: 30}
  - {from: Urbana-Champaign, to: Miami, volume: 25}
  - {from: Atlanta, to: Ann Arbor, volume: 24}
  - {from: Atlanta, to: Princeton, volume: 54}
  - {from: Atlanta, to: College Park, volume: 36}
  - {from: Atlanta, to: Miami, volume: 30}
  - {from: Ann Arbor, to: Princeton, volume: 36}
  - {from: Ann Arbor, to: College Park, volume: 24}
  - {from: Ann Arbor, to: Miami, volume: 20}
  - {from: Princeton, to: College Park, volume: 54}
  - {from: Princeton, to: Miami, volume: 45}
  - {from: College Park, to: Miami, volume: 30}
