"""Paints a line of ink: still if it fits, and otherwise round and round."""

from dataclasses import dataclass
import math

import numpy as np

from ..base.geometry import Floats, Geometry
from ..base.ink import Ink, between, centered, colorize, placed
from ..base.painter import MOVING, STILL, Moment, Painted, Painter
from .coloring import ColumnColors
from .seven_segment import as_frame

DEFAULT_SCROLL_SPEED = 12.0
# Digits step at the pace at which letters of this width would pass.
_COLUMNS_A_DIGIT = 5
# How far the part in view is looked for, after text before it has changed.
_NEARBY = sorted(range(-16, 17), key=abs)


@dataclass(frozen=True, slots=True, eq=False)
class _Place:
    """Which column of a loop was at the display's left edge, and when."""

    loop: Ink
    column: float
    time: float


class Scroller:
    """A line of text on a matrix, or on digits, where a column is a digit."""

    def __init__(  # noqa: PLR0913 - the first five are released
        self,
        line: Ink,
        geometry: Geometry,
        speed: float,
        previous: Painter | None,
        *,
        backward: bool = False,
        crisp: bool = False,
        dye: ColumnColors | None = None,
    ) -> None:
        self._geometry, self._crisp, self._dye = geometry, crisp, dye
        # A line that is read from the right is mirrored here, and again when shown.
        self._direction = -1 if backward else 1
        line = line[:, :: self._direction]
        rows, length = line.shape[:2]
        if geometry.digits:
            self._span, self._speed = geometry.height, speed / _COLUMNS_A_DIGIT
            gap = max(self._span // 2, 1)
        else:
            self._span, self._speed = geometry.width, speed
            gap = max(self._span // 2, 6)
        self.scrolls = length > self._span
        if self.scrolls:
            self._loop = placed(line, rows, length + gap, 0, 0)
            # Half way in, there is something to see and time to read it.
            self._indent = self._span // 2
        else:
            self._indent = (self._span - length) // (1 if geometry.digits else 2)
            self._loop = placed(line, rows, self._span, 0, self._indent)
        self._origin: _Place | None = None
        self._latest: _Place | None = None
        if self.scrolls and isinstance(previous, Scroller):
            self._follow(previous)

    @property
    def lap(self) -> float:
        """The seconds in which all of the line passes once."""
        return self._loop.shape[1] / self._speed if self.scrolls else 0

    def paint(self, moment: Moment) -> Painted:
        """Return the part of the line that is in view."""
        if not self.scrolls:
            return Painted(self._pixels(0, moment), STILL)
        if self._origin is None:
            self._origin = _Place(self._loop, -self._indent, moment.time)
        travelled = (moment.time - self._origin.time) * self._speed
        column = (self._origin.column + travelled) % self._loop.shape[1]
        self._latest = _Place(self._loop, column, moment.time)
        steps = self._crisp or moment.coarse
        if steps and not self._geometry.digits:
            column += 0.5
        # Without the nudge, rounding could wake us just short of a step.
        whole = math.floor(column + 1e-6)
        here = self._pixels(whole, moment)
        if steps or self._geometry.digits:
            return Painted(here, (whole + 1 - column) / self._speed)
        ahead = self._pixels(whole + 1, moment)
        return Painted(between(here, ahead, max(column - whole, 0)), MOVING)

    def _pixels(self, start: int, moment: Moment) -> Floats:
        """Return the picture that has a column of the loop at its first edge."""
        color = moment.color
        if self._dye:
            columns = np.arange(start, start + self._span) % self._loop.shape[1]
            columns -= 0 if self.scrolls else self._indent
            color = self._dye.colors(columns[:: self._direction], moment)
        return colorize(self._shown(self._view(self._loop, start)), color)

    def _view(self, loop: Ink, start: int) -> Ink:
        # Slices keep the GIL. An array of indices would give it up twice, and beside
        # a busy thread each time costs 5 ms.
        view = loop[:, start % loop.shape[1] :]
        while view.shape[1] < self._span:
            view = np.concatenate([view, loop[:, : self._span]], axis=1)
        return view[:, : self._span]

    def _shown(self, view: Ink) -> Ink:
        height, width, _ = self._geometry.shape
        if self._geometry.digits:
            return as_frame(view, self._geometry)
        return centered(view[:, :: self._direction], height, width)

    def _follow(self, previous: Scroller) -> None:
        """Start where the line before had got to."""
        if (place := previous._latest) is None:
            self._indent = min(self._indent, previous._indent)
            return
        start = math.floor(place.column)
        seen = self._view(place.loop, start)
        growth = self._loop.shape[1] - place.loop.shape[1]
        # Keep the distance from the start, unless the next lap is coming into view.
        near_end = start + self._span > min(self._loop.shape[1], place.loop.shape[1])
        usual = growth if near_end else 0
        shift = next(
            (
                shift
                for shift in (usual, growth, *_NEARBY)
                if np.array_equal(self._view(self._loop, start + shift), seen)
            ),
            usual,
        )
        column = (place.column + shift) % self._loop.shape[1]
        self._origin = self._latest = _Place(self._loop, column, place.time)
