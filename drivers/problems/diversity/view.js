// Diversity coding, with or without delay bounds: each demand is sent as A, B and A xor B, and any two will do.
"use strict";

const PARTS = [{name: "A", color: COLOR.blue}, {name: "B", color: COLOR.orange}, {name: "A⊕B", color: COLOR.purple}];
const RECOVERIES = ["A = (A⊕B) ⊕ B", "B = (A⊕B) ⊕ A", "A and B arrive as they are"];

const delayOf = (links) => sumOf(links, (link) => link.delay ?? NaN);

/** One part under a failure. A segment is one path, or an island of two, of which the faster that is whole counts. */
function tracePart({name, color}, segments, from, failure) {
  const part =
    {strokes: [], marks: [], delay: 0, lost: segments.some((paths) => paths.every((path) => isCut(path, failure)))};
  const texts = [from.name];
  let node = from;
  for (const paths of segments) {
    const whole = paths.filter((path) => !isCut(path, failure));
    const end = nodesAlong(node, paths[0]).at(-1);
    part.delay += Math.min(...whole.map(delayOf));
    part.detours ||= whole.length < paths.length;
    paths.forEach((links, side) => {
      const label = side === 0 ? name : `${name}, an island's other side`;
      part.strokes.push({label, color, links, dashed: side > 0, lost: part.lost || !whole.includes(links)});
    });
    if (paths.length > 1) {
      part.marks.push(
        ...[node, end].map((each) => ({node: each, shape: "diamond", color, label: "an island splits or merges"})));
      const between = (path) => nodesAlong(node, path).slice(1, -1).map((each) => each.name).join(" › ") || "direct";
      texts.push(`[${paths.map(between).join(" | ")}]`, end.name);
    } else {
      texts.push(...nodesAlong(node, paths[0]).slice(1).map((each) => each.name));
    }
    node = end;
  }
  if (part.strokes.length > 0) part.strokes[0].text = texts.join(" › ");
  return part;
}

function partsOutcome(parts) {
  const lost = parts.flatMap((part, index) => (part.lost ? [index] : []));
  if (lost.length > 1) return {ok: false, short: "lost", text: "Fewer than two parts arrive."};
  if (lost.length === 1) {
    const {name} = PARTS[lost[0]];
    return {
      ok: true,
      short: `${name} lost, decoded`,
      text: `${name} is lost, and the other two make up for it: ${RECOVERIES[lost[0]]}.`
    };
  }
  if (!parts.some((part) => part.detours)) return UNTOUCHED;
  return {ok: true, short: "an island holds", text: "An island's other side carries on, and all three parts arrive."};
}

function delayFacts(parts) {
  const delays = parts.filter((part) => !part.lost).map((part) => part.delay).sort((a, b) => a - b);
  if (delays.length < 2 || delays.some(Number.isNaN)) return [];
  const each = parts.map((part, index) => `${PARTS[index].name} ${part.lost ? "lost" : number(part.delay) + " ms"}`);
  return [["delays", each.join(", ")], ["differential", `${number(delays[1] - delays[0])} ms between the two fastest`]];
}

function partsView(network, plan, statement) {
  const load = new Map();
  let islands = 0;
  const items = plan.routes.map((route, index) => {
    const ends = network.ends(route);
    const title = network.pairName(ends, true);
    if (!isServed(route)) return blockedItem(network, title, ends, route);
    const volume = network.demands[index]?.volume ?? 0;
    const routed = route.parts.slice(0, PARTS.length)
                     .map((segments) => segments.map((paths) => paths.map((path) => network.path(path))));
    const links = routed.flat(3);
    addLoad(load, links, volume / 2);
    islands += routed.flat().filter((paths) => paths.length > 1).length;
    const scene = (failure) => {
      const parts = routed.map((segments, part) => tracePart(PARTS[part], segments, ends.from, failure));
      const strokes = parts.flatMap((part) => part.strokes).map((stroke) => ({...stroke, rescues: !stroke.lost}));
      const facts =
        [["volume", number(volume)], ["cost", `${number(route.cost)}, ${route.status}`], ...delayFacts(parts)];
      return {
        strokes,
        marks: [...parts.flatMap((part) => part.marks), ...endMarks(ends)],
        outcome: failure && partsOutcome(parts),
        facts
      };
    };
    return {list: "Demands", title, note: `cost ${number(route.cost)}`, links, volume: volume / 2, scene};
  });
  const {rows, size} = statement.table("overloaded_links");
  const overloads = rows.map((row) => `${row.link} carries ${number(row.load)} of ${number(row.capacity)}`);
  if (rows.length < size) overloads.push(`and ${number(size - rows.length)} more`);
  return {
    tiles: [["islands", number(islands)], ...(size > 0 ? [["overloaded links", number(size)]] : [])],
    caution: alarm("Each demand is planned alone, and together they overload these links", overloads),
    load,
    loadName: "reserved capacity",
    rescueName: "parts that still arrive",
    items
  };
}

PLAN_VIEWS.set("diversity", partsView);
PLAN_VIEWS.set("delay", partsView);
