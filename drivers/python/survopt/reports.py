"""Reports and files for other tools. `survopt report` writes them, so each format that it learns is here too."""

import html
import os
import subprocess
from abc import ABC, abstractmethod
from contextlib import AbstractContextManager
from pathlib import Path

from . import _core
from .calls import logger
from .errors import InputError, InternalError, _in_python_terms
from .keywords import PathLike

PROGRAMS = Path(__file__).absolute().with_name("bin")
_BAD_INPUT = 2


class Reported(ABC):
    """What a notebook shows as its report."""

    @abstractmethod
    def _source(self) -> AbstractContextManager[Path]:
        """The file or folder that the report is made of."""

    @abstractmethod
    def to_json(self) -> str:
        """The file that the command line writes with --json."""

    def to_html(self) -> str:
        """The report: one page that loads nothing else."""
        return self._report("--output=-")

    def save(self, path: PathLike, table: str | None = None) -> None:
        """Writes .json, the report as .html, all tables as .xlsx, one `table` as .csv, or the map as .geojson."""
        if Path(path).suffix.lower() == ".json" and table is None:
            _core.write_file(os.fsencode(path), self.to_json())
        else:
            self._report(f"--output={Path(path).absolute()}", *([] if table is None else [f"--table={table}"]))

    def _report(self, *options: str) -> str:
        with self._source() as source:
            done = subprocess.run([PROGRAMS / "survopt", "report", source, *options], capture_output=True)
        lines = _in_python_terms(done.stderr).splitlines()
        if done.returncode != 0:
            message = lines[-1].removeprefix("survopt: ") if lines else f"the report ended with code {done.returncode}"
            raise (InputError if done.returncode == _BAD_INPUT else InternalError)(message)
        for line in lines:
            if line.startswith("note: "):
                logger.warning("%s", line.removeprefix("note: "))
        return done.stdout.decode()

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and scripts apart from the notebook's.
        frame = 'sandbox="allow-scripts allow-downloads" style="width: 100%; height: 760px; border: 0"'
        # Without a base of its own, the page's links to its own parts would lead to the notebook's address.
        page = self.to_html().replace("<head>", '<head><base href="about:srcdoc">', 1)
        return f'<iframe {frame} srcdoc="{html.escape(page)}"></iframe>'
