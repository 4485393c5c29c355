// Gives each node a `place` [x, y], with y downwards: from its coordinates, or else by a layout.
"use strict";

/** Returns whether the coordinates were used. */
function placeNodes(nodes) {
  const located = nodes.filter((node) => node.lon != null || node.x != null);
  project(located);
  const [width, height] =
    [0, 1].map((axis) => extent(located.map((node) => node.place[axis]))).map(([low, high]) => high - low);
  const size = Math.max(width, height);
  if (2 * located.length < nodes.length || !(size > 0)) {
    layOut(nodes);
    return false;
  }
  if (nodes.length >= 30) [0, 1].forEach((axis) => narrowGaps(located, axis, size));
  placeAmongNeighbours(nodes, located[0].place);
  spreadCoincident(nodes, size / 60);
  return true;
}

/** An equirectangular map, cut along the widest gap between longitudes so that a Pacific network stays whole. */
function project(nodes) {
  if (nodes.some((node) => node.lon == null)) {
    for (const node of nodes) node.place = [node.lon ?? node.x, -(node.lat ?? node.y)];
    return;
  }
  const longitudes = nodes.map((node) => node.lon).sort((a, b) => a - b);
  const gaps = longitudes.map((lon, index) => lon - (index > 0 ? longitudes[index - 1] : longitudes.at(-1) - 360));
  const west = longitudes[gaps.indexOf(extent(gaps)[1])];
  const [south, north] = extent(nodes.map((node) => node.lat));
  const squeeze = Math.max(0.2, Math.cos(((south + north) * Math.PI) / 360));
  for (const node of nodes) node.place = [squeeze * (node.lon < west ? node.lon + 360 : node.lon), -node.lat];
}

/** An ocean would take the room that the land on both sides needs. The order of the nodes stays as it is. */
function narrowGaps(nodes, axis, size) {
  const sorted = [...nodes].sort((a, b) => a.place[axis] - b.place[axis]);
  let [last, closed] = [sorted[0].place[axis], 0];
  for (const {place} of sorted) {
    const gap = place[axis] - last;
    if (gap > size / 5) closed += gap - size / 14;
    last = place[axis];
    place[axis] -= closed;
  }
}

function placeAmongNeighbours(nodes, fallback) {
  const unknown = nodes.filter((node) => !node.place);
  for (let sweep = 0; sweep < 30; ++sweep) {
    for (const node of unknown) {
      const near = node.links.map((link) => otherEnd(link, node).place).filter(Boolean);
      if (near.length > 0) node.place = [0, 1].map((axis) => sumOf(near, (place) => place[axis]) / near.length);
    }
  }
  for (const node of unknown) node.place ??= fallback;
}

function spreadCoincident(nodes, radius) {
  const GOLDEN_ANGLE = 2.39996;
  for (const heap of groupBy(nodes, (node) => node.place.map((value) => Math.round((20 * value) / radius)).join())
         .values()) {
    heap.forEach((node, rank) => {
      const away = radius * Math.sqrt(rank);
      node.place =
        [node.place[0] + away * Math.cos(GOLDEN_ANGLE * rank), node.place[1] + away * Math.sin(GOLDEN_ANGLE * rank)];
    });
  }
}

/** The hops from a node to the `most` nearest others. */
function hopsFrom(start, most) {
  const hops = new Map([[start, 0]]);
  for (const [node, count] of hops) {
    for (const link of node.links) {
      if (hops.size > most) return hops;
      if (!hops.has(otherEnd(link, node))) hops.set(otherEnd(link, node), count + 1);
    }
  }
  return hops;
}

/** Pairs of nodes with the distance that they should keep: to near neighbours, and to a sample of all nodes. */
function springsOf(nodes, random) {
  const springs = [];
  const samples = Math.max(8, Math.min(nodes.length, Math.floor(60000 / nodes.length)));
  for (let sample = 0; sample < Math.min(samples, nodes.length); ++sample) {
    const pivot = nodes[Math.floor((sample * nodes.length) / Math.min(samples, nodes.length))];
    const hops = hopsFrom(pivot, Infinity);
    const apart = Math.max(extent([...hops.values()])[1] + 1, Math.sqrt(nodes.length) / 2);
    for (const node of nodes)
      if (node !== pivot) springs.push([node, pivot, hops.get(node) ?? apart]);
  }
  for (const node of samples < nodes.length ? nodes : []) {
    for (const [other, hops] of hopsFrom(node, 12))
      if (hops > 0) springs.push([node, other, hops]);
  }
  for (let left = springs.length; left > 1; --left) {
    const pick = Math.floor(random() * left);
    [springs[left - 1], springs[pick]] = [springs[pick], springs[left - 1]];
  }
  return springs;
}

/** Stress minimisation by stochastic gradient descent. It is seeded, so a network always looks the same. */
function layOut(nodes) {
  const SWEEPS = 30;
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (const node of nodes) node.place = [random(), random()];
  const springs = springsOf(nodes, random);
  const firstPace = extent(springs.map((spring) => spring[2]))[1] ** 2;
  for (let sweep = 0; sweep < SWEEPS; ++sweep) {
    const pace = firstPace * (0.02 / firstPace) ** (sweep / (SWEEPS - 1));
    for (const spring of springs) {
      const a = spring[0].place, b = spring[1].place, wanted = spring[2];
      const dx = a[0] - b[0], dy = a[1] - b[1];
      const distance = Math.sqrt(dx * dx + dy * dy) || 1e-9;
      const pull = (Math.min(1, pace / (wanted * wanted)) * (distance - wanted)) / (2 * distance);
      a[0] -= pull * dx;
      a[1] -= pull * dy;
      b[0] += pull * dx;
      b[1] += pull * dy;
    }
  }
  turnLengthwise(nodes);
}

/** Screens are wide, so the longest axis goes across. */
function turnLengthwise(nodes) {
  const centre = [0, 1].map((axis) => sumOf(nodes, (node) => node.place[axis]) / nodes.length);
  const moment = (i, j) => sumOf(nodes, ({place}) => (place[i] - centre[i]) * (place[j] - centre[j]));
  const angle = Math.atan2(2 * moment(0, 1), moment(0, 0) - moment(1, 1)) / 2;
  for (const node of nodes) {
    const [x, y] = node.place;
    node.place = [x * Math.cos(angle) + y * Math.sin(angle), y * Math.cos(angle) - x * Math.sin(angle)];
  }
}
