// The network as a picture that pans and zooms, with a scene laid over it. Lines and names keep their size.
"use strict";

/** A line between two points that bows sideways by `bend` pixels and is shifted by `shift`. */
function bow([x1, y1], [x2, y2], bend, shift = 0) {
  const length = Math.hypot(x2 - x1, y2 - y1) || 1;
  const aside = (x, y, by) => [x - (by * (y2 - y1)) / length, y + (by * (x2 - x1)) / length];
  const text = (point) => point.map((value) => value.toFixed(1)).join(" ");
  const [from, to] = [aside(x1, y1, shift), aside(x2, y2, shift)];
  const centre = [(x1 + x2) / 2, (y1 + y2) / 2];
  const d = `M${text(from)}Q${text(aside(...centre, 2 * bend + shift))} ${text(to)}`;
  return {d, from, to, length, middle: aside(...centre, bend + shift)};
}

function distanceToSegment([x, y], [x1, y1], [x2, y2]) {
  const along =
    Math.max(0, Math.min(1, ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / ((x2 - x1) ** 2 + (y2 - y1) ** 2 || 1)));
  return Math.hypot(x - x1 - along * (x2 - x1), y - y1 - along * (y2 - y1));
}

function markShape({shape, color}, [x, y], size = 7) {
  const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)}) scale(${(size / 7).toFixed(2)})`;
  const outlines = {
    end: () => svg("circle", {r: 7, fill: color, stroke: "white"}),
    square: () => svg("path", {d: "M-6-6h12v12h-12z", fill: color, stroke: "white"}),
    diamond: () => svg("path", {d: "M0-8L8 0L0 8L-8 0z", fill: "white", stroke: color}),
    xor: () => svg("path", {d: "M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0h14M0-7v14", fill: "white", stroke: color}),
    cut: () => svg(
      "g", {}, svg("circle", {r: 9, fill: color, stroke: "white"}),
      svg("path", {d: "M-4-4L4 4M-4 4L4-4", stroke: "white"})),
  };
  return svg("g", {transform, "stroke-width": 2}, outlines[shape]());
}

class NetworkMap {
  /** `describe(hit)` gives the tip for {node} or {link}; `choose(hit)` hears of a click on one. */
  constructor(network, name, describe, choose) {
    this.network = network;
    this.bounds = [0, 1].map((axis) => extent(network.nodes.map((node) => node.place[axis])));
    this.bends = new Map();
    const pairOf = (link) => [link.from.index, link.to.index].sort().join();
    for (const links of groupBy(network.links, pairOf).values()) {
      const side = (link) => (link.from.index < link.to.index ? 1 : -1);
      links.forEach((link, rank) => this.bends.set(link, side(link) * (rank - (links.length - 1) / 2)));
    }
    this.picture = svg("svg", {"font-family": FONT, role: "img", "aria-label": "The network"});
    this.tip = el("div", {class: "tip"});
    this.tools = el(
      "div", {class: "tools"}, control("+", () => this.zoomBy(1.6), "Zoom in"),
      control("−", () => this.zoomBy(1 / 1.6), "Zoom out"), control("Fit", () => this.look(1, [0, 0])),
      control("Save SVG", () => saveSvg(this.picture, name)));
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

  /** Besides what a plan view's scene has: `widths`, a figure for each link, and `tags`, a text for some. */
  show(scene, failure) {
    Object.assign(this, {scene, failure});
    this.draw();
  }

  curve(link, shift = 0) {
    const [from, to] = [this.points[link.from.index], this.points[link.to.index]];
    const spacing = Math.min(18, 4 + Math.hypot(to[0] - from[0], to[1] - from[1]) / 8);
    return bow(from, to, spacing * this.bends.get(link), shift);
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
      this.network.nodes, this.radius + 3,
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

  draw() {
    const {nodes, links} = this.network;
    const [width, height] = (this.size = [this.element.clientWidth, this.element.clientHeight]);
    if (!this.scene || width === 0) return;
    // A flat network may be stretched a little, since its links would otherwise run too close to tell apart.
    const fits =
      this.bounds.map(([low, high], axis) => Math.max(50, this.size[axis] - [130, 70][axis]) / (high - low || 1e-9));
    const scales = fits.map((fit, axis) => this.zoom * Math.min(fit, [1.25, 1.7][axis] * fits[1 - axis]));
    const centred = (value, axis) => value - (this.bounds[axis][0] + this.bounds[axis][1]) / 2;
    this.points = nodes.map(
      (node) =>
        node.place.map((value, axis) => this.size[axis] / 2 + this.pan[axis] + scales[axis] * centred(value, axis)));
    this.radius = Math.max(1.5, Math.min(5.5, (this.zoom * Math.min(width, height)) / (12 * Math.sqrt(nodes.length))));
    this.curves = links.filter((link) => this.isInView(this.points[link.from.index], this.points[link.to.index]))
                    .map((link) => [link, this.curve(link)]);
    const shown = nodes.filter((node) => this.isInView(this.points[node.index]));
    withAttributes(this.picture, {width, height, viewBox: `0 0 ${width} ${height}`});
    fill(
      this.picture, svg("rect", {width, height, fill: "white"}),
      svg(
        "g", {fill: "none", "stroke-linecap": "round"}, this.drawLinks(), this.drawArcs(), this.drawStrokes(),
        this.drawArrows()),
      svg(
        "g", {class: "nodes", fill: "white", stroke: COLOR.ink, "stroke-width": this.radius / 3},
        shown.map(({index}) => svg("circle", {cx: this.points[index][0], cy: this.points[index][1], r: this.radius}))),
      this.drawMarks(), this.drawTexts(shown));
  }

  drawLinks() {
    const {widths} = this.scene;
    const most = widths ? extent([...widths.values()])[1] : 0;
    return svg("g", {class: "links"}, this.curves.map(([link, {d}]) => {
      const share = most > 0 ? (widths.get(link) ?? 0) / most : 0;
      const stroke = this.failure?.cut.has(link) ? COLOR.red : share > 0 ? COLOR.link : COLOR.faint;
      return svg("path", {d, stroke, "stroke-width": Math.max(1, this.radius * (0.35 + 1.3 * share))});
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
    const {node, cut = []} = this.failure ?? {};
    const cuts = node ? [this.points[node.index]] : [...cut].map((link) => this.curve(link).middle);
    return [marks, cuts.map((point) => markShape({shape: "cut", color: COLOR.red}, point))];
  }

  /**
   * Names go where there is room: marked nodes first, then those on a stroke, then by degree. Zooming makes more room.
   */
  drawTexts(nodes) {
    const MOST_TEXTS = 250;
    const size = this.radius > 4 ? 12 : 11;
    const taken = nodes.length > MOST_TEXTS ? [] : nodes.map(({index}) => [...this.points[index], 4, 4]);
    const texts = [];
    const write = (text, spots, style, onPlate) => {
      const [halfWidth, halfHeight] = [0.31 * size * text.length + 1, 0.6 * size];
      const isFree = ([x, y]) => x > halfWidth && x < this.size[0] - halfWidth &&
        taken.every((box) => Math.abs(box[0] - x) >= box[2] + halfWidth || Math.abs(box[1] - y) >= box[3] + halfHeight);
      const spot = texts.length < MOST_TEXTS && spots(halfWidth).find(isFree);
      if (!spot) return;
      if (onPlate)
        texts.push(svg("rect", {
          x: spot[0] - halfWidth - 3,
          y: spot[1] - halfHeight - 1,
          width: 2 * halfWidth + 6,
          height: 2 * halfHeight + 2,
          rx: 8,
          "paint-order": "normal",
          fill: "white",
          stroke: style.fill,
          "stroke-width": 1
        }));
      taken.push([...spot, halfWidth + (nodes.length > 100 ? 10 : 0), halfHeight + (nodes.length > 100 ? 8 : 0)]);
      texts.push(svg("text", {x: spot[0], y: spot[1] + 0.35 * size, ...style}, text));
    };
    const marked = new Set([this.failure?.node, ...(this.scene.marks ?? []).map((mark) => mark.node)]);
    const passed =
      new Set((this.scene.strokes ?? []).flatMap((stroke) => stroke.links.flatMap((link) => [link.from, link.to])));
    const rank = (node) => 2e6 * marked.has(node) + 1e6 * passed.has(node) + node.links.length;
    const gap = this.radius + 5;
    for (const node of [...nodes].sort((a, b) => rank(b) - rank(a))) {
      const [x, y] = this.points[node.index];
      // The side with fewer links comes first.
      const lean = sumOf(node.links, (link) => Math.sign(this.points[otherEnd(link, node).index][1] - y));
      const rise = (lean < 0 ? -1 : 1) * (gap + 6);
      const spots =
        (half) => [[0, -rise], [0, rise], [gap + half, 0], [-gap - half, 0], [half / 2, -rise], [half / 2, rise]].map(
          ([dx, dy]) => [x + dx, y + dy]);
      write(shortened(node.name, 22), spots, {fill: passed.size === 0 || rank(node) >= 1e6 ? COLOR.ink : COLOR.muted});
    }
    for (const [link, {middle, length}] of this.curves) {
      const tag = this.scene.tags?.get(link);
      if (tag && length > 40)
        write(tag, () => [middle], {fill: this.failure ? COLOR.green : COLOR.muted, "stroke-width": 0}, true);
    }
    const halo = {stroke: "white", "stroke-width": 4, "stroke-linejoin": "round", "paint-order": "stroke"};
    return svg("g", {"font-size": size, "text-anchor": "middle", ...halo}, texts);
  }
}
