"""What a formulation is given: the instance as its problem has prepared it."""

import math
from collections import defaultdict, deque
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from .documents import Entry


class Link(str):
    """A link's id, which also has the link's figures."""

    source: str
    target: str
    arcs: list["Arc"]
    """Two for a duplex link, and one for a one-way link."""
    cost: float
    capacity: float = math.inf
    length: float | None = None
    delay: float | None = None
    installed: float = 0
    modules: list[dict[str, float]] | None = None
    setup_cost: float = 0
    routing_cost: float = 0
    unavailability: float | None = None
    room: float = math.inf
    """For `spare`: the most spare capacity that fits beside the working load."""


class Failure(str):
    """A failure's name, such as "link L1", which also has what it takes down."""

    links: list[Link]
    node: str | None


class Arc(NamedTuple):
    """A link in one direction."""

    link: Link
    tail: str
    head: str

    def __str__(self) -> str:
        return f"{self.link} from {self.tail}"


@dataclass(frozen=True, eq=False)
class Demand:
    """Traffic between two nodes. It can be the key of a variable."""

    source: str
    target: str
    volume: float
    surviving: float | None
    working: list[Link]
    """The working path that it must keep; may be empty, except in `spare`."""
    hit_by: list[Failure]
    """For `spare`: the failures that call on its backup, which must avoid their links."""
    stranded_by: list[Failure]
    """For `capacity`: the failures that are one of its ends or part them, and so ask nothing of it."""
    exposed_to: list[Failure]
    """For `capacity`: the others that cut both its first paths, where SRLGs allow no better pair."""

    def __str__(self) -> str:
        return f"{self.source} to {self.target}"


class Task:
    """An instance under the options of a solve."""

    options: dict[str, Any]
    """Those of the problem by their keywords, defaults included. A formulation must honour them, or raise."""
    directed: bool
    nodes: list[str]
    links: list[Link]
    arcs: list[Arc]
    arcs_out: dict[str, list[Arc]]
    arcs_in: dict[str, list[Arc]]
    demands: list[Demand]
    """For `spare` and `capacity`, those that need paths, after merging. Otherwise the instance's."""
    failures: list[Failure]
    """What a plan must survive."""
    logical_links: list[tuple[str, str]]

    def __init__(self, described: Mapping[str, Any], options: Mapping[str, Any]) -> None:
        instance = described["instance"]
        self.options, self.directed = dict(options), instance["directed"]
        self.nodes = [node["id"] for node in instance.get("nodes", ())]
        self.logical_links = [(link["from"], link["to"]) for link in instance.get("logical_links", ())]
        self.links = [_link(entry, self.directed) for entry in instance.get("links", ())]
        self._links: dict[str, Link] = {link: link for link in self.links}
        for link, more in zip(self.links, described.get("links", ()), strict=False):
            vars(link).update({key: value for key, value in more.items() if value is not None})

        self.arcs = [arc for link in self.links for arc in link.arcs]
        self.arcs_out, self.arcs_in = {node: [] for node in self.nodes}, {node: [] for node in self.nodes}
        for arc in self.arcs:
            self.arcs_out[arc.tail].append(arc)
            self.arcs_in[arc.head].append(arc)

        # A problem that has no choice of failures protects against those of single links.
        single_links = [{"name": f"link {link}", "links": [link]} for link in self.links]
        self.failures = [self._failure(entry) for entry in described.get("failures", single_links)]
        self.demands = [self._demand(entry) for entry in described.get("demands", instance.get("demands", ()))]

    def arcs_along(self, source: str, path: Iterable[str]) -> list[Arc]:
        """The arcs of a path, which plans give as link ids in walking order."""
        arcs = []
        for link in map(self._links.__getitem__, path):
            arcs.append(Arc(link, source, link.target if link.source == source else link.source))
            source = arcs[-1].head
        return arcs

    def path_over(self, arcs: Iterable[Arc], source: str, target: str) -> list[Link]:
        """A path of fewest links over these arcs, which drops the loops that a flow may have. Empty without one."""
        leaving = defaultdict(list)
        for arc in arcs:
            leaving[arc.tail].append(arc)
        paths: dict[str, list[Link]] = {source: []}
        waiting = deque([source])
        while waiting:
            for arc in leaving[waiting.popleft()]:
                if arc.head not in paths:
                    paths[arc.head] = [*paths[arc.tail], arc.link]
                    waiting.append(arc.head)
        return paths.get(target, [])

    def _failure(self, entry: Entry) -> Failure:
        failure = Failure(entry["name"])
        failure.links, failure.node = [self._links[link] for link in entry["links"]], entry.get("node")
        return failure

    def _demand(self, entry: Entry) -> Demand:
        working = [self._links[link] for link in entry.get("working", ())]
        failures = ([self.failures[at] for at in entry.get(key, ())] for key in ("hit_by", "stranded_by", "exposed_to"))
        return Demand(entry["from"], entry["to"], entry["volume"], entry.get("surviving"), working, *failures)


def _link(entry: Entry, directed: bool) -> Link:
    link = Link(entry.pop("id"))
    link.source, link.target = entry.pop("from"), entry.pop("to")
    link.arcs = [Arc(link, link.source, link.target)] + ([] if directed else [Arc(link, link.target, link.source)])
    vars(link).update(entry)
    return link
