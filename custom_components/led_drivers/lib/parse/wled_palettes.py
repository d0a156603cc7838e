"""Reads WLED's custom palettes, whose colours each stand at a place from 0 to 255."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import batched
import json
import re
from typing import Final

from ..base.geometry import Rgb, Stop
from ..errors import InputError
from .colors import to_color, to_level
from .inputs import to_number

MOST_STOPS: Final = 18

_LONGEST_TEXT: Final = 20_000
_LAST_PLACE: Final = 255
# WLED ignores the white channel, which may follow red, green and blue.
_CODE: Final = re.compile(r"#?([0-9a-f]{6})(?:[0-9a-f]{2})?", re.IGNORECASE)
_QUOTES: Final = str.maketrans("\u201c\u201d'\ufeff\xa0", '"""  ')


def to_stops(value: object) -> tuple[Stop, ...] | None:
    """Return the stops of a palette's file or of its list, or None for anything else.

    Each colour in the list is a place, and then three numbers or a code.
    """
    if isinstance(value, str):
        value = _decoded(value)
    if isinstance(value, Mapping):
        if (stops := _stops(value.get("palette"))) is None:
            raise InputError("bad_wled_palette")
    # A bare list could also be greys, so it has to end at the last place as WLED's do.
    elif not (stops := _stops(value)) or stops[-1][3] != _LAST_PLACE:
        return None
    if len(stops) > MOST_STOPS:
        raise InputError("too_many_colors", count=len(stops), limit=MOST_STOPS)
    return stops


def _decoded(text: str) -> object:
    text = text.translate(_QUOTES).strip()
    if len(text) <= _LONGEST_TEXT:
        with suppress(ValueError, RecursionError):
            return json.loads(text if text.startswith(("{", "[")) else f"[{text}]")
    return {} if text.startswith("{") else None


def _stops(items: object) -> tuple[Stop, ...] | None:
    if not isinstance(items, list | tuple) or len(items) < 4:
        return None
    size = 2 if _coded(items[1]) else 4
    stops: list[Stop] = []
    for place, *color in batched(items, size, strict=False):
        level = None if to_number(place) is None else to_level(place)
        rgb = _coded(color[0]) if size == 2 and color else to_color(color)
        if level is None or rgb is None or (stops and level < stops[-1][3]):
            return None
        stops.append((*rgb, level))
    return tuple(stops) if len(stops) > 1 else None


def _coded(value: object) -> Rgb | None:
    found = _CODE.fullmatch(value.strip()) if isinstance(value, str) else None
    return to_color(found[1]) if found else None
