"""Draws the figure of each problem's page from survopt's answers for the instances in this folder.

Usage: python3 docs/figures/draw.py build/release/survopt

It rewrites docs/images/PROBLEM.svg. The captions on the pages quote the costs, so read them again after a change.
"""

import json
import math
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Point = tuple[float, float]

FOLDER = Path(__file__).resolve().parent
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"]
GREY = "#d0d4d9"
# Each instance's nodes lie in a box of this size, with y upwards.
WIDTH, HEIGHT = 280, 180
MARGIN, TOP, LANE, ROW = 50, 70, 6, 22
PANEL = WIDTH + 2 * MARGIN


@dataclass
class Trace:
    """A coloured line along some links, with its entry in the legend."""

    name: str
    colour: str
    links: list[str]
    dashed: bool = False


@dataclass
class Panel:
    title: str
    traces: list[Trace]
    labels: dict[str, str] = field(default_factory=dict)


def line(start: Point, end: Point, colour: str, dashed: bool = False) -> str:
    dashes = ' stroke-dasharray="7 4"' if dashed else ""
    ends = f'x1="{start[0]:.1f}" y1="{start[1]:.1f}" x2="{end[0]:.1f}" y2="{end[1]:.1f}"'
    return f'<line {ends} stroke="{colour}" stroke-width="3.5"{dashes}/>'


def text(at: Point, words: str, style: str = 'text-anchor="middle"') -> str:
    return f'<text x="{at[0]:.1f}" y="{at[1] + 5:.1f}" {style}>{words}</text>'


class Example:
    """One problem's instance, which can be solved and drawn."""

    def __init__(self, program: str, problem: str) -> None:
        self.program, self.problem = program, problem
        self.file = FOLDER / f"{problem}.yaml"
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder) / "instance.json"
            subprocess.run([program, "convert", self.file, "-o", copy], check=True, stdout=subprocess.DEVNULL)
            self.instance: Json = json.loads(copy.read_text())
        self.links: dict[str, Json] = {link["id"]: link for link in self.instance["links"]}
        self.places = {node["id"]: (MARGIN + node["x"], TOP + HEIGHT - node["y"]) for node in self.instance["nodes"]}

    def solve(self, *options: str) -> tuple[float, Json]:
        command = [self.program, "solve", self.problem, str(self.file), "--threads", "1", "--json", "-", *options]
        result = json.loads(subprocess.check_output(command))
        return result["objective"], result["plan"]

    def draw_link(self, link: Json, traces: list[Trace], label: str) -> list[str]:
        """The traces lie side by side, and the label is on the side that faces away from the middle."""
        start, end = self.places[link["from"]], self.places[link["to"]]
        middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        across = (end[1] - start[1]) / math.dist(start, end), (start[0] - end[0]) / math.dist(start, end)
        is_outward = across[0] * (middle[0] - PANEL / 2) + across[1] * (middle[1] - TOP - HEIGHT / 2) >= 0

        def moved(point: Point, distance: float) -> Point:
            distance *= 1 if is_outward else -1
            return point[0] + distance * across[0], point[1] + distance * across[1]

        shapes = [] if traces else [line(start, end, GREY)]
        for lane, trace in enumerate(traces):
            offset = LANE * (lane - (len(traces) - 1) / 2)
            shapes.append(line(moved(start, offset), moved(end, offset), trace.colour, trace.dashed))
        if label:
            clearance = 9 + LANE * len(traces) / 2 + 3.5 * len(label) * abs(across[0])
            shapes.append(text(moved(middle, clearance), label))
        return shapes

    def draw_panel(self, panel: Panel, links: dict[str, Json]) -> list[str]:
        shapes = [text((PANEL / 2, 22), panel.title, 'text-anchor="middle" font-weight="bold"')]
        for name, link in links.items():
            traces = [trace for trace in panel.traces if name in trace.links]
            shapes += self.draw_link(link, traces, panel.labels.get(name, ""))
        for name, (x, y) in self.places.items():
            shapes += [f'<circle cx="{x}" cy="{y}" r="14" fill="white" stroke="#24292f"/>', text((x, y), name)]
        legend = {trace.name: trace for trace in panel.traces if trace.links}
        for index, trace in enumerate(legend.values()):
            x, y = 30 + 175 * (index % 2), TOP + HEIGHT + 48 + ROW * (index // 2)
            shapes += [line((x, y), (x + 29, y), trace.colour, trace.dashed), text((x + 36, y), trace.name, "")]
        return shapes

    def write(self, left: Panel, right: Panel, note: str, left_links: dict[str, Json] | None = None) -> None:
        entries = max(len({trace.name for trace in panel.traces}) for panel in (left, right))
        width, height = 2 * PANEL, TOP + HEIGHT + 72 + ROW * math.ceil(entries / 2)
        shapes = [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"',
            '  font-family="sans-serif" font-size="14" fill="#24292f">',
            f'<rect width="{width}" height="{height}" fill="white"/>',
            *self.draw_panel(left, left_links or self.links),
            f'<g transform="translate({PANEL})">',
            *self.draw_panel(right, self.links),
            "</g>",
            text((PANEL, height - 18), note, 'text-anchor="middle" fill="#57606a"'),
            "</svg>",
        ]
        (FOLDER.parent / "images" / f"{self.problem}.svg").write_text("\n".join(shapes) + "\n")


def ends(item: Json) -> str:
    return f"{item['from']} - {item['to']}"


def route_traces(routes: list[Json]) -> list[Trace]:
    return [
        Trace(f"{ends(route)} {role}", colour, route[role], dashed=role == "backup")
        for route, colour in zip(routes, COLOURS, strict=False)
        for role in ("working", "backup")
    ]


def lightpath_traces(plan: Json) -> list[Trace]:
    return [
        Trace(f"{'protection' if index else 'lightpath'} {ends(lightpath)}", colour, path, dashed=index > 0)
        for lightpath, colour in zip(plan["lightpaths"], COLOURS, strict=False)
        for index, path in enumerate(lightpath["paths"])
    ]


def part_traces(route: Json) -> list[Trace]:
    return [
        Trace(f"{name}, island" if len(segment) > 1 else name, colour, path, dashed=len(segment) > 1)
        for name, colour, part in zip(("A", "B", "A xor B"), COLOURS, route["parts"], strict=False)
        for segment in part
        for path in segment
    ]


def capacity(example: Example) -> None:
    cost, plan = example.solve()
    links = plan["links"]
    installed = Trace("10 installed", "#57606a", [name for name in links if links[name]["installed"]])
    bought = Trace("10 bought", COLOURS[2], [name for name in links if links[name]["added"]])
    loads = {name: f"{link['load']:g} of {link['installed'] + link['added']:g}" for name, link in links.items()}
    example.write(
        Panel("The routes", route_traces(plan["routes"])),
        Panel(f"What to buy: cost {cost:g}", [installed, bought], loads),
        "The numbers are each link's peak load and its capacity.",
    )


def spare(example: Example) -> None:
    def panel(title: str, *options: str) -> Panel:
        cost, plan = example.solve(*options)
        labels = {name: f"{amount:g}" for name, amount in plan["spare"].items() if amount}
        return Panel(f"{title}: cost {cost:g}", route_traces(plan["routes"]), labels)

    note = "The numbers are each link's spare capacity."
    example.write(panel("No sharing", "--method", "no-sharing"), panel("Shared"), note)


def layout(example: Example) -> None:
    cost, plan = example.solve()
    logical = {ends(link): link for link in plan["lightpaths"]}
    wanted = [Trace(f"logical link {name}", colour, [name]) for name, colour in zip(logical, COLOURS, strict=False)]
    right = Panel(f"Their routes over the fibres: cost {cost:g}", lightpath_traces(plan))
    example.write(Panel("The logical links", wanted), right, "The routers are a, b and c.", logical)


def design(example: Example) -> None:
    cost, plan = example.solve()
    demands = {ends(demand): demand for demand in example.instance["demands"]}
    volumes = {name: f"{demand['volume']:g}" for name, demand in demands.items()}
    left = Panel("The traffic", [Trace("demand", "#57606a", list(demands))], volumes)
    right = Panel(f"The lightpaths: cost {cost:g}", lightpath_traces(plan))
    example.write(left, right, "The numbers are volumes. A lightpath carries 1.", demands)


def diversity(example: Example) -> None:
    plain_cost, plain = example.solve("--method", "one-plus-one")
    cost, plan = example.solve()
    left = Panel(f"1+1 protection: cost {plain_cost:g}", part_traces(plain["routes"][0]))
    right = Panel(f"Diversity coding: cost {cost:g}", part_traces(plan["routes"][0]))
    example.write(left, right, "Each coloured line carries half of the demand from s to t. A grey link is unused.")


def delay(example: Example) -> None:
    def panel(limit: int) -> Panel:
        cost, plan = example.solve("--max-delay", str(limit))
        labels = {name: f"{link['delay']:g}" for name, link in example.links.items()}
        return Panel(f"Within {limit} ms: cost {cost:g}", part_traces(plan["routes"][0]), labels)

    example.write(panel(20), panel(10), "The numbers are the links' delays in ms. A grey link is unused.")


def coding(example: Example) -> None:
    def panel(title: str, *options: str) -> Panel:
        cost, plan = example.solve(*options)
        traces = []
        for stream in (stream for group in plan["groups"] for stream in group["streams"]):
            sources = [example.instance["demands"][index]["from"] for index in stream["carries"]]
            colour = COLOURS[2 if len(sources) > 1 else stream["carries"][0]]
            traces.append(Trace(f"data of {' xor '.join(sources)}", colour, stream["links"]))
        labels = {name: f"{link.get('cost', 1):g}" for name, link in example.links.items()}
        return Panel(f"{title}: cost {cost:g}", traces, labels)

    example.write(panel("Plain 1+1", "--group-size", "1"), panel("Coded"), "The numbers are the links' costs.")


if __name__ == "__main__":
    for figure in (capacity, spare, layout, design, diversity, delay, coding):
        figure(Example(sys.argv[1], figure.__name__))
