// The report on one result: whether its plan survives, what each failure does, and how it was found.
"use strict";

function runFacts(result) {
  const {model} = result;
  const phases = Object.entries(result.phases ?? {}).map(([name, time]) => `${name} ${seconds(Number(time))}`);
  return [
    ["method", result.method + (result.solver ? ` on ${result.solver}` : "")],
    ["status", result.status],
    ["cost", number(result.objective)],
    ["bound", number(result.bound)],
    ["gap", percent(result.gap)],
    ["heuristic", number(result.heuristic_cost)],
    ["LP bound", number(result.lp_bound)],
    ["model", model && `${countOf(model.columns, "column")}, ${countOf(model.rows, "row")}`],
    ["notes", Array.isArray(result.notes) && result.notes.join("; ")],
    ["failure", result.failure],
    ["time", seconds(result.seconds)],
    ["phases", phases.join(", ")],
    ["options", optionsText(result.options)],
  ].filter(([, text]) => text && text !== "–");
}

class PlanPage {
  constructor({result, instance, names, figures, tables, warnings, assessment, unassessed}) {
    this.result = result;
    const statement = (this.statement = new Statement(figures, tables));
    const network = (this.network = new Network(instance, names));
    const hasCoordinates = placeNodes(network.nodes);
    const makeView = (result.plan != null && PLAN_VIEWS.get(result.problem)) || plainView;
    this.view = makeView(network, result.plan, statement, result.options ?? {});
    this.items = this.view.items;
    this.itemsOn = new Map(network.links.map((link) => [link, []]));
    for (const item of this.items.filter((each) => !each.secondary))
      for (const link of item.links) this.itemsOn.get(link).push(item);
    this.survival = assessment && new Survival(network, assessment);
    this.failures = this.listFailures();
    this.linkTable = this.listLinks();

    const advice = figures.find(({key}) => key === "blocked_advice");
    const verdict = result.plan == null
      ? verdictBar("bad", "There is no plan.", result.reason && sentence(result.reason))
      : this.survival?.verdict(advice && sentence(advice.value.replaceAll("`", "\""))) ??
        (unassessed && verdictBar("partial", "No failure was played.", sentence(unassessed)));
    const top = [
      this.header(hasCoordinates, warnings), alarm("Do not rely on this result", warnings), verdict, this.view.caution
    ];
    drawExplorerPage(top, new Explorer(network, this), [
      {id: "figures", title: "The plan in figures", content: factCard(statement.facts())},
      ...statement.sections(["links"]),
      {id: "solver", title: "How it was solved", content: factCard(runFacts(result))},
    ]);
  }

  /** Those that were not played come last. They can still be drawn. */
  listFailures() {
    const played = this.survival?.ranked((failure) => this.hitBy(failure).length) ?? [];
    const keys = new Set(played.map(({key}) => key));
    const isRouted = this.items.some((item) => item.links.length > 0);
    const kinds = String(this.result.options?.failures ?? "links").replace("link-pairs", "links");
    const all = isRouted && this.survival?.assessment.unplayed !== 0 ? this.network.failures(kinds) : [];
    return [...played, ...all.filter(({key}) => !keys.has(key))];
  }

  /** The problem's own table, or else what its view puts on each link. The heaviest come first. */
  listLinks() {
    const {network, view: {load, loadName}} = this;
    const loadOf = (row) => load.get(network.linkById.get(row.link)) ?? 0;
    const table =
      this.statement.linkTable() ?? plainLinkTable(network, load.size > 0 ? [[loadName, loadOf, number]] : []);
    const heaviest = (a, b) => loadOf(b) - loadOf(a) || (b.utilization ?? 0) - (a.utilization ?? 0);
    return {...table, rows: [...table.rows].sort(heaviest)};
  }

  header(hasCoordinates, warnings) {
    const {result, network, statement} = this;
    const status = warnings.length > 0 ? "failed" : result.status;
    const badge = el(
      "span", {class: `badge ${status}`},
      warnings.length > 0 ? "not verified" : status + (result.verified ? ", verified" : ""));
    const [cost, whole] = [number(result.objective), statement.tile("whole cost", "total_cost")];
    const tiles = [
      ...(whole[1] === cost ? [] : [whole]), [this.view.costName ?? "cost", cost],
      ["gap", result.gap > 0 ? percent(result.gap) : "–"], ...this.view.tiles,
      ["blocked demands", number(result.blocked || null)], ...(this.survival ? [this.survival.lossTile()] : [])
    ];
    return pageHeader(
      network.name, badge, joined(problemName(result.problem), network.size(), !hasCoordinates && "laid out"), tiles);
  }

  hitBy(failure) {
    return [...new Set([...failure.cut].flatMap((link) => this.itemsOn.get(link)))];
  }

  hitText(hit) {
    return hit.length > 0 && `hits ${countOf(hit.length, hit[0].list.toLowerCase().slice(0, -1))}`;
  }

  failureNote(failure) {
    const hits = this.hitText(this.hitBy(failure));
    if (!failure.state) return {tone: "muted", text: joined(hits, "not played")};
    const {utilization} = failure.state;
    const fullest = this.view.hasRoom && utilization != null && `fullest link ${utilizationText(utilization)}`;
    return this.survival.note(failure, joined(hits, fullest));
  }

  linkFigures(link) {
    return [[this.view.loadName, number(this.view.load.get(link))]];
  }

  overview() {
    const {load, loadName, overview} = this.view;
    const loaded = overview?.arcs ? [] : [...load].filter(([, amount]) => amount > 0);
    const tags = new Map(loaded.map(([link, amount]) => [link, {text: number(amount), weight: amount}]));
    const key = load.size > 0 ? [{label: `${loadName}, by width`, color: COLOR.link}] : [];
    // Where a cut does harm is the first thing to see.
    const weak = this.failures.filter((failure) => failure.cut.size === 1 && this.failureNote(failure).tone === "bad");
    const colors =
      new Map(2 * weak.length < this.network.links.length ? weak.map(({cut: [link]}) => [link, COLOR.red]) : []);
    if (colors.size > 0) key.push({label: "its cut is not survived", color: COLOR.red});
    return {...overview, widths: load, colors, tags, key};
  }

  /** All that the failure breaks, and all that makes up for it, each as one stroke as wide as its volume. */
  failureScene(failure) {
    const [broken, rescuing] = [new Map(), new Map()];
    const hit = this.hitBy(failure);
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
    const tagOf = ([link, amount]) => [link, {text: rescueTag(link, amount), weight: amount, color: COLOR.green}];
    const more = afterFailure?.(failure) ?? {};
    const outcome = failure.state ? this.survival.outcome(failure, more.intact) : {
      ok: outcomes.some(({ok}) => ok === false) ? false : null,
      text: "It was not played, so its loss is not known."
    };
    const counts = [...groupBy(outcomes, ({short}) => short)].map(([short, all]) => `${number(all.length)} × ${short}`);
    const parted = this.items.filter(({ends}) => ends && this.network.parts(failure, ends));
    const facts = [
      [this.hitText(hit), counts.join("; ")],
      ["parts the ends of", parted.length > 0 && countOf(parted.length, "dropped demand")], ...(more.facts ?? []),
      ["fullest", this.view.hasRoom && failure.state?.bottleneck != null && this.survival.bottleneckText(failure.state)]
    ];
    return {
      ...more,
      strokes,
      marks: [...(more.marks ?? []), ...(this.survival?.cutOffMarks(failure) ?? [])],
      tags: new Map(rescueTag ? [...rescuing].map(tagOf) : []),
      outcome,
      facts: facts.filter(([, text]) => text)
    };
  }
}

startPage((data) => new PlanPage(data));
