"""Runs clang-tidy on all C++ code. It reads each folder as one unit, as the build does, which is many times faster."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    folders: dict[Path, list[Path]] = {}
    for name in subprocess.check_output(["git", "ls-files", "*.cpp"], cwd=ROOT, text=True).split():
        source = ROOT / name
        # A file with an entry point is a unit of its own.
        alone = source.name == "main.cpp" or "fuzz" in source.parts
        folders.setdefault(source if alone else source.parent, []).append(source)
    flags = ["-std=c++20", f"-I{ROOT / 'tests'}", "-DDOCTEST_CONFIG_SUPER_FAST_ASSERTS"]
    flags += subprocess.check_output(["pkg-config", "--cflags", "cbc"], text=True).replace("-I", "-isystem").split()
    flags += [f'-D{name}="text"' for name in ("SURVOPT_VERSION", "SURVOPT_PROGRAM", "SURVOPT_SOURCE")]
    flags += [f"-I{view}" for view in sorted((build / "include").iterdir())]
    units = build / "tidy"
    units.mkdir(exist_ok=True)

    def check(folder: Path) -> bool:
        unit = units / ("_".join(folder.relative_to(ROOT).parts) + ".cpp")
        unit.write_text("".join(f'#include "{source}"  // NOLINT\n' for source in folders[folder]))
        words = ["clang-tidy-19", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", f"--header-filter=^{ROOT}/"]
        done = subprocess.run([*words, str(unit), "--", *flags], capture_output=True, text=True)
        if done.returncode != 0:
            print(done.stdout or done.stderr, flush=True)
        return done.returncode == 0

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        verdicts = list(pool.map(check, folders))
    print(f"clang-tidy: {sum(verdicts)} of {len(verdicts)} units are clean")
    return int(not all(verdicts))


if __name__ == "__main__":
    sys.exit(main())
