"""Measures a program as a whole process, within limits on its time and memory."""

import re
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


class ProgramError(Exception):
    """A program failed in a way that no limit explains."""


@dataclass(frozen=True)
class Process:
    command: str
    code: int
    output: str
    errors: str
    seconds: float
    megabytes: float

    @property
    def cut_short(self) -> str:
        """The limit that ended it, if one did."""
        if self.code and re.search(r"bad_alloc|out of memory|memory limit", self.errors + self.output, re.IGNORECASE):
            return "out of memory"
        return "stopped" if self.code == 128 + signal.SIGKILL else ""

    def error(self) -> ProgramError:
        return ProgramError(f"exit {self.code} from {self.command}\n{(self.errors or self.output)[-500:]}")


def measure(words: Sequence[str | Path], kill_after: float, gigabytes: int | None = None) -> Process:
    """Runs a program in an empty folder, with at most `gigabytes` of address space."""
    # A child of this process would report this process's memory as its own peak, so GNU time stands between.
    wrapper = ["time", "-q", "-f", "%M", "-o", "peak", "timeout", "--foreground", "-s", "KILL", f"{kill_after:f}"]
    if gigabytes:
        wrapper += ["prlimit", f"--as={gigabytes << 30}", "--core=0"]
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        done = subprocess.run([*wrapper, *words], capture_output=True, text=True, cwd=folder, check=False)
        seconds = time.perf_counter() - start
        megabytes = int(Path(folder, "peak").read_text()) / 1024
    return Process(" ".join(map(str, words)), done.returncode, done.stdout, done.stderr, seconds, megabytes)


def output_of(*words: str | Path, folder: Path | None = None) -> str:
    """For commands that are not measured, and must succeed."""
    try:
        done = subprocess.run(words, capture_output=True, text=True, cwd=folder, check=False)
    except OSError as error:
        raise ProgramError(str(error)) from error
    if done.returncode:
        raise ProgramError(f"exit {done.returncode} from {' '.join(map(str, words))}\n{done.stderr[-500:]}")
    return done.stdout
