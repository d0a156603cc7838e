"""Turns what a user gave into data that JSON can hold."""

from collections.abc import Mapping
import math
from typing import Any, Final

from ..lib.errors import InputError

# YAML's anchors can make a short text stand for any amount of data.
MAX_PLAIN_VALUES: Final = 500_000
_DEEPEST: Final = 50
_LARGEST_INTEGER: Final = 2**53


def plain_data(given: object) -> Any:
    """Return a copy of lists, mappings and values, or raise if there are too many."""
    count = 0

    def copy(value: object, depth: int) -> Any:
        nonlocal count
        if (count := count + 1) > MAX_PLAIN_VALUES or depth > _DEEPEST:
            raise InputError("page_too_large", limit=MAX_PLAIN_VALUES)
        if isinstance(value, Mapping):
            return {_text(key): copy(item, depth + 1) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [copy(item, depth + 1) for item in value]
        if value is None or isinstance(value, bool):
            return value
        if isinstance(value, int) and abs(value) <= _LARGEST_INTEGER:
            return int(value)
        if isinstance(value, float) and math.isfinite(value):
            return float(value)
        return _text(value)

    return copy(given, 0)


def _text(value: object) -> str:
    # A template's three dots arrive as Python's Ellipsis.
    text = "..." if value is Ellipsis else str(value)
    # JSON has no place for half of a surrogate pair.
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
