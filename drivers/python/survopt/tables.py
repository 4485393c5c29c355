"""The library's tables as DataFrames. pandas is imported at the first, since that takes longer than many a solve."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _core
from .errors import InputError

if TYPE_CHECKING:
    import pandas


def frame(columns: Mapping[str, tuple[str, list[Any]]]) -> "pandas.DataFrame":
    """Each column is its kind and its cells. Text stays text, even if it looks like a number."""
    import pandas

    def series(kind: str, cells: list[Any]) -> Any:
        whole = "Int64" if None in cells else "int64"
        return pandas.Series(cells, dtype={"number": "float64", "integer": whole}.get(kind))

    return pandas.DataFrame({key: series(*column) for key, column in columns.items()})


def frame_of(rows: Iterable[Mapping[str, Any]], kinds: Mapping[str, str]) -> "pandas.DataFrame":
    rows = list(rows)
    return frame({key: (kind, [row.get(key) for row in rows]) for key, kind in kinds.items()})


def named_frame(tables: list[_core.Table], name: str) -> "pandas.DataFrame":
    for table in tables:
        if table.name == name:
            return frame(table.columns())
    raise InputError(f"there is no table {name!r} (there are {', '.join(table.name for table in tables) or 'none'})")
