"""What there is: problems, methods, options and solvers. All of it comes from the library's registry."""

import inspect
import json
from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import TYPE_CHECKING, Any, TypeVar

from . import _core
from .errors import InputError, _in_python_terms
from .formulation import Bridge, Formulation
from .keywords import Spec, typed

if TYPE_CHECKING:
    import pandas

FormulationClass = TypeVar("FormulationClass", bound=type[Formulation])

_formulations: dict[tuple[str, str], type[Formulation]] = {}


def register(problem: str, method: str) -> Callable[[FormulationClass], FormulationClass]:
    """Makes a `Formulation` a method of the problem, for `solve` and `compare`.

    A later class of the same name replaces it, so a notebook's cell can be run again.
    """

    def add(formulation: FormulationClass) -> FormulationClass:
        if not (isinstance(formulation, type) and issubclass(formulation, Formulation)):
            raise InputError("register takes a class that is derived from survopt.Formulation")
        if inspect.isabstract(formulation):
            raise InputError(f"{formulation.__name__} lacks {' and '.join(sorted(formulation.__abstractmethods__))}")
        _core.Registry().add_formulation(problem, method, "", print)  # refuses a name that is taken
        _formulations[problem, method] = formulation
        return formulation

    return add


def unregister(problem: str, method: str) -> None:
    """Takes back what `register` has added."""
    if _formulations.pop((problem, method), None) is None:
        raise InputError(f"{problem} has no method {method!r} in Python")


def is_registered(problem: str, method: str) -> bool:
    return (problem, method) in _formulations


def _bridge(formulation: type[Formulation], problem: str, given: Mapping[str, str], task: str) -> Bridge:
    """The library has checked the options by the time that it calls this."""
    values = {spec["name"].replace("-", "_"): typed(spec, given.get(spec["name"])) for spec in specs_of(problem)}
    # They vary among the runs of a comparison, and are the pipeline's business.
    for name in ("method", "relax", "no_warm_start"):
        values.pop(name, None)
    return Bridge(formulation, values, task)


def registry_for(problem: str, given: Mapping[str, str]) -> _core.Registry:
    """Each call has a registry of its own, so that `register` never changes one that another thread is using."""
    registry = _core.Registry()
    for (owner, method), formulation in list(_formulations.items()):
        if owner == problem:
            summary = inspect.cleandoc(formulation.__doc__ or formulation.__name__).partition("\n")[0]
            registry.add_formulation(problem, method, summary, partial(_bridge, formulation, problem, given))
    return registry


@cache
def specs_of(problem: str) -> list[Spec]:
    if not isinstance(problem, str):
        raise InputError(f"expected a problem's name, such as 'capacity', not {problem!r}")
    return list(json.loads(_core.Registry().describe(problem))["options"])


def _description(problem: str) -> Any:
    return json.loads(registry_for(problem, {}).describe(problem))


def problems() -> dict[str, str]:
    """Each problem's name, and what it asks."""
    return {name: _description(name)["summary"] for name in _core.Registry().problems()}


def methods(problem: str) -> dict[str, str]:
    """Each method's name and what it does, those from `register` included."""
    return dict(_description(problem)["methods"])


def options(problem: str) -> "pandas.DataFrame":
    """The keywords that `solve` takes for the problem, by name. `methods` are those that honour one."""
    import pandas

    described = _description(problem)
    rows = {
        spec["name"].replace("-", "_"): {
            "kind": spec["kind"],
            "default": typed(spec, None),
            "choices": spec["choices"],
            "methods": spec["methods"] or list(described["methods"]),
            "help": _in_python_terms(spec["help"]),
        }
        for spec in described["options"]
    }
    return pandas.DataFrame.from_dict(rows, orient="index")


def solvers() -> "pandas.DataFrame":
    """The solvers by name: whether each is `available`, its `description`, and otherwise the `reason`."""
    import pandas

    rows = {
        found["name"]: {
            "available": not found["unavailable"],
            "description": found["description"],
            "reason": found["unavailable"],
        }
        for found in json.loads(_core.Registry().solvers())
    }
    return pandas.DataFrame.from_dict(rows, orient="index")
