"""Follows a tutorial word for word in one shell, and checks that it gets what the page shows.

Usage: tutorials.py PAGE BUILD [VENV]   BUILD is a finished build, and VENV an environment with the wheel in it.

Each fenced block of the page is one of these:
- `sh`: commands, which are run;
- `text`: lines that the commands before it print;
- code after the words "Save this as `FILE`:", which is saved;
- code after the words "in `FILE`:", whose lines that file has.
The page may leave out whole lines, and `...` stands for any part of a line.
"""

import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


@dataclass
class Step:
    script: str
    shown: str = ""


def stand_ins(build: Path, venv: Path | None) -> dict[str, str]:
    """The commands that install or take minutes, each with a quick way to the same state."""
    built = f"mkdir -p build && ln -s {shlex.quote(str(build))} build/release"
    commands = {"./dev build": built, "./dev run --version": f"{built} && build/release/survopt --version"}
    if venv:
        commands["./dev install python3-venv python3-dev"] = ":"
        commands["python3 -m venv build/venv"] = f"ln -s {shlex.quote(str(venv))} build/venv"
        commands["pip install ."] = ":"
    return commands


def read_steps(page: Path, replaced: dict[str, str]) -> list[Step]:
    steps: list[Step] = []
    for prose, language, block in re.findall(r"(.*?)^```(\w*)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL):
        lead = " ".join(prose.split())
        if language == "sh":
            steps.append(Step("\n".join(replaced.get(line, line) for line in block.splitlines())))
        elif language == "text" and steps:
            steps[-1].shown += block
        elif saved := re.search(r"Save this as `([^`]+)`:$", lead):
            steps.append(Step(f"printf %s {shlex.quote(block)} >{saved[1]}"))
        elif quoted := re.search(r"in `([^`]+)`:$", lead):
            steps.append(Step(f"cat {quoted[1]}", block))
        else:
            sys.exit(f"{page.name}: nothing would check this block:\n{block}")
    return steps


def missing_line(shown: str, printed: str) -> str | None:
    """The first line that is shown but not printed, in that order. The widths of columns do not count."""
    rest = (" ".join(line.split()) for line in printed.splitlines())
    for line in shown.splitlines():
        pattern = ".*".join(re.escape(" ".join(part.split())) for part in line.split("..."))
        if line.strip() and not any(re.fullmatch(pattern, candidate) for candidate in rest):
            return line
    return None


def follow(page: Path, build: Path, venv: Path | None = None) -> bool:
    steps = read_steps(page, stand_ins(build, venv))
    faults = []
    with tempfile.TemporaryDirectory() as folder:
        clone = Path(folder) / "clone"
        for samples in ("instances", "docs/examples"):
            shutil.copytree(ROOT / samples, clone / samples)
        logs = [Path(folder) / f"{number}.log" for number in range(len(steps))]
        script = "".join(
            f"{{\n{step.script}\n}} >{shlex.quote(str(log))} 2>&1\n" for step, log in zip(steps, logs, strict=True)
        )
        code = subprocess.run(["bash", "-eo", "pipefail", "-c", script], cwd=clone, stdin=subprocess.DEVNULL).returncode
        begun = [(step, log.read_text()) for step, log in zip(steps, logs, strict=True) if log.exists()]
    for step, printed in begun:
        if line := missing_line(step.shown, printed):
            faults.append(f"the page shows\n{line}\nbut\n{step.script}\nprints\n{printed}")
    if code != 0 or not begun:
        faults.append(f"exit {code}" + "".join(f" from\n{step.script}\n{printed}" for step, printed in begun[-1:]))
    for fault in faults:
        print(f"{page.name}: {fault}")
    print(f"{page.name}: {len(begun)} of {len(steps)} steps followed, {len(faults)} failed")
    return not faults


if __name__ == "__main__":
    sys.exit(not follow(*(Path(name).resolve() for name in sys.argv[1:])))
