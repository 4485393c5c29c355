// Layout and design: logical links on lightpaths. What a failure takes is made up for in the logical layer.
"use strict";

class LogicalLayer {
  constructor(network, plan) {
    this.network = network;
    this.lightpaths =
      plan.lightpaths.map((each) => ({...network.ends(each), paths: each.paths.map((path) => network.path(path))}));
    const sides =
      this.lightpaths.flatMap((lightpath) => [{node: lightpath.from, lightpath}, {node: lightpath.to, lightpath}]);
    this.sidesAt = groupBy(sides, (side) => side.node);
  }

  /** The path that is in use. A topology that is not routed yet has an empty one. */
  livePath({paths}, failure) {
    return paths.length === 0 ? [] : paths.find((path) => !isCut(path, failure));
  }

  lostTo(failure) {
    return this.lightpaths.filter((lightpath) => !this.livePath(lightpath, failure));
  }

  /** For each router that `from` still reaches, the last lightpath of a chain with the fewest. */
  reach(from, failure, oneWay) {
    const via = new Map([[from, null]]);
    for (const node of via.keys()) {
      for (const {lightpath} of this.sidesAt.get(node) ?? []) {
        const next = otherEnd(lightpath, node);
        if (!via.has(next) && (!oneWay || lightpath.from === node) && this.livePath(lightpath, failure))
          via.set(next, lightpath);
      }
    }
    return via;
  }

  /** The fewest surviving lightpaths between two routers, or null. */
  chain({from, to}, failure) {
    const via = this.reach(from, failure, this.network.directed);
    const chain = [];
    for (let node = to; via.get(node); node = otherEnd(via.get(node), node)) chain.push(via.get(node));
    return via.has(to) ? chain.reverse() : null;
  }

  chainStrokes(chain, failure, style) {
    return chain.map(
      (lightpath) => ({...style, text: this.network.pairName(lightpath), links: this.livePath(lightpath, failure)}));
  }

  arcs(lightpaths, failure) {
    return lightpaths.map(
      ({from, to, paths}) => this.livePath({paths}, failure)
        ? {from, to, color: COLOR.purple, label: "logical link"}
        : {from, to, color: COLOR.red, dashed: true, label: "lost logical link"});
  }

  routerMarks() {
    return [...this.sidesAt.keys()].map((node) => ({node, shape: "square", color: COLOR.purple, label: "router"}));
  }
}

function lightpathScene(layer, lightpath, failure) {
  const strokes = lightpath.paths.map((links, rank) => {
    const rescues = rank > 0 && links === layer.livePath(lightpath, failure);
    const [label, color] = rank === 0 ? ["working", COLOR.blue] : ["protection", COLOR.orange];
    return {
      label,
      color,
      links,
      text: routeText(lightpath.from, links),
      lost: isCut(links, failure),
      dashed: rank > 0 && !rescues,
      rescues
    };
  });
  const scene = {strokes, arcs: layer.arcs([lightpath], failure), marks: endMarks(lightpath)};
  if (!failure) return scene;
  if (endsAt(lightpath, failure)) {
    scene.outcome = LOST_WITH_NODE;
  } else if (!strokes[0]?.lost) {
    scene.outcome = {ok: true, text: "Its working path is whole."};
  } else if (layer.livePath(lightpath, failure)) {
    scene.outcome = {
      ok: true,
      short: "takes its protection",
      text: "Its working path is cut, and it switches to its protection path."
    };
  } else {
    const chain = layer.chain(lightpath, failure);
    scene.arcs.push(...layer.arcs(chain ?? [], failure));
    strokes.push(...layer.chainStrokes(chain ?? [], failure, {label: "detour", color: COLOR.green, rescues: true}));
    scene.outcome = chain
      ? {
          ok: true,
          short: `detour over ${chain.length}`,
          text: `It is lost, and its routers still reach each other: ${routeText(lightpath.from, chain)}.`
        }
      : {ok: false, short: "no way round", text: "It is lost, and no other lightpaths lead between its routers."};
  }
  return scene;
}

/** A plan does not fix how traffic is routed over its lightpaths, so a demand shows one way that is open to it. */
function logicalDemandItem(layer, demand, fraction) {
  const scene = (failure) => {
    const chain = endsAt(demand, failure) ? null : layer.chain(demand, failure);
    let outcome = {ok: false, text: "No lightpaths lead between its routers."};
    if (endsAt(demand, failure)) outcome = LOST_WITH_NODE;
    if (chain) {
      const route = routeText(demand.from, chain);
      const text = `Its shortest chain of lightpaths is ${route}. Its traffic may take others too.`;
      const kept = demand.surviving ?? fraction * demand.volume;
      const sheds = kept < demand.volume && layer.lostTo(failure).length > 0;
      outcome = sheds ? {ok: null, text: `Only ${number(kept)} of ${number(demand.volume)} is sure to fit. ${text}`}
                      : {ok: true, text};
    }
    const strokes = layer.chainStrokes(chain ?? [], failure, {label: "lightpath", color: COLOR.blue});
    const facts = [
      ["volume", number(demand.volume)],
      ...(demand.surviving == null ? [] : [["must survive", number(demand.surviving)]])
    ];
    return {strokes, arcs: layer.arcs(chain ?? [], failure), marks: endMarks(demand), outcome, facts};
  };
  return {
    list: "Demands",
    title: layer.network.pairName(demand),
    note: `volume ${number(demand.volume)}`,
    links: [],
    secondary: true,
    scene
  };
}

function lightpathView(network, plan, statement, demands, fraction) {
  const layer = new LogicalLayer(network, plan);
  const {lightpaths} = layer;
  const load = new Map();
  for (const lightpath of lightpaths) addLoad(load, lightpath.paths.flat(), 1);
  const items = lightpaths.map((lightpath) => {
    const links = lightpath.paths.flat();
    const note = lightpath.paths.length === 0
      ? "not routed"
      : `${lightpath.paths.length > 1 ? "protected, " : ""}cost ${number(costOf(links))}`;
    const scene = (failure) => lightpathScene(layer, lightpath, failure);
    return {
      list: "Lightpaths",
      title: network.pairName(lightpath),
      note,
      links: lightpath.paths[0] ?? [],
      volume: 1,
      scene
    };
  });
  const afterFailure = (failure) => {
    const routers = [...layer.sidesAt.keys()].filter((node) => node !== failure.node);
    const reached = routers.length > 0 ? layer.reach(routers[0], failure, false).size : 0;
    const lost = layer.lostTo(failure);
    const facts = [
      ["logical links", `${lost.length} of ${lightpaths.length} lost`],
      ["routers", `${reached} of ${routers.length} connected`]
    ];
    return {arcs: layer.arcs(lost, failure), marks: layer.routerMarks(), facts, intact: lost.length === 0};
  };
  return {
    tiles: [statement.tile("lightpaths", "lightpaths"), statement.tile("protected", "protected")],
    load,
    loadName: "wavelengths",
    rescueName: "protection paths and detours",
    overview: {arcs: layer.arcs(lightpaths, null), marks: layer.routerMarks()},
    items: items.concat(demands.map((demand) => logicalDemandItem(layer, demand, fraction))),
    afterFailure,
  };
}

PLAN_VIEWS.set("layout", (network, plan, statement) => lightpathView(network, plan, statement, []));
PLAN_VIEWS.set(
  "design",
  (network, plan, statement, options) =>
    lightpathView(network, plan, statement, network.demands, Number(options["surviving-fraction"] ?? 0.5)));
