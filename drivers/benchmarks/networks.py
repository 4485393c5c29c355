"""Finds, converts and draws the instances."""

import json
import tempfile
from dataclasses import dataclass
from pathlib import Path

import traffic
from processes import output_of

INSTANCES = Path(__file__).resolve().parents[2] / "instances"
SHIPPED = ("cost239", "nsfnet", "nsfnet-priced", "six-node-traffic", "usnet")


@dataclass(frozen=True)
class Networks:
    survopt: Path
    # The user's networks, if any.
    folder: Path | None
    scratch: Path
    deal: int | None

    def files(self) -> list[Path]:
        if not self.folder:
            return [INSTANCES / f"{name}.yaml" for name in SHIPPED]
        return sorted(file for file in self.folder.iterdir() if file.is_file() and not file.name.startswith("."))

    def backbone(self, name: str, nodes: int) -> Path:
        """The user's or a shipped network. If it is missing, a drawn one of its size stands in, and is named so."""
        known = [file for file in [*self.files(), *INSTANCES.glob("*.yaml")] if file.stem == name]
        return known[0] if known else self.draw("sparse-planar", nodes)

    def draw(self, kind: str, nodes: int, additions: str = "", seed: int = 1) -> Path:
        return self._generate(f"{kind}-{nodes}", kind, "--nodes", str(nodes), "--seed", str(seed), *additions.split())

    def extend(self, file: Path, additions: str, seed: int = 1) -> Path:
        return self._generate(file.stem, "file", "--network", str(file), "--seed", str(seed), *additions.split())

    def read(self, file: Path) -> traffic.Instance:
        """With its own traffic, dealt anew if that was asked for, or else with a unit between all pairs."""
        converted = self._new_file(f"{file.stem}.json")
        output_of(self.survopt, "convert", file, "-o", converted)
        if not json.loads(converted.read_text()).get("demands"):
            output_of(self.survopt, "convert", file, "--demands", "all-pairs", "-o", converted)
        instance: traffic.Instance = json.loads(converted.read_text())
        return instance if self.deal is None else traffic.dealt(instance, self.deal)

    def write(self, name: str, instance: traffic.Instance) -> Path:
        file = self._new_file(f"{name}.json")
        file.write_text(json.dumps(instance))
        return file

    def bridges(self, file: Path) -> list[str]:
        return list(json.loads(output_of(self.survopt, "info", file, "--json", "-"))["bridge_links"])

    def _generate(self, name: str, *words: str) -> Path:
        file = self._new_file(f"{name}.yaml")
        output_of(self.survopt, "generate", *words, "-o", file)
        return file

    def _new_file(self, name: str) -> Path:
        return Path(tempfile.mkdtemp(dir=self.scratch), name)
