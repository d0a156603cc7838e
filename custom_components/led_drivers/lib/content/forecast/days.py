"""A card for each coming day, with its name, its icon, and its high and low."""

from collections.abc import Iterator, Sequence
from itertools import batched, product
from typing import NamedTuple

import numpy as np

from ...base.geometry import Geometry
from ...base.ink import Ink, InkPainter, blank_ink, centered, level_ink, placed
from ...base.painter import Painter
from ...fonts.built_in import SMALL
from ...fonts.narrow import LETTER_ROWS, narrow_line
from ...icons.catalog import ICON_ROWS, SMALL_ICON_ROWS, icon_ink
from .. import Text
from ..calendars import weekdays
from ..seven_segment import has_shapes
from ..typeset import runs_backward, set_plain

SECONDS_A_DAY = 2.5

# The least size of a card in two lines, and the least width of one in a single line.
_TWO_LINE_ROWS, _TWO_LINE_COLUMNS = 11, 16
_ONE_LINE_COLUMNS = 28
_NAME_AND_ICON = 15
_LOW_LEVEL = 0.55


class Day(NamedTuple):
    """Its temperatures are whole degrees, in the weather entity's own unit."""

    # Monday is 0.
    weekday: int
    icon: str
    high: int | None
    low: int | None


def day_cards(days: Sequence[Day], language: str, geometry: Geometry) -> list[Painter]:
    """Return pictures that show the days in turn, or none without room. Blocks."""
    if geometry.digits:
        names = weekdays(language, has_shapes)
        return [
            Text(text).painter(geometry, 0, None)
            for day in days
            for text in (names[day.weekday], *_high_and_low(day))
        ]
    rows, columns, _ = geometry.shape
    has_two_lines = rows >= _TWO_LINE_ROWS and columns >= _TWO_LINE_COLUMNS
    if not has_two_lines and (rows < LETTER_ROWS or columns < _ONE_LINE_COLUMNS):
        return []
    # Cards that stand side by side need two dark columns between them.
    least = _TWO_LINE_COLUMNS if has_two_lines else _ONE_LINE_COLUMNS + 2
    count = min(max((columns + 2) // (least + 2), 1), len(days))
    width = (columns + 2) // count - 2
    names = weekdays(language, lambda name: SMALL.has(name) and not runs_backward(name))
    cards = [
        _card(
            day,
            names[day.weekday],
            Geometry(width, rows, geometry.channels),
            has_two_lines=has_two_lines,
        )
        for day in days
    ]
    return [
        InkPainter(placed(_row(group, 2), rows, columns, 0, 0))
        for group in batched(cards, count, strict=False)
    ]


def _high_and_low(day: Day) -> list[str]:
    marked = ("H", day.high), ("L", day.low)
    return [f"{mark}{value:3}" for mark, value in marked if value is not None]


def _card(day: Day, name: str, size: Geometry, *, has_two_lines: bool) -> Ink:
    rows, columns, _ = size.shape
    layouts = _layouts(day, name, size, has_two_lines=has_two_lines)
    for ink in layouts:
        if ink.shape[1] <= columns:
            break
    return centered(ink, rows, columns)


def _layouts(
    day: Day, name: str, size: Geometry, *, has_two_lines: bool
) -> Iterator[Ink]:
    """Yield ever narrower ways to draw a day."""
    room = size.height - LETTER_ROWS - 1 if has_two_lines else size.height
    heights = dict.fromkeys((min(room, ICON_ROWS[-1]), SMALL_ICON_ROWS))
    for is_tight, height, letters in product((False, True), heights, (3, 2)):
        # Each number may have half of its line.
        line = size.width if has_two_lines else size.width - _NAME_AND_ICON
        half = (line - 2) // 2 if is_tight else size.width
        numbers = [_degrees(day.high, half)]
        if day.low is not None:
            numbers.append((_degrees(day.low, half) * _LOW_LEVEL).astype(np.uint8))
        icon = icon_ink(day.icon, height, color=size.is_color)
        upper = _row([set_plain(name[:letters], SMALL, LETTER_ROWS), icon], 1)
        # In dim light the low is as bright as the high, and only the gap parts them.
        spare = line - sum(ink.shape[1] for ink in numbers)
        lower = _row(numbers, min(max(spare, 2), 4))
        if has_two_lines:
            width = max(upper.shape[1], lower.shape[1])
            upper, lower = (centered(ink, len(ink), width) for ink in (upper, lower))
            yield np.vstack([upper, blank_ink(1, width), lower])
        else:
            yield _row([upper, lower], 1 if is_tight else 2)
    # A number that is cut off would be another number, so the last resort is the high.
    yield _degrees(day.high, size.width)


def _degrees(value: int | None, room: int) -> Ink:
    text = "--" if value is None else str(value)
    return level_ink(narrow_line(text, LETTER_ROWS, LETTER_ROWS, room, thin=True))


def _row(inks: Sequence[Ink], gap: int) -> Ink:
    rows = max(map(len, inks))
    parts = [centered(ink, rows, ink.shape[1]) for ink in inks]
    spaced = [each for part in parts for each in (blank_ink(rows, gap), part)]
    return np.hstack(spaced[1:])
