// The report on `schemes`: what each kind of protection costs, beside what it gives.
"use strict";

const recoveryText = (recovery) => (recovery === "not at all" ? "does not recover" : `recovers ${recovery}`);
const schemeColor = (scheme) => (scheme.left_out > 0 ? COLOR.red : scheme.scheme === "none" ? COLOR.link : COLOR.blue);

/** A row for each scheme. `spanOf` gives {low, high} or nothing, and `wordsOf` the two lines to write beside it. */
function schemeChart(heading, schemes, axis, spanOf, wordsOf, series) {
  // The words need the right of the chart.
  const xAxis = {...axis, at: (value) => 0.62 * axis.at(value)};
  const yAxis = {
    ticks: [...schemes.keys()],
    format: (row) => shortened(schemes[row].scheme, 20) + (schemes[row].priced_from_loads ? "*" : ""),
    at: (row) => 1 - (row + 0.5) / schemes.length,
    unruled: true
  };
  const marks = (x, y) => schemes.map((scheme, row) => {
    const span = spanOf(scheme);
    const left = x(axis.ticks[0]);
    const [low, high] = [span?.low, span?.high].map((end) => (end == null ? left : Math.max(left + 2, x(end))));
    const bar = (end, opacity) =>
      svg("rect", {x: left, y: y(row) - 11, width: end - left, height: 22, fill: schemeColor(scheme), opacity});
    const [first, second] = wordsOf(scheme);
    return svg(
      "g", {class: "scheme"}, span && [bar(high, 0.35), span.low != null && bar(low, 1)],
      svg("text", {x: high + 8, y: y(row) + (second ? -2 : 4), "font-weight": 600}, first),
      svg(
        "text", {x: high + 8, y: y(row) + 12, "font-size": 11, fill: scheme.left_out > 0 ? COLOR.red : COLOR.muted},
        second));
  });
  return chart({...heading, xAxis, yAxis, height: 42 * schemes.length, series, marks});
}

const barKey = (name, fill, opacity) => ({name, swatch: svg("rect", {y: -5, width: 22, height: 10, fill, opacity})});

class SchemesPage {
  constructor({comparison, instance, names, figures, tables}) {
    this.comparison = comparison;
    const statement = new Statement(figures, tables);
    const network = new Network(instance, names);
    const {rows} = statement.table("schemes");
    this.schemes = comparison.schemes.map((scheme, place) => ({...scheme, row: rows[place]}));
    const subtitle = joined("Protection schemes, on the same demands and prices", network.size());
    const tiles = [["demands", number(comparison.demands)], ["traffic", number(comparison.volume)]];
    const run = [["options", optionsText(comparison.options)], ["time", seconds(comparison.seconds)]];
    const section = (id, title, content) => el("section", {id}, title && el("h2", {}, title), content);
    const charts = [this.costChart(), this.downtimeChart() || this.lossChart()];
    document.body.append(
      pageHeader(network.name, null, subtitle, tiles), this.verdict(),
      el(
        "main", {}, section("charts", null, el("div", {class: "charts"}, charts)),
        section("table-schemes", null, this.table()),
        section("figures", "What the figures assume", factCard(statement.facts())),
        section("solver", "How it was solved", factCard(run))));
  }

  share(volume) {
    return volume == null ? "–" : roughPercent(volume / (this.comparison.volume || 1));
  }

  /** Of the schemes that lose least, the cheapest. One that is cheap by leaving traffic out cannot be named. */
  verdict() {
    const judged = this.schemes.filter(({cost, worst_lost: lost}) => cost != null && lost != null);
    if (judged.length === 0) return verdictBar("bad", "No scheme has a plan whose failures were played.");
    const order = (a, b) => Math.fround(a.worst_lost) - Math.fround(b.worst_lost) || a.left_out - b.left_out;
    const [best] = judged.sort((a, b) => order(a, b) || a.cost - b.cost);
    const equals =
      judged.filter((each) => order(each, best) === 0 && Math.fround(each.cost) === Math.fround(best.cost));
    const price =
      `${equals.map((each) => `${each.scheme} (${recoveryText(each.recovery)})`).join(", ")}, at ${number(best.cost)}.`;
    const unknown = this.schemes.filter((each) => !judged.includes(each)).map(({scheme}) => scheme);
    const rest = unknown.length > 0 && `Not compared, for want of a plan or of time: ${unknown.join(", ")}.`;
    if (best.worst_lost === 0)
      return verdictBar("good", "The cheapest plan found that survives every failure:", price, rest);
    const least = `At best, the worst loses ${this.share(best.worst_lost)} of the traffic; the cheapest such plan is`;
    return verdictBar("bad", "No plan found survives every failure.", least, price, rest);
  }

  leftOutKey() {
    return this.schemes.some((scheme) => scheme.left_out > 0) ? [barKey("leaves traffic out", COLOR.red, 1)] : [];
  }

  costChart() {
    const {schemes} = this;
    const axis = linearAxis(schemes.flatMap(({cost, bound}) => [cost ?? 0, bound ?? 0]), "", compact, true);
    const wordsOf = ({cost, bound, status, recovery, left_out: leftOut}) => cost == null ? [`no plan (${status})`] : [
      joined(number(cost), bound != null && status !== "optimal" && `bound ${number(bound)}`),
      leftOut > 0 ? `leaves out ${this.share(leftOut)} of the traffic` : recoveryText(recovery)
    ];
    const spanOf = ({cost, bound}) => cost != null && {low: bound, high: cost};
    const key = [
      barKey("up to the bound", COLOR.blue, 1), barKey("not proven necessary", COLOR.blue, 0.35), ...this.leftOutKey()
    ];
    const heading = {title: "Whole cost", subtitle: "working capacity included; * priced from its links' loads"};
    return figure(() => schemeChart(heading, schemes, axis, spanOf, wordsOf, key));
  }

  downtimeChart() {
    const hours = this.schemes.flatMap(({row}) => [row.hours_down_low, row.hours_down_high]).filter((each) => each > 0);
    if (hours.length === 0) return null;
    // The shortest bar must not end where the axis starts.
    const axis = wideAxis([extent(hours)[0] / 1.5, ...hours], "hours a year", compact, true);
    const spanOf = ({row}) => row.hours_down_high != null && {low: row.hours_down_low, high: row.hours_down_high};
    const wordsOf = ({row: {wordings}}) => [wordings.hours_down_low ?? "not known", wordings.availability_low];
    const key = [barKey("at least", COLOR.blue, 1), barKey("at most", COLOR.blue, 0.35), ...this.leftOutKey()];
    const heading = {title: "Time down, of the weakest demand", subtitle: "with its availability; shorter is better"};
    return figure(() => schemeChart(heading, this.schemes, axis, spanOf, wordsOf, key));
  }

  lossChart() {
    const shareOf = ({row}) => row.worst_lost_share;
    const axis = linearAxis(this.schemes.map((scheme) => shareOf(scheme) ?? 0), "", percent, true);
    const spanOf = (scheme) => shareOf(scheme) != null && {low: shareOf(scheme), high: shareOf(scheme)};
    const wordsOf = (scheme) => [scheme.worst_lost == null ? "not known" : this.share(scheme.worst_lost)];
    const heading = {title: "Traffic lost in the worst failure", subtitle: "with what is left out; shorter is better"};
    return figure(() => schemeChart(heading, this.schemes, axis, spanOf, wordsOf, this.leftOutKey()));
  }

  table() {
    const worded = (heading, key) => [heading, ({row}) => row[key], (_, {row}) => row.wordings[key] ?? "–"];
    const leftOut = (volume, scheme) =>
      (volume > 0 ? `${this.share(volume)}, in ${countOf(scheme.left_out_demands, "demand")}`
         : volume === 0 ? "nothing"
                        : "–");
    const columns = [
      ["scheme", (each) => each.scheme + (each.priced_from_loads ? "*" : "")],
      ["status", (each) => each.status],
      ["whole cost", (each) => each.cost, number],
      ["bound", (each) => each.bound, number],
      ["times the cost of none", ({row}) => row.cost_ratio, (ratio) => (ratio == null ? "–" : `${ratio.toFixed(2)}×`)],
      ["recovers", (each) => each.recovery],
      ["left out", (each) => (each.cost == null ? null : each.left_out), leftOut],
      ["lost in the worst failure", (each) => each.worst_lost, (volume) => this.share(volume)],
      worded("lowest availability", "availability_low"),
      worded("down a year", "hours_down_low"),
    ];
    return dataTable(this.schemes, columns);
  }
}

startPage((data) => new SchemesPage(data));
