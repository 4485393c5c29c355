# Two sources that can code at m. The names would do harm if they were taken for markup.
name: "</script><b id=markup>{{data}}</b> <!--"
nodes:
  - {id: &a "<img id=markup src=x>", x: 0, y: 2}
  - {id: &b "__proto__", x: 0, y: 0}
  - {id: m, x: 1, y: 1}
  - {id: t, x: 3, y: 1}
links:
  - {id: "a&t", from: *a, to: t, cost: 9}
  - {id: constructor, from: *b, to: t, cost: 9}
  - {id: am, from: *a, to: m}
  - {id: bm, from: *b, to: m}
  - {id: mt, from: m, to: t, cost: 10}
srlgs:
  - {id: "duct\u0007", links: [am, bm]}
logical_links: [{from: *a, to: t}, {from: *b, to: t}, {from: *a, to: *b}]
demands: [{from: *a, to: t}, {from: *b, to: t}]
