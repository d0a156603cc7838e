"""The weekday, the day and the month."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Literal, NamedTuple, override

import numpy as np

from ..base.geometry import Geometry
from ..base.ink import LEVEL, Ink, InkPainter, blank_ink, centered, stacked
from ..base.painter import Content, Moment, Painted, Painter
from ..fonts.built_in import LARGE, SMALL, PixelFont
from .calendars import is_month_first, weekdays
from .lines import Lines
from .scroller import Scroller
from .seven_segment import has_shapes
from .text import Text
from .typeset import MAX_LINE_ROWS, set_plain

# Seconds for the weekday and for the numbers, where they take turns.
_TURN = 2.5
_NARROWEST_GAP, _WIDEST_GAP = 2, 4
_NUMBER_DIGITS = 4


@dataclass(frozen=True, slots=True)
class Date(Content):
    """Today's date in the light's colour."""

    language: str = "en"
    # It decides the order of day and month. Without one, the language does.
    country: str | None = None

    uses_color = True

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> _DatePainter:
        """Start painting."""
        return _DatePainter(self, geometry)


class _Day(NamedTuple):
    weekday: str
    # Two digits, a separator and two digits.
    numbers: str


class _Lettering(NamedTuple):
    font: PixelFont
    # A narrow one has a point for any separator. Under the line, it needs less room.
    point: Literal["beside", "under"] | None = None

    @property
    def rows(self) -> int:
        """The rows that the numbers need."""
        return self.font.cap_height + (self.point == "under")

    def numbers(self, day: _Day, rows: int) -> Ink:
        first, second = day.numbers[:2], day.numbers[3:]
        if self.point != "under":
            text = f"{first}.{second}" if self.point else day.numbers
            return set_plain(text, self.font, rows)
        gap = blank_ink(rows, _NARROWEST_GAP)
        gap[self.font.baseline(rows), 0, LEVEL] = 255
        left, right = (set_plain(part, self.font, rows) for part in (first, second))
        return np.hstack([left, gap, right])

    def weekday_font(self, day: _Day) -> PixelFont:
        return self.font if self.font.has(day.weekday) else LARGE


# Takes rows and columns, and returns the pictures that show a day in turn. They may
# be too wide, and there are none if the rows are too few.
type _Layout = Callable[[_Day, int, int], list[Ink]]


def _apart(lettering: _Lettering, day: _Day, rows: int, _columns: int) -> list[Ink]:
    if rows < lettering.rows:
        return []
    weekday = set_plain(day.weekday, lettering.weekday_font(day), rows)
    return [weekday, lettering.numbers(day, rows)]


def _beside(lettering: _Lettering, day: _Day, rows: int, columns: int) -> list[Ink]:
    if not (parts := _apart(lettering, day, rows, columns)):
        return []
    spare = columns - sum(part.shape[1] for part in parts)
    gap = blank_ink(rows, min(max(spare, _NARROWEST_GAP), _WIDEST_GAP))
    return [np.hstack([parts[0], gap, parts[1]])]


def _above(lettering: _Lettering, day: _Day, rows: int, _columns: int) -> list[Ink]:
    font, upper = lettering.weekday_font(day), rows - lettering.rows - 1
    if upper < font.cap_height:
        return []
    weekday = set_plain(day.weekday, font, upper)
    return [stacked(weekday, lettering.numbers(day, lettering.rows), rows)]


_LETTERINGS = (
    _Lettering(LARGE),
    _Lettering(SMALL),
    _Lettering(SMALL, "beside"),
    _Lettering(SMALL, "under"),
)
# The best first.
_LAYOUTS: tuple[_Layout, ...] = (
    *(partial(way, each) for each in _LETTERINGS for way in (_beside, _above)),
    *(partial(_apart, each) for each in _LETTERINGS),
)


class _DatePainter:
    def __init__(self, date: Date, geometry: Geometry) -> None:
        self._geometry, self._rows = geometry, min(geometry.height, MAX_LINE_ROWS)
        font = LARGE if self._rows >= LARGE.cap_height else SMALL
        names = weekdays(date.language, has_shapes if geometry.digits else font.has)
        self._names, self._format = names, "%d.%m"
        if is_month_first(date.language, date.country):
            self._format = "%m.%d" if geometry.digits else "%m/%d"
        # One layout for all days, so that the look stays the same all week.
        week = [_Day(name, f"00{self._format[2]}00") for name in names]
        fitting = (way for way in _LAYOUTS if all(self._fits(way, day) for day in week))
        self._layout = None if geometry.digits else next(fitting, None)
        self._day, self._faces = week[0], self._lay_out(week[0])
        # The seconds in which all of it is seen once.
        self.lap = _TURN * len(self._faces) if len(self._faces) > 1 else 0.0
        if not self._layout and not self.lap:
            self.lap = max(self._line(" ".join(day)).lap for day in week)

    def paint(self, moment: Moment) -> Painted:
        wall = moment.wall
        day = _Day(self._names[wall.weekday()], wall.strftime(self._format))
        if day != self._day:
            self._day, self._faces = day, self._lay_out(day)
        # Without the nudge, rounding could wake us just short of a turn.
        turn = int(moment.time / _TURN + 1e-6)
        pixels, lasts = self._faces[turn % len(self._faces)].paint(moment)
        if len(self._faces) > 1:
            lasts = (turn + 1) * _TURN - moment.time
        # A day is not always 24 hours long, but it ends on the hour.
        past = 60 * wall.minute + wall.second + wall.microsecond / 1e6
        return Painted(pixels, min(lasts, 3600 - past))

    def _fits(self, layout: _Layout, day: _Day) -> bool:
        faces = layout(day, self._rows, width := self._geometry.width)
        return bool(faces) and all(face.shape[1] <= width for face in faces)

    def _lay_out(self, day: _Day) -> list[Painter]:
        rows, columns, _ = self._geometry.shape
        if self._layout:
            faces = self._layout(day, self._rows, columns)
            return [InkPainter(centered(face, rows, columns)) for face in faces]
        whole = max(map(len, self._names)) + 1 + _NUMBER_DIGITS
        if self._geometry.digits and _NUMBER_DIGITS <= rows < whole:
            return [self._line(part) for part in day]
        return [self._line(" ".join(day))]

    def _line(self, text: str) -> Scroller | Lines:
        return Text(text).painter(self._geometry, 0, None)
