// The report on a study: its gap analysis as charts and tables.
"use strict";

const MEASURES = new Map([
  ["objective", ["cost", number]],
  ["bound", ["bound", number]],
  ["gap", ["gap", percent]],
  ["gap_to_best", ["gap to the best", percent]],
  ["excess", ["excess over the best plan", percent]],
  ["blocked", ["blocked demands", number]],
  ["seconds", ["seconds", number]],
  ["solved", ["share solved", percent]],
  ["planned", ["share with a plan", percent]],
  ["blocking", ["share of runs that block", percent]],
  ["blocked_share", ["share of demands blocked", percent]],
  ["partial_objective", ["cost of those that block", number]],
]);
const measureOf = (key) => MEASURES.get(key) ?? [key.replaceAll("_", " "), number];

const field = (key, format, heading = key.replaceAll("_", " ")) => [heading, (row) => row[key], format];
const CASE_COLUMNS = [field("instance"), field("problem"), field("setting")];

const SHARES = ["solved", "planned", "blocking", "blocked_share"];

/** Where every run blocks demands, a cost only repeats its partial one, and must not pass for a whole cost. */
const wholeEstimate = (estimates, key) =>
  (estimates[`partial_${key}`] && estimates.blocking.mean === 1 ? undefined : estimates[key]);

/** What a sweep's point gives to a chart. A cost has a mark for the runs that block demands, and one for the rest. */
function sweepMarks({x, estimates}, key) {
  // An interval of Student's t may reach where the figure cannot.
  const within = (end) => (end == null ? null : Math.max(0, SHARES.includes(key) ? Math.min(1, end) : end));
  const mark = (estimate, more) =>
    estimate && {x, mean: estimate.mean, low: within(estimate.low), high: within(estimate.high), ...more};
  const blocking = estimates.blocking?.mean;
  const note = blocking > 0 && `${percent(blocking)} of the runs block demands`;
  const partial = estimates[`partial_${key}`];
  return [
    mark(wholeEstimate(estimates, key), {hollow: !partial && blocking > 0, note}),
    mark(partial, {hollow: true, apart: true, note})
  ].filter(Boolean);
}

/** A column of means, with half of the 95% interval where `withInterval` asks for it. */
function estimateColumn(key, withInterval) {
  const [name, format] = measureOf(key);
  const say = (mean, {estimates}) => {
    const {high} = wholeEstimate(estimates, key) ?? {};
    return format(mean) + (withInterval && high != null ? ` ± ${format(high - mean)}` : "");
  };
  return [`mean ${name}`, ({estimates}) => wholeEstimate(estimates, key)?.mean, say];
}

/** Makers of a figure for each key that is `shown` at first. Each figure's menu offers all the keys. */
function measureFigures(draw, keys, shown) {
  const choices = keys.map((key) => [key, measureOf(key)[0]]);
  return [...new Set(shown)]
    .filter((key) => keys.includes(key))
    .map((key) => () => figure(draw, choices, keys.indexOf(key)));
}

/** Very many charts are drawn only when asked for. Each entry is a function that makes one. */
function chartGrid(makers) {
  const BATCH = 12;
  const grid = el("div", {class: "charts"});
  const more = control("Show more charts", () => addBatch());
  function addBatch() {
    grid.append(...makers.slice(grid.children.length, grid.children.length + BATCH).map((make) => make()));
    more.hidden = grid.children.length === makers.length;
  }
  addBatch();
  return makers.length > 0 && [grid, makers.length > BATCH && el("div", {}, more)];
}

class StudyPage {
  constructor(study) {
    this.study = study;
    const {rows, contradictions} = study;
    this.flagged = new Set(contradictions.flatMap(({claim, plan}) => [rows[claim], rows[plan]]));
    this.ranks = new Map([...groupBy(rows, (row) => row.variant).keys()].map((variant, rank) => [variant, rank]));
    const sections = [
      [
        "Methods", "Times are geometric means, shifted by 1 s. A mean covers only the runs that have the figure.",
        this.methods()
      ],
      [
        "Gaps",
        "Each plan against the best bound of its case, and each bound against the best plan. A bar marks the mean.",
        this.gaps()
      ],
      [
        "Sweeps",
        "Means, with 95% confidence intervals where several runs stand behind a point. Runs that block demands cost " +
          "less for that reason, so their cost is averaged and drawn apart.",
        chartGrid(study.sweeps.flatMap((sweep) => this.sweep(sweep)))
      ],
      [
        "Profiles",
        "The share of cases in which a method is within a factor of the best. Higher and further left is better.",
        this.profiles()
      ],
      [
        "Integrality",
        "How far each LP bound is below the best plan. Unless that plan is proven, the true gap may be less.",
        this.integrality()
      ],
      [
        "Starts",
        "The same run with the heuristic's plan as a start, and without. Below the line, the start saves time.",
        this.starts()
      ],
      ["Seeds", "Runs that differ in their seeds only, with 95% confidence intervals.", this.seeds()],
      ["Sizes", "The largest model of each run.", this.sizes()],
      ["Cases", "The best plan and the best bound that any run found.", this.cases()],
      ["Runs", "Every finished run. Its key names its file in the folder's results/.", this.runs()],
    ].filter(([, , content]) => [content].flat().some(Boolean));
    document.body.append(
      ...
        [this.header(),
         alarm(
           `${countOf(contradictions.length, "contradiction")}: at least one run is wrong`,
           contradictions.map(({message}) => message)),
         el("nav", {}, sections.map(([name]) => el("a", {href: `#${name.toLowerCase()}`}, name))),
         el(
           "main", {},
           sections.map(
             ([name, text, content]) =>
               el("section", {id: name.toLowerCase()}, el("h2", {}, name), el("p", {class: "muted"}, text), content))),
    ].filter(Boolean));
  }

  /** A variant looks the same in every chart. */
  style(variant) {
    const rank = this.ranks.get(variant) ?? 0;
    const dashes = SERIES_DASHES[Math.floor(rank / SERIES_COLORS.length) % SERIES_DASHES.length];
    return {name: variant, color: SERIES_COLORS[rank % SERIES_COLORS.length], dashes};
  }

  header() {
    const {name, description, version, runs, finished, methods, cases, contradictions} = this.study;
    const failed = sumOf(methods, (method) => method.failed);
    const [tone, state] = contradictions.length > 0 ? ["failed", "contradictions"]
      : failed > 0                                  ? ["failed", `${countOf(failed, "run")} failed`]
      : finished < runs                             ? ["", "unfinished"]
                                                    : ["optimal", "no contradictions"];
    const tiles = [
      ["runs", finished < runs ? `${number(finished)} of ${number(runs)}` : number(runs)],
      ["solved", number(sumOf(methods, (method) => method.solved))],
      ["cases proven", `${number(cases.filter((each) => each.proven).length)} of ${number(cases.length)}`],
    ];
    const versions = [...new Set(this.study.rows.map((row) => row.version ?? version))].sort().join(" and ") || version;
    return pageHeader(
      name, el("span", {class: `badge ${tone}`}, state), joined(description, `survopt ${versions}`), tiles);
  }

  methods() {
    return dataTable(this.study.methods, [
      field("problem"),
      field("setting"),
      field("variant"),
      ...["runs", "solved", "plans", "failed"].map((key) => field(key, number)),
      ["block demands", (method) => method.blocking || null, number],
      field("seconds", seconds, "time"),
      ...["objective", "partial_objective", "gap_to_best", "excess"].map((key) => estimateColumn(key, false)),
    ]);
  }

  gaps() {
    const byProblem =
      groupBy(this.study.rows.filter((row) => row.gap_to_best != null || row.excess != null), (row) => row.problem);
    return chartGrid([...byProblem].flatMap(([problem, rows]) => {
      const keys = ["gap_to_best", "excess", "gap"].filter((key) => rows.some((row) => row[key] != null));
      const draw = (key) => {
        const series = [...groupBy(rows.filter((row) => row[key] != null), (row) => row.variant)].map(
          ([variant, own]) => ({
            ...this.style(variant),
            points: own.map((row) => ({value: row[key], tip: joined(row.instance, row.setting)})),
          }));
        return stripChart(
          {title: `${problem}: ${measureOf(key)[0]}`, subtitle: "a dot for each run"}, series, measureOf(key)[0]);
      };
      return measureFigures(draw, keys, keys.slice(0, 2));
    }));
  }

  sweep({problem, parameter, family, setting, series}) {
    const points = series.flatMap((line) => line.points);
    const present = new Set(points.flatMap(({estimates}) => Object.keys(estimates)));
    const keys =
      [...new Set([...MEASURES.keys(), ...present])].filter((key) => present.has(key) && !key.startsWith("partial_"));
    const draw = (key) => {
      const [name, format] = measureOf(key);
      const lines = series.map(
        ({variant, points: own}) => ({...this.style(variant), points: own.flatMap((point) => sweepMarks(point, key))}));
      const drawn = lines.filter((line) => line.points.length > 0);
      const values = drawn.flatMap(
        (line) =>
          line.points.flatMap(({mean, low, high}) => [mean, high ?? mean, key === "seconds" ? mean : low ?? mean]));
      const yAxis =
        (key === "seconds" ? wideAxis : linearAxis)(values, name, format, key !== "objective" && key !== "bound");
      const heading = {title: `${problem}: ${name} by ${parameter}`, subtitle: joined(family, setting)};
      return lineChart(
        heading, drawn, this.sweepAxis(points.map(({x}) => x), parameter), yAxis, "runs that block demands");
    };
    const blocks = points.some(({estimates}) => estimates.blocked?.mean > 0);
    return measureFigures(draw, keys, [keys[0], blocks ? "blocked" : "seconds"]);
  }

  /** A sweep over whole numbers has no ticks between them. */
  sweepAxis(values, parameter) {
    const axis = wideAxis(values, parameter, number);
    return values.every(Number.isInteger)
      ? {...axis, ticks: axis.ticks.filter((tick) => Math.abs(tick - Math.round(tick)) < 1e-9)}
      : axis;
  }

  profiles() {
    return chartGrid(this.study.profiles.map(({problem, measure, curves}) => () => {
      const name = measure === "seconds" ? "time to a proof" : "cost";
      const series = curves.map(({variant, steps}) => ({...this.style(variant), steps}));
      return figure(
        () => stepChart({title: `${problem}: profile of ${name}`}, series, `${name}, as a multiple of the best`));
    }));
  }

  integrality() {
    return dataTable(this.study.integrality, [
      ...CASE_COLUMNS,
      field("variant"),
      field("lp_bound", number, "LP bound"),
      field("objective", number, "best plan"),
      field("gap", percent),
      ["proven", (row) => (row.proven ? "yes" : "no")],
    ]);
  }

  starts() {
    const pairs = this.study.starts.map(
      (start) => ({...start, warm: this.study.rows[start.warm], cold: this.study.rows[start.cold]}));
    const timed = pairs.filter(({warm, cold}) => warm.seconds != null && cold.seconds != null);
    const charts = [...groupBy(timed, (pair) => pair.problem)].map(([problem, own]) => () => {
      const series = [...groupBy(own, (pair) => pair.variant)].map(
        ([variant, runs]) => ({
          ...this.style(variant),
          points: runs.map(
            ({warm, cold, instance, setting}) => ({x: cold.seconds, y: warm.seconds, tip: joined(instance, setting)})),
        }));
      return figure(
        () => pairChart({title: `${problem}: warm against cold start`}, series, "seconds, cold", "seconds, warm"));
    });
    const side = (name) => [
      [`${name} status`, (pair) => pair[name].status],
      [`${name} cost`, (pair) => pair[name].objective, number],
      [`${name} time`, (pair) => pair[name].seconds, seconds],
    ];
    return [chartGrid(charts), dataTable(pairs, [...CASE_COLUMNS, field("variant"), ...side("warm"), ...side("cold")])];
  }

  seeds() {
    return dataTable(this.study.seeds, [
      field("family"),
      field("problem"),
      field("setting"),
      field("variant"),
      field("runs", number),
      ...["objective", "partial_objective", "gap_to_best", "blocked", "seconds"].map(
        (key) => estimateColumn(key, true)),
    ]);
  }

  sizes() {
    return dataTable(this.study.sizes, [
      ...CASE_COLUMNS, field("variant"), ...["columns", "integers", "rows", "nonzeros"].map((key) => field(key, number))
    ]);
  }

  cases() {
    const columns = [
      ...CASE_COLUMNS,
      field("objective", number, "best plan"),
      field("bound", number, "best bound"),
      field("blocked", number),
      ["proven", (row) => (row.proven ? "yes" : "no")],
    ];
    return dataTable(
      this.study.cases, columns,
      {isFlagged: (each) => each.rows.some((row) => this.flagged.has(this.study.rows[row]))});
  }

  runs() {
    return dataTable(
      this.study.rows,
      [
        ...CASE_COLUMNS,
        field("variant"),
        field("status"),
        field("objective", number, "cost"),
        field("bound", number),
        field("gap", percent),
        field("gap_to_best", percent),
        field("blocked", number),
        field("seconds", seconds, "time"),
        field("seed"),
        field("key"),
        field("reason"),
      ],
      {isFlagged: (row) => this.flagged.has(row)});
  }
}

startPage((data) => new StudyPage(data));
