"""The time of day."""

from dataclasses import dataclass
from typing import override

import numpy as np

from ..canvas import Content, Geometry, Moment, Painted, Painter
from .fonts import AUTO_FONT, Font
from .ink import Ink, InkPainter, blank_ink, centered, placed
from .pixel_font import SMALL
from .text import Text
from .typeset import set_line

# The columns of two small digits, and of a whole time in each font.
_PAIR = 7
_SMALL_LINE = 17
_LARGE_LINE = 21


@dataclass(frozen=True, slots=True)
class Clock(Content):
    """Hours and minutes in the light's colour."""

    hour12: bool = False

    uses_color = True

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting."""
        return _ClockPainter(geometry, hour12=self.hour12)


class _ClockPainter:
    def __init__(self, geometry: Geometry, *, hour12: bool) -> None:
        self._geometry = geometry
        self._hour12 = hour12
        self._shown: tuple[str, str] | None = None
        self._face: Painter | None = None

    def paint(self, moment: Moment) -> Painted:
        wall = moment.wall
        hours = str(wall.hour % 12 or 12) if self._hour12 else f"{wall.hour:02}"
        time = hours, f"{wall.minute:02}"
        if self._face is None or time != self._shown:
            self._face, self._shown = self._lay_out(*time), time
        pixels, lasts = self._face.paint(moment)
        return Painted(pixels, min(lasts, 60 - wall.second - wall.microsecond / 1e6))

    def _lay_out(self, hours: str, minutes: str) -> Painter:
        """Choose by the display alone, so that the look stays the same all day."""
        geometry = self._geometry
        rows, columns, _ = geometry.shape
        font = Font("large")
        if not geometry.digits and columns < _LARGE_LINE:
            if columns >= _SMALL_LINE:
                font = Font("small")
            elif (ink := _compact(hours, minutes, rows, columns)) is not None:
                return InkPainter(centered(ink, rows, columns))
        return Text(f"{hours}:{minutes}", font).painter(geometry, 0, self._face)


def _compact(hours: str, minutes: str, rows: int, columns: int) -> Ink | None:
    """Return a layout without the colon, or None if there is no room for one."""
    if columns >= _PAIR and rows >= 11:
        gap = blank_ink(min(rows - 10, 2), _PAIR)
        stack = np.vstack([_pair(hours, 5), gap, _pair(minutes, 5)])
        return stack.repeat(2 if columns >= 2 * _PAIR else 1, axis=1)
    if columns > 2 * _PAIR:
        height = min(rows, 5)
        gap = blank_ink(height, columns - 2 * _PAIR)
        return np.hstack([_pair(hours, height), gap, _dim(_pair(minutes, height))])
    if columns >= _PAIR and rows >= 8:
        # On 8 rows the pairs touch, and only shade and offset tell them apart.
        width = min(columns, _PAIR + 1)
        upper = placed(_pair(hours, 4), rows, width, 0, 0)
        return upper + placed(
            _dim(_pair(minutes, 4)), rows, width, rows - 4, width - _PAIR
        )
    return None


def _pair(digits: str, rows: int) -> Ink:
    line = set_line(list(digits), AUTO_FONT, SMALL, rows, color=False)
    return placed(line, rows, _PAIR, 0, _PAIR - line.shape[1])


def _dim(ink: Ink) -> Ink:
    return (ink * 0.55).astype(np.uint8)
