// What a problem states of its plan: key figures and tables. A plan that fails the replay has none.
"use strict";

const NUMBER_FORMATS = new Map([["number", number], ["count", number], ["fraction", percent]]);

const tableTitle = ({name}) => name.replaceAll("_", " ").replace(/^./, (letter) => letter.toUpperCase());
const figureText = ({kind, value}) => (typeof value === "string" ? value : (NUMBER_FORMATS.get(kind) ?? number)(value));

function tableSection(table) {
  const {name, size, rows} = table;
  const columns = table.columns.map(({key, heading, kind}) => [heading, (row) => row[key], NUMBER_FORMATS.get(kind)]);
  const omission = rows.length < size &&
    `This page holds only the first ${number(rows.length)} of ${
                     countOf(size, "row")}, and sorts and filters only those.`;
  return el(
    "section", {id: `table-${name}`}, el("h2", {}, tableTitle(table)), omission && el("p", {class: "muted"}, omission),
    dataTable(rows, columns));
}

class Statement {
  constructor(figures, tables) {
    this.figures = figures;
    this.tables = tables.filter(({size}) => size > 0).map((table) => {
      const byKey = (cells) => Object.fromEntries(table.columns.map(({key}, index) => [key, cells[index]]));
      return {...table, rows: table.rows.map(byKey)};
    });
  }

  /** Its `rows` are objects by column key, and may be fewer than its `size`. */
  table(name) {
    return this.tables.find((table) => table.name === name) ?? {columns: [], rows: [], size: 0};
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

  /** A bar that leads to the tables, and the tables. Its entries are no links, since the address holds the choice. */
  draw() {
    if (this.tables.length === 0) return {};
    const sections = this.tables.map(tableSection);
    const entries = this.tables.map(
      (table, index) =>
        control(`${tableTitle(table)} (${number(table.size)}) ↓`, () => sections[index].scrollIntoView()));
    return {
      bar: el("div", {class: "contents"}, el("span", {class: "muted"}, "Tables"), entries),
      tables: el("div", {class: "tables"}, sections)
    };
  }
}
