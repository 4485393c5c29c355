"""What `solve`, `compare` and `verify` return."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _core
from .answers import Answer
from .calls import logger
from .documents import to_json
from .errors import _in_python_terms
from .instance import Instance
from .keywords import PathLike
from .registry import is_registered
from .tables import frame_of

if TYPE_CHECKING:
    import pandas


class Result(Answer):
    """What one run of one method found."""

    problem: str
    method: str
    solver: str | None
    status: str
    """`optimal`, `feasible`, `infeasible`, `unknown`, or `bound` for an LP relaxation."""
    objective: float | None
    """The plan's cost, as the replay of all failures counts it."""
    bound: float | None
    """No plan costs less."""
    gap: float | None
    """(objective - bound) / objective."""
    verified: bool
    """Whether there is a plan that serves a demand. It has then passed the replay."""
    blocked: int
    """The demands that the plan does not serve."""
    reason: str | None
    """Why there is no plan."""
    notes: list[str]
    """What a reader must know: what the result leaves out, or why it proves less than it might."""
    seconds: float
    record: dict[str, Any]
    """The result file less its plan and instance, with `options`, `lp_bound`, `model` and `phases` among its keys."""

    def __init__(self, core: _core.Result, instance: Instance, interrupted: bool) -> None:
        super().__init__(core, instance, interrupted)
        self._plan = core.plan
        self.record = record = json.loads(core.head())
        del record["plan"]
        has_claim = record["bound"] is not None or not record["verified"]
        if has_claim and record["models_solved"] and is_registered(record["problem"], record["method"]):
            core.add_note(f"a bound, or that there is no plan, is only as true as the formulation {record['method']}")
            record["notes"] = json.loads(core.head())["notes"]
        for key in ("problem", "method", "solver", "status", "verified", "blocked"):
            setattr(self, key, record[key])
        for key in ("objective", "bound", "gap", "seconds"):
            setattr(self, key, None if record[key] is None else float(record[key]))
        self.reason = _in_python_terms(record["reason"]) if "reason" in record else None
        self.notes = [_in_python_terms(note) for note in record["notes"]]

    @cached_property
    def plan(self) -> dict[str, Any] | None:
        """The plan as the result file has it, or None. Changing it changes what `verify` and `assess` are asked."""
        text = self._plan()
        return None if text is None else dict(json.loads(text))

    def __getstate__(self) -> dict[str, Any]:
        return super().__getstate__() | {"plan": self.plan, "_plan": None}

    def __repr__(self) -> str:
        return f"<Result of {self.problem}: {self.status}, objective {self.objective}, bound {self.bound}>"


_COMPARED = dict.fromkeys(("method", "variant", "status"), "text")
_COMPARED |= dict.fromkeys(("objective", "bound", "gap"), "number")
_COMPARED |= {"blocked": "integer", "seconds": "number", "columns": "integer", "rows": "integer", "reason": "text"}


class Comparison:
    """Every method and LP relaxation on one instance."""

    objective: float | None
    """The best plan's cost."""
    bound: float | None
    """The best bound; None if a plan contradicts it."""
    notes: list[str]
    """The claims that another run's plan shows to be false."""
    results: dict[str, Result]
    """By labels such as "heuristic", "ilp (LP)", "ilp (cold)" and "ilp (warm)". A run that was skipped has none."""
    interrupted: bool

    def __init__(self, core: _core.Comparison, instance: Instance, interrupted: bool) -> None:
        self._text, found = core.text(), json.loads(core.json())
        self.objective, self.bound, self._runs = found["objective"], found["bound"], found["runs"]
        self.results = {label: Result(result, instance, interrupted) for label, result in core.results().items()}
        self.interrupted = interrupted
        results = iter(self.results.values())
        for run in self._runs:
            if run["status"] == "skipped":
                run["reason"] = _in_python_terms(run["reason"])
            else:
                result = next(results)
                run.update(result.record["model"] or {}, reason=result.reason)
        self.notes = found["notes"]
        for note in self.notes:
            logger.warning("%s", note)

    def table(self) -> "pandas.DataFrame":
        """A row for each run. A plan's `gap` is to the best bound of all runs, and a bound's to the best plan."""
        return frame_of(self._runs, _COMPARED)

    def __str__(self) -> str:
        return _in_python_terms(self._text).rstrip()

    __repr__ = __str__

    def _repr_html_(self) -> str:
        return str(self.table().to_html(index=False, na_rep=""))


@dataclass(frozen=True)
class Verdict:
    """What the replay says of a plan. It is true if the plan passes, and the result claims no more than it may."""

    verified: bool
    fault: str | None = None
    """The first thing that is wrong."""
    objective: float | None = None
    blocked: int | None = None
    note: str | None = None
    confirmed: list[str] = field(default_factory=list)
    """The claims of infeasibility that a new search has proven again."""
    unchecked: list[str] = field(default_factory=list)
    """The claims that a replay cannot check, such as that no plan costs less."""

    def __bool__(self) -> bool:
        return self.verified


def result_text(result: Result | Mapping[str, Any] | PathLike) -> tuple[str, bytes]:
    """The JSON of a result in any form, and its name in messages."""
    if isinstance(result, Result):
        edited = {"plan": result.plan} if "plan" in vars(result) else None
        return to_json(json.loads(result.to_json()) | edited) if edited else result.to_json(), b"the result"
    if isinstance(result, Mapping):
        return to_json(result), b"the result"
    return _core.read_text(os.fsencode(result)), os.fsencode(result)
