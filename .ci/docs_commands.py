"""Runs every `sh` block of the README and the docs that calls survopt, each page in a copy of the sample files.

The planner's tutorial is followed word for word. The researcher's needs the Python package, so .ci/wheel follows it.

Usage: docs_commands.py BUILD [PAGE...]
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tutorials import follow

ROOT = Path(__file__).resolve().parents[1]


def scripts(page: Path) -> list[str]:
    blocks = re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
    # `./dev run` is the program after a build, and `./dev test` has been run already.
    plain = [re.sub(r"\./dev test.*", "", block).replace("./dev run ", "survopt ") for block in blocks]
    return [script for script in plain if re.search(r"^survopt ", script, re.MULTILINE)]


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    environment = {**os.environ, "PATH": f"{build}:{os.environ['PATH']}"}
    passed = failed = 0
    chosen = [Path(name) for name in sys.argv[2:]]
    for page in chosen or [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        if page.name == "tutorial-planner.md":
            failed += not follow(page, build)
        if page.name.startswith("tutorial-"):
            continue
        with tempfile.TemporaryDirectory() as folder:
            for samples in ("instances", "models/solvers/descriptions"):
                shutil.copytree(ROOT / samples, Path(folder) / samples)
            for script in scripts(page):
                done = subprocess.run(
                    ["bash", "-e", "-c", script], cwd=folder, env=environment, capture_output=True, text=True
                )
                passed += done.returncode == 0
                if done.returncode != 0:
                    failed += 1
                    print(f"{page.name}: exit {done.returncode} from\n{script}{done.stderr}")
    print(f"docs: {passed} passed, {failed} failed")
    return int(failed > 0 or (passed == 0 and not chosen))


if __name__ == "__main__":
    sys.exit(main())
