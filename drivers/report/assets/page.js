// What all reports are made of. Names from files reach a page only through `el` and `svg`, and so only as text.
"use strict";

const COLOR = {
  ink: "#1b2433",
  muted: "#5d6a7e",
  faint: "#d9dfe8",
  idle: "#bcc6d5",
  link: "#7f91ad",
  blue: "#1f66d1",
  orange: "#e07b00",
  green: "#0b9a6b",
  purple: "#8a4fd3",
  red: "#cf2338",
};
const FONT = "system-ui, sans-serif";

/** Control characters and direction overrides spelled out: they would garble a line, and XML forbids some. */
function printable(text) {
  const hidden = /[\u0000-\u001f\u007f-\u009f\u202a-\u202e\u2066-\u2069\ufffe\uffff]/g;
  return String(text).replace(hidden, (character) => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0"));
}

/** Replaces a node's children. They may be nodes, text, nested lists, or null and false for nothing. */
function fill(node, ...children) {
  node.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child instanceof Node)
      node.append(child);
    else if (child != null && child !== false)
      node.append(printable(child));
  }
  return node;
}

function withAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function")
      node.addEventListener(name, value);
    else if (value != null)
      node.setAttribute(name, typeof value === "number" ? +value.toFixed(2) : value);
  }
  return node;
}

/** An element. An attribute that is a function listens to the event of its name. */
function el(tag, attributes = {}, ...children) {
  return fill(withAttributes(document.createElement(tag), attributes), children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(withAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes), children);
}

const control = (text, click, label) => el("button", {class: "control", click, "aria-label": label}, text);

function saveSvg(picture, name) {
  const file = new Blob([new XMLSerializer().serializeToString(picture)], {type: "image/svg+xml"});
  const link = el("a", {href: URL.createObjectURL(file), download: name.replace(/[^\p{L}\p{N}]+/gu, "-") + ".svg"});
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

const FRACTIONAL = new Intl.NumberFormat("en-US", {maximumSignificantDigits: 4});
const LARGE = new Intl.NumberFormat("en-US", {maximumFractionDigits: 2});
const COMPACT = new Intl.NumberFormat("en-US", {notation: "compact", maximumSignificantDigits: 3});
const number = (value) => (value == null ? "–" : (Math.abs(value) < 100 ? FRACTIONAL : LARGE).format(value + 0));
const percent = (value) => (value == null ? "–" : `${+ (100 * value).toFixed(2)}%`);
/** Three digits, or as many more as it takes not to read 100% wrongly. */
function roughPercent(value) {
  return Math.abs(value - 1) < 0.01 ? percent(value) : `${FRACTIONAL.format(+(100 * value).toPrecision(3))}%`;
}
const compact = (value) => COMPACT.format(value);
const seconds = (value) => (value == null ? "–" : `${+ value.toPrecision(3)} s`);
const countOf = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const shortened = (text, most) => ([...text].length > most ? [...text].slice(0, most - 1).join("") + "…" : text);
const capitalized = (text) => text.replace(/^./, (letter) => letter.toUpperCase());
const sentence = (text) => `${capitalized(String(text))}.`;
const joined = (...pieces) => pieces.filter(Boolean).join(" · ");

const sumOf = (items, figure) => items.reduce((total, item) => total + figure(item), 0);

/** The least and the greatest of any number of values. */
function extent(values) {
  return values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

/** `tiles` are pairs of a label and a figure. One without a figure is left out. */
function pageHeader(title, badge, subtitle, tiles) {
  document.title = `${printable(title)} · survopt`;
  const figures = tiles.filter(([, figure]) => figure !== "–")
                    .map(([label, figure]) => el("div", {}, el("span", {class: "muted"}, label), el("b", {}, figure)));
  return el(
    "header", {}, el("div", {}, el("h1", {}, title, badge), el("p", {class: "muted"}, subtitle)),
    el("div", {class: "tiles"}, figures));
}

const verdictBar = (tone, word, ...sentences) =>
  el("p", {class: `verdict ${tone}`, role: "status"}, el("b", {}, word), " ", sentences.filter(Boolean).join(" "));

function alarm(title, messages) {
  const list = el("ul", {}, messages.map((message) => el("li", {}, message)));
  return messages.length > 0 && el("div", {class: "alarm", role: "alert"}, el("h2", {}, title), list);
}

/** Hands the page's data to `draw`. A fault shows on the page, which would otherwise stay blank. */
function startPage(draw) {
  addEventListener("error", (event) => {
    const isResizeNotice = event.message.startsWith("ResizeObserver");
    if (!isResizeNotice) document.body.prepend(alarm("This report cannot be drawn in full", [event.message]));
  });
  draw(JSON.parse(document.getElementById("data").textContent));
}
