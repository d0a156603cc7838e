"""Reads lists of records that each hold a time and a number, such as hourly prices.

Every integration names the keys differently, so they are found by what they hold.
"""

import ast
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime, tzinfo
from itertools import pairwise
import math
import re
from typing import Any, NamedTuple

from .inputs import to_number

type Record = Mapping[Any, object]

MOST_RECORDS = 10_000

_HOUR = 3600
_LONGEST_TEXT = 1_000_000
_DATE_AND_TIME = re.compile(r"\d{4}-\d\d-\d\d")
# Where a record has several numbers, the first of these words in a key decides.
_VALUE_WORDS = ("total", "inc_vat", "incl", "price", "value", "rate", "cost", "temp")
# This is how a template writes a time inside a list.
_PYTHON_TIME = re.compile(r"datetime\.datetime\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)")


class Slot(NamedTuple):
    """A value that holds from one timestamp until another. None is unknown."""

    start: float
    end: float
    value: float | None


def is_records(value: object) -> bool:
    """Tell whether a value is a list of mappings, of which some may be null."""
    return (
        isinstance(value, list | tuple)
        and 0 < len(value) <= MOST_RECORDS
        and all(item is None or isinstance(item, Mapping) for item in value)
        and any(value)
    )


def value_key(records: Sequence[Record | None]) -> object:
    """Return the key under which records keep their number, or None."""
    keys = {
        key: None
        for record in records
        for key, value in (record or {}).items()
        if _number(value) is not None
    }

    def rank(key: object) -> int:
        found = (i for i, word in enumerate(_VALUE_WORDS) if word in str(key).lower())
        return next(found, len(_VALUE_WORDS))

    return min(keys, key=rank, default=None)


def slots_of(records: Sequence[Record | None], zone: tzinfo) -> list[Slot]:
    """Return the records that have a time, in order. `zone` is for times with none."""
    if (key := value_key(records)) is None:
        return []
    found: dict[float, tuple[float | None, float | None]] = {}
    for record in filter(None, records):
        times = {
            name: time
            for name, value in record.items()
            if (time := _time(value, zone)) is not None
        }
        # A record may also say when it was made, which is not when it holds.
        made = ("creat", "updat", "publish", "fetch")
        held = [
            time
            for name, time in times.items()
            if not any(word in str(name) for word in made)
        ]
        if not held:
            continue
        first, last = min(held), max(held)
        # When the clocks go back, a time without a zone comes twice.
        fold = int(_stamp(first) in found)
        start = _stamp(first.replace(fold=fold) if fold else first)
        end = _stamp(last)
        found.setdefault(
            start, (end if end > start else None, _number(record.get(key)))
        )
    starts = sorted(found)
    gaps = [after - before for before, after in pairwise(starts)]
    # A record with no end lasts as long as the shortest, so a missing one is a gap.
    usual = min(gaps, default=_HOUR)
    slots = []
    for start, gap in zip(starts, [*gaps, math.inf], strict=False):
        until, value = found[start]
        slots.append(Slot(start, min(until or start + usual, start + gap), value))
    return slots


def graph_values(values: object) -> object:
    """Return the numbers of records, with None for gaps. Anything else is unchanged."""
    if isinstance(values, str) and values.lstrip().startswith("[{"):
        values = _from_python(values) or values
    if not isinstance(values, list | tuple) or not is_records(values):
        return values
    if slots := slots_of(values, UTC):
        step = min(slot.end - slot.start for slot in slots)
        if (slots[-1].end - slots[0].start) / step <= MOST_RECORDS:
            return _at_even_steps(slots, step)
    if (key := value_key(values)) is None:
        return values
    return [_number((record or {}).get(key)) for record in values]


def _at_even_steps(slots: list[Slot], step: float) -> list[float | None]:
    numbers: list[float | None] = []
    for start, end, value in slots:
        numbers += [None] * (round((start - slots[0].start) / step) - len(numbers))
        numbers += [value] * round((end - start) / step)
    return numbers


def _from_python(text: str) -> object:
    """Read a list that a template left as text because it has times in it."""
    if len(text) > _LONGEST_TEXT:
        return None
    try:
        return ast.literal_eval(_PYTHON_TIME.sub("None", text.strip()))
    except ValueError, TypeError, SyntaxError, MemoryError, RecursionError:
        return None


def _number(value: object) -> float | None:
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        return None
    return to_number(value)


def _time(value: object, zone: tzinfo) -> datetime | None:
    if isinstance(value, str) and _DATE_AND_TIME.match(value):
        try:
            value = datetime.fromisoformat(value)
        except ValueError:
            return None
    if not isinstance(value, datetime) or not 1970 < value.year < 9000:
        return None
    return value if value.tzinfo else value.replace(tzinfo=zone)


def _stamp(time: datetime) -> float:
    """Return a timestamp to the minute, as some slots end at 59:59."""
    return round(time.timestamp() / 60) * 60
