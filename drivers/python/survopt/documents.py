"""Python's data in the form of survopt's files."""

import json
import math
import numbers
from collections.abc import Iterable, Mapping
from typing import Any

from .errors import InputError

Entry = dict[str, Any]


def to_json(document: Any) -> str:
    """Also takes NumPy's numbers and arrays, sets and generators."""

    def plain(value: Any) -> Any:
        if hasattr(value, "tolist"):
            return value.tolist()
        if isinstance(value, numbers.Number):
            return float(value)  # type: ignore[arg-type]
        if isinstance(value, Iterable):
            return dict(value) if isinstance(value, Mapping) else list(value)
        raise TypeError(f"a {type(value).__name__} has no place in it")

    try:
        return json.dumps(document, default=plain, allow_nan=False)
    except (TypeError, ValueError) as error:
        raise InputError(f"the data cannot be written as JSON: {error}") from error


def name_of(node: Any) -> str:
    """Names are text. A tuple, such as a node of a grid, is joined by commas, as in node-link files."""
    if _is_missing(node):
        raise InputError("a name is missing")
    if isinstance(node, tuple):
        return ",".join(map(name_of, node))
    # Python takes 3.0 and 3 for the same node, and pandas turns one into the other.
    is_float = isinstance(node, numbers.Real) and not isinstance(node, numbers.Integral)
    return str(int(node)) if is_float and float(node).is_integer() else str(node)


def _is_missing(value: Any) -> bool:
    return value is None or type(value).__name__ == "NAType" or (isinstance(value, numbers.Real) and value != value)


def _entry(fields: Mapping[str, Any]) -> Entry:
    # A gap in a table's column is a key that is not given, but a default volume or cost would be made up.
    for key in ("volume", "cost"):
        if key in fields and _is_missing(fields[key]):
            raise InputError(f"the {key} from {fields.get('from')!r} to {fields.get('to')!r} is missing")
    entry = {key: value for key, value in fields.items() if not _is_missing(value)}
    for key, value in list(entry.items()):
        if isinstance(value, numbers.Real) and value in (math.inf, -math.inf):
            if key != "capacity" or value < 0:
                raise InputError(f"the {key} must be finite, in {dict(fields)!r}")
            del entry[key]
    for key in entry.keys() & {"id", "from", "to"}:
        entry[key] = name_of(entry[key])
    return entry


def _rows(items: Any) -> Any:
    if hasattr(items, "columns"):
        return items.to_dict("records")
    return () if items is None else items.tolist() if hasattr(items, "tolist") else items


def node_entries(nodes: Any) -> list[Entry]:
    """From names, dicts or a DataFrame."""
    return [_entry(node) if isinstance(node, Mapping) else {"id": name_of(node)} for node in _rows(nodes)]


def pair_entries(items: Any, figure: str | None) -> list[Entry]:
    """From dicts, a DataFrame, tuples of two ends and maybe more, or a dict from two ends to that more.

    The more is a dict, or the value of the key `figure`.
    """
    if hasattr(items, "items") and not hasattr(items, "columns"):
        items = [
            (*ends, more) if isinstance(ends, tuple) and len(ends) == 2 else (ends,) for ends, more in items.items()
        ]
    entries = []
    for item in _rows(items):
        if isinstance(item, tuple | list) and len(item) in (2, 3):
            more = item[2] if len(item) == 3 else {}
            fields = more if isinstance(more, Mapping) else {figure or "value": more}
            item = {**fields, "from": item[0], "to": item[1]}
        if not isinstance(item, Mapping):
            raise InputError(f"expected two ends such as ('a', 'b'), or a dict with 'from' and 'to', not {item!r}")
        entries.append(_entry(item))
    return entries


def srlg_entries(srlgs: Any) -> list[Entry]:
    """From a dict of each group's link ids, or from dicts or a DataFrame with `id` and `links`."""
    if isinstance(srlgs, Mapping):
        srlgs = [{"id": name, "links": links} for name, links in srlgs.items()]
    groups = [_entry(group) for group in _rows(srlgs)]
    for group in groups:
        if isinstance(group.get("links"), Iterable) and not isinstance(group["links"], str):
            group["links"] = [name_of(link) for link in group["links"]]
    return groups
