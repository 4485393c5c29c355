"""A long call into the library: who hears of it, and how it is stopped."""

import codecs
import logging
import math
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar

from . import _core
from .errors import OutOfTime, _in_python_terms

logger = logging.getLogger("survopt")
Outcome = TypeVar("Outcome")
_POLL_SECONDS = 0.02


class Progress(NamedTuple):
    """Where a search stands. The objective is None before the first plan, and the bound before the first proof."""

    phase: str
    objective: float | None
    bound: float | None


class Call:
    """Runs its work on a thread of its own, since Python handles signals only while the main thread is in Python."""

    def __init__(
        self,
        on_progress: Callable[[Progress], object] | None = None,
        on_solver_output: Callable[[str], object] | None = None,
        stop: threading.Event | None = None,
    ) -> None:
        self.notes: list[str] = []
        self.stopped = False
        self._known: set[str] = set()
        self._stop = stop
        self._interrupted = False
        self._errors: list[BaseException] = []
        self._on_progress = on_progress
        self._on_solver_output = on_solver_output
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._control: _core.Control | None = None

    def run(self, work: Callable[[_core.Control], Outcome], *, answers_early: bool = False) -> Outcome:
        """Ctrl-C stops the work. Unless that then has an answer, the best so far, it raises KeyboardInterrupt."""
        self._control = control = _core.Control(
            self._guarded(self._hear_progress) if self._on_progress else None,
            self._guarded(self._hear_note),
            self._guarded(self._hear_log) if logger.isEnabledFor(logging.INFO) else None,
            self._guarded(self._hear_solver) if self._on_solver_output else None,
        )
        answers: list[Outcome] = []
        done = threading.Event()

        def attend() -> None:
            try:
                answers.append(work(control))
            except BaseException as error:
                self._errors.append(error)
            finally:
                done.set()

        try:
            with self._stopping_at_ctrl_c():
                self._heed_stop()
                threading.Thread(target=attend, name="survopt").start()
                while not done.wait(_POLL_SECONDS):
                    self._heed_stop()
        except BaseException:
            # A second Ctrl-C, or another signal's handler. The work ends by itself.
            control.stop()
            raise
        finally:
            self._control = None  # its listeners refer to this object, out of the garbage collector's sight
        if self._errors and not (self._interrupted and isinstance(self._errors[0], OutOfTime)):
            raise self._errors[0]
        if self._interrupted and not (answers and answers_early):
            raise KeyboardInterrupt
        if self._interrupted:
            logger.warning("interrupted; this is the best so far")
        return answers[0]

    def skip_notes(self, notes: Iterable[str]) -> None:
        """These have been told already."""
        self._known.update(notes)

    def _end(self) -> None:
        self.stopped = True
        if control := self._control:
            control.stop()

    def _heed_stop(self) -> None:
        if self._stop and self._stop.is_set():
            self._end()

    @contextmanager
    def _stopping_at_ctrl_c(self) -> Iterator[None]:
        """A handler of the user's own stays in place."""
        is_main = threading.current_thread() is threading.main_thread()
        if not is_main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
            yield
            return

        def handle(*_: object) -> None:
            if self._interrupted:
                raise KeyboardInterrupt
            self._interrupted = True
            self._end()

        signal.signal(signal.SIGINT, handle)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def _guarded(self, listener: Callable[..., None]) -> Callable[..., None]:
        """Listeners are called from destructors too, so their errors must not enter the library."""

        def hear(*news: Any) -> None:
            try:
                listener(*news)
            except BaseException as error:
                self._errors.append(error)
                self._end()
            self._heed_stop()

        return hear

    def _hear_progress(self, phase: str, *figures: float) -> None:
        if self._on_progress:
            self._on_progress(Progress(phase, *(figure if math.isfinite(figure) else None for figure in figures)))

    def _hear_solver(self, text: bytes) -> None:
        if self._on_solver_output:
            self._on_solver_output(self._decoder.decode(text))

    def _hear_log(self, text: bytes) -> None:
        logger.info("%s", _in_python_terms(text))

    def _hear_note(self, text: bytes) -> None:
        if (note := _in_python_terms(text)) not in self._known:
            self._known.add(note)
            self.notes.append(note)
            logger.warning("%s", note)
