// What to buy: each link's purchase, and the paths of each demand.
"use strict";

PLAN_VIEWS.set("capacity", (network, plan, statement, options) => {
  const entries = Object.entries(plan.links).map(([id, entry]) => [network.linkById.get(id), entry]);
  const added = new Map(entries.map(([link, entry]) => [link, entry.added]));
  return {
    tiles: [statement.tile("to buy", "added_capacity"), statement.tile("traffic exposed", "exposed_share")],
    load: added,
    loadName: "capacity to buy",
    rescueName: "backups in use",
    rescueTag: (link, amount) => number(amount),
    hasRoom: true,
    items: (plan.routes ?? []).map((route) => routeItem(network, route, options.protection === "reroute")),
  };
});
