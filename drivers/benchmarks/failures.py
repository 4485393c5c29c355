"""Times `assess` on all single and double link failures of a network, and of plans of `capacity` for it.

Usage: failures.py SURVOPT NETWORK

Exits with 1 if a case leaves failures unplayed within its limit.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from programs import measure

LIMIT = 60
PLANNING_SECONDS = 5


def time_case(survopt: Path, network: Path, name: str, options: list[str]) -> bool:
    words = [str(survopt), "assess", str(network), "--failures", "link-pairs", *options]
    run, output = measure([*words, "--time-limit", str(LIMIT), "--json", "-"], LIMIT)
    if not output:
        raise RuntimeError(f"no result from: {' '.join(words)}")
    found = json.loads(output)
    print(f"| {name} | {len(found['failures']):,} | {found['unplayed']:,} | {run.seconds:.2f} | {run.megabytes:.0f} |")
    return not found["unplayed"]


def main() -> int:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    survopt, network = (Path(word).resolve() for word in sys.argv[1:])
    print("| what is assessed | failures | unplayed | seconds | MB |\n| --- | ---: | ---: | ---: | ---: |")
    complete = time_case(survopt, network, "as it stands", [])
    with tempfile.TemporaryDirectory() as folder:
        for protection in ("dedicated", "shared", "reroute"):
            plan = str(Path(folder, f"{protection}.json"))
            words = [str(survopt), "solve", "capacity", str(network), "--protection", protection, "--json", plan]
            steering = ["--method", "heuristic", "--threads", "1", "--time-limit", str(PLANNING_SECONDS)]
            subprocess.run([*words, *steering], capture_output=True, check=True)
            complete &= time_case(survopt, network, f"a `{protection}` plan, with availability", ["--plan", plan])
    return 0 if complete else 1


if __name__ == "__main__":
    sys.exit(main())
