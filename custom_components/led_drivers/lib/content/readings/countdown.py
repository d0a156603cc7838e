"""The time that is left, in digits or as a bar."""

from dataclasses import dataclass, replace
from datetime import date, datetime
import math
from typing import NamedTuple, override

import numpy as np

from ...base.geometry import Geometry
from ...base.painter import STILL, Content, Moment, Painted, Painter
from ...fonts.built_in import SMALL
from .. import Progress, Text
from ..calendars import present
from ..typeset import runs_backward
from .notation import (
    DAY,
    HOUR,
    MINUTE,
    Notation,
    Written,
    written_count,
    written_duration,
    written_parts,
)
from .number_readout import NumberReadout

# Without it, rounding could wake us just short of a second.
_NUDGE = 1e-4
# In two parts, which can stand one above the other.
_TODAY, _NOW = Notation("To", *["day"] * 3), Notation("Now")
# A bar is drawn again each time that it has moved this share of a pixel.
_BAR_STEP = 1 / 64


class Span(NamedTuple):
    """Some seconds that are running out, or are paused."""

    seconds: float
    # A timestamp while it runs.
    ends: float | None = None
    # The seconds left while it does not.
    paused: float = 0.0

    def left(self, wall: datetime) -> float:
        """Return the seconds that are left."""
        return max(
            0, self.paused if self.ends is None else self.ends - wall.timestamp()
        )

    def is_running(self, wall: datetime) -> bool:
        """Tell whether what is left gets less."""
        return self.ends is not None and self.left(wall) > 0


@dataclass(frozen=True, slots=True)
class Countdown(Content):
    """The time that is left, and after a day or a time of day how long ago it was."""

    span: Span
    icon: str | None
    # Its font and colours are used.
    style: Text
    # The day on which the span ends, unless it is a timer's or a track's.
    day: date | None = None
    # Set when that day is meant as a whole.
    all_day: bool = False
    language: str = "en"
    # Set for the time at which something was started. It shows how long it has run.
    counts_up: bool = False
    # Set when the icon was asked for, and so shows even where it has no room.
    keeps_icon: bool = False

    uses_color = True

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting."""
        return _CountdownPainter(self, geometry, seed)


class _CountdownPainter:
    def __init__(self, content: Countdown, geometry: Geometry, seed: int) -> None:
        self._content, self._geometry, self._seed = content, geometry, seed
        self._shown: Content | None = None
        self._face: Painter | None = None

    def paint(self, moment: Moment) -> Painted:
        shown, stays = self._at(moment.wall)
        if shown != self._shown or self._face is None:
            self._face = replace(shown, keeps_icon=self._content.keeps_icon).painter(
                self._geometry, self._seed, self._face
            )
            self._shown = shown
        pixels, lasts = self._face.paint(moment)
        return Painted(pixels, min(lasts, stays))

    def _at(self, wall: datetime) -> tuple[NumberReadout, float]:
        """Return what shows, and for how many seconds at least."""
        content, span = self._content, self._content.span
        if content.day is None or span.ends is None:
            return self._ticking(wall)
        if content.counts_up:
            return self._elapsed(max(wall.timestamp() - span.ends, 0))
        return self._relative(content.day, span.ends - wall.timestamp(), wall)

    def _elapsed(self, seconds: float) -> tuple[NumberReadout, float]:
        whole = (seconds + _NUDGE) // MINUTE * MINUTE
        written = written_duration(whole) if whole else written_count("0", "min")
        shown = NumberReadout(self._content.icon, written, self._content.style)
        return shown, whole + MINUTE - seconds

    def _relative(
        self, day: date, left: float, wall: datetime
    ) -> tuple[NumberReadout, float]:
        """Return how far ahead or how long ago a date is, given the seconds left."""
        content, days = self._content, (day - wall.date()).days
        # A day is not always 24 hours long, but it ends on the minute.
        stays = min(MINUTE - wall.timestamp() % MINUTE, left % MINUTE or MINUTE)
        if content.all_day and not days:
            return self._present("day", _TODAY, "d"), stays
        if content.all_day or (days and abs(left) > DAY):
            count, unit = (days, "d") if abs(days) < 700 else (int(days / 365.25), "y")
            return self._count(count, unit), stays
        if left > _NUDGE:
            return self._ticking(wall)
        minutes = int((_NUDGE - left) // MINUTE)
        if not minutes:
            return self._present("second", _NOW, "m"), stays
        count, unit = (minutes, "m") if minutes < 60 else (minutes // 60, "h")
        return self._count(-count, unit), stays

    def _ticking(self, wall: datetime) -> tuple[NumberReadout, float]:
        content, span = self._content, self._content.span
        left = span.left(wall)
        seconds = math.ceil(left - _NUDGE)
        is_timer = content.day is None
        level = min(seconds / span.seconds, 1) if is_timer and span.seconds else None
        shown = NumberReadout(
            content.icon,
            _written(seconds, is_timer=is_timer),
            content.style,
            (_written(HOUR - 1, is_timer=is_timer),) if seconds < HOUR else (),
            level,
        )
        is_running = seconds and span.is_running(wall)
        return shown, left - seconds + 1 if is_running else STILL

    def _count(self, count: int, unit: str) -> NumberReadout:
        """Return so many units from now. A minus sign says "ago" in any language."""
        content, written = self._content, written_count(str(count), unit)
        if unit == "d":
            weeks = written_count(str(int(count / 7)), "w")
            written = written._replace(briefest=weeks.brief)
        if count < 0 and content.language.startswith("en"):
            ago = Notation(f"{-count}{unit}", *[" ago"] * 3)
            written = written._replace(exact=ago, usual=ago)
        return NumberReadout(content.icon, written, content.style)

    def _present(self, unit: str, english: Notation, sign: str) -> NumberReadout:
        """Return the word for this day or second, or where that is too long a 0."""
        content, notation = self._content, english
        word = present(content.language, unit)
        is_foreign = not content.language.startswith("en")
        if word and is_foreign and SMALL.has(word) and not runs_backward(word):
            notation = Notation(word)
        written = Written.of(notation, notation, written_count("0", sign).brief)
        return NumberReadout(content.icon, written, content.style)


def _written(seconds: int, *, is_timer: bool) -> Written:
    """Return what is left. A timer's last digits need no unit, as they run down."""
    hours, minutes = seconds // HOUR, seconds // MINUTE % 60
    if hours >= 24 and is_timer:
        return written_parts(str(hours // 24), "d", f"{hours % 24}h")
    if hours:
        exact = Notation(f"{hours}:{minutes:02}:{seconds % 60:02}")
        return written_parts(str(hours), "h", f"{minutes:02}")._replace(exact=exact)
    exact = Notation(f"{minutes}:{seconds % 60:02}")
    brief = Notation(str(seconds), "s", "s")
    if minutes:
        brief = Notation(
            str(-(-seconds // MINUTE)), "min", "m", "" if is_timer else "m"
        )
    return Written.of(exact, exact, brief)


@dataclass(frozen=True, slots=True)
class TimeBar(Content):
    """A bar of the time that is left, or of the time that has passed."""

    span: Span
    fills: bool = False
    # Whether the palette runs along it, in place of the light's colour.
    uses_palette: bool = False

    @property
    def uses_color(self) -> bool:
        """Whether it is lit in the light's colour."""
        return not self.uses_palette

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting."""
        return _TimeBarPainter(self, geometry)


@dataclass(frozen=True, slots=True)
class _TimeBarPainter:
    content: TimeBar
    geometry: Geometry

    def paint(self, moment: Moment) -> Painted:
        content, span = self.content, self.content.span
        rows, columns, _ = self.geometry.shape
        share = min(span.left(moment.wall) / span.seconds, 1) if span.seconds else 0
        bar = Progress(1 - share if content.fills else share)
        pixels = bar.painter(self.geometry, 0, None).paint(moment).pixels
        length = max(rows, columns)
        if content.uses_palette:
            colors = moment.palette[np.linspace(0, 255, length).astype(np.intp)]
            along = colors[::-1, None] if rows > columns else colors[None, :]
            pixels = along * (pixels.max(axis=2, keepdims=True) / moment.color.max())
        if not span.is_running(moment.wall):
            return Painted(pixels, STILL)
        step = span.seconds / length * _BAR_STEP
        return Painted(pixels, min(step, span.left(moment.wall)))
