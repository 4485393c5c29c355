// Spare capacity: a working path and a backup for each demand.
"use strict";

/** For `capacity` too, whose routes may be split, exposed, or routed anew after a failure. */
function routeItem(network, route, reroutes) {
  const ends = network.ends(route);
  const title = network.pairName(ends);
  if (!isServed(route)) return blockedItem(network, title, ends, route);
  const isSplit = route.working == null;
  const shares = isSplit ? route.paths ?? [] : [{links: route.working, volume: route.volume}];
  const paths = shares.map(({links}) => network.path(links));
  const backup = network.path(route.backup);
  const exposedTo = route.exposed_to ?? [];
  const outcomeOf = (failure) => {
    if (endsAt(ends, failure)) return LOST_WITH_NODE;
    if (!paths.some((path) => isCut(path, failure))) return UNTOUCHED;
    if (exposedTo.includes(failure.key) || (!reroutes && (backup.length === 0 || isCut(backup, failure))))
      return {ok: false, short: "lost", text: "It is exposed to this failure, and is lost."};
    return reroutes ? {ok: true, short: "is routed anew", text: "It is routed anew, and the links have room for that."}
                    : {ok: true, switches: true, short: "takes its backup", text: "Its working path is cut, and it switches to its backup."};
  };
  const scene = (failure) => {
    const outcome = failure && outcomeOf(failure);
    const stroke = (label, color, links) =>
      ({label, color, links, text: routeText(ends.from, links), lost: isCut(links, failure)});
    const strokes = [
      ...paths.map((path, index) => ({...stroke("working", COLOR.blue, path), volume: shares[index].volume})),
      {...stroke("backup", COLOR.orange, backup), dashed: !outcome?.switches, rescues: outcome?.switches},
    ];
    const facts = [
      ["volume", number(route.volume)],
      ["split", paths.length > 1 && shares.map(({volume}) => number(volume)).join(" + ")],
      ["exposed to", exposedTo.join(", ")],
    ];
    return {
      strokes: strokes.filter(({links}) => links.length > 0),
      marks: endMarks(ends),
      outcome,
      facts: facts.filter(([, text]) => text)
    };
  };
  const note = `volume ${number(route.volume)}`;
  return {list: "Demands", title, note, links: [...new Set(paths.flat())], volume: route.volume, scene};
}

PLAN_VIEWS.set("spare", (network, plan, statement) => {
  const load = new Map(Object.entries(plan.spare).map(([id, amount]) => [network.linkById.get(id), amount]));
  return {
    tiles: [statement.tile("redundancy", "redundancy")],
    costName: "cost of spare capacity",
    load,
    loadName: "spare capacity",
    rescueName: "backups: spare in use / installed",
    rescueTag: (link, amount) => `${number(amount)}/${number(load.get(link) ?? 0)}`,
    items: plan.routes.map((route) => routeItem(network, route, false)),
  };
});
