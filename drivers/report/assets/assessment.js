// The report on an assessment: how full the links get, the worst failures, and how often demands are down.
"use strict";

const FILL_BANDS = [
  {label: "under 50%", color: "#7fa8d6", holds: (fill) => fill < 0.5},
  {label: "50–80%", color: COLOR.blue, holds: (fill) => fill < 0.8},
  {label: "80–100%", color: "#e8a013", holds: (fill) => !isOverload(fill)},
  {label: "overloaded", color: COLOR.red, holds: () => true},
];

/** A scene of links with their loads, each {link, load, fill}. One without a capacity has no `fill`. */
function loadScene(loads) {
  const bandOf = (fill) => FILL_BANDS.find(({holds}) => holds(fill));
  const limited = loads.filter(({fill}) => fill != null);
  const tagOf = ({load, fill}) => limited.length === 0 ? {text: number(load), weight: load}
    : fill == null
    ? {text: number(load), weight: 0}
    : {
        text: fill < Infinity && fill > 0.1 && Math.abs(fill - 1) > 0.01 ? percent(Math.round(100 * fill) / 100)
                                                                         : utilizationText(fill),
        weight: fill,
        color: isOverload(fill) ? COLOR.red : COLOR.ink
      };
  return {
    widths: new Map(loads.map(({link, load}) => [link, load])),
    colors: new Map(limited.map(({link, fill}) => [link, bandOf(fill).color])),
    tags: new Map(loads.filter(({load}) => load > 0).map((each) => [each.link, tagOf(each)])),
    key: [
      ...(limited.length > 0 ? FILL_BANDS : []),
      ...(limited.length < loads.length ? [{label: "load without a limit, by width", color: COLOR.link}] : [])
    ],
  };
}

class AssessmentPage {
  constructor({assessment, instance, names, figures, tables, loads}) {
    this.assessment = assessment;
    const statement = (this.statement = new Statement(figures, tables));
    const network = (this.network = new Network(instance, names));
    const hasCoordinates = placeNodes(network.nodes);
    this.survival = new Survival(network, assessment);
    this.failures = this.survival.ranked();
    this.links = (assessment.links ?? []).map((entry) => ({...entry, link: network.linkById.get(entry.id)}));
    this.loads = new Map(loads.map(({name, links}) => [name, links]));
    const nodeByName = new Map(network.nodes.map((node) => [node.name, node]));
    this.items = statement.table("demands").rows.map(
      (row) => this.demandItem(row, {from: nodeByName.get(row.from), to: nodeByName.get(row.to)}));
    this.linkTable = {
      ...(statement.linkTable() ?? plainLinkTable(network, [])),
      isFlagged: (row) => isOverload(row.utilization)
    };

    const explorer = new Explorer(network, this);
    this.state = el(
      "select", {class: "control", "aria-label": "The loads to draw", change: () => explorer.choose(null, null)},
      el("option", {}, "each link at its worst"), el("option", {}, "with no failure"),
      el("option", {hidden: ""}, "in the chosen failure"));
    if (this.links.length > 0)
      explorer.map.element.before(el("div", {class: "head"}, el("h3", {}, "Load and utilization"), this.state));
    const played = [["options", optionsText(assessment.options)], ["time", seconds(assessment.seconds)]];
    drawExplorerPage([this.header(hasCoordinates), this.survival.verdict()], explorer, [
      {id: "figures", title: "In figures", content: factCard(statement.facts())},
      ...statement.sections(["links"]),
      {id: "solver", title: "How it was played", content: factCard(played)},
    ]);
  }

  header(hasCoordinates) {
    const {assessment: {plan_of: problem, headroom, options}, network, survival} = this;
    const peak =
      extent([survival.nominal, ...this.failures.map(({state}) => state)].map((state) => state.utilization ?? 0))[1];
    const weakest = this.statement.table("demands").rows.find(
      (row) => row.status !== "dropped" && row.volume > 0 && row.availability_low != null);
    const tiles = [
      survival.lossTile(), ["peak utilization", peak > 0 ? utilizationText(peak) : "–"],
      ["headroom", headroom == null ? "–" : `${number(+headroom.toPrecision(3))}×`],
      [
        survival.nominal.lost > 0 ? "lowest availability of those carried" : "lowest availability",
        weakest?.wordings.availability_low ?? "–"
      ],
      ["down a year", weakest?.wordings.hours_down_low ?? "–"]
    ];
    const subject = problem
      ? `Assessment of a plan: ${problemName(problem)}`
      : `As it stands, with ${options.routing === "best" ? "the best routing" : "shortest paths"}`;
    return pageHeader(network.name, null, joined(subject, network.size(), !hasCoordinates && "laid out"), tiles);
  }

  demandItem(row, ends) {
    const {availability_low: availability, hours_down_low: downtime} = row.wordings;
    const suffers = row.status === "dropped"
      ? "dropped"
      : row.interruptions > 0 && `lost in ${countOf(row.interruptions, "failure")}`;
    const facts = [["volume", number(row.volume)], ["availability", availability], ["down a year", downtime]];
    const scene = (failure) => ({
      marks: endMarks(ends),
      outcome: failure && this.network.parts(failure, ends)
        ? {ok: false, short: "cut off", text: "This failure parts its ends."}
        : suffers ? {ok: false, text: `It is ${suffers}.`}
                  : {ok: null, text: "No failure that was played takes it."},
      facts: facts.filter(([, text]) => text)
    });
    const note = joined(suffers, row.status !== "dropped" && availability) || `volume ${number(row.volume)}`;
    return {
      list: "Weakest demands",
      title: this.network.pairName(ends),
      note,
      tone: suffers && "bad",
      ends,
      links: [],
      scene
    };
  }

  /** `loadOf(entry, place)` is null for a link whose load is not known. */
  loadsBy(loadOf) {
    const loads = this.links.map((entry, place) => {
      const load = loadOf(entry, place);
      return {link: entry.link, load, fill: entry.capacity == null ? null : load && load / entry.capacity};
    });
    return loads.filter(({load}, place) => load > 0 || (load === 0 && this.links[place].capacity !== 0));
  }

  /** Without the failure's own loads, those that are known: of its bottleneck, and of the links that it fills most. */
  loadsUnder(failure) {
    const all = this.loads.get(failure.key);
    const {bottleneck, utilization} = failure.state;
    return this.loadsBy((entry, place) => {
      if (failure.cut.has(entry.link)) return null;
      if (all) return all[place];
      if (entry.worst_failure === failure.key) return entry.peak;
      return entry.id === bottleneck && entry.capacity > 0 ? utilization * entry.capacity : null;
    });
  }

  overview() {
    if (this.state.selectedOptions[0].hidden) this.state.selectedIndex = 0;
    if (!this.assessment.lightpaths)
      return loadScene(this.loadsBy(({load, peak}) => (this.state.selectedIndex > 0 ? load : peak)));
    const arcs = [...this.survival.carriers.values()].map(({from, to, peak, capacity}) => {
      const {label, color} = FILL_BANDS.find(({holds}) => holds(peak / capacity));
      return {from, to, color, label: `lightpath ${label}`};
    });
    return {arcs};
  }

  failureScene(failure) {
    this.state.selectedIndex = this.state.length - 1;
    const {survival} = this;
    const {bottleneck, utilization} = failure.state;
    return {
      ...loadScene(this.loadsUnder(failure)),
      marks: survival.cutOffMarks(failure),
      outcome: survival.outcome(failure),
      text: this.links.length > 0 && !this.loads.has(failure.key) &&
        "The map shows its fullest link, and those whose peak it causes.",
      facts: bottleneck != null && !isOverload(utilization) ? [["fullest", survival.bottleneckText(failure.state)]] : []
    };
  }

  failureNote(failure) {
    const {utilization} = failure.state;
    return this.survival.note(failure, utilization != null && `fullest link ${utilizationText(utilization)}`);
  }

  linkFigures(link, failure) {
    const {capacity, load, peak} = this.links.find((entry) => entry.link === link) ?? {};
    const now = failure && this.loadsUnder(failure).find((each) => each.link === link)?.load;
    return [["can carry", capacity], ["load", load], ["peak", peak], ["in this failure", now]].map(
      ([name, figure]) => [name, number(figure)]);
  }
}

startPage((data) => new AssessmentPage(data));
