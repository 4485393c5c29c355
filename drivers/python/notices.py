"""Gathers the licence notices of all that a wheel may hold. Usage: notices.py FOLDER PROGRAM LIBRARY...

Those are the libraries, all that they and the program need, and the headers that are compiled in. The notices are
Debian's, so a wheel that is built elsewhere gets only pybind11's and is for its builder's own use.
"""

import importlib.metadata
import re
import shutil
import subprocess
import sys
from pathlib import Path

COMPILED_IN = ("libcli11-dev", "nlohmann-json3-dev", "libfmt-dev", "libboost-graph-dev")


def needed_by(binary: str) -> list[Path]:
    listing = subprocess.check_output(["ldd", binary], text=True)
    return [Path(path) for path in re.findall(r"=> (/\S+)", listing)]


def package_of(library: Path) -> str | None:
    # By its name alone, since the packages' lists have some under /lib and some under /usr/lib.
    found = subprocess.run(
        ["dpkg-query", "--search", f"*/lib/*/{library.resolve().name}"], capture_output=True, text=True
    )
    return found.stdout.partition(":")[0] or None


def copy_notice(package: str | None, target: Path) -> None:
    notice = Path(f"/usr/share/doc/{package}/copyright")
    if not notice.exists():
        print(f"no licence notice was found for {target.stem}", file=sys.stderr)
        return
    shutil.copyfile(notice, target)
    # Debian's notices leave out the long texts, and point to these.
    for name in re.findall(r"common-licenses/([\w.-]*\w)", notice.read_text(errors="replace")):
        if (text := Path("/usr/share/common-licenses", name)).exists():
            shutil.copyfile(text, target.with_name(f"{name}.txt"))


def main(folder: Path, program: str, libraries: list[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(Path(__file__).parents[2] / "docs/licences.md", folder / "README.md")
    for file in importlib.metadata.files("pybind11") or ():
        if file.name == "LICENSE":
            (folder / "pybind11.txt").write_text(file.read_text())
    if not shutil.which("dpkg-query"):
        return
    for headers in COMPILED_IN:
        copy_notice(headers, folder / f"{headers}.txt")
    needed = [library for binary in (program, *libraries) for library in needed_by(binary)]
    for library in {*needed, *map(Path, libraries)}:
        if (package := package_of(library)) != "libc6":
            copy_notice(package, folder / f"{library.name.partition('.so')[0]}.txt")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2], sys.argv[3:])
