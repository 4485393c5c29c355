// A table that sorts by any column, and filters and pages itself when it is long.
"use strict";

/**
 * A column is [heading, valueOf, format]; with a format it holds numbers. Columns without any value are left out.
 * `pick(row)` hears of a click on a row, and `point(row)` of the row under the pointer. Returns null for no rows.
 */
function dataTable(rows, allColumns, {isFlagged = () => false, title, pick, point} = {}) {
  const PAGE = pick ? 100 : 25;
  if (rows.length === 0) return null;
  const columns = allColumns.filter(([, valueOf]) => rows.some((row) => (valueOf(row) ?? "") !== ""));
  const textOf = (row, [, valueOf, format]) => (format ? format(valueOf(row), row) : valueOf(row) ?? "");
  const table = el("table");
  const footer = el("div", {class: "bar muted"});
  const search = el("input", {class: "control", type: "search", placeholder: "Filter", input: () => draw()});
  let [sorting, direction, shown] = [null, 1, PAGE];

  const compare = (first, second) => {
    const [a, b] = [sorting[1](first), sorting[1](second)];
    if (a == null || b == null) return (a == null) - (b == null);
    return direction * (sorting[2] ? a - b : String(a).localeCompare(b, "en", {numeric: true}));
  };
  const heading = (column) => {
    const click = () => {
      [sorting, direction] = [column, column === sorting ? -direction : 1];
      draw();
    };
    const order = column !== sorting ? null : direction > 0 ? "ascending" : "descending";
    return el("th", {class: column[2] && "number", "aria-sort": order}, el("button", {click}, column[0]));
  };
  const showMore = () => {
    shown += 20 * PAGE;
    draw();
  };
  function draw() {
    const words = search.value.toLowerCase().split(" ").filter(Boolean);
    const holds = (row, word) =>
      columns.some(([, valueOf, format]) => !format && String(valueOf(row) ?? "").toLowerCase().includes(word));
    const found = rows.filter((row) => words.every((word) => holds(row, word)));
    found.sort(sorting ? compare : (a, b) => isFlagged(b) - isFlagged(a));
    const line = (row) => el(
      "tr", {
        class: isFlagged(row) ? "flagged" : null,
        click: pick && (() => pick(row)),
        pointerenter: point && (() => point(row)),
        pointerleave: point && (() => point(null))
      },
      columns.map((column) => el("td", {class: column[2] && "number"}, textOf(row, column))));
    fill(table, el("thead", {}, el("tr", {}, columns.map(heading))), el("tbody", {}, found.slice(0, shown).map(line)));
    fill(
      footer, found.length > shown && [`${number(shown)} of ${number(found.length)}`, control("Show more", showMore)]);
  }
  draw();
  return el(
    "div", {class: "card"},
    (title || rows.length > PAGE) && el("div", {class: "bar"}, title && el("h3", {}, title), search),
    el("div", {class: "scroll"}, table), footer);
}

const factTable = (facts) => facts.length > 0 &&
  el("table", {class: "facts"}, facts.map(([label, text]) => el("tr", {}, el("th", {}, label), el("td", {}, text))));

const factCard = (facts) => facts.length > 0 && el("div", {class: "card"}, factTable(facts));
