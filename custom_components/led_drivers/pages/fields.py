"""The fields of a page beside its content, for the form, actions and editor alike."""

from collections.abc import Collection, Iterable
from typing import Any, Final

import voluptuous as vol

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import HomeAssistant

from ..content.field import Field, Values, number, string
from ..content.plain_data import plain_data
from ..content.values import LONGEST_NAME, read_name
from ..kinds import KINDS
from ..lib.content import clean_text
from ..lib.errors import InputError
from ..storage.pages import Lifetime

MAX_PAGES: Final = 32
# The option of a light's select that pins no page.
ROTATE: Final = "rotate"


def read_page_name(value: object) -> str:
    """Return the name of a page, or raise."""
    if (name := read_name(value)) in {ROTATE, STATE_UNAVAILABLE, STATE_UNKNOWN}:
        raise InputError("page_name_reserved", page=name)
    return name


PAGE: Final = string("page", "Outside", read_page_name, required=True)
LIFETIME: Final = number("lifetime", 600, (1, 365 * 86400), "s")
POSITION: Final = number("position", 1, (1, MAX_PAGES), whole=True)
# It is kept as it was written, since a checked condition cannot be saved.
CONDITION: Final = Field(
    "condition",
    [{"condition": "state", "entity_id": "sun.sun", "state": "above_horizon"}],
    {"condition": None},
    vol.Schema(vol.Any(list, dict, str)),
)


def content_in(data: Values) -> dict[str, Any]:
    """Return those of a page's fields that say what it shows, as plain data."""
    content: dict[str, Any] = plain_data(
        {key: value for key, value in data.items() if key in KINDS.fields}
    )
    return content


def lifetime_in(hass: HomeAssistant, values: Values) -> Lifetime | None:
    """Return the lifetime that some values give, counted from now."""
    seconds = LIFETIME.of(values)
    return Lifetime(hass.loop.time() + seconds) if seconds else None


def unused_name(name: str, taken: Collection[str]) -> str:
    """Return a name, shortened and numbered as far as need be."""
    name = clean_text(name[: LONGEST_NAME - 3])
    numbered = (f"{name} {number}" for number in range(2, len(taken) + 2))
    return next(each for each in (name, *numbered) if each not in taken)


def check_has_room(name: str, others: Collection[str]) -> None:
    """Raise unless a page of this name can join some others."""
    if name in others:
        raise InputError("page_name_taken", page=name)
    if len(others) >= MAX_PAGES:
        raise InputError("too_many_pages", limit=MAX_PAGES)


def rank_at(position: int, others: Iterable[float]) -> float:
    """Return the rank that puts a page at a position, given the other pages' ranks.

    It lies between those of its neighbours, so that no other page has to change.
    """
    ranks = sorted(others)
    before, after = ranks[: position - 1], ranks[position - 1 :]
    if not before:
        return min(after, default=1) - 1
    return min(before[-1] + 1, (before[-1] + after[0]) / 2) if after else before[-1] + 1
