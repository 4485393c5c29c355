"""What is measured, and the target of each group."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Network:
    """An instance: a named backbone, or a generated network of this size, and what `generate` adds to it."""

    nodes: int
    # A file of instances/, or an SNDlib network. Where the latter is missing, a sparse planar network stands in.
    name: str = ""
    kind: str = "sparse-planar"
    additions: str = ""
    seed: int = 1


@dataclass(frozen=True)
class Race:
    """`auto` against the paper's formulation."""

    problem: str
    title: str
    networks: list[Network]
    paper_method: str
    target: float | None
    options: str = ""
    # Whether the target is for every network, not for their geometric mean.
    each: bool = False
    # For a model per demand: how many demands, evenly spread, the peers solve.
    sample: int = 0
    # For a method that is not one model: run it in survopt instead of on a peer.
    in_survopt: bool = False
    peer_limit: float = 60


@dataclass(frozen=True)
class Duel:
    """`capacity`, whose plan and bound should be as good as those of HiGHS on `ilp` in ten times the time."""

    network: Network
    options: str
    limit: float = 3


@dataclass(frozen=True)
class Goal:
    """`auto` alone, which must come within `gap` in `limit` seconds and 1 GB."""

    problem: str
    title: str
    network: Network
    gap: float
    limit: float = 60
    options: str = ""


@dataclass(frozen=True)
class Growth:
    """`auto` alone at the usual size, and at about three and ten times that."""

    problem: str
    networks: list[Network]
    options: str = ""


def backbones(*named: tuple[str, int], additions: str = "") -> list[Network]:
    return [Network(nodes, name, additions=additions.format(links=nodes * 3 // 2)) for name, nodes in named]


def sizes(nodes: list[int], kind: str, additions: str = "") -> list[Network]:
    return [Network(count, kind=kind, additions=additions) for count in nodes]


COST266 = ("cost266", 37)
PAIRS = "--demands all-pairs --volume 2"
MATRIX = "--demands matrix"
UNIT = "--demands all-pairs --cost hops"

RACES = [
    Race(
        "spare",
        "a unit between all pairs",
        backbones(("nobel-germany", 17), ("geant", 22), ("usnet", 24), ("janos-us", 26), ("nobel-eu", 28)),
        "ilp",
        5,
        UNIT,
    ),
    Race("spare", "the network's own traffic", backbones(("nobel-germany", 17)), "ilp", 5, peer_limit=30),
    Race("layout", "the thesis's random networks", sizes([30, 50, 100], "random"), "flow", 100, each=True),
    Race(
        "layout",
        "sparse logical topologies",
        backbones(("nobel-eu", 28), COST266, ("germany50", 50), additions="--logical-links {links}"),
        "flow",
        10,
    ),
    Race("design", "a random matrix", sizes([7, 8], "random", MATRIX), "one-stage", 10, each=True, peer_limit=100),
    Race("diversity", "no bottlenecks", backbones(COST266, additions=PAIRS), "ilp", 1000, sample=12),
    Race(
        "diversity", "10 bottlenecks", backbones(COST266, additions=f"{PAIRS} --bottlenecks 10"), "ilp", 10, sample=12
    ),
    Race(
        "delay",
        "a differential bound of 9 ms",
        backbones(COST266, additions=f"{PAIRS} --scale-delays"),
        "ilp",
        1000,
        "--max-differential-delay 9",
        sample=3,
        peer_limit=30,
    ),
    Race(
        "delay",
        "a QoS bound of 60 ms",
        backbones(COST266, additions=f"{PAIRS} --scale-delays"),
        "ilp",
        100,
        "--max-delay 60",
        sample=4,
        peer_limit=30,
    ),
    Race("coding", "110 demands, groups of three", backbones(("cost239", 11)), "scenarios", 100, in_survopt=True),
]

DUELS = [
    Duel(network, f"--protection {protection}")
    for network in backbones(("polska", 12), ("geant", 22), ("nobel-eu", 28), ("germany50", 50))
    for protection in ("none", "dedicated", "shared", "reroute")
]

GOALS = [
    Goal("spare", "a unit between all pairs", Network(50, "germany50"), 0.01, 10, UNIT),
    Goal("layout", "the thesis's random network", Network(1000, kind="random"), 0),
    Goal("design", "a random matrix", Network(10, kind="random", additions=MATRIX), 0, 600),
    Goal("design", "a random matrix", Network(14, "nsfnet", additions=MATRIX), 0.1),
    Goal("design", "its own traffic", Network(17, "nobel-germany"), 0.1, options="--lightpath-capacity 40"),
    Goal("diversity", "1,000 demands", Network(750, additions="--demands 1000"), 0),
    Goal("coding", "its own traffic", Network(50, "germany50"), 1),
]

GROWTH = [
    Growth("spare", sizes([20, 60, 200], "sparse-planar", "--demands all-pairs"), "--gap 0.01"),
    Growth("layout", sizes([100, 300, 1000], "random")),
    Growth("design", sizes([6, 20, 60], "random", f"{MATRIX} --volume 0.2")),
    Growth("diversity", sizes([37, 110, 370], "sparse-planar", "--demands 500")),
    Growth("delay", sizes([37, 110, 370], "sparse-planar", "--demands 100"), "--max-differential-delay 9"),
    Growth("coding", sizes([11, 33, 110], "sparse-planar", "--demands 110")),
]
