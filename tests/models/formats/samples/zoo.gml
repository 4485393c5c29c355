Creator "the tests"
graph [
  label "Zoo"
  node [ id 0 label "K&#246;ln" Longitude 0 Latitude 0 ]
  node [ id 1 label "None" Longitude 1 Latitude 0 ]
  node [ id 2 label "None" ]
  node [ id 3 label "A &amp; B" graphics [ x 300 y 20 ] ]
  # two parallel links, a loop, and a link with an id
  edge [ source 0 target 1 LinkSpeedRaw 1000000000.0 ]
  edge [ source 0 target 1 ]
  edge [ source 1 target 1 ]
  edge [ source 1 target 2 id "e0" ]
]
