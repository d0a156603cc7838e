"""Finds the coming prices among an entity's attributes, by the shape of their list."""

from collections.abc import Mapping
from datetime import timedelta
from itertools import pairwise
from typing import Any, Final

from homeassistant.core import State
from homeassistant.util import dt as dt_util

from ...lib.parse.records import Slot, is_records, slots_of, value_key
from ..reading import number_of

# A day has 23 to 25 hours, in slots of 15, 30 or 60 minutes.
_SLOT_SECONDS: Final = (900, 1800, 3600)


def listed_prices(state: State, attribute: str | None) -> list[Slot]:
    """Return the prices that a state lists, with today's and tomorrow's joined."""
    lists: Mapping[str, Any] = state.attributes
    if attribute:
        names = attribute, attribute.replace("today", "tomorrow")
        lists = {name: lists.get(name) for name in names}
    # Lists that keep their number under the same key are parts of one.
    by_key: dict[object, list[list[Slot]]] = {}
    for records in filter(is_records, lists.values()):
        slots = slots_of(records, dt_util.get_default_time_zone())
        by_key.setdefault(value_key(records), []).append(slots)
    by_key[None] = [_spread(name, value, state) for name, value in lists.items()]
    now = dt_util.utcnow().timestamp()
    candidates = [joined(parts) for parts in by_key.values()]
    return next((each for each in candidates if has_ahead(each, now)), [])


def has_ahead(slots: list[Slot], now: float) -> bool:
    """Tell whether any price is known for now or later."""
    return any(slot.end > now and slot.value is not None for slot in slots)


def joined(parts: list[list[Slot]]) -> list[Slot]:
    """Return several lists as one. Where they overlap, the longest list wins."""
    slots: list[Slot] = []
    for part in sorted(filter(None, parts), key=len, reverse=True):
        first, last = (slots[0].start, slots[-1].end) if slots else (0, 0)
        slots = sorted(
            slots + [slot for slot in part if slot.end <= first or slot.start >= last],
            key=lambda slot: slot.start,
        )
    return slots


def _spread(name: str, numbers: object, state: State) -> list[Slot]:
    """Return a plain list of numbers for "today" or "tomorrow" as slots of that day."""
    days = next(
        (i for i, day in enumerate(("today", "tomorrow")) if day in str(name)), None
    )
    if days is None or not isinstance(numbers, list | tuple) or not numbers:
        return []
    # Today is the day on which the list was written, which may be over by now.
    day = dt_util.as_local(state.last_updated).date() + timedelta(days)
    start, end = (
        dt_util.start_of_local_day(each).timestamp()
        for each in (day, day + timedelta(1))
    )
    if (step := (end - start) / len(numbers)) not in _SLOT_SECONDS:
        return []
    edges = pairwise(start + step * index for index in range(len(numbers) + 1))
    return [
        Slot(begins, ends, number_of(number))
        for (begins, ends), number in zip(edges, numbers, strict=True)
    ]
