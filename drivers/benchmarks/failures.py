"""Times `assess` on all single and double link failures of a network, and of plans of `capacity` for it.

Usage: failures.py SURVOPT NETWORK

Exits with 1 if a case leaves failures unplayed within its limit.
"""

import json
import sys
import tempfile
from pathlib import Path

from markdown import grid
from processes import measure, output_of

LIMIT = 60
PLANNING_SECONDS = 5
PROTECTIONS = ("dedicated", "shared", "reroute")
MOST_SECONDS = LIMIT + len(PROTECTIONS) * (PLANNING_SECONDS + LIMIT)


def time_failures(survopt: Path, network: Path, time_factor: float = 1) -> tuple[str, bool]:
    """Returns the table, and whether every failure was played."""
    limit = LIMIT * time_factor
    rows, unplayed = [], 0
    with tempfile.TemporaryDirectory() as folder:
        subjects: dict[str, list[str]] = {f"{network.stem} as it stands": []}
        for protection in PROTECTIONS:
            plan = str(Path(folder, f"{protection}.json"))
            steering = ["--method", "heuristic", "--threads", "1", "--time-limit", str(PLANNING_SECONDS * time_factor)]
            output_of(survopt, "solve", "capacity", network, "--protection", protection, "--json", plan, *steering)
            subjects[f"a `{protection}` plan, with availability"] = ["--plan", plan]
        for name, options in subjects.items():
            words = [str(survopt), "assess", str(network), "--failures", "link-pairs", *options]
            process = measure([*words, "--time-limit", str(limit), "--json", "-"], 1.1 * limit + 1)
            if not process.output:
                raise process.error()
            found = json.loads(process.output)
            unplayed += found["unplayed"]
            counts = [f"{len(found['failures']):,}", f"{found['unplayed']:,}"]
            rows.append([name, *counts, f"{process.seconds:.2f}", f"{process.megabytes:.0f}"])
    return grid(
        [f"assessed within {limit:g} s", "single and double link failures", "unplayed", "seconds", "MB"], rows
    ), not unplayed


def main() -> int:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    table, complete = time_failures(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
    print(table)
    return 0 if complete else 1


if __name__ == "__main__":
    sys.exit(main())
