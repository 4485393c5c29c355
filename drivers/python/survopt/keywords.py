"""Keyword arguments as the library's options, which are text under the names of the command line."""

import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any

from .errors import InputError

PathLike = str | os.PathLike[str]
Spec = dict[str, Any]


def as_options(keywords: Mapping[str, Any], specs: Iterable[Spec] = ()) -> dict[str, str]:
    """None stands for the default. The library checks the names and values."""
    yes_or_no = {spec["name"] for spec in specs if "yes" in spec["choices"]}
    options = {}
    for keyword, value in keywords.items():
        name = keyword.replace("_", "-")
        value = value.tolist() if hasattr(value, "tolist") else value  # of NumPy or pandas
        if isinstance(value, bool):
            options[name] = ("no", "yes")[value] if name in yes_or_no else str(value).lower()
        elif isinstance(value, str | os.PathLike):
            options[name] = os.fspath(value)
        elif isinstance(value, numbers.Real):
            options[name] = str(value if isinstance(value, int) else float(value))
        elif isinstance(value, list | tuple | set | frozenset):
            options[name] = ",".join(map(str, value))
        elif value is not None:
            raise InputError(f"{keyword} takes no {type(value).__name__}")
    return options


def typed(spec: Spec, text: str | None) -> Any:
    """An option's value in Python's terms; that of its default if there is no text."""
    text = text or spec["default"]
    if spec["kind"] == "flag":
        return text == "true"
    if not text:
        return None
    if spec["kind"] == "integer":
        return int(float(text))
    return float(text) if spec["kind"] == "number" else text
