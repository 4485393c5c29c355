"""Keeps each finished measurement as a JSON file, so that it need not be repeated."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cases import Case

OURS = "ours"
PEERS = "peers"


def key_of(side: str, case: Case) -> str:
    """The key covers the instance's content and that side's options and limit, but not the programs' versions."""
    settings = (case.problem, case.options, case.limit if side == OURS else case.peer)
    digest = hashlib.sha256(case.instance.read_bytes() + repr(settings).encode()).hexdigest()
    return f"{side}/{case.problem}-{case.instance.stem}-{digest[:10]}"


@dataclass(frozen=True)
class Store:
    folder: Path

    def file(self, key: str) -> Path:
        return self.folder / f"{key}.json"

    def load(self, key: str) -> Any:
        """None if it is not there."""
        return json.loads(self.file(key).read_text()) if self.file(key).exists() else None

    def save(self, key: str, value: object) -> None:
        # A run that is stopped must leave no half of a file.
        draft = self.folder / f"{key}.draft"
        draft.parent.mkdir(parents=True, exist_ok=True)
        draft.write_text(json.dumps(value) + "\n")
        draft.replace(self.file(key))

    def forget(self, key: str) -> None:
        self.file(key).unlink(missing_ok=True)
