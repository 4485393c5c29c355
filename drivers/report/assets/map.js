// The network as a picture that pans and zooms, with a scene laid over it. Lines and names keep their size.
"use strict";

function markShape({shape, color}, [x, y], size = 7) {
  const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)}) scale(${(size / 7).toFixed(2)})`;
  const outlines = {
    end: () => svg("circle", {r: 7, fill: color, stroke: "white"}),
    square: () => svg("path", {d: "M-6-6h12v12h-12z", fill: color, stroke: "white"}),
    diamond: () => svg("path", {d: "M0-8L8 0L0 8L-8 0z", fill: "white", stroke: color}),
    ring: () => svg("circle", {r: 8, fill: "none", stroke: color}),
    xor: () => svg("path", {d: "M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0h14M0-7v14", fill: "white", stroke: color}),
    cut: () => svg(
      "g", {}, svg("circle", {r: 9, fill: color, stroke: "white"}),
      svg("path", {d: "M-4-4L4 4M-4 4L4-4", stroke: "white"})),
  };
  return svg("g", {transform, "stroke-width": 2}, outlines[shape]());
}

class NetworkMap {
  /** `describe(hit)` gives the tip for {node} or {link}; `choose(hit)` hears of a click on one. */
  constructor(network, describe, choose) {
    this.network = network;
    this.bounds = [0, 1].map((axis) => extent(network.nodes.map((node) => node.place[axis])));
    this.ranking = byImportance(network);
    this.picture = svg("svg", {"font-family": FONT, role: "img", "aria-label": "The network"});
    this.tip = el("div", {class: "tip"});
    this.tools = el(
      "div", {class: "tools"}, control("+", () => this.zoomBy(1.6), "Zoom in"),
      control("−", () => this.zoomBy(1 / 1.6), "Zoom out"), control("Fit", () => this.look(1, [0, 0])),
      control("Save SVG", () => saveSvg(this.picture, network.name)));
    this.element = el("div", {class: "canvas"}, this.picture, this.tip);
    this.zoom = 1;
    this.pan = [0, 0];
    this.listen(describe, choose);
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  listen(describe, choose) {
    const pointOf = (event) => {
      const box = this.picture.getBoundingClientRect();
      return [event.clientX - box.left, event.clientY - box.top];
    };
    let drag = null;
    withAttributes(this.picture, {
      pointerdown: (event) => {
        drag = {start: pointOf(event), pan: this.pan, moved: false};
        if (event.isTrusted) this.picture.setPointerCapture(event.pointerId);
      },
      pointermove: (event) => {
        const point = pointOf(event);
        const hit = drag ? null : this.hitAt(point);
        fill(this.tip, hit && describe(hit));
        this.picture.classList.toggle("pointing", hit != null);
        if (!drag) return;
        drag.moved ||= Math.hypot(point[0] - drag.start[0], point[1] - drag.start[1]) > 4;
        if (drag.moved) this.look(this.zoom, drag.pan.map((value, axis) => value + point[axis] - drag.start[axis]));
      },
      pointerup: (event) => {
        if (drag && !drag.moved) choose(this.hitAt(pointOf(event)));
        drag = null;
      },
      pointercancel: () => (drag = null),
      pointerleave: () => fill(this.tip),
      wheel: (event) => {
        event.preventDefault();
        this.zoomBy(Math.exp(-event.deltaY / 400), pointOf(event).map((value, axis) => value - this.size[axis] / 2));
      },
    });
  }

  /** Keeps the point `about`, counted from the picture's centre, where it is. */
  zoomBy(factor, about = [0, 0]) {
    const zoom = Math.max(0.5, Math.min(2000, this.zoom * factor));
    this.look(zoom, this.pan.map((value, axis) => about[axis] + ((value - about[axis]) * zoom) / this.zoom));
  }

  look(zoom, pan) {
    Object.assign(this, {zoom, pan});
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  /**
   * Besides what a plan view's scene has: maps from links to their `widths` and `colors`, and to `tags`, each a
   * {text, weight, color}. The heaviest tags are written first.
   */
  show(scene, failure) {
    Object.assign(this, {scene, failure});
    this.draw();
  }

  /** Points a link out, or none, without drawing the rest again. */
  spotlight(link) {
    this.glow?.setAttribute("d", link ? this.curve(link).d : "");
  }

  curve(link, shift = 0) {
    return bow(this.points[link.from.index], this.points[link.to.index], this.layout.bends.get(link), shift);
  }

  hitAt(point) {
    const nearest = (items, reach, distanceOf) => {
      let best = null;
      for (const item of items) {
        const distance = distanceOf(item);
        if (distance < reach) [best, reach] = [item, distance];
      }
      return best;
    };
    const node = nearest(
      this.network.nodes, this.radius + 2,
      ({index}) => distanceToSegment(point, this.points[index], this.points[index]));
    if (node) return {node};
    const link = nearest(
      this.curves ?? [], 10,
      ([, {from, middle, to}]) =>
        Math.min(distanceToSegment(point, from, middle), distanceToSegment(point, middle, to)));
    return link && {link: link[0]};
  }

  isInView(...points) {
    return [0, 1].every(
      (axis) =>
        points.some((point) => point[axis] > -40) && points.some((point) => point[axis] < this.size[axis] + 40));
  }

  /** Where nodes and links go at this size and zoom, counted from the centre. Panning does not change it. */
  arrange() {
    const key = [...this.size, this.zoom].join();
    if (this.layout?.key === key) return;
    const {nodes, links} = this.network;
    // A flat network may be stretched a little, since its links would otherwise run too close to tell apart.
    const fits =
      this.bounds.map(([low, high], axis) => Math.max(50, this.size[axis] - [100, 70][axis]) / (high - low || 1e-9));
    const scales = fits.map((fit, axis) => this.zoom * Math.min(fit, [1.25, 1.9][axis] * fits[1 - axis]));
    const centred = (value, axis) => value - (this.bounds[axis][0] + this.bounds[axis][1]) / 2;
    const points = nodes.map((node) => node.place.map((value, axis) => scales[axis] * centred(value, axis)));
    this.radius = Math.max(1.5, Math.min(5.5, (this.zoom * Math.min(...this.size)) / (14 * Math.sqrt(nodes.length))));
    pushApart(points, 3.4 * this.radius);
    this.layout = {key, points, bends: bendsOf(links, points, this.radius)};
  }

  draw() {
    const [width, height] = (this.size = [this.element.clientWidth, this.element.clientHeight]);
    if (!this.scene || width === 0) return;
    this.arrange();
    this.points =
      this.layout.points.map((point) => point.map((value, axis) => this.size[axis] / 2 + this.pan[axis] + value));
    this.curves =
      this.network.links.filter((link) => this.isInView(this.points[link.from.index], this.points[link.to.index]))
        .map((link) => [link, this.curve(link)]);
    const shown = this.ranking.filter((node) => this.isInView(this.points[node.index]));
    const lettering = letterMap(this, shown);
    this.glow = svg("path", {stroke: "#ffd54a", "stroke-width": 14});
    withAttributes(this.picture, {width, height, viewBox: `0 0 ${width} ${height}`});
    fill(
      this.picture, svg("rect", {width, height, fill: "white"}),
      svg(
        "g", {fill: "none", "stroke-linecap": "round"}, this.glow, this.drawLinks(), this.drawArcs(),
        this.drawStrokes(), this.drawArrows()),
      this.drawNodes(shown, lettering.named), this.drawMarks(), lettering.draw());
  }

  /** A node whose name found no room is a small dot, so that each name can be told from its neighbours. */
  drawNodes(nodes, named) {
    const style = (node) =>
      named.has(node) ? {r: this.radius} : {r: Math.max(1.5, 0.55 * this.radius), fill: COLOR.muted, stroke: "none"};
    return svg(
      "g", {class: "nodes", fill: "white", stroke: COLOR.ink, "stroke-width": Math.max(1.2, this.radius / 3)},
      nodes.map(
        (node) => svg("circle", {cx: this.points[node.index][0], cy: this.points[node.index][1], ...style(node)})));
  }

  drawLinks() {
    const {widths, colors, strokes = [], arcs = []} = this.scene;
    const most = widths ? extent([...widths.values()])[1] : 0;
    const plain = strokes.length + arcs.length > 0 ? COLOR.faint : COLOR.idle;
    return svg("g", {class: "links"}, this.curves.map(([link, {d}]) => {
      const share = most > 0 ? (widths.get(link) ?? 0) / most : 0;
      const isCutHere = this.failure?.cut.has(link);
      return svg("path", {
        d,
        stroke: isCutHere ? COLOR.red : colors?.get(link) ?? (share > 0 ? COLOR.link : plain),
        "stroke-width": Math.max(1.2, this.radius * (0.3 + 1.1 * share)),
        "stroke-dasharray": isCutHere ? "2 5" : null
      });
    }));
  }

  drawArcs() {
    const opacity = Math.max(0.15, Math.min(0.8, 3 / Math.sqrt(this.scene.arcs?.length)));
    return (this.scene.arcs ?? []).map(({from, to, color, dashed}) => {
      const ends = [this.points[from.index], this.points[to.index]];
      const {d} = bow(...ends, bow(...ends, 0).length / 8);
      return svg(
        "path",
        {class: "arc", d, stroke: color, opacity, "stroke-width": 1.5, "stroke-dasharray": dashed ? "4 5" : null});
    });
  }

  /** Strokes that share a link run side by side. */
  drawStrokes() {
    const thick = Math.max(2.5, 0.75 * this.radius);
    const lanes = (this.scene.strokes ?? []).flatMap((stroke) => stroke.links.map((link) => ({stroke, link})));
    return [...groupBy(lanes, (lane) => lane.link)].flatMap(([link, sharing]) => {
      const widths = sharing.map(({stroke}) => thick * (stroke.weights?.get(link) ?? 1));
      let edge = -sumOf(widths, (width) => width + 1) / 2;
      return sharing.map(({stroke}, rank) => {
        const width = widths[rank];
        const {d} = this.curve(link, (edge += width + 1) - (width + 1) / 2);
        const dashes = stroke.lost ? `0.1 ${1.8 * width}` : stroke.dashed ? `${1.5 * width} ${2 * width}` : null;
        return svg("path", {
          class: "stroke",
          d,
          stroke: stroke.color,
          opacity: stroke.lost ? 0.55 : null,
          "stroke-width": width,
          "stroke-dasharray": dashes
        });
      });
    });
  }

  drawArrows() {
    return (this.network.directed ? this.curves : []).filter(([, {length}]) => length > 30).map(([
                                                                                                  , {from, middle, to}
                                                                                                ]) => {
      const degrees = (180 / Math.PI) * Math.atan2(to[1] - from[1], to[0] - from[0]);
      return svg(
        "path", {d: "M-4-4L5 0L-4 4z", fill: COLOR.muted, transform: `translate(${middle}) rotate(${degrees})`});
    });
  }

  drawMarks() {
    const size = Math.max(4.5, 1.3 * this.radius);
    const marks = (this.scene.marks ?? []).map((mark) => markShape(mark, this.points[mark.node.index], size));
    return [marks, this.cutPoints().map((point) => markShape({shape: "cut", color: COLOR.red}, point))];
  }

  cutPoints() {
    const {node, cut = []} = this.failure ?? {};
    return node ? [this.points[node.index]] : [...cut].map((link) => this.curve(link).middle);
  }
}
