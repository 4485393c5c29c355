"""A network with what it must carry: from a file, or built in code."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _core
from .calls import Call
from .documents import Entry, node_entries, pair_entries, srlg_entries, to_json
from .errors import InputError
from .keywords import PathLike, as_options

if TYPE_CHECKING:
    import pandas

READING = _core.instance_options()
"""The options that say how a file is read, with their defaults."""
_PARTS = {
    "nodes": ("id",),
    "links": ("id", "from", "to", "cost"),
    "demands": ("from", "to", "volume"),
    "srlgs": ("id", "links"),
    "logical_links": ("from", "to"),
}


class Instance:
    """A network with its demands, SRLGs and logical links. It is checked when made, and never changes.

    Links and demands may be tuples, dicts with the keys of the YAML format, or a DataFrame with those columns:

        Instance([("a", "b"), ("b", "c", 3), ("a", "c", {"installed": 40})], demands={("a", "c"): 10})

    A bare figure is a link's cost, or a demand's volume. Names become text. Without demands, a problem that needs some
    gets one unit between all pairs. Raises InputError.
    """

    notes: list[str]
    """How the input was interpreted."""

    def __init__(
        self,
        links: Any,
        *,
        nodes: Any = None,
        demands: Any = (),
        srlgs: Any = (),
        logical_links: Any = (),
        directed: bool = False,
        name: str = "network",
    ) -> None:
        document = {
            "name": name,
            "directed": directed,
            "nodes": None if nodes is None else node_entries(nodes),
            "links": pair_entries(links, "cost"),
            "demands": pair_entries(demands, "volume"),
            "srlgs": srlg_entries(srlgs),
            "logical_links": pair_entries(logical_links, None),
        }
        call = Call()
        try:
            call.run(lambda control: self._parse(to_json(document).encode(), name, {}, 0, call, control))
        except InputError as error:
            # The reader names a line of the JSON, which the caller has never seen.
            error.args = (str(error).replace(f"{name}:1: ", f"{name}: ", 1).removesuffix("; line 1 has it too"),)
            raise

    def _parse(
        self, content: bytes, file: str, reading: dict[str, str], traffic: int, call: Call, control: _core.Control
    ) -> "Instance":
        # The source is kept, since what stands in for missing demands depends on the problem and on the file's marks.
        self._content, self._file = content, file
        self._core = _core.parse(content, os.fsencode(file), reading, traffic, control)
        self._reading = {
            name: os.path.abspath(value) if name in ("demands", "logical", "sites") and value != "all-pairs" else value
            for name, value in reading.items()
        }
        self.notes = list(call.notes)
        return self

    @property
    def name(self) -> str:
        return str(self.to_dict()["name"])

    @property
    def directed(self) -> bool:
        return bool(self.to_dict()["directed"])

    def to_dict(self) -> dict[str, Any]:
        """The instance with the keys of the YAML format. `Instance(**instance.to_dict())` is the same again."""
        document = json.loads(self._core.json())
        return {**document, **{part: document.get(part, []) for part in _PARTS}}

    def table(self, name: str) -> "pandas.DataFrame":
        """The `nodes`, `links`, `demands`, `srlgs` or `logical_links`, with a column for each key that is in use."""
        import pandas

        if name not in _PARTS:
            raise InputError(f"an instance has no table {name!r} (it has {', '.join(_PARTS)})")
        entries: list[Entry] = self.to_dict()[name]
        table = pandas.DataFrame(entries) if entries else pandas.DataFrame(columns=_PARTS[name])
        return table.astype(dict.fromkeys(table.select_dtypes("number"), float))

    def replace(self, **parts: Any) -> "Instance":
        """A new instance with these parts in place of its own, as in `replace(demands={("a", "b"): 10})`."""
        return Instance(**{**self.to_dict(), **parts})

    def save(self, path: PathLike) -> None:
        """Writes survopt's own format, as .yaml or .json."""
        form = {".yaml": self._core.yaml, ".yml": self._core.yaml, ".json": self._core.json}.get(
            Path(path).suffix.lower()
        )
        if form is None:
            raise InputError(f"{path}: the name must end in .yaml or .json")
        _core.write_file(os.fsencode(path), form())

    def __repr__(self) -> str:
        document = self.to_dict()
        counts = ", ".join(f"{part}: {len(document[part])}" for part in _PARTS if document[part])
        return f"<Instance {document['name']!r}; {counts}>"

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_core": self._core.json().encode()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        unheard = _core.Control(None, None, None, None)
        vars(self).update(state, _core=_core.parse(state["_core"], b"the pickle", {}, 0, unheard))


def read(path: PathLike, **options: Any) -> Instance:
    """Reads a network in any format that survopt knows, told by its content.

    The options are those of the command line that say how a file is read: `cost`, `demands`, `logical`, `sites`,
    `installed_capacities`, `link_direction` and `external_nodes`. Raises InputError with the file, line and cause.
    """
    call = Call()
    return call.run(lambda control: loaded(path, as_options(options), 0, call, control))


def reading_of(instance: Instance | PathLike, names: Any) -> dict[str, str]:
    """The options that an instance was read with, as far as they are among `names`. A result must record them."""
    reading = instance._reading if isinstance(instance, Instance) else {}
    return {name: value for name, value in reading.items() if name in names}


def loaded(
    source: Instance | PathLike, options: Mapping[str, str], traffic: int, call: Call, control: _core.Control
) -> Instance:
    """The instance under these reading options, with the demands that a problem of this traffic takes by default."""
    if not isinstance(source, Instance):
        if not isinstance(source, str | os.PathLike):
            raise InputError(f"expected an Instance or a path, not a {type(source).__name__}; see from_networkx")
        content, file, reading = _core.read_file(os.fsencode(source)), os.fspath(source), dict(options)
    else:
        call.skip_notes(source.notes)
        content, file, reading = source._content, source._file, {**source._reading, **options}
        has_own_demands = source._core.has_demands() and reading.get("demands") != "all-pairs"
        if {**READING, **reading} == {**READING, **source._reading} and (has_own_demands or not traffic):
            return source
    return Instance.__new__(Instance)._parse(content, file, reading, traffic, call, control)


def reading_among(options: Mapping[str, str]) -> dict[str, str]:
    return {name: value for name, value in options.items() if name in READING}


def loaded_for(job: _core.Job, source: Instance | PathLike, call: Call, control: _core.Control) -> Instance:
    return loaded(source, reading_among(job.options()), job.traffic(), call, control)
