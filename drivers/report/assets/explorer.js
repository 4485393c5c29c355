// A page's first screen: the map, the worst failures and the link table. Choose a failure, an item, or both.
"use strict";

function lineSwatch({color, dashed, lost}) {
  const dashes = lost ? "0.1 6" : dashed ? "4 6" : null;
  const line = svg(
    "path", {d: "M2 5H22", stroke: color, "stroke-width": 3.5, "stroke-linecap": "round", "stroke-dasharray": dashes});
  return svg("svg", {class: "swatch", width: 24, height: 10}, line);
}

const FAILURES = "Worst failures";

/**
 * The `subject` has
 *   failures, items   what can be chosen; the failures worst first
 *   overview(), failureScene(failure)   scenes, with a `key` of more entries for the legend
 *   failureNote(failure)   {text, tone} for its row in the list
 *   linkFigures(link)      pairs of a name and a text, for its tip
 *   linkTable              {rows, columns}, perhaps with `title` and `isFlagged`; each row has the id of its link as
 * `link`
 */
class Explorer {
  constructor(network, subject) {
    Object.assign(this, {network, subject});
    const {failures, items, linkTable} = subject;
    items.forEach((item, index) => (item.index = index));
    const lists = groupBy([...items].sort((a, b) => !!a.blocked - !!b.blocked), (item) => item.list);
    this.lists = new Map([...(failures.length > 0 ? [[FAILURES, failures]] : []), ...lists]);
    this.tab = this.lists.keys().next().value;

    this.map = new NetworkMap(network, (hit) => this.describe(hit), (hit) => this.clickMap(hit));
    this.legend = el("div", {class: "legend"});
    this.detail = el("div", {class: "card detail", "aria-live": "polite"});
    this.tabs = el("div", {class: "tabs", role: "tablist"});
    this.search = el("input", {class: "control", type: "search", placeholder: "Filter", input: () => this.drawList()});
    this.rows = el("div", {class: "rows"});
    const chooser = this.lists.size > 0 &&
      el("div", {class: "card chooser"}, el("div", {class: "top"}, this.tabs, this.search), this.rows);
    const linkOf = (row) => network.linkById.get(row?.link);
    const links = dataTable(linkTable.rows, linkTable.columns, {
      title: linkTable.title ?? "Links",
      isFlagged: linkTable.isFlagged,
      pick: (row) => this.clickMap({link: linkOf(row)}),
      point: (row) => this.map.spotlight(linkOf(row))
    });
    this.element = el(
      "main", {},
      el("div", {class: "card map"}, this.map.element, el("div", {class: "foot"}, this.legend, this.map.tools)),
      el("aside", {}, chooser, this.detail, links && withAttributes(links, {id: "table-links"})));
    this.map.tools.prepend(control("↔", () => this.element.classList.toggle("wide"), "Widen the map"));
  }

  /** Once the element is on the page, and so has a size. */
  start() {
    addEventListener("keydown", (event) => event.key === "Escape" && this.choose(null, null));
    addEventListener("hashchange", () => this.followAddress());
    this.followAddress();
  }

  /** The address keeps the choice, as in #failure=link+L3&item=7, so that a view can be sent to someone. */
  followAddress() {
    const address = new URLSearchParams(location.hash.slice(1));
    const failure = this.subject.failures.find(({key}) => key === address.get("failure"));
    const item = this.subject.items.find(({index}) => String(index) === address.get("item"));
    this.tab = item?.list ?? this.tab;
    this.choose(failure, item);
  }

  choose(failure, item) {
    Object.assign(this, {failure, item});
    const address =
      new URLSearchParams([["failure", failure?.key], ["item", item?.index]].filter(([, value]) => value != null));
    if (location.hash.slice(1) !== String(address)) history.replaceState(null, "", `#${address}`);
    const scene = item ? item.scene(failure) : failure ? this.subject.failureScene(failure) : this.subject.overview();
    this.drawLegend(scene);
    this.drawDetail(scene);
    this.drawList(this.listed);
    this.map.show(scene, failure);
  }

  describe({node, link}) {
    if (node)
      return joined(node.name, !node.name.includes(node.id) && `id ${node.id}`, countOf(node.links.length, "link"));
    const given = [["cost", link.cost], ["km", link.length], ["ms", link.delay], ["capacity", link.capacity]];
    const figures =
      [...given.map(([name, figure]) => [name, number(figure)]), ...this.subject.linkFigures(link, this.failure)];
    return joined(
      this.network.linkName(link), ...figures.filter(([, text]) => text !== "–").map((pair) => pair.join(" ")));
  }

  /** A click chooses the smallest failure of what is under it. A node that cannot fail filters the list instead. */
  clickMap(hit) {
    const {node, link} = hit ?? {};
    const [failure] =
      this.subject.failures.filter((each) => (node ? each.node === node : !each.node && each.cut.has(link)))
        .sort((a, b) => a.cut.size - b.cut.size);
    if (node && !failure) this.search.value = node.name;
    this.choose(failure === this.failure ? null : failure, hit ? this.item : null);
  }

  drawLegend({key = [], strokes = [], arcs = [], marks = []}) {
    const entries = new Map();
    for (const line of [...key, ...strokes, ...arcs])
      entries.set(line.label + (line.lost && this.item ? " (lost)" : ""), () => lineSwatch(line));
    for (const mark of marks)
      if (mark.label) entries.set(mark.label, () => svg("svg", {width: 18, height: 18}, markShape(mark, [9, 9], 6)));
    fill(this.legend, [...entries].map(([label, swatch]) => el("span", {}, swatch(), shortened(label, 60))));
  }

  drawDetail({strokes = [], outcome, text, facts = [], related = []}) {
    const {failure, item} = this;
    if (!failure && !item) return void fill(this.detail);
    const heading = (title, clear) => el("div", {class: "chosen"}, el("h2", {}, title), control("×", clear, "Clear"));
    const routes = strokes.filter((stroke) => stroke.text)
                     .map((stroke) => [[lineSwatch(stroke), shortened(stroke.label, 28)], stroke.text]);
    const others = related.map((other) => control(`${other.title}, ${other.note}`, () => this.choose(failure, other)));
    fill(
      this.detail, item && heading(item.title, () => this.choose(failure, null)),
      failure && heading(`Failure of ${failure.title}`, () => this.choose(null, item)),
      outcome && el("p", {class: `outcome ${toneOf(outcome)}`}, outcome.text), text && el("p", {class: "muted"}, text),
      factTable([...facts, ...routes]), others.length > 0 && el("div", {class: "related"}, others));
  }

  /** What is chosen in the other list sorts this one: the entries that it concerns come first. */
  entries() {
    const {failure, item} = this;
    const words = this.search.value.toLowerCase().split(" ");
    const all =
      (this.lists.get(this.tab) ?? []).filter(({title}) => words.every((word) => title.toLowerCase().includes(word)));
    const firstThose = (concerned) => [...all.filter(concerned), ...all.filter((entry) => !concerned(entry))];
    const noteOn = (one, cause) => {
      const {outcome} = one.scene(cause);
      return outcome?.short && {text: outcome.short, tone: toneOf(outcome)};
    };
    if (this.tab === FAILURES) {
      const stateOf = (each) => ({
        note: item ? this.network.concerns(each, item) && noteOn(item, each) : this.subject.failureNote(each),
        click: () => this.choose(each === failure ? null : each, item)
      });
      return [item ? firstThose((each) => this.network.concerns(each, item)) : all, stateOf];
    }
    const isHit = (each) => failure && this.network.concerns(failure, each);
    const stateOf = (each) => ({
      note: (isHit(each) && noteOn(each, failure)) || {text: each.note, tone: each.tone || "muted"},
      click: () => this.choose(failure, each === item ? null : each)
    });
    return [firstThose(isHit), stateOf];
  }

  drawList(count = 100) {
    this.listed = count;
    const focused = [...this.rows.children].indexOf(document.activeElement);
    const tab = ([name, entries]) => {
      const click = () => {
        this.tab = name;
        this.search.value = "";
        this.rows.scrollTop = 0;
        this.drawList();
      };
      return el(
        "button", {role: "tab", "aria-selected": name === this.tab, click}, name,
        el("small", {}, number(entries.length)));
    };
    fill(this.tabs, [...this.lists].map(tab));
    const [entries, stateOf] = this.entries();
    const rows = entries.slice(0, count).map((entry) => {
      const {note, click} = stateOf(entry);
      return el(
        "button", {class: "row", "aria-pressed": entry === this.failure || entry === this.item, click},
        el("span", {}, entry.title), note && el("span", {class: note.tone}, note.text));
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

/**
 * A page that opens on an explorer, under its `top`. A bar leads to the `sections`, each {id, title, count, content}.
 */
function drawExplorerPage(top, explorer, sections) {
  const filled = sections.filter(({content}) => [content].flat().some(Boolean));
  const drawn = filled.map(({id, title, content}) => el("section", {id}, el("h2", {}, title), content));
  // The entries are no links, since the address holds the choice.
  const entries = filled.map(
    ({title, count}, index) =>
      control(`${title}${count ? ` (${number(count)})` : ""} ↓`, () => drawn[index].scrollIntoView()));
  document.body.append(
    el("div", {class: "screen"}, top, explorer.element, el("div", {class: "contents"}, entries)),
    el("div", {class: "tables"}, drawn));
  explorer.start();
}
