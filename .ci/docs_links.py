"""Checks that each relative link in the README, CONTRIBUTING.md and the docs leads to a file and its heading."""

import re
import sys
from collections import Counter
from pathlib import Path
from urllib.parse import unquote, urlsplit

ROOT = Path(__file__).resolve().parents[1]


def prose(page: Path) -> str:
    return re.sub(r"^ *```.*?^ *```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)


def anchors(page: Path) -> set[str]:
    """The names that GitHub gives the headings. It numbers those that repeat."""
    headings = re.findall(r"^#+ +(.*?) *$", prose(page), re.MULTILINE)
    names = Counter(re.sub(r"\]\(.*?\)|[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings)
    return {f"{name}-{number}" if number else name for name, count in names.items() for number in range(count)}


def broken_links(page: Path) -> list[str]:
    text = re.sub(r"`[^`]*`|\$\$.*?\$\$|\$[^$\n]*\$", "", prose(page), flags=re.DOTALL)
    broken = []
    for link in re.findall(r'(?:\]\(|\b(?:src|href)=")([^\s)"]+)', text):
        address = urlsplit(link)
        target = page.parent / unquote(address.path) if address.path else page
        if address.scheme:
            continue
        if not target.exists() or (
            address.fragment and target.suffix == ".md" and address.fragment not in anchors(target)
        ):
            broken.append(link)
    return broken


def main() -> int:
    pages = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]
    faults = [f"{page.relative_to(ROOT)}: {link} leads nowhere" for page in pages for link in broken_links(page)]
    print(*faults, f"links: {len(pages)} pages, {len(faults)} broken", sep="\n")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
