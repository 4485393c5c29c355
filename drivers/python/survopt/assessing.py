"""assess and schemes."""

import json
import threading
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from . import _core
from .answers import Answer
from .calls import Call, Progress
from .errors import _in_python_terms
from .instance import Instance, loaded_for, reading_among
from .keywords import PathLike, as_options
from .registry import specs_of
from .results import Result, result_text
from .solving import job_options

if TYPE_CHECKING:
    import pandas


class _Recorded(Answer):
    record: dict[str, Any]
    """The JSON file less its instance."""
    notes: list[str]
    """What the figures assume or leave out."""

    def __init__(self, answer: "_core._Answer", instance: Instance, interrupted: bool) -> None:
        super().__init__(answer, instance, interrupted)
        self.record = {key: value for key, value in json.loads(answer.json()).items() if key != "instance"}
        self.notes = [_in_python_terms(note) for note in self.record["notes"]]


class Assessment(_Recorded):
    """What each failure does. Its tables are `failures`, `demands`, and `links` or `lightpaths`."""

    @property
    def survives(self) -> bool | None:
        """Whether no state loses traffic or overloads a link; None if only those that time left unplayed might."""
        survives: bool | None = self.record["survives"]
        return survives

    @property
    def headroom(self) -> float | None:
        """The factor by which all traffic could grow and still fit in every state; None without capacities."""
        return None if self.record["headroom"] is None else float(self.record["headroom"])

    @property
    def availability(self) -> tuple[float, float] | None:
        """An interval that holds the worst demand's availability. It needs a plan."""
        interval = self.record["lowest_availability"]
        return (float(interval[0]), float(interval[1])) if interval else None

    def __repr__(self) -> str:
        return f"<Assessment: survives {self.survives}, headroom {self.headroom}>"


class Schemes(_Recorded):
    """Each kind of protection on the same demands and prices."""

    def table(self, name: str = "schemes") -> "pandas.DataFrame":
        """A row for each scheme."""
        return super().table(name)

    def __repr__(self) -> str:
        return f"<Schemes: {', '.join('{scheme} {cost}'.format(**row) for row in self.record['schemes'])}>"


def assess(
    instance: Instance | PathLike,
    plan: Result | Mapping[str, Any] | PathLike | None = None,
    *,
    stop: threading.Event | None = None,
    **options: Any,
) -> Assessment:
    """Plays failures on the network as it stands, or on the plan of a result of any problem.

    The options are those of `survopt assess`, such as `routing="best"` without a plan, or `failures="link-pairs"`.
    After Ctrl-C or `stop`, the assessment says what was not played.
    """
    call = Call(stop=stop)

    def work(control: _core.Control) -> Assessment:
        registry = _core.Registry()
        if plan is None:
            given = job_options(instance, options, specs_of("capacity"))
            assessor, job = _core.Assessor(given), _core.Job(registry, "capacity", reading_among(given))
        else:
            text, file = result_text(plan)
            # This refuses what is no result, before its problem is asked for.
            _core.Assessor(registry, text, file, as_options(options))
            given = job_options(instance, options, specs_of(_core.problem_of(text, file)))
            assessor = _core.Assessor(registry, text, file, given)
            job = _core.Verification(registry, text, file, reading_among(given)).job()
        used = loaded_for(job, instance, call, control)
        return Assessment(assessor.run(used._core, control), used, call.stopped)

    return call.run(work, answers_early=True)


def schemes(
    instance: Instance | PathLike,
    *,
    on_progress: Callable[[Progress], object] | None = None,
    stop: threading.Event | None = None,
    **options: Any,
) -> Schemes:
    """Plans every kind of protection, and gives each one's cost, recovery and availability.

    The options are those of `survopt schemes`, and all schemes share one `time_limit`.
    """
    given = job_options(instance, options, specs_of("capacity"))
    call = Call(on_progress, stop=stop)

    def work(control: _core.Control) -> Schemes:
        registry = _core.Registry()
        job = _core.SchemesJob(registry, given)
        used = loaded_for(_core.Job(registry, "capacity", reading_among(given)), instance, call, control)
        return Schemes(job.run(used._core, control), used, call.stopped)

    return call.run(work, answers_early=True)
