// The instance as objects that refer to each other, and the failures that a plan must survive.
"use strict";

/** The Topology Zoo labels its junctions "None". A label that several nodes share needs the id beside it. */
function nameNodes(nodes) {
  for (const [label, sharing] of groupBy(nodes, (node) => node.label ?? node.id)) {
    for (const node of sharing) {
      node.unnamed = label === "None" && node.id !== label;
      node.name = node.unnamed ? `node ${node.id}`
        : sharing.length > 1 && node.id !== label ? `${label} (${node.id})`
                                                  : label;
    }
  }
}

class Network {
  constructor(instance) {
    this.directed = instance.directed;
    this.nodes = (instance.nodes ?? []).map((node, index) => ({...node, index, links: []}));
    nameNodes(this.nodes);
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

  /** The failures of these kinds, each with the links that it cuts. `key` names it in the page's address. */
  failures(kinds) {
    const failure = (key, title, links, node) => ({key, title, cut: new Set(links), node});
    const of = (kind, items, make) => (kinds.includes(kind) ? items.map(make) : []);
    return [
      ...of("links", this.links, (link) => failure(`link ${link.id}`, `${link.id}: ${this.pairName(link)}`, [link])),
      ...of("nodes", this.nodes, (node) => failure(`node ${node.id}`, `Node ${node.name}`, node.links, node)),
      ...of("srlgs", this.srlgs, (srlg) => failure(`srlg ${srlg.id}`, `Risk group ${srlg.id}`, srlg.links)),
    ];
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
 *   failures  optional: the kinds that can be chosen, in place of the option `failures`
 *   caution   optional: an `alarm` to stand above the map
 *   overview  optional: the scene when nothing is chosen
 *   items     what can be chosen, each {list, title, note, links, volume, blocked, scene(failure)}. `links` are those
 * whose cut concerns it. An item that is `secondary` repeats others, and is left out of a failure's totals.
 *   afterFailure(failure)  optional: a scene to add to a failure's own
 * A scene has any of
 *   strokes   [{label, text, color, links, dashed, lost, rescues, volume}]: `rescues` marks what makes up for a loss
 *   arcs      [{from, to, color, dashed, label}]: logical links
 *   marks     [{node, shape, color, label}]
 *   outcome   {ok, short, text}: what the failure does to the item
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

function blockedItem(title, ends, {status, reason}) {
  const outcome = {ok: false, text: `Not served (${status})${reason ? ": " + reason : ""}.`};
  return {
    list: "Blocked",
    title,
    note: status,
    blocked: true,
    links: [],
    scene: () => ({marks: endMarks(ends), outcome})
  };
}
