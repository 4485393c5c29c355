// The instance as objects that refer to each other, and the failures that a plan must survive.
"use strict";

class Network {
  /** `names` are those of the nodes, as the tables have them. */
  constructor(instance, names) {
    this.name = instance.name || "Unnamed network";
    this.directed = instance.directed;
    this.nodes = (instance.nodes ?? []).map((node, index) => ({...node, index, name: names[index], links: []}));
    // The Topology Zoo labels its junctions "None". Their ids would only clutter a map.
    for (const node of this.nodes) node.unnamed = node.label === "None" && node.name !== node.label;
    this.nodeById = new Map(this.nodes.map((node) => [node.id, node]));
    this.links = (instance.links ?? []).map((link, index) => ({...link, index, ...this.ends(link)}));
    this.linkById = new Map(this.links.map((link) => [link.id, link]));
    for (const link of this.links) {
      link.from.links.push(link);
      link.to.links.push(link);
    }
    this.demands = (instance.demands ?? []).map((demand) => ({...demand, ...this.ends(demand)}));
    this.srlgs = (instance.srlgs ?? []).map((srlg) => ({id: srlg.id, links: this.path(srlg.links)}));
  }

  ends(item) {
    return {from: this.nodeById.get(String(item.from)), to: this.nodeById.get(String(item.to))};
  }

  path(ids) {
    return (ids ?? []).map((id) => this.linkById.get(String(id)));
  }

  pairName({from, to}, oneWay = this.directed) {
    return `${from.name} ${oneWay ? "→" : "–"} ${to.name}`;
  }

  linkName(link) {
    return `${link.id}: ${this.pairName(link)}`;
  }

  size() {
    return `${countOf(this.nodes.length, "node")}, ${countOf(this.links.length, "link")}`;
  }

  /** `key` is its name in results, and in the page's address. */
  failure(key, links, node) {
    const title = node ? `node ${node.name}`
      : key.startsWith("srlg ") ? `risk group ${key.slice("srlg ".length)}`
                                : links.map((link) => this.linkName(link)).join(" and ");
    return {key, title, cut: new Set(links), node};
  }

  /** The single failures of these kinds. */
  failures(kinds) {
    const of = (kind, items, make) => (kinds.includes(kind) ? items.map(make) : []);
    return [
      ...of("links", this.links, (link) => this.failure(`link ${link.id}`, [link])),
      ...of("nodes", this.nodes, (node) => this.failure(`node ${node.id}`, node.links, node)),
      ...of("srlgs", this.srlgs, (srlg) => this.failure(`srlg ${srlg.id}`, srlg.links)),
    ];
  }

  /** The connected sets of nodes without these links, the largest first. */
  pieces(cut) {
    const seen = new Uint8Array(this.nodes.length);
    const pieces = [];
    for (const start of this.nodes) {
      if (seen[start.index]++) continue;
      const piece = [start];
      for (const node of piece) {
        for (const link of node.links) {
          const next = otherEnd(link, node);
          if (seen[next.index] || cut.has(link)) continue;
          seen[next.index] = 1;
          piece.push(next);
        }
      }
      pieces.push(piece);
    }
    return pieces.sort((a, b) => b.length - a.length);
  }

  /** For each node that the failure parts from the bulk of those it was connected to, the piece that it is left in. */
  cutOff(failure) {
    if (failure.cutOff) return failure.cutOff;
    this.wholeOf ??= new Map(this.pieces(new Set()).flatMap((piece) => piece.map((node) => [node, piece])));
    const rests = [...groupBy(this.pieces(failure.cut), (piece) => this.wholeOf.get(piece[0])).values()].flatMap(
      (pieces) => pieces.slice(1));
    return (failure.cutOff = new Map(rests.flatMap((piece) => piece.map((node) => [node, piece]))));
  }

  parts(failure, {from, to}) {
    return this.cutOff(failure).get(from) !== this.cutOff(failure).get(to);
  }

  concerns(failure, item) {
    return isCut(item.links, failure) || (item.ends != null && this.parts(failure, item.ends));
  }
}

const otherEnd = (link, node) => (link.from === node ? link.to : link.from);
const isCut = (links, failure) => failure != null && links.some((link) => failure.cut.has(link));
const endsAt = ({from, to}, failure) => failure?.node === from || failure?.node === to;
const isServed = (route) => route.status === "optimal" || route.status === "feasible";
const costOf = (links) => sumOf(links, (link) => link.cost);

function nodesAlong(from, path) {
  const nodes = [from];
  for (const link of path) nodes.push(otherEnd(link, nodes.at(-1)));
  return nodes;
}

const routeText = (from, path) => nodesAlong(from, path).map((node) => node.name).join(" › ");

/** Adds an amount to the entry of each link in a map. */
function addLoad(load, links, amount) {
  for (const link of links) load.set(link, (load.get(link) ?? 0) + amount);
}

/**
 * How each problem shows its plan: a function of the network, the plan, its `Statement` and its options, which returns
 *   tiles     figures for the header
 *   load      a map from links to what the plan puts on them, and `loadName`
 *   rescueName  what makes up for a loss is called, and optionally `rescueTag(link, amount)` to write on it
 *   costName  optional: what the objective is called, where it is not the whole cost
 *   hasRoom   optional: whether links can have more capacity than they need, so that their utilization tells something
 *   caution   optional: an `alarm` to stand above the map
 *   overview  optional: the scene when nothing is chosen
 *   items     what can be chosen, each {list, title, note, links, volume, blocked, scene(failure)}. `links` are those
 * whose cut concerns it. An item that is `secondary` repeats others, and is left out of a failure's totals. One
 * without a path has `ends`.
 *   afterFailure(failure)  optional: a scene to add to a failure's own
 * A scene has any of
 *   strokes   [{label, text, color, links, dashed, lost, rescues, volume}]: `rescues` marks what makes up for a loss
 *   arcs      [{from, to, color, dashed, label}]: logical links
 *   marks     [{node, shape, color, label}]
 *   outcome   {ok, short, text}: what the failure does to the item. `ok` is null for a loss that no plan could avoid
 *   facts     [[label, text]], and `related`: other items
 */
const PLAN_VIEWS = new Map();

/**
 * For a problem without a view: the first column of numbers in its table `links`, on the links of the column `link`.
 */
function plainView(network, plan, statement) {
  const {columns, rows, size} = statement.table("links");
  // A part of the table would make the other links look unused.
  const drawn = rows.length === size && columns.find(({kind}) => kind !== "text");
  const known = drawn ? rows.filter((row) => network.linkById.has(row.link)) : [];
  const load = new Map(known.map((row) => [network.linkById.get(row.link), row[drawn.key] ?? 0]));
  return {tiles: [], items: [], load, loadName: drawn?.heading};
}

const UNTOUCHED = {
  ok: true,
  text: "This failure does not touch it."
};

const endMarks = ({from, to}) => [from, to].map((node) => ({node, shape: "end", color: COLOR.ink}));

const toneOf = ({ok}) => (ok == null ? "partial" : ok ? "good" : "bad");

const LOST_WITH_NODE = {
  ok: null,
  short: "ends at the node",
  text: "It ends at the failed node, and is lost with it under any plan."
};

function blockedItem(network, title, ends, {status, reason}) {
  const text = `It is dropped, and so counts as lost in every state (${status})${reason ? ": " + reason : ""}.`;
  const scene = (failure) => {
    const parted = failure && network.parts(failure, ends);
    const outcome = {
      ok: false,
      short: parted && "cut off",
      text: (parted ? "This failure parts its ends. " : "") + text
    };
    return {marks: endMarks(ends), outcome};
  };
  return {list: "Blocked", title, note: "dropped", tone: "bad", blocked: true, ends, links: [], scene};
}
