"""Runs clang-tidy on the C++ among some files. Usage: tidy.py BUILD FILE...

It reads each folder's files as one unit, as the build does, which is many times faster.
"""

import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatch
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def sources(names: list[str]) -> list[Path]:
    """A header is read through its source file, if it has one. Releases' files are frozen."""
    found = set()
    for name in names:
        if name.endswith((".cpp", ".hpp")) and not fnmatch(name, "tests/compatibility/[0-9]*"):
            source = (ROOT / name).with_suffix(".cpp")
            found.add(source if source.exists() else ROOT / name)
    return sorted(found)


def python_includes() -> list[str]:
    """`./dev linters` installs pybind11 there."""
    words = [str(ROOT / "build/tools/bin/python"), "-m", "pybind11", "--includes"]
    return [word.replace("-I", "-isystem", 1) for word in shlex.split(subprocess.check_output(words, text=True))]


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    folders: dict[Path, list[Path]] = {}
    for source in sources(sys.argv[2:]):
        # A file with an entry point is a unit of its own.
        alone = source.name == "main.cpp" or "fuzz" in source.parts
        folders.setdefault(source if alone else source.parent, []).append(source)
    flags = ["-std=c++20", f"-I{ROOT / 'tests'}", "-DDOCTEST_CONFIG_SUPER_FAST_ASSERTS"]
    flags += subprocess.check_output(["pkg-config", "--cflags", "cbc"], text=True).replace("-I", "-isystem").split()
    flags += [f'-D{name}="text"' for name in ("SURVOPT_VERSION", "SURVOPT_PROGRAM", "SURVOPT_SOURCE")]
    flags += [f"-I{view}" for view in sorted((build / "include").iterdir())]
    binding = ROOT / "drivers/python"
    units = build / "tidy"
    units.mkdir(exist_ok=True)

    def check(folder: Path) -> bool:
        unit = units / ("_".join(folder.relative_to(ROOT).parts) + ".cpp")
        unit.write_text("".join(f'#include "{source}"  // NOLINT\n' for source in folders[folder]))
        words = ["clang-tidy-19", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", f"--header-filter=^{ROOT}/"]
        more = python_includes() if folder == binding else []
        done = subprocess.run([*words, str(unit), "--", *flags, *more], capture_output=True, text=True)
        if done.returncode != 0:
            print(done.stdout or done.stderr, flush=True)
        return done.returncode == 0

    with ThreadPoolExecutor(int(os.environ.get("SURVOPT_JOBS", len(os.sched_getaffinity(0))))) as pool:
        verdicts = list(pool.map(check, folders))
    print(f"clang-tidy: {sum(verdicts)} of {len(verdicts)} units are clean")
    return int(not all(verdicts))


if __name__ == "__main__":
    sys.exit(main())
