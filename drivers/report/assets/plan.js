// The report on one result: choose a failure, an item of the plan, or both.
"use strict";

const PROBLEM_NAMES = new Map([
  ["spare", "Shared spare capacity"],
  ["layout", "Survivable layout"],
  ["design", "Survivable design"],
  ["diversity", "Diversity coding"],
  ["delay", "Delay-aware coding"],
  ["coding", "Network-coded 1+1"],
  ["capacity", "What to buy"],
]);

function lineSwatch({color, dashed, lost}) {
  const dashes = lost ? "0.1 6" : dashed ? "4 6" : null;
  const line = svg(
    "path", {d: "M2 5H22", stroke: color, "stroke-width": 3.5, "stroke-linecap": "round", "stroke-dasharray": dashes});
  return svg("svg", {class: "swatch", width: 24, height: 10}, line);
}

const factTable = (facts) => facts.length > 0 &&
  el("table", {}, facts.map(([label, text]) => el("tr", {}, el("th", {}, label), el("td", {}, text))));

function runFacts(result) {
  const {model} = result;
  const sayings = (figures, say) =>
    Object.entries(figures ?? {}).map(([name, value]) => `${name} ${say(value)}`).join(", ");
  return [
    ["heuristic", result.heuristic_cost != null && number(result.heuristic_cost)],
    ["LP bound", result.lp_bound != null && number(result.lp_bound)],
    ["model", model && `${countOf(model.columns, "column")}, ${countOf(model.rows, "row")}`],
    ["notes", Array.isArray(result.notes) && result.notes.join("; ")],
    ["failure", result.failure],
    ["phases", sayings(result.phases, (time) => seconds(Number(time)))],
    ["options", sayings(result.options, String)],
  ].filter(([, text]) => text);
}

class PlanPage {
  constructor({result, instance, figures, tables, warnings}) {
    this.result = result;
    this.statement = new Statement(figures, tables);
    const network = (this.network = new Network(instance));
    const hasCoordinates = placeNodes(network.nodes);
    const makeView = (result.plan != null && PLAN_VIEWS.get(result.problem)) || plainView;
    this.view = makeView(network, result.plan, this.statement, result.options ?? {});
    this.view.items.forEach((item, index) => (item.index = index));
    this.itemsOn = new Map(network.links.map((link) => [link, []]));
    for (const item of this.view.items)
      for (const link of item.links) this.itemsOn.get(link).push(item);
    const isRouted = this.view.items.some((item) => item.links.length > 0);
    const kinds = this.view.failures ?? String(result.options?.failures ?? "links");
    this.failures = isRouted ? network.failures(kinds) : [];
    this.lists = groupBy([...this.view.items].sort((a, b) => !!a.blocked - !!b.blocked), (item) => item.list);
    if (this.failures.length > 0) this.lists.set("Failures", this.failures);
    this.tab = this.lists.keys().next().value;

    const name = instance.name || "Unnamed network";
    this.map = new NetworkMap(network, name, (hit) => this.describe(hit), (hit) => this.clickMap(hit));
    this.legend = el("div", {class: "legend"});
    this.detail = el("div", {class: "card detail", "aria-live": "polite"});
    this.tabs = el("div", {class: "tabs", role: "tablist"});
    this.search =
      el("input", {class: "control", type: "search", placeholder: "Filter by name", input: () => this.drawList()});
    this.rows = el("div", {class: "rows"});
    const chooser = this.lists.size > 0 && el("div", {class: "card chooser"}, this.tabs, this.search, this.rows);
    const main = el(
      "main", {},
      el("div", {class: "card map"}, this.map.element, el("div", {class: "foot"}, this.legend, this.map.tools)),
      el("aside", {}, this.detail, chooser));
    const stated = this.statement.draw();
    const screen = el(
      "div", {class: "screen"}, this.header(name, hasCoordinates, warnings),
      alarm("Do not rely on this result", warnings), this.view.caution, main, stated.bar);
    document.body.append(screen, stated.tables ?? "");
    addEventListener("keydown", (event) => event.key === "Escape" && this.choose(null, null));
    addEventListener("hashchange", () => this.followAddress());
    this.followAddress();
  }

  header(name, hasCoordinates, warnings) {
    const {result, network} = this;
    const status = warnings.length > 0 ? "failed" : result.status;
    const badge = el(
      "span", {class: `badge ${status}`},
      warnings.length > 0 ? "not verified" : status + (result.verified ? ", verified" : ""));
    const subtitle = [
      PROBLEM_NAMES.get(result.problem) ?? result.problem,
      result.method + (result.solver ? ` on ${result.solver}` : ""),
      `${countOf(network.nodes.length, "node")}, ${countOf(network.links.length, "link")}`,
      ...(hasCoordinates ? [] : ["laid out"]),
    ];
    const tiles = [
      ["cost", number(result.objective)], ["bound", number(result.bound)], ["gap", percent(result.gap)],
      ...this.view.tiles
    ];
    if (result.blocked > 0) tiles.push(["blocked", number(result.blocked)]);
    return pageHeader(
      name, badge, subtitle.join(" · "),
      [...tiles, ["time", seconds(result.seconds)]].filter(([, figure]) => figure !== "–"));
  }

  /** The address keeps the choice, as in #failure=link+L3&item=7, so that a view can be sent to someone. */
  followAddress() {
    const address = new URLSearchParams(location.hash.slice(1));
    const failure = this.failures.find(({key}) => key === address.get("failure"));
    const item = this.view.items.find(({index}) => String(index) === address.get("item"));
    this.tab = item?.list ?? this.tab;
    this.choose(failure, item);
  }

  choose(failure, item) {
    Object.assign(this, {failure, item});
    const address =
      new URLSearchParams([["failure", failure?.key], ["item", item?.index]].filter(([, value]) => value != null));
    if (location.hash.slice(1) !== String(address)) history.replaceState(null, "", `#${address}`);
    const scene = item ? item.scene(failure) : failure ? this.failureScene(failure) : this.overview();
    this.drawLegend(scene);
    this.drawDetail(scene);
    this.drawList(this.listed);
    this.map.show(scene, failure);
  }

  hitBy(failure) {
    return new Set([...failure.cut].flatMap((link) => this.itemsOn.get(link)));
  }

  overview() {
    const {load, overview} = this.view;
    const tags = new Map(overview?.arcs ? [] : [
      ...load
    ].filter(([, amount]) => amount > 0).map(([link, amount]) => [link, {text: number(amount), weight: amount}]));
    const hint = this.failures.length > 0 && "Click a link to cut it, or choose from the lists below.";
    const facts = [...this.statement.facts(), ...runFacts(this.result)];
    return {...overview, widths: load, tags, text: this.result.reason ?? hint, facts};
  }

  /** All that the failure breaks, and all that makes up for it, each as one stroke as wide as its volume. */
  failureScene(failure) {
    const [broken, rescuing] = [new Map(), new Map()];
    const hit = [...this.hitBy(failure)].filter((item) => !item.secondary);
    const outcomes = hit.map((item) => {
      const {strokes, outcome} = item.scene(failure);
      for (const {links, lost, rescues, volume} of strokes) {
        if (lost || rescues) addLoad(lost ? broken : rescuing, links, volume ?? item.volume);
      }
      return outcome;
    });
    const most = extent([...broken.values(), ...rescuing.values()])[1] || 1;
    const strokeOf = (load, style) => ({
      ...style,
      links: [...load.keys()],
      weights: new Map([...load].map(([link, amount]) => [link, style.lost ? 0.7 : 0.5 + (1.5 * amount) / most])),
    });
    const strokes = [
      strokeOf(broken, {label: "interrupted", color: COLOR.red, lost: true}),
      strokeOf(rescuing, {label: this.view.rescueName, color: COLOR.green}),
    ].filter(({links}) => links.length > 0);
    const {rescueTag, afterFailure} = this.view;
    const tags = new Map(
      rescueTag ? [...rescuing].map(
                    ([link, amount]) => [link, {text: rescueTag(link, amount), weight: amount, color: COLOR.green}])
                : []);
    const lost = outcomes.filter(({ok}) => !ok).length;
    const hits = hit.length === 0 ? "It interrupts nothing"
                                  : `It hits ${countOf(hit.length, hit[0].list.toLowerCase().slice(0, -1))}`;
    const outcome = {
      ok: lost === 0,
      text: lost === 0 ? `${hits}, and the plan holds.` : `${hits}, and ${lost} cannot recover.`
    };
    const counts = [...groupBy(outcomes, ({short}) => short)].map(([short, all]) => [short, number(all.length)]);
    const more = afterFailure?.(failure) ?? {};
    return {...more, strokes, tags, outcome, facts: [...(more.facts ?? []), ...counts]};
  }

  describe({node, link}) {
    if (node)
      return `${node.name}${node.name === node.id ? "" : ` (${node.id})`} · ${countOf(node.links.length, "link")}`;
    const figures = [
      ["cost", link.cost], ["km", link.length], ["ms", link.delay], ["capacity", link.capacity],
      [this.view.loadName, this.view.load.get(link)]
    ];
    const known = figures.filter(([, figure]) => figure != null).map(([name, figure]) => `${name} ${number(figure)}`);
    return [`${link.id}: ${this.network.pairName(link)}`, ...known].join(" · ");
  }

  /** A click chooses the failure of what is under it. A node that cannot fail filters the list instead. */
  clickMap(hit) {
    const {node, link} = hit ?? {};
    const failure = this.failures.find((each) => (node ? each.node === node : !each.node && each.cut.has(link)));
    if (node && !failure) this.search.value = node.name;
    this.choose(failure === this.failure ? null : failure, hit ? this.item : null);
  }

  drawLegend({strokes = [], arcs = [], marks = [], widths}) {
    const entries = new Map();
    if (widths?.size > 0) entries.set(`${this.view.loadName}, by width`, () => lineSwatch({color: COLOR.link}));
    for (const line of [...strokes, ...arcs])
      entries.set(line.label + (line.lost && this.item ? " (lost)" : ""), () => lineSwatch(line));
    for (const mark of marks)
      if (mark.label) entries.set(mark.label, () => svg("svg", {width: 18, height: 18}, markShape(mark, [9, 9], 6)));
    fill(this.legend, [...entries].map(([label, swatch]) => el("span", {}, swatch(), shortened(label, 60))));
  }

  drawDetail({strokes = [], outcome, text, facts = [], related = []}) {
    const {failure, item} = this;
    const heading = (title, tone, clear) =>
      el("div", {class: "chosen"}, el("h2", {class: tone}, title), control("×", clear, "Clear"));
    const routes = strokes.filter((stroke) => stroke.text)
                     .map((stroke) => [[lineSwatch(stroke), shortened(stroke.label, 28)], stroke.text]);
    fill(
      this.detail, !failure && !item && el("h2", {}, this.result.plan != null ? "The whole plan" : "No plan to draw"),
      item && heading(item.title, null, () => this.choose(failure, null)),
      failure && heading(`${failure.title} fails`, "bad", () => this.choose(null, item)),
      outcome && el("p", {class: `outcome ${outcome.ok ? "good" : "bad"}`}, outcome.text),
      text && el("p", {class: "muted"}, text), factTable([...facts, ...routes]),
      related.length > 0 &&
        el(
          "div", {class: "related"},
          related.map((other) => control(`${other.title}, ${other.note}`, () => this.choose(failure, other)))));
  }

  /** What is chosen in the other list sorts this one: the entries that it concerns come first. */
  entries() {
    const {failure, item} = this;
    const words = this.search.value.toLowerCase().split(" ");
    const all =
      (this.lists.get(this.tab) ?? []).filter(({title}) => words.every((word) => title.toLowerCase().includes(word)));
    const firstThose = (concerned) => all.filter(concerned).concat(all.filter((entry) => !concerned(entry)));
    if (this.tab === "Failures") {
      const noteOf = (each) =>
        (item ? item.scene(each).outcome?.short
              : `hits ${number([...this.hitBy(each)].filter((one) => !one.secondary).length)}`);
      return [
        firstThose((each) => item && isCut(item.links, each)),
        (each) => [each === failure, noteOf(each), () => this.choose(each === failure ? null : each, item)]
      ];
    }
    const hit = failure ? this.hitBy(failure) : new Set();
    const noteOf = (each) => (hit.has(each) && each.scene(failure).outcome.short) || each.note;
    return [
      firstThose((each) => hit.has(each)),
      (each) => [each === item, noteOf(each), () => this.choose(failure, each === item ? null : each), hit.has(each)]
    ];
  }

  drawList(count = 100) {
    this.listed = count;
    const focused = [...this.rows.children].indexOf(document.activeElement);
    const open = (name) => () => {
      this.tab = name;
      this.search.value = "";
      this.rows.scrollTop = 0;
      this.drawList();
    };
    fill(
      this.tabs,
      [...this.lists].map(
        ([name, entries]) => el(
          "button", {role: "tab", "aria-selected": name === this.tab, click: open(name)}, name,
          el("small", {}, number(entries.length)))));
    const [entries, stateOf] = this.entries();
    const rows = entries.slice(0, count).map((entry) => {
      const [chosen, note, click, isHit] = stateOf(entry);
      return el(
        "button", {class: "row", "aria-pressed": chosen, click}, el("span", {}, entry.title),
        el(
          "span",
          {class: entry.blocked ? "bad"
             : isHit            ? "good"
                                : "muted"},
          note));
    });
    const more = entries.length > count &&
      el("button", {class: "row muted", click: () => this.drawList(count + 500)},
         `Show more of the other ${number(entries.length - count)}`);
    const {scrollTop} = this.rows;
    fill(this.rows, rows, more);
    this.rows.scrollTop = scrollTop;
    this.rows.children[focused]?.focus({preventScroll: true});
  }
}

startPage((data) => new PlanPage(data));
