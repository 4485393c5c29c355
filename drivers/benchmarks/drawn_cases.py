"""The cases of the papers, and larger ones of the same kinds."""

from pathlib import Path

from cases import Case, Peer, Row, Table
from networks import Networks

SEEDS = (1, 2, 3)
LIMIT = 10
# For cases that `auto` proves in a fraction of it. More would only add to the run's worst case.
SHORT_LIMIT = 2
SCALE_LIMIT = 4
BOTH = ("highs", "cbc")
SEEDS_NOTE = "A drawn case has three seeds, and shows their mean with the worst in brackets."


def row(problem: str, title: str, files: list[Path], options: str, limit: float, peer: Peer | None = None) -> Row:
    label = f"`{problem}`, {files[0].stem}" + (f", {title}" if title else "")
    return Row(label, [Case(problem, file, options, limit, peer) for file in files])


def papers(networks: Networks) -> Table:
    def drawn(nodes: int, additions: str = "") -> list[Path]:
        return [networks.draw("random", nodes, additions, seed) for seed in SEEDS]

    backbones = (("nobel-germany", 17), ("geant", 22), ("usnet", 24), ("janos-us", 26), ("nobel-eu", 28))
    unit = "--demands all-pairs --cost hops"
    logical = [networks.extend(networks.backbone("cost266", 37), "--logical-links 55", seed) for seed in SEEDS]
    flow = Peer("flow", LIMIT, BOTH)
    rows = [
        *(row("spare", "", [networks.backbone(*named)], unit, LIMIT, Peer("ilp", LIMIT, BOTH)) for named in backbones),
        row("layout", "", drawn(30), "", SHORT_LIMIT, flow),
        row("layout", "55 logical links", logical, "", SHORT_LIMIT, flow),
        row("design", "", drawn(7, "--demands matrix"), "", SHORT_LIMIT, Peer("one-stage", LIMIT, BOTH)),
        row("coding", "", [networks.backbone("cost239", 11)], "", LIMIT, Peer("scenarios", LIMIT)),
    ]
    description = (
        "The peer is the faster of HiGHS and CBC to prove the paper's exported model, or else HiGHS; for `coding` it "
        "is `scenarios`. `spare` and `coding` have a unit between all pairs, and `design` a random matrix. "
    )
    return Table("The papers' cases", description + SEEDS_NOTE, rows)


def papers_by_demand(networks: Networks) -> Table:
    def sample(limit: float) -> Peer:
        return Peer("ilp", limit, BOTH, sample=3)

    # A part carries half the volume, so at a volume of 2 a route costs what its exported model says.
    pairs, bottlenecks, delays = (
        [networks.extend(networks.backbone("cost266", 37), f"--demands all-pairs --volume 2 {more}")]
        for more in ("", "--bottlenecks 10", "--scale-delays")
    )
    rows = [
        row("diversity", "", pairs, "", SHORT_LIMIT, sample(3)),
        row("diversity", "10 bottlenecks", bottlenecks, "", SHORT_LIMIT, sample(3)),
        row("delay", "differential bound 9 ms", delays, "--max-differential-delay 9", LIMIT, sample(5)),
        row("delay", "QoS bound 60 ms", delays, "--max-delay 60", SHORT_LIMIT, sample(3)),
    ]
    description = (
        "Times are for one demand. `auto` plans all pairs within its limit. The peer is the faster of HiGHS and CBC on "
        "the exported `ilp` of three pairs, evenly spread, with its limit for each."
    )
    return Table("The papers' cases with a model for each demand", description, rows)


def scale(networks: Networks) -> Table:
    families = (
        ("spare", "sparse-planar", (60, 200), "all pairs", "--demands all-pairs", ""),
        ("layout", "random", (300, 1000), "", "", ""),
        ("design", "random", (20, 60), "a random matrix", "--demands matrix --volume 0.2", ""),
        ("diversity", "sparse-planar", (110, 750), "1,000 demands", "--demands 1000", ""),
        ("delay", "sparse-planar", (110, 370), "100 demands", "--demands 100", "--max-differential-delay 9"),
        ("coding", "sparse-planar", (33, 110), "1,000 demands", "--demands 1000", ""),
    )
    rows = [
        row(problem, title, [networks.draw(kind, nodes, additions, seed) for seed in SEEDS], options, SCALE_LIMIT)
        for problem, kind, sizes, title, additions, options in families
        for nodes in sizes
    ]
    description = (
        f"A network's name ends in its number of nodes. `delay` has a differential bound of 9 ms. {SEEDS_NOTE}"
    )
    return Table("Large networks", description, rows)
