// Coded 1+1: groups of demands with one destination, whose streams carry XORs of their sources.
"use strict";

/** The fewest of these streams whose XOR is one demand alone, or undefined. */
function decodingOf(demand, streams) {
  const MOST_STREAMS = 8;
  const subsets =
    streams.slice(0, MOST_STREAMS).reduce((all, stream) => all.concat(all.map((set) => [...set, stream])), [[]]);
  const isolates = (set) => {
    const odd = new Set();
    for (const carried of set.flatMap((stream) => stream.carries))
      if (!odd.delete(carried)) odd.add(carried);
    return odd.size === 1 && odd.has(demand);
  };
  return subsets.sort((a, b) => a.length - b.length).find(isolates);
}

/** Where two branches of a stream meet, or one passes another of its sources. */
function codingMarks({carries, links, color}) {
  const ends = [...links.flatMap((link) => [link.from, link.to]), ...carries.map((demand) => demand.from)];
  const merges = [...groupBy(ends, (node) => node)].filter(([, meeting]) => meeting.length > 2);
  return merges.map(([node]) => ({node, shape: "xor", color, label: "XOR"}));
}

function readGroup(network, group) {
  const demands = group.demands.map((index) => network.demands[index]);
  const [plain, coded] = [[COLOR.blue, COLOR.orange, COLOR.green], [COLOR.purple, "#d6459b"]];
  const streams = group.streams.map((stream) => {
    const carries = stream.carries.map((index) => network.demands[Number(index)]);
    const color = (carries.length > 1 ? coded : plain).shift() ?? COLOR.muted;
    return {
      carries,
      color,
      links: network.path(stream.links),
      label: carries.map((demand) => demand.from.name).join(" ⊕ ")
    };
  });
  return {
    demands,
    streams,
    volume: group.volume,
    cost: group.volume * sumOf(streams, (stream) => costOf(stream.links))
  };
}

function groupOutcome({demands, streams}, failure) {
  const left = streams.filter((stream) => !isCut(stream.links, failure));
  if (left.length === streams.length) return UNTOUCHED;
  const decodings = demands.map((demand) => ({name: demand.from.name, terms: decodingOf(demand, left)}));
  if (decodings.some(({terms}) => !terms))
    return {ok: false, short: "lost", text: "The streams that are left do not decode."};
  const term = ({carries, label}) => (carries.length > 1 ? `(${label})` : label);
  const sums =
    decodings.filter(({terms}) => terms.length > 1).map(({name, terms}) => `${name} = ${terms.map(term).join(" ⊕ ")}`);
  if (sums.length > 0) return {ok: true, short: "decoded", text: `The destination decodes: ${sums.join("; ")}.`};
  return {ok: true, short: "a copy is lost", text: "One stream is lost, and every demand still arrives uncoded."};
}

function groupScene(group, failure) {
  const strokes = group.streams.map(({label, color, links}) => {
    const lost = isCut(links, failure);
    return {
      label,
      color,
      links,
      lost,
      rescues: !lost,
      text: `${countOf(links.length, "link")}, cost ${number(costOf(links))}`
    };
  });
  const marks = group.demands.flatMap(
    ({from, to}) =>
      [{node: from, shape: "end", color: COLOR.ink, label: "source"},
       {node: to, shape: "square", color: COLOR.ink, label: "destination"},
  ]);
  const facts = [["group", `volume ${number(group.volume)}, cost ${number(group.cost)}`]];
  return {
    strokes,
    marks: marks.concat(group.streams.flatMap(codingMarks)),
    outcome: failure && groupOutcome(group, failure),
    facts
  };
}

PLAN_VIEWS.set("coding", (network, plan, statement) => {
  const load = new Map();
  const groups = plan.groups.map((each) => readGroup(network, each)).filter((group) => group.demands.length > 0);
  const groupItems = groups.map((group) => {
    const links = group.streams.flatMap((stream) => stream.links);
    addLoad(load, links, group.volume);
    const title = `${group.demands.map((demand) => demand.from.name).join(", ")} → ${group.demands[0].to.name}`;
    const note = `volume ${number(group.volume)}`;
    return {
      list: "Groups",
      title,
      note,
      links,
      volume: group.volume,
      group,
      scene: (failure) => groupScene(group, failure)
    };
  });
  const shares = groupBy(
    groupItems.flatMap((item) => item.group.demands.map((demand) => ({demand, item}))), (share) => share.demand);
  const reasons = new Map((plan.blocked ?? []).map((blocked) => [blocked.demand, blocked]));
  const demandItems = network.demands.map((demand, index) => {
    const title = network.pairName(demand, true);
    if (!shares.has(demand)) return blockedItem(network, title, demand, reasons.get(index) ?? {status: "in no group"});
    const own = shares.get(demand).map((share) => share.item).sort((a, b) => b.volume - a.volume);
    const note = own.length > 1 ? `in ${own.length} groups`
                                : ["plain 1+1", "in a pair", "in a triple"][own[0].group.demands.length - 1];
    // It shows its largest group, or under a failure the largest that is hit.
    const scene = (failure) => ({
      ...(own.find((item) => isCut(item.links, failure)) ?? own[0]).scene(failure),
      related: own.length > 1 ? own : []
    });
    return {list: "Demands", title, note, links: own.flatMap((item) => item.links), secondary: true, scene};
  });
  const coders = groupBy(
    groups.flatMap((group) => group.streams.filter((stream) => stream.carries.length > 1).flatMap(codingMarks)),
    (mark) => mark.node);
  return {
    tiles: [statement.tile("saving over 1+1", "saving")],
    load,
    loadName: "reserved capacity",
    rescueName: "streams that still arrive",
    overview:
      {marks: [...coders.keys()].map((node) => ({node, shape: "xor", color: COLOR.purple, label: "coding node"}))},
    items: demandItems.concat(groupItems),
  };
});
