"""Mixed-integer linear programs, stated in the library's own IR. They always minimise."""

import math
import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, SupportsFloat, TypeVar

from . import _core
from .errors import InputError
from .keywords import PathLike

Key = TypeVar("Key", bound=Hashable)
Figure = float | Callable[[Key], float] | Mapping[Key, float]
"""One number for a whole family, or a function or dict that gives each key's."""


class Expression:
    """A linear expression. Comparing it by <=, >= or == makes a constraint."""

    __slots__ = ("_constant", "_owner", "_terms")
    __array_ufunc__ = None  # NumPy's numbers then leave the operators to this class

    def __init__(self, constant: float = 0.0) -> None:
        self._terms: dict[int, float] = {}
        self._constant = float(constant)
        self._owner: object = None

    def _add(self, other: "Operand", factor: float) -> "Expression":
        if not isinstance(other, Expression):
            if isinstance(other, str):
                raise TypeError(f"expected a number or an expression, not {other!r}")
            self._constant += factor * float(other)
            return self
        self._owner = _same_owner(self._owner, other._owner)
        self._constant += factor * other._constant
        terms = self._terms
        for column, coefficient in other._terms.items():
            terms[column] = terms.get(column, 0.0) + factor * coefficient
        return self

    def __add__(self, other: "Operand") -> "Expression":
        return Expression()._add(self, 1)._add(other, 1)

    def __sub__(self, other: "Operand") -> "Expression":
        return Expression()._add(self, 1)._add(other, -1)

    def __rsub__(self, other: "Operand") -> "Expression":
        return Expression()._add(self, -1)._add(other, 1)

    def __mul__(self, factor: SupportsFloat) -> "Expression":
        if isinstance(factor, Expression):
            raise TypeError("a product of two expressions is not linear")
        return Expression()._add(self, float(factor))

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, divisor: SupportsFloat) -> "Expression":
        return self * (1 / float(divisor))

    def __neg__(self) -> "Expression":
        return self * -1

    def __le__(self, other: "Operand") -> "Constraint":
        return (
            Constraint(self - other, -math.inf, 0) if isinstance(other, Expression) else between(-math.inf, self, other)
        )

    def __ge__(self, other: "Operand") -> "Constraint":
        return (
            Constraint(self - other, 0, math.inf) if isinstance(other, Expression) else between(other, self, math.inf)
        )

    def __eq__(self, other: "Operand") -> "Constraint":  # type: ignore[override]
        return Constraint(self - other, 0, 0)

    def __repr__(self) -> str:
        return " ".join([*(f"{factor:+g} x{column}" for column, factor in self._terms.items()), f"{self._constant:+g}"])


Operand = Expression | SupportsFloat


class Variable(Expression):
    """A column of a model, from `Model.add_variables`."""

    __slots__ = ("_column",)
    __hash__ = object.__hash__

    def __init__(self, column: int, owner: object) -> None:
        self._column, self._terms, self._constant, self._owner = column, {column: 1.0}, 0.0, owner


@dataclass(frozen=True, eq=False)
class Constraint:
    """lower <= expression <= upper."""

    expression: Expression
    lower: float
    upper: float

    def __bool__(self) -> bool:
        raise TypeError("a constraint is neither true nor false; write 0 <= x <= 1 as survopt.between(0, x, 1)")


@dataclass(frozen=True)
class Row:
    """A row of a model, by which to read its dual and let a new column join it."""

    _index: int
    _owner: object


def total(terms: Iterable[Operand]) -> Expression:
    """The sum, in linear time where `sum` takes quadratic. It is an expression even if there are no terms."""
    expression = Expression()
    for term in terms:
        expression._add(term, 1)
    return expression


def between(lower: SupportsFloat, expression: Expression, upper: SupportsFloat) -> Constraint:
    """A row with two bounds."""
    return Constraint(expression, float(lower), float(upper))


def _same_owner(one: object, other: object) -> object:
    if one is not other and one is not None and other is not None:
        raise InputError("a variable or row of one model is used with another")
    return other if one is None else one


def _label(key: Hashable) -> str:
    return ", ".join(map(_label, key)) if type(key) is tuple else str(key)


def _figure_of(figure: "Figure[Key]") -> Callable[[Key], float]:
    if isinstance(figure, Mapping):
        return figure.__getitem__
    return figure if callable(figure) else lambda _: figure


class Model:
    """The model of one run. It can be changed only during the call of a `Formulation` that it is passed to."""

    def __init__(self, core: _core.Model, owner: object) -> None:
        self._core, self._owner = core, owner

    def add_variables(
        self,
        name: str,
        keys: Iterable[Key],
        *,
        cost: "Figure[Key]" = 0.0,
        lower: "Figure[Key]" = 0.0,
        upper: "Figure[Key]" = math.inf,
        integer: bool = False,
        binary: bool = False,
        branch_first: bool = False,
    ) -> dict[Key, Variable]:
        """A variable for each key. `branch_first` is a hint to solvers that take it."""
        keys = list(dict.fromkeys(keys))
        cost_of, lower_of, upper_of = _figure_of(cost), _figure_of(lower), _figure_of(upper)
        data = [_column(cost_of(key), lower_of(key), upper_of(key), integer, binary, branch_first) for key in keys]
        first = self._core.add_variables(name, [_label(key) for key in keys], data)
        return {key: Variable(first + place, self._owner) for place, key in enumerate(keys)}

    def add_variable(
        self,
        name: str,
        *,
        cost: float = 0.0,
        lower: float = 0.0,
        upper: float = math.inf,
        integer: bool = False,
        binary: bool = False,
        branch_first: bool = False,
        entries: Mapping[Row, float] | None = None,
    ) -> Variable:
        """One variable. With `entries`, it joins rows that are in the model already, as a priced column does."""
        data = _column(cost, lower, upper, integer, binary, branch_first)
        if not entries:
            return Variable(self._core.add_variables(name, None, [data]), self._owner)
        for row in entries:
            _same_owner(self._owner, row._owner)
        places = [(row._index, float(coefficient)) for row, coefficient in entries.items()]
        return Variable(self._core.add_column(name, data, places), self._owner)

    def add_rows(self, name: str, constraints: Mapping[Key, Constraint]) -> dict[Key, Row]:
        """A row for each key."""
        rows = [self._row(constraint) for constraint in constraints.values()]
        first = self._core.add_rows(name, [_label(key) for key in constraints], rows)
        return {key: Row(first + place, self._owner) for place, key in enumerate(constraints)}

    def add_row(self, name: str, constraint: Constraint) -> Row:
        """One row, such as a cut."""
        return Row(self._core.add_rows(name, None, [self._row(constraint)]), self._owner)

    def add_cost(self, cost: Operand) -> None:
        """Adds to the objective, which must be the plan's cost."""
        expression = total([cost])
        self._core.add_cost(self._terms(expression), expression._constant)

    def save(self, path: PathLike) -> None:
        """Writes the model as it stands, as .lp or .mps."""
        if (suffix := Path(path).suffix.lower()) not in (".lp", ".mps"):
            raise InputError(f"{path}: the name must end in .lp or .mps")
        _core.write_file(os.fsencode(path), self._core.text(suffix == ".lp"))

    def _terms(self, expression: Expression) -> list[tuple[int, float]]:
        _same_owner(self._owner, expression._owner)
        return list(expression._terms.items())

    def _row(self, constraint: Any) -> tuple[list[tuple[int, float]], float, float]:
        if not isinstance(constraint, Constraint):
            raise InputError(f"expected a constraint, not {constraint!r}; an empty `sum` is a number, so use `total`")
        constant = constraint.expression._constant
        return self._terms(constraint.expression), constraint.lower - constant, constraint.upper - constant


def _column(
    cost: float, lower: float, upper: float, integer: bool, binary: bool, branch_first: bool
) -> tuple[bool, float, float, float, bool]:
    lower, upper = (max(lower, 0), min(upper, 1)) if binary else (lower, upper)
    return bool(integer or binary), float(cost), float(lower), float(upper), bool(branch_first)


class Point:
    """A value for each variable. `point[x]` reads that of a variable or an expression, and `point[x] = 1` sets it."""

    def __init__(self, values: list[float], owner: object) -> None:
        self._values, self._owner = values, owner

    def __getitem__(self, expression: Expression) -> float:
        _same_owner(self._owner, expression._owner)
        return expression._constant + sum(factor * self._values[at] for at, factor in expression._terms.items())

    def __setitem__(self, variable: Variable, value: SupportsFloat) -> None:
        _same_owner(self._owner, variable._owner)
        self._values[variable._column] = float(value)

    def chosen(self, variables: Mapping[Key, Variable]) -> list[Key]:
        """The keys of the binary variables that are 1."""
        return [key for key, variable in variables.items() if self[variable] > 0.5]

    def leave_open(self, variables: Iterable[Variable]) -> None:
        """In a start: leaves these for the pipeline to find, by a solve with all others fixed."""
        for variable in variables:
            self[variable] = math.nan


class Duals:
    """`duals[row]` is the change of the LP's value for a unit more of the row's active bound."""

    def __init__(self, values: list[float], owner: object) -> None:
        self._values, self._owner = values, owner

    def __getitem__(self, row: Row) -> float:
        _same_owner(self._owner, row._owner)
        return self._values[row._index]
