// The names and figures on a map. The most important are written first, and zooming in makes room for more.
"use strict";

/** The nodes, by their share of the links' ends and of the traffic. */
function byImportance({nodes, links, demands}) {
  const total = sumOf(demands, (demand) => demand.volume) || 1;
  const shares = nodes.map((node) => node.links.length / (links.length || 1));
  for (const {from, to, volume} of demands)
    for (const end of [from, to]) shares[end.index] += volume / total;
  return [...nodes].sort((a, b) => shares[b.index] - shares[a.index]);
}

/** A grid over the picture that knows the harm of writing on each cell. A box is [x, y, half width, half height]. */
class Sheet {
  static CELL = 3;

  constructor(size) {
    this.size = size;
    [this.columns, this.rows] = size.map((side) => Math.ceil(side / Sheet.CELL));
    this.harms = new Float32Array(this.columns * this.rows);
  }

  visit([x, y, halfWidth, halfHeight], use) {
    const span = (centre, half, count) =>
      [Math.max(0, Math.floor((centre - half) / Sheet.CELL)),
       Math.min(count - 1, Math.floor((centre + half) / Sheet.CELL))];
    const [[left, right], [top, bottom]] = [span(x, halfWidth, this.columns), span(y, halfHeight, this.rows)];
    for (let row = top; row <= bottom; ++row)
      for (let column = left; column <= right; ++column) use(row * this.columns + column);
  }

  cover(box, harm) {
    this.visit(box, (cell) => (this.harms[cell] = Math.max(this.harms[cell], harm)));
  }

  harmOf(box) {
    if ([0, 1].some((axis) => box[axis] < box[axis + 2] || box[axis] > this.size[axis] - box[axis + 2]))
      return Infinity;
    let harm = 0;
    this.visit(box, (cell) => (harm += this.harms[cell]));
    return harm;
  }

  /** The box of least harm, if that is bearable. Of two that are alike, the earlier is the better. */
  best(boxes, bearable) {
    const harms = boxes.map((box, rank) => this.harmOf(box) + rank / 2);
    const least = Math.min(...harms);
    return least < bearable ? boxes[harms.indexOf(least)] : null;
  }
}

const RULER = document.createElement("canvas").getContext("2d");

class Lettering {
  /** `crowded` keeps more space around each name. */
  constructor(map, nodes, crowded) {
    const MOST_TRACED = 1500;
    Object.assign(this, {map, crowded, size: map.radius > 4 ? 12 : 11, named: new Set(), texts: []});
    RULER.font = `${this.size}px ${FONT}`;
    const sheet = (this.sheet = new Sheet(map.size));
    for (const [, {at, length}] of map.curves.length > MOST_TRACED ? [] : map.curves) {
      const steps = Math.min(500, Math.ceil(length / Sheet.CELL));
      for (let step = 0; step <= steps; ++step) sheet.cover([...at(step / steps), 0, 0], 1);
    }
    for (const {index} of nodes) sheet.cover([...map.points[index], map.radius / 2, map.radius / 2], crowded ? 6 : 40);
    for (const point of map.cutPoints()) sheet.cover([...point, 6, 6], 1000);
  }

  halves(text) {
    return [RULER.measureText(printable(text)).width / 2 + 1, this.size / 2];
  }

  /** A name that is `pressing` may stand on links and on small nodes. */
  name(node, color, pressing) {
    const {points, radius} = this.map;
    const [x, y] = points[node.index];
    const text = shortened(node.name, 22);
    const [halfWidth, halfHeight] = this.halves(text);
    const gap = radius + Sheet.CELL + 1;
    const [across, up] = [gap + halfWidth, gap + halfHeight];
    const corners = [[1, -1], [-1, -1], [1, 1], [-1, 1]].map(([dx, dy]) => [dx * (halfWidth + 1), dy * (up - 1)]);
    const boxes = [[0, -up], [0, up], [across, 0], [-across, 0], ...corners].map(
      ([dx, dy]) => [x + dx, y + dy, halfWidth, halfHeight]);
    // Beside another's name, a node would seem to bear it.
    const reach = this.crowded && !pressing ? radius : 0;
    const isCovered = this.sheet.harmOf([x, y, reach, reach]) === Infinity;
    const box = !isCovered && this.sheet.best(boxes, pressing ? Infinity : this.crowded ? 22 : 120);
    if (!box) return;
    const margin = this.crowded ? 3 : 1;
    this.sheet.cover([box[0], box[1], halfWidth + margin, halfHeight + margin], Infinity);
    this.sheet.cover([x, y, radius, radius], Infinity);
    this.named.add(node);
    this.texts.push(svg("text", {class: "name", x: box[0], y: box[1] + 0.35 * this.size, fill: color}, text));
  }

  tag({text, color = COLOR.muted}, {at}) {
    const [halfWidth, halfHeight] = this.halves(text).map((half, axis) => half + [3, 1.5][axis]);
    const boxes = [0.5, 0.4, 0.6, 0.3, 0.7].map((along) => [...at(along), halfWidth, halfHeight]);
    const box = this.sheet.best(boxes, 20 + 1.5 * halfWidth);
    if (!box) return;
    this.sheet.cover(box, Infinity);
    const plate = {x: box[0] - halfWidth, y: box[1] - halfHeight, width: 2 * halfWidth, height: 2 * halfHeight, rx: 7};
    this.texts.push(
      svg("rect", {...plate, "paint-order": "normal", fill: "white", stroke: color, "stroke-width": 1}),
      svg("text", {class: "tag", x: box[0], y: box[1] + 0.35 * this.size, fill: color, "stroke-width": 0}, text));
  }

  draw() {
    const halo = {stroke: "white", "stroke-width": 3.5, "stroke-linejoin": "round", "paint-order": "stroke"};
    return svg("g", {"font-size": this.size, "text-anchor": "middle", ...halo}, this.texts);
  }
}

/** Letters a map whose nodes in view are these, by importance. Those that the scene is about come before all others. */
function letterMap(map, nodes) {
  const [MOST_NAMES, MOST_PRESSING, FIRST_TAGS, SHORTEST] = [400, 12, 4, 32];
  const {scene: {marks = [], strokes = [], tags = []}, failure, size: [width, height]} = map;
  const endsOf = (links) => [...links].flatMap((link) => [link.from, link.to]);
  const marked = new Set([...endsOf(failure?.cut ?? []), ...marks.map((mark) => mark.node)]);
  const passed = new Set(strokes.flatMap((stroke) => endsOf(stroke.links)));
  const rank = (node) => 4 * (node === failure?.node) + 2 * marked.has(node) + passed.has(node);
  const names = nodes.filter((node) => !node.unnamed).sort((a, b) => rank(b) - rank(a)).slice(0, MOST_NAMES);
  const lettering = new Lettering(map, nodes, nodes.length > (width * height) / 6000);
  const name = (pressing) => (node) =>
    lettering.name(node, passed.size === 0 || rank(node) > 0 ? COLOR.ink : COLOR.muted, pressing);

  const curves = new Map(map.curves);
  const inView =
    [...tags].filter(([link]) => curves.get(link)?.length > SHORTEST).sort(([, a], [, b]) => b.weight - a.weight);
  // A few figures can all be read. Of many, the eye should fall on the largest.
  const figures = inView.length <= 30 ? inView : inView.slice(0, 18 * Math.max(1, map.zoom) ** 2);
  const write = ([link, tag]) => lettering.tag(tag, curves.get(link));
  names.slice(0, MOST_PRESSING).forEach(name(true));
  figures.slice(0, FIRST_TAGS).forEach(write);
  names.slice(MOST_PRESSING).forEach(name(false));
  figures.slice(FIRST_TAGS).forEach(write);
  return lettering;
}
