"""What results, assessments and comparisons of schemes have alike."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from . import _core
from .errors import _in_python_terms
from .instance import Instance
from .reports import Reported
from .tables import named_frame

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True)
class _Said:
    """A method's answer, in place of the method."""

    answer: Any

    def __call__(self) -> Any:
        return self.answer


class Answer(Reported):
    """It has key figures and tables. `print` gives its summary, and a notebook shows its report."""

    instance: Instance
    """The instance as it was used."""
    interrupted: bool
    """Whether Ctrl-C or `stop` came before the end."""

    def __init__(self, answer: "_core._Answer", instance: Instance, interrupted: bool) -> None:
        self._answer, self.instance, self.interrupted = answer, instance, interrupted

    @cached_property
    def figures(self) -> dict[str, Any]:
        """The key figures."""
        return self._answer.figures()

    @cached_property
    def _tables(self) -> list[_core.Table]:
        return self._answer.tables()

    @property
    def table_names(self) -> list[str]:
        """What `table` takes."""
        return [table.name for table in self._tables]

    def table(self, name: str) -> "pandas.DataFrame":
        """One table with all its rows. Names are text, figures are numbers, and fractions are of 1."""
        return named_frame(self._tables, name)

    def to_json(self) -> str:
        """The file that the command line writes with --json."""
        return self._answer.json()

    def __str__(self) -> str:
        return _in_python_terms(self._answer.text()).rstrip()

    def __getstate__(self) -> dict[str, Any]:
        """The library's objects cannot be pickled, so all that they can say is asked for now."""
        tables = [SimpleNamespace(name=table.name, columns=_Said(table.columns())) for table in self._tables]
        answer = SimpleNamespace(json=_Said(self.to_json()), text=_Said(self._answer.text()))
        return vars(self) | {"_answer": answer, "_tables": tables, "figures": self.figures}

    @contextmanager
    def _source(self) -> Iterator[Path]:
        with tempfile.TemporaryDirectory(prefix="survopt-") as folder:
            file = Path(folder, "result.json")
            file.write_bytes(self.to_json().encode())
            yield file
