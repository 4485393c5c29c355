"""A formulation in Python. The library's pipeline runs it as it runs its own."""

import json
import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple, get_args

from . import _core
from .documents import to_json
from .errors import InputError
from .milp import Duals, Model, Point
from .task import Task

Plan = dict[str, Any]
"""A plan as the problem's result files have it."""
Coverage = Literal["exact", "relaxation", "improvements", "restriction"]


class Priced(NamedTuple):
    """What a round of pricing found."""

    added: bool
    """Whether the model has changed."""
    bound: float = -math.inf
    """A bound on the model with all its columns. Once none is missing, that is the LP's value."""


class Formulation(ABC):
    """A way to state a problem as a MILP; see `register`. Each run makes one object of the class.

    The pipeline starts the solver from the heuristic's plan, keeps the time limit, and replays every plan.
    """

    coverage: Coverage = "exact"
    """What the pipeline may conclude. A `relaxation` gives bounds, and plans only where they pass the replay. A
    `restriction` holds some plans only, and proves nothing."""
    branch_and_cut = False
    """Whether to `separate` at every node of a search tree, and not between whole solves."""

    def __init__(self, task: Task) -> None:
        self.task = task

    @abstractmethod
    def build(self, model: Model) -> None:
        """States the model, whose objective is the plan's cost."""

    @abstractmethod
    def decode(self, point: Point) -> Plan | None:
        """The plan of an integer point, or None if the point is none. The replay has the last word.

        For `spare` and `capacity`, `{"paths": [...]}` is enough, with a backup or a (working, backup) pair for each of
        the task's demands. survopt then buys what they need.
        """

    def encode(self, plan: Plan, point: Point) -> bool | None:
        """Writes the plan into a point of zeros, the solver's start, or returns False if the model cannot hold it.

        For `spare` and `capacity` the plan has `paths` too. Without a start, the solver still learns what to beat.
        """
        return False

    def separate(self, model: Model, point: Point) -> bool:
        """For rows that are too many to list: adds some that the point violates, and returns whether it did.

        It sees fractional points too, where it may miss rows. At an integer point that is no plan it must find one.
        """
        return False

    def price(self, model: Model, lp_value: float, duals: Duals) -> Priced:
        """For columns that are too many to list: adds some of negative reduced cost. The first LP must be feasible."""
        return Priced(False)

    def add_columns_within(self, model: Model, slack: float) -> bool:
        """Adds every column of reduced cost up to `slack` and returns True, which makes the last MILP a proof."""
        return False


class Bridge:
    """What the library calls: it turns JSON and plain lists into the objects of a formulation, and back."""

    def __init__(self, formulation: type[Formulation], options: Mapping[str, Any], task: str) -> None:
        self._own = own = formulation(Task(json.loads(task), options))
        self._owner = object()
        if own.coverage not in get_args(Coverage):
            raise InputError(f"coverage is one of {', '.join(get_args(Coverage))}, not {own.coverage!r}")
        self.coverage = get_args(Coverage).index(own.coverage)
        self.separates = formulation.separate is not Formulation.separate
        self.prices = formulation.price is not Formulation.price
        self.branches_and_cuts = bool(own.branch_and_cut)

    def build(self, model: _core.Model) -> None:
        self._own.build(Model(model, self._owner))

    def encode(self, plan: str, paths: str, columns: int) -> list[float] | None:
        values = [0.0] * columns
        short_form = json.loads(paths)
        whole = json.loads(plan) | ({} if short_form is None else {"paths": short_form})
        return None if self._own.encode(whole, Point(values, self._owner)) is False else values

    def decode(self, values: list[float]) -> str | None:
        plan = self._own.decode(Point(values, self._owner))
        return None if plan is None else to_json(plan)

    def separate(self, model: _core.Model, values: list[float]) -> bool:
        added = self._own.separate(Model(model, self._owner), Point(values, self._owner))
        if added is None:
            raise InputError("separate must return whether it has added rows")
        return bool(added)

    def price(self, model: _core.Model, lp_value: float, duals: list[float]) -> tuple[bool, float]:
        added, bound = self._own.price(Model(model, self._owner), lp_value, Duals(duals, self._owner))
        return bool(added), float(bound)

    def add_columns_within(self, model: _core.Model, slack: float) -> bool:
        return bool(self._own.add_columns_within(Model(model, self._owner), slack))
