// Spare capacity: a working path and a backup for each demand.
"use strict";

function spareItem(network, route) {
  const ends = network.ends(route);
  const title = network.pairName(ends);
  if (!isServed(route)) return blockedItem(network, title, ends, route);
  const [working, backup] = [network.path(route.working), network.path(route.backup)];
  const outcomeOf = (failure) => {
    if (endsAt(ends, failure)) return LOST_WITH_NODE;
    if (!isCut(working, failure)) return {ok: true, text: "Its working path is whole, and it stays there."};
    if (backup.length === 0 || isCut(backup, failure))
      return {ok: false, short: "lost", text: "Its working path is cut, and no backup is left."};
    return {
      ok: true,
      switches: true,
      short: "takes its backup",
      text: "Its working path is cut, and it switches to its backup."
    };
  };
  const scene = (failure) => {
    const outcome = failure && outcomeOf(failure);
    const stroke = (label, color, links) =>
      ({label, color, links, text: routeText(ends.from, links), lost: isCut(links, failure)});
    const strokes = [
      stroke("working", COLOR.blue, working),
      {...stroke("backup", COLOR.orange, backup), dashed: !outcome?.switches, rescues: outcome?.switches},
    ];
    return {
      strokes: strokes.filter(({links}) => links.length > 0),
      marks: endMarks(ends),
      outcome,
      facts: [["volume", number(route.volume)]]
    };
  };
  return {list: "Demands", title, note: `volume ${number(route.volume)}`, links: working, volume: route.volume, scene};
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
    items: plan.routes.map((route) => spareItem(network, route)),
  };
});
