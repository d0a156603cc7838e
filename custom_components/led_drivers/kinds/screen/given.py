"""Reads the parts of a screen as a user gives them."""

from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from typing import Any, Final, NamedTuple

import voluptuous as vol

from ...content.field import Values, number
from ...content.kind import Kind
from ...content.registry import Registry
from ...content.rules import LABEL
from ...lib.content.screens.parts import LAYERS, MAX_DEPTH, MAX_PARTS, SPLITS
from ...lib.errors import InputError
from ...lib.parse.inputs import excerpt
from .content import at_part

LARGEST_SIZE: Final = 5000
# All numbers and texts in a screen, which YAML's anchors can multiply without end.
MAX_VALUES: Final = 100_000

_SIZE: Final = number("size", 1, (1, LARGEST_SIZE), "px", whole=True)


class GivenPart(NamedTuple):
    """A part whose values have been read."""

    kind: Kind[Any]
    values: Values
    size: int | None
    label: str


def parts_in(values: Values) -> tuple[str, tuple[GivenPart, ...]]:
    """Return how a screen is split, and its parts."""
    way, *others = (way for way in SPLITS if way in values)
    if others:
        raise InputError("screen_has_two_ways", first=way, second=others[0])
    return way, values[way]


def leaves_in(values: Values) -> Iterator[Values]:
    """Yield the values of each part that holds no others, or else the values given."""
    if values.keys().isdisjoint(SPLITS):
        yield values
        return
    for part in parts_in(values)[1]:
        yield from leaves_in(part.values)


def read_parts(kinds: Registry, way: str, value: object) -> tuple[GivenPart, ...]:
    """Return the parts of a whole screen, or raise."""
    _check_limits(value)
    return _read_list(kinds, way, value)


def _check_limits(parts: object) -> None:
    """Refuse a screen that is too large, without looking at more of it than that."""
    waiting, leaves = [(parts, 1)], 0
    while waiting:
        items, depth = waiting.pop()
        if depth > MAX_DEPTH:
            raise InputError("screen_too_deep", limit=MAX_DEPTH)
        for item in items if isinstance(items, list | tuple) else [items]:
            inner = [item[w] for w in SPLITS if isinstance(item, Mapping) and w in item]
            waiting += [(each, depth + 1) for each in inner]
            leaves += not any(inner)
            if leaves + len(waiting) > MAX_PARTS:
                raise InputError("screen_too_many_parts", limit=MAX_PARTS)
    values, count = [parts], 0
    while values:
        item = values.pop()
        if isinstance(item, Mapping | list | tuple):
            if (count := count + len(item)) > MAX_VALUES:
                raise InputError("screen_too_large", limit=MAX_VALUES)
            values += item.values() if isinstance(item, Mapping) else item


def _read_list(kinds: Registry, way: str, value: object) -> tuple[GivenPart, ...]:
    if not isinstance(value, list | tuple) or not value:
        raise InputError("screen_needs_parts", field=way)
    parts = []
    for index, item in enumerate(value):
        with at_part(way, index):
            parts.append(_read_part(kinds, way, item))
    return tuple(parts)


def _read_part(kinds: Registry, way: str, item: object) -> GivenPart:
    if not isinstance(item, Mapping):
        raise InputError("part_not_a_mapping", value=excerpt(item))
    known = [*kinds.fields, _SIZE.key]
    for key in item.keys() - known:
        if like := get_close_matches(excerpt(key), known, n=1, cutoff=0.7):
            raise InputError("part_key_misspelt", key=excerpt(key), like=like[0])
        raise InputError("part_key_unknown", key=excerpt(key))
    given = {**item}
    size = _SIZE.read(given.pop(_SIZE.key)) if _SIZE.key in given else None
    if size and way == LAYERS:
        raise InputError("layer_has_size")
    kind, label = kinds.choose(given), ""
    is_split = not given.keys().isdisjoint(SPLITS)
    if LABEL.key in given and LABEL not in kind.all_fields and not is_split:
        label = LABEL.read(given.pop(LABEL.key))
    values: dict[str, Any] = {}
    for key, value in given.items():
        if key in SPLITS:
            values[key] = _read_list(kinds, key, value)
            continue
        try:
            values |= kinds.read(kind, {key: value})
        except vol.Invalid as error:
            raise InputError(
                "part_value_invalid", field=key, value=excerpt(value)
            ) from error
    return GivenPart(kind, values, size, label)
