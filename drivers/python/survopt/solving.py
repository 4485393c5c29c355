"""solve, compare and verify."""

import json
import threading
from collections.abc import Callable, Mapping
from typing import Any

from . import _core
from .calls import Call, Progress
from .errors import InputError
from .instance import Instance, loaded_for, reading_of
from .keywords import PathLike, Spec, as_options
from .registry import registry_for, specs_of
from .results import Comparison, Result, Verdict, result_text


def job_options(instance: Instance | PathLike, keywords: Mapping[str, Any], specs: list[Spec]) -> dict[str, str]:
    """The caller's options, over those that the instance was read with."""
    return reading_of(instance, {spec["name"] for spec in specs}) | as_options(keywords, specs)


def solve(
    problem: str,
    instance: Instance | PathLike,
    *,
    on_progress: Callable[[Progress], object] | None = None,
    on_solver_output: Callable[[str], object] | None = None,
    stop: threading.Event | None = None,
    **options: Any,
) -> Result:
    """Finds one plan, with a bound on how good it is.

    The options are those of the command line with underscores, as in `method="ilp", time_limit=10`; see
    `survopt.options(problem)`. One that the method would not honour raises InputError. Ctrl-C, or setting `stop`,
    returns the best plan so far. The listeners may be called from any thread, and their errors end the solve.
    """
    given = job_options(instance, options, specs_of(problem))
    call = Call(on_progress, on_solver_output, stop)

    def work(control: _core.Control) -> Result:
        job = _core.Job(registry_for(problem, given), problem, given)
        if on_solver_output and not job.uses_solver():
            raise InputError("on_solver_output does not apply to a method that uses no solver")
        solved = loaded_for(job, instance, call, control)
        return Result(job.run(solved._core, control), solved, call.stopped)

    return call.run(work, answers_early=True)


def compare(
    problem: str,
    instance: Instance | PathLike,
    *,
    on_progress: Callable[[Progress], object] | None = None,
    on_solver_output: Callable[[str], object] | None = None,
    stop: threading.Event | None = None,
    **options: Any,
) -> Comparison:
    """Runs every method that fits the options, and each model's LP relaxation, all within one `time_limit`.

    The arguments are those of `solve`. After Ctrl-C the runs that are left are skipped.
    """
    given = job_options(instance, options, specs_of(problem))
    call = Call(on_progress, on_solver_output, stop)

    def work(control: _core.Control) -> Comparison:
        comparison = _core.Comparison(registry_for(problem, given), problem, given)
        solved = loaded_for(comparison.job(), instance, call, control)
        comparison.run(solved._core, control)
        return Comparison(comparison, solved, call.stopped)

    return call.run(work, answers_early=True)


def verify(instance: Instance | PathLike, result: Result | Mapping[str, Any] | PathLike, **options: Any) -> Verdict:
    """Replays all failures on the plan of a result, which may be saved or edited.

    A dict needs `problem` and `plan`. Options are laid over those of the result: `failures="links,nodes"` asks whether
    the plan survives more than it was made for. A plan that fails is an answer, and raises nothing.
    """
    text, file = result_text(result)
    given = job_options(instance, options, specs_of(_core.problem_of(text, file)))
    call = Call()

    def work(control: _core.Control) -> Verdict:
        verification = _core.Verification(_core.Registry(), text, file, given)
        found = verification.run(loaded_for(verification.job(), instance, call, control)._core, control)
        return Verdict(**json.loads(found))

    return call.run(work)
