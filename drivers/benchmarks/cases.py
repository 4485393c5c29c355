"""How a case, and a table of cases, are described."""

from dataclasses import dataclass, field, replace
from pathlib import Path


@dataclass(frozen=True)
class Peer:
    """What `auto` is compared with: the plain or the paper's `method`."""

    method: str
    limit: float
    # The programs that solve the method's exported model, of which the best counts. With none, survopt runs the method.
    solvers: tuple[str, ...] = ()
    # Where each demand has its own model: how many demands, evenly spread, are solved. The limit is for each.
    sample: int = 0
    # Why it is not run, where that is known beforehand.
    obstacle: str = ""

    @property
    def most_seconds(self) -> float:
        return 0 if self.obstacle else self.limit * max(len(self.solvers), 1) * max(self.sample, 1)


@dataclass(frozen=True)
class Case:
    problem: str
    instance: Path
    options: str
    limit: float
    peer: Peer | None = None
    # Why neither side is run, where that is known beforehand.
    obstacle: str = ""

    @property
    def most_seconds(self) -> float:
        return 0 if self.obstacle else self.limit + (self.peer.most_seconds if self.peer else 0)

    def adjusted(self, time_factor: float, with_peer: bool) -> "Case":
        peer = replace(self.peer, limit=self.peer.limit * time_factor) if self.peer and with_peer else None
        return replace(self, limit=self.limit * time_factor, peer=peer)


@dataclass
class Row:
    label: str
    # One for each seed, where the instance is drawn.
    cases: list[Case]
    # Whether it stands below the summary, and does not count in it.
    apart: bool = False


@dataclass
class Table:
    title: str
    description: str
    rows: list[Row] = field(default_factory=list)

    @property
    def cases(self) -> list[Case]:
        return [case for row in self.rows for case in row.cases]
