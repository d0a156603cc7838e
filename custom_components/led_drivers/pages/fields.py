"""The name and the position of a page, for the form and the actions alike."""

from collections.abc import Iterable
from typing import Final

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN

from ..content.values import read_name
from ..lib.errors import InputError

MAX_PAGES: Final = 32
# The option of a light's select that pins no page.
ROTATE: Final = "rotate"


def read_page_name(value: object) -> str:
    """Return the name of a page, or raise."""
    if (name := read_name(value)) in {ROTATE, STATE_UNAVAILABLE, STATE_UNKNOWN}:
        raise InputError("page_name_reserved", page=name)
    return name


def rank_at(position: int, others: Iterable[float]) -> float:
    """Return the rank that puts a page at a position, given the other pages' ranks.

    It lies between those of its neighbours, so that no other page has to change.
    """
    ranks = sorted(others)
    before, after = ranks[: position - 1], ranks[position - 1 :]
    if not before:
        return min(after, default=1) - 1
    return min(before[-1] + 1, (before[-1] + after[0]) / 2) if after else before[-1] + 1
