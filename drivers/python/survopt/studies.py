"""The folder that `survopt study` has filled, or is filling."""

import json
import os
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _core
from .errors import InputError
from .keywords import PathLike
from .reports import Reported
from .tables import frame

if TYPE_CHECKING:
    import pandas

_RUN_COLUMNS = dict.fromkeys(("instance", "problem", "method", "solver", "status"), "text")
_RUN_COLUMNS |= dict.fromkeys(("objective", "bound", "gap", "seconds"), "number") | {"blocked": "integer"}
_RUN_COLUMNS |= dict.fromkeys(("gap_to_best", "excess"), "number")
_RUN_COLUMNS |= dict.fromkeys(("variant", "setting"), "text") | {"seed": "integer"}
_RUN_COLUMNS |= dict.fromkeys(("reason", "key", "version"), "text")
_LISTS = ("cases", "methods", "integrality", "sizes", "starts", "seeds", "contradictions")


class Study(Reported):
    """A study's finished runs, as they were when it was read. A notebook shows its report."""

    analysis: dict[str, Any]
    """All that `survopt study --json` writes."""

    def __init__(self, folder: PathLike) -> None:
        self.folder = Path(folder).absolute()
        self._json = _core.study_analysis(os.fsencode(folder))
        self.analysis = json.loads(self._json)
        runs = json.loads(_core.read_text(os.fsencode(self.folder / "manifest.json")))["runs"]
        self._generators = {run["key"]: run.get("generator", {}) for run in runs}

    def table(self, name: str = "runs") -> "pandas.DataFrame":
        """The `runs`, with the columns of results.csv, or one of the analysis's lists, such as `cases` or `methods`."""
        import pandas

        if name in _LISTS:
            return pandas.json_normalize(self.analysis[name])
        if name != "runs":
            raise InputError(f"a study has no table {name!r} (it has runs, {', '.join(_LISTS)})")
        rows = self.analysis["rows"]
        more = [self._more_of(row) for row in rows]
        columns = {key: (kind, [row[key] for row in rows]) for key, kind in _RUN_COLUMNS.items()}
        for key in sorted({key for cells in more for key in cells} - columns.keys()):
            columns[key] = _typed_column([cells.get(key) for cells in more])
        return frame(columns)

    def _more_of(self, row: dict[str, Any]) -> dict[str, Any]:
        generator = {f"instance_{name}": value for name, value in self._generators.get(row["key"], {}).items()}
        return {name.replace("-", "_"): value for name, value in (row["figures"] | generator | row["options"]).items()}

    def to_json(self) -> str:
        """The analysis, as `survopt study --json` writes it."""
        return self._json

    def _source(self) -> AbstractContextManager[Path]:
        return nullcontext(self.folder)

    def __repr__(self) -> str:
        return f"<Study {self.analysis['name']!r}: {self.analysis['finished']} of {self.analysis['runs']} runs>"


def _typed_column(cells: list[Any]) -> tuple[str, list[Any]]:
    """A study keeps its options as text, and they may be those of another program's problem."""
    if set(cells) <= {"true", "false", None}:
        return "flag", [cell == "true" for cell in cells]
    try:
        return "number", [None if cell is None else float(cell) for cell in cells]
    except ValueError:
        return "text", cells


def read_study(folder: PathLike) -> Study:
    """Reads the folder of `survopt study STUDY --out FOLDER`, even while that runs. Raises InputError for any other."""
    return Study(folder)
