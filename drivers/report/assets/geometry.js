// Lines and points in pixels: what keeps nodes and links apart on a crowded map.
"use strict";

/** A line between two points that bows sideways by `bend` pixels and is shifted by `shift`. `at(0.5)` is its middle. */
function bow([x1, y1], [x2, y2], bend, shift = 0) {
  const length = Math.hypot(x2 - x1, y2 - y1) || 1;
  const aside =
    (along,
     by) => [x1 + along * (x2 - x1) - (by * (y2 - y1)) / length, y1 + along * (y2 - y1) + (by * (x2 - x1)) / length];
  const at = (along) => aside(along, shift + 4 * bend * along * (1 - along));
  const text = (point) => point.map((value) => value.toFixed(1)).join(" ");
  const [from, middle, to] = [0, 0.5, 1].map(at);
  return {d: `M${text(from)}Q${text(aside(0.5, 2 * bend + shift))} ${text(to)}`, from, middle, to, length, at};
}

function distanceToSegment([x, y], [x1, y1], [x2, y2]) {
  const along =
    Math.max(0, Math.min(1, ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / ((x2 - x1) ** 2 + (y2 - y1) ** 2 || 1)));
  return Math.hypot(x - x1 - along * (x2 - x1), y - y1 - along * (y2 - y1));
}

/** Moves points that are nearer than `room` away from each other. Zooming in lets them return to their places. */
function pushApart(points, room) {
  const [MOST_POINTS, SWEEPS] = [1000, 12];
  if (points.length > MOST_POINTS) return;
  const sorted = [...points];
  for (let sweep = 0; sweep < SWEEPS; ++sweep) {
    sorted.sort((a, b) => a[0] - b[0]);
    sorted.forEach((a, rank) => {
      for (let next = rank + 1; next < sorted.length && sorted[next][0] - a[0] < room; ++next) {
        const b = sorted[next];
        const [dx, dy] = [b[0] - a[0] || 0.01, b[1] - a[1]];
        const push = Math.max(0, room / Math.hypot(dx, dy) - 1) / 2;
        [a[0], a[1], b[0], b[1]] = [a[0] - push * dx, a[1] - push * dy, b[0] + push * dx, b[1] + push * dy];
      }
    });
  }
}

/** The least bend with which a line does not seem to stop at a point on its way, or else the one with fewest such. */
function clearingBend(from, to, points, radius) {
  const BENDS = [0, 1.5, -1.5, 3, -3].map((radii) => radii * radius);
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const length = Math.hypot(dx, dy) || 1;
  const passed = [];
  for (const point of points) {
    const [x, y] = [point[0] - from[0], point[1] - from[1]];
    const [along, across] = [(x * dx + y * dy) / length ** 2, (y * dx - x * dy) / length];
    if (along > 0 && along < 1 && point !== to && Math.abs(across) < 5 * radius) passed.push([along, across]);
  }
  const touched = BENDS.map(
    (bend) =>
      passed.filter(([along, across]) => Math.abs(across - 4 * bend * along * (1 - along)) < 2 * radius).length);
  return BENDS[touched.indexOf(Math.min(...touched))];
}

/** For each link its bend. Parallel links fan out, however short they are, and others go round the nodes they pass. */
function bendsOf(links, points, radius) {
  const MOST_PAIRS = 300000;
  const bends = new Map();
  for (const parallel of groupBy(links, (link) => [link.from.index, link.to.index].sort().join()).values()) {
    const [from, to] = [points[parallel[0].from.index], points[parallel[0].to.index]];
    if (parallel.length === 1) {
      bends.set(parallel[0], links.length * points.length > MOST_PAIRS ? 0 : clearingBend(from, to, points, radius));
      continue;
    }
    const spacing = Math.min(26, 11 + Math.hypot(to[0] - from[0], to[1] - from[1]) / 10, 120 / parallel.length);
    const side = (link) => (link.from.index < link.to.index ? 1 : -1);
    parallel.forEach((link, rank) => bends.set(link, side(link) * spacing * (rank - (parallel.length - 1) / 2)));
  }
  return bends;
}
