"""Opens the results and the study that each release has stored. Usage: stored_test.py SURVOPT"""

import csv
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

PROGRAM = Path(sys.argv[1]).resolve()
PROBLEMS = ("spare", "layout", "design", "diversity", "delay", "coding")


def survopt(*words: str | Path) -> str:
    return subprocess.run([PROGRAM, *words], check=True, stdout=subprocess.PIPE, text=True).stdout


def report(source: Path) -> Any:
    """The data that the report's page is drawn from."""
    page = source.with_suffix(".html")
    survopt("report", source, "-o", page)
    found = re.search(r'id="data">(.*?)</script>', page.read_text(), re.DOTALL)
    assert found, f"{page.name} holds no data"
    return json.loads(found[1])


def require_same(stored: dict[str, Any], now: dict[str, Any], *names: str) -> None:
    for name in names or stored:
        assert now[name] == stored[name], f"{name} was {stored[name]!r}, and is {now[name]!r}"


def check_result(release: Path, problem: str) -> None:
    file, network = release / "results" / f"{problem}.json", release / "network.yaml"
    stored = json.loads(file.read_text())
    verdict = json.loads(survopt("verify", network, file, "--json", "-"))
    require_same(stored, verdict, "verified", "objective", "blocked")

    shown = report(file)
    assert not shown["warnings"], shown["warnings"]
    require_same(stored, shown["result"], "status", "objective", "bound", "plan")

    options = [f"--{name}={value}" for name, value in stored["options"].items()]
    again = json.loads(survopt("solve", problem, network, *options, "--json", "-"))
    require_same(stored, again, "status", "objective", "bound", "blocked")


def table(study: Path) -> dict[str, dict[str, str]]:
    with (study / "results.csv").open(newline="") as file:
        return {row["key"]: row for row in csv.DictReader(file)}


def check_study_opens(release: Path) -> None:
    stored = table(release / "study")
    rows = {row["key"]: row for row in report(release / "study")["rows"]}
    assert list(rows) == list(stored), "the report has other rows"
    for key, row in rows.items():
        record = json.loads((release / "study" / "runs" / f"{key}.json").read_text())
        require_same(record, row, "status", "objective", "bound", "seconds", "figures")
        assert row["version"] == release.name, row["version"]


def check_study_resumes(release: Path) -> None:
    study = release / "study"
    stored = table(study)
    unfinished = next(iter(stored))
    (study / "runs" / f"{unfinished}.json").unlink()
    records = {file: file.read_bytes() for file in (study / "runs").iterdir()}

    survopt("study", release / "study.yaml", "--out", study)
    rows = table(study)
    assert list(rows) == list(stored), "the runs have other keys, so finished ones were done again"
    assert all(file.read_bytes() == record for file, record in records.items()), "a finished run was done again"
    version = survopt("--version").split()[-1]
    require_same({**stored.pop(unfinished), "version": version}, rows[unfinished], "status", "objective", "version")
    for key, row in stored.items():
        require_same({**row, "version": release.name}, rows[key])


def main() -> None:
    releases = sorted(Path(__file__).parent.glob("[0-9]*"))
    assert releases, "no release has stored anything"
    for frozen in releases:
        with tempfile.TemporaryDirectory() as work:
            release = Path(work) / frozen.name
            shutil.copytree(frozen, release)
            for problem in PROBLEMS:
                print(frozen.name, problem, flush=True)
                check_result(release, problem)
            check_study_opens(release)
            check_study_resumes(release)


if __name__ == "__main__":
    main()
