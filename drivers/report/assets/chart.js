// Charts as SVG that carries its own title, legend and styles, so that a saved one stands alone.
"use strict";

const CHART_WIDTH = 640;
const SERIES_COLORS = [
  COLOR.blue, COLOR.orange, COLOR.green, COLOR.purple, COLOR.red, "#11a3b8", "#8c6239", "#d6459b", "#7c8b12",
  COLOR.muted
];
const SERIES_DASHES = [null, "7 4", "2 4"];

const textWidth = (text, size) => 0.58 * size * String(text).length;

/** An axis over the values, with round ticks. `at(value)` is a fraction of its length. */
function linearAxis(values, label, format, fromZero) {
  let [low, high] = extent(fromZero ? [0, ...values] : values);
  if (!(high - low > 1e-9 * Math.abs(high)))
    [low, high] = high ? extent([0, 2 * high]) : [0, format === percent ? 0.01 : 1];
  const rough = (high - low) / 6;
  const step =
    [1, 2, 5, 10].map((factor) => factor * 10 ** Math.floor(Math.log10(rough))).find((size) => size >= rough);
  const [first, last] = [Math.floor(low / step + 1e-6), Math.ceil(high / step - 1e-6)];
  const ticks = Array.from({length: last - first + 1}, (_, index) => (first + index) * step);
  return {label, format, ticks, at: (value) => (value / step - first) / (last - first)};
}

/** For positive values. A range of less than a factor of 20 reads better on a linear axis. */
function wideAxis(values, label, format, fromZero) {
  const [low, high] = extent(values);
  if (!(low > 0 && high > 20 * low)) return linearAxis(values, label, format, fromZero);
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const ticks = Array.from({length: last - first + 1}, (_, index) => 10 ** (first + index));
  return {
    label: `${label} (log scale)`,
    format,
    ticks,
    at: (value) => (Math.log10(Math.max(value, ticks[0])) - first) / (last - first)
  };
}

function chartLegend(series, top) {
  let [x, y] = [16, top];
  const entries = series.map(({name, color, dashes, swatch}) => {
    const text = shortened(name, 80);
    const width = 44 + textWidth(text, 12);
    if (x > 16 && x + width > CHART_WIDTH) [x, y] = [16, y + 18];
    const entry = svg(
      "g", {transform: `translate(${x.toFixed(0)} ${y})`},
      swatch ?? svg("path", {d: "M0 0H22", stroke: color, "stroke-width": 2.5, "stroke-dasharray": dashes}),
      svg("text", {x: 28, y: 4}, text));
    x += width;
    return entry;
  });
  return {entries, bottom: series.length > 0 ? y + 14 : top - 6};
}

/** `marks(x, y)` draws the data, given functions from values to pixels. */
function chart({title, subtitle, xAxis, yAxis, series = [], height = 240, marks}) {
  const labelWidth = extent(yAxis.ticks.map((tick) => textWidth(yAxis.format(tick), 12)))[1];
  const [left, right, top] = [labelWidth + (yAxis.label ? 42 : 24), CHART_WIDTH - 28, subtitle ? 56 : 42];
  const bottom = top + height;
  const x = (value) => left + xAxis.at(value) * (right - left);
  const y = (value) => bottom - yAxis.at(value) * height;
  const legend = chartLegend(series, bottom + 58);
  const rule = (x1, y1, x2, y2) => svg("line", {x1, y1, x2, y2, stroke: "#e6eaf0"});
  const centred = {"text-anchor": "middle", fill: COLOR.muted};
  const size = {width: CHART_WIDTH, height: legend.bottom};
  return svg(
    "svg", {
      ...size,
      viewBox: `0 0 ${size.width} ${size.height}`,
      "font-family": FONT,
      "font-size": 12,
      fill: COLOR.ink,
      role: "img"
    },
    svg("title", {}, title), svg("rect", {...size, fill: "white"}),
    svg("text", {x: 16, y: 22, "font-size": 15, "font-weight": 600}, shortened(title, 68)),
    subtitle && svg("text", {x: 16, y: 40, fill: COLOR.muted}, shortened(subtitle, 92)),
    xAxis.ticks.map(
      (tick) =>
        [rule(x(tick), top, x(tick), bottom),
         svg("text", {x: x(tick), y: bottom + 18, ...centred}, xAxis.format(tick))]),
    yAxis.ticks.map(
      (tick) =>
        [!yAxis.unruled && rule(left, y(tick), right, y(tick)),
         svg(
           "text", {x: left - 10, y: y(tick) + 4, "text-anchor": "end", fill: yAxis.label ? COLOR.muted : null},
           yAxis.format(tick)),
  ]),
    svg("text", {x: (left + x(xAxis.ticks.at(-1))) / 2, y: bottom + 37, ...centred}, xAxis.label),
    svg("text", {transform: `translate(20 ${(top + bottom) / 2}) rotate(-90)`, ...centred}, yAxis.label), marks(x, y),
    legend.entries);
}

const dot = (cx, cy, fill, tip, style = {}) => svg("circle", {cx, cy, r: 4, fill, ...style}, svg("title", {}, tip));

function polyline(points, {color, dashes}) {
  const d = "M" + points.map((point) => point.map((value) => value.toFixed(1)).join(" ")).join("L");
  return svg("path", {
    d,
    fill: "none",
    stroke: color,
    "stroke-width": 2.2,
    "stroke-linejoin": "round",
    "stroke-dasharray": dashes,
    opacity: 0.9
  });
}

/** A row of dots for each series {name, color, points: [{value, tip}]}, with a bar at its mean. */
function stripChart(heading, series, label) {
  const MOST_DOTS = 400;
  const xAxis = linearAxis(series.flatMap(({points}) => points.map(({value}) => value)), label, percent, true);
  const yAxis = {
    ticks: [...series.keys()],
    format: (row) => shortened(series[row].name, 32),
    at: (row) => 1 - (row + 0.5) / series.length
  };
  const marks = (x, y) => series.map(({color, points}, row) => {
    const mean = sumOf(points, ({value}) => value) / points.length;
    // Of very many dots, evenly spaced ranks show the same spread.
    const every = Math.ceil(points.length / MOST_DOTS);
    const sample = [...points].sort((a, b) => b.value - a.value).filter((_, rank) => rank % every === 0);
    const scatter = (rank) => (sample.length > 1 ? 16 * (((rank * 0.618) % 1) - 0.5) : 0);
    return [
      sample.map(
        ({value, tip}, rank) =>
          dot(x(value), y(row) + scatter(rank), color, `${tip}: ${percent(value)}`, {opacity: 0.65})),
      svg("rect", {x: x(mean) - 1, y: y(row) - 12, width: 2, height: 24}, svg("title", {}, `mean ${percent(mean)}`)),
    ];
  });
  return chart({...heading, xAxis, yAxis, height: 34 * series.length, marks});
}

const hollowStyle = (color) => ({class: "hollow", fill: "white", stroke: color, "stroke-width": 2, r: 4.5});

/**
 * Lines through means, for series with points {x, mean, low, high, note}. A whisker shows the interval where there is
 * one. `hollowName` explains the points that are `hollow`. Those that are `apart` have a dotted line of their own.
 */
function lineChart(heading, series, xAxis, yAxis, hollowName) {
  const marks = (x, y) => series.map((line) => {
    const through = ([apart, points]) =>
      polyline(points.map((point) => [x(point.x), y(point.mean)]), apart ? {...line, dashes: "1.5 5"} : line);
    const whisker = (point) => svg("path", {
      d: `M${x(point.x) - 3} ${y(point.low)}h6h-3V${y(point.high)}h-3h6`,
      fill: "none",
      stroke: line.color,
      opacity: 0.6
    });
    const mark = (point) => dot(
      x(point.x), y(point.mean), line.color,
      joined(`${line.name} at ${number(point.x)}: ${yAxis.format(point.mean)}`, point.note),
      point.hollow ? hollowStyle(line.color) : {stroke: "white"});
    return [
      [...groupBy(line.points, (point) => point.apart)].map(through),
      line.points.filter((point) => point.low != null).map(whisker), line.points.map(mark)
    ];
  });
  const hasHollow = series.some(({points}) => points.some((point) => point.hollow));
  const key =
    hasHollow ? [{name: hollowName, swatch: svg("circle", {cx: 15, ...hollowStyle(COLOR.muted), class: null})}] : [];
  return chart({...heading, xAxis, yAxis, series: [...series, ...key], marks});
}

/** Performance profiles, for series with steps {ratio, share}. */
function stepChart(heading, series, xLabel) {
  const ratios = [1, ...series.flatMap(({steps}) => steps.map(({ratio}) => ratio))];
  const most = extent(ratios)[1];
  const xAxis = wideAxis([1, most > 1 ? 1 + 1.05 * (most - 1) : 1.1], xLabel, (ratio) => `${number(ratio)}×`);
  const marks = (x, y) => series.map((line) => {
    let share = 0;
    const corners = line.steps.flatMap((step) => [[x(step.ratio), y(share)], [x(step.ratio), y((share = step.share))]]);
    return polyline([[x(1), y(0)], ...corners, [x(xAxis.ticks.at(-1)), y(share)]], line);
  });
  return chart({...heading, xAxis, yAxis: linearAxis([1], "share of cases", percent, true), series, marks});
}

/** Two figures against each other, for series with points {x, y, tip}, around the line on which they are equal. */
function pairChart(heading, series, xLabel, yLabel) {
  const values = series.flatMap(({points}) => points.flatMap(({x, y}) => [x, y]));
  const [xAxis, yAxis] = [xLabel, yLabel].map((label) => wideAxis(values, label, number, true));
  const marks = (x, y) =>
    [polyline([xAxis.ticks[0], xAxis.ticks.at(-1)].map((end) => [x(end), y(end)]), {color: COLOR.faint}),
     series.map(
       ({color, points}) => points.map((point) => dot(x(point.x), y(point.y), color, point.tip, {opacity: 0.7}))),
  ];
  return chart({...heading, xAxis, yAxis, series, marks});
}

/** A chart in a card that can save it. With `choices`, pairs of a key and a name, `draw(key)` follows a menu. */
function figure(draw, choices = [], first = 0) {
  const frame = el("div");
  const menu = el(
    "select", {class: "control", "aria-label": "Measure", change: () => redraw()},
    choices.map(([, name]) => el("option", {}, name)));
  const redraw = () => fill(frame, draw(choices[menu.selectedIndex]?.[0]));
  const save = () => saveSvg(frame.firstChild, frame.querySelector("title").textContent);
  menu.selectedIndex = first;
  redraw();
  return el(
    "figure", {class: "card"}, frame, el("div", {class: "bar"}, choices.length > 1 && menu, control("Save SVG", save)));
}
