// What a plan or an assessment states: key figures and tables. A plan that fails the replay has none.
"use strict";

const NUMBER_FORMATS = new Map([["number", number], ["count", number], ["fraction", percent]]);
const PROBLEM_NAMES = new Map([
  ["spare", "Shared spare capacity"],
  ["layout", "Survivable layout"],
  ["design", "Survivable design"],
  ["diversity", "Diversity coding"],
  ["delay", "Delay-aware coding"],
  ["coding", "Network-coded 1+1"],
  ["capacity", "What to buy"],
]);

const problemName = (problem) => PROBLEM_NAMES.get(problem) ?? problem;
const optionsText = (options) => Object.entries(options ?? {}).map((pair) => pair.join(" ")).join(", ");
const figureText = ({kind, value}) => (typeof value === "string" ? value : (NUMBER_FORMATS.get(kind) ?? number)(value));

/** The columns for `dataTable`. An interval is one column, and a pair of nodes is not named twice. */
function shownColumns({columns, intervals}) {
  const hasEnds = ["from", "to"].every((end) => columns.some(({key}) => key === end));
  const hidden = [...intervals.map(({high}) => high), ...(hasEnds ? ["ends", "demand"] : [])];
  return columns.filter(({key}) => !hidden.includes(key)).map(({key, heading, kind}) => {
    const interval = intervals.find(({low}) => low === key);
    const format = interval ? (_, row) => row.wordings[key] ?? "–" : NUMBER_FORMATS.get(kind);
    return [interval?.heading ?? heading, (row) => row[key], format];
  });
}

/** For a page whose statement has no table of links. */
function plainLinkTable(network, more) {
  const rows =
    network.links.map((link) => ({link: link.id, ends: network.pairName(link), cost: link.cost, km: link.length}));
  const field = (key, format) => [key, (row) => row[key], format];
  return {rows, columns: [field("link"), field("ends"), ...more, field("cost", number), field("km", number)]};
}

class Statement {
  constructor(figures, tables) {
    this.figures = figures;
    this.tables = tables.filter(({size}) => size > 0).map((table) => {
      const {columns, intervals} = table;
      // After its cells, a row has the wording of each interval.
      const byKey = (cells) => ({
        ...Object.fromEntries(columns.map(({key}, index) => [key, cells[index]])),
        wordings: Object.fromEntries(intervals.map(({low}, index) => [low, cells[columns.length + index]]))
      });
      return {...table, rows: table.rows.map(byKey)};
    });
  }

  /** Its `rows` are objects by column key, and may be fewer than its `size`. */
  table(name) {
    return this.tables.find((table) => table.name === name) ?? {columns: [], intervals: [], rows: [], size: 0};
  }

  /** The table `links`, narrow enough to stand beside the map; null if there is none. */
  linkTable() {
    const table = this.table("links");
    const columns = table.columns.filter(({key}) => key !== "to" && key !== "ends")
                      .map((column) => (column.key === "from" ? {key: "ends", heading: "ends", kind: "text"} : column));
    const rows = table.rows.map((row) => ({...row, ends: `${row.from} – ${row.to}`}));
    const title = rows.length < table.size ? `Links: the first ${number(rows.length)} of ${number(table.size)}` : null;
    return table.size > 0 ? {title, rows, columns: shownColumns({...table, columns})} : null;
  }

  /** A figure for the header, which leaves out one that is not stated. */
  tile(label, key) {
    const figure = this.figures.find((each) => each.key === key);
    return [label, figure ? figureText(figure) : "–"];
  }

  /** The figures as the terminal words them. */
  facts() {
    return this.figures.filter(({label}) => label)
      .map((figure) => [figure.label, figure.wording || figureText(figure)]);
  }

  /** The tables for `drawExplorerPage`, less those of these names. */
  sections(without) {
    return this.tables.filter(({name}) => !without.includes(name)).map((table) => {
      const {name, size, rows} = table;
      const part = `the first ${number(rows.length)} of ${countOf(size, "row")}`;
      const omission = rows.length < size &&
        el("p", {class: "muted"}, `This page holds only ${part}, and sorts and filters only those.`);
      const title = capitalized(name.replaceAll("_", " "));
      return {id: `table-${name}`, title, count: size, content: [omission, dataTable(rows, shownColumns(table))]};
    });
  }
}
