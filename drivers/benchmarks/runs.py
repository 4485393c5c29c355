"""What one program found on one case, and what that took."""

import math
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Answer:
    """The cost of a plan, and a lower bound. One that is proven and has no plan says that no plan exists."""

    plan: float | None = None
    bound: float | None = None
    proven: bool = False

    @property
    def upper(self) -> float:
        return math.inf if self.plan is None else self.plan

    @property
    def lower(self) -> float:
        # No cost is negative, so having no bound is having the bound 0.
        return self.upper if self.proven else max(self.bound or 0, 0)

    @property
    def gap(self) -> float:
        if self.proven or self.plan == 0:
            return 0
        return max(1 - self.lower / self.upper, 0)


@dataclass
class Run:
    program: str = ""
    seconds: float = 0
    megabytes: float = 0
    answer: Answer = Answer()
    # Where each demand is planned alone, the answers by the demand's number. Only these can be compared, since
    # `answer` sums the demands that happen to be served.
    demands: dict[int, Answer] = field(default_factory=dict)
    # Where they are planned together, how many the topology cannot protect. The answer is for the others.
    blocked: int = 0
    # Why it did not run, or how it was cut short.
    note: str = ""

    @property
    def ran(self) -> bool:
        return bool(self.program)

    @property
    def unproven_demands(self) -> int:
        return sum(not answer.proven for answer in self.demands.values())


def run_from_json(fields: dict[str, Any]) -> Run:
    demands = {int(number): Answer(**answer) for number, answer in fields["demands"].items()}
    return Run(**fields | {"answer": Answer(**fields["answer"]), "demands": demands})
