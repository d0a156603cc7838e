"""How a notification looks."""

from dataclasses import dataclass, replace
import math
from typing import override

import numpy as np

from ..base.geometry import Geometry
from ..base.painter import MOVING, Content, Moment, Painted, Painter
from .charts import Progress
from .lines import Lines
from .picture import Picture, PicturePainter
from .scroller import Scroller
from .seven_segment import typeset_digits
from .split import Beside, Stacked, lap_of
from .text import Text
from .typeset import split

SHORTEST_NOTIFICATION = 5.0
_SHORTEST_TURN = 2.0
_PULSE_SECONDS = 2.5
_PULSE_FLOOR = 0.35
# Text beside a picture needs about three letters' room.
NARROWEST_TEXT = 14
# Small text and a bar beneath it.
_LOWEST_WITH_BAR = 6


@dataclass(frozen=True, slots=True)
class Notification(Content):
    """A picture and text as far as the LEDs can show them, or else a signal."""

    text: Text
    picture: Picture | None
    # A bar beneath them, or in their place where they do not fit.
    progress: Progress | None = None

    uses_color = True

    def natural_duration(self, geometry: Geometry) -> float:
        """Return the seconds that it takes to see everything once. Blocks."""
        return max(self.lap(geometry), SHORTEST_NOTIFICATION)

    def lap(self, geometry: Geometry) -> float:
        """Return the seconds in which all that moves passes once. Blocks."""
        return lap_of(self.painter(geometry, 0, None))

    def shows_on(self, geometry: Geometry) -> bool:
        """Tell whether some LEDs can show more of it than a signal."""
        return self.progress is not None or self._has_message(geometry)

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting, and carry on the scroll of the notification before."""
        if isinstance(previous, Stacked):
            previous = previous.upper
        if self.progress is None or (geometry.digits and self._has_text(geometry)):
            return self._message(geometry, seed, previous)
        if geometry.height < _LOWEST_WITH_BAR or not self._has_message(geometry):
            return self.progress.painter(geometry, seed, None)
        return Stacked(
            self._message(
                replace(geometry, height=geometry.height - 1), seed, previous
            ),
            self.progress.painter(replace(geometry, height=1), seed, None),
        )

    def _has_message(self, geometry: Geometry) -> bool:
        return self._has_text(geometry) or bool(self.picture and geometry.is_matrix)

    def _has_text(self, geometry: Geometry) -> bool:
        if geometry.digits:
            return bool(typeset_digits(self.text.text, geometry.strokes).any())
        return geometry.is_display and any(map(str.strip, split(self.text.text)))

    def _message(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        if isinstance(previous, Beside):
            previous = previous.right
        has_text = self._has_text(geometry)
        if self.picture is None or not geometry.is_matrix:
            if has_text:
                return self.text.painter(geometry, seed, previous)
            return _Pulse(geometry, previous)
        picture = self.picture.painter(geometry, seed, None)
        if not has_text:
            return picture
        room = geometry.width - picture.width - 1
        if room >= NARROWEST_TEXT:
            return Beside(
                self.picture.painter(
                    replace(geometry, width=picture.width), seed, None
                ),
                self.text.painter(replace(geometry, width=room), seed, previous),
            )
        before = previous if isinstance(previous, _InTurn) else None
        text = self.text.painter(geometry, seed, before.text if before else None)
        return _InTurn(picture, text, before)


class _Pulse:
    """Every LED swells and fades, starting at its brightest."""

    def __init__(self, geometry: Geometry, previous: Painter | None) -> None:
        self._geometry = geometry
        self.began: float | None = (
            previous.began if isinstance(previous, _Pulse) else None
        )

    def paint(self, moment: Moment) -> Painted:
        if self.began is None:
            self.began = moment.time
        wave = math.cos((moment.time - self.began) * math.pi / _PULSE_SECONDS) ** 2
        level = _PULSE_FLOOR + (1 - _PULSE_FLOOR) * wave
        pixels = np.full(self._geometry.shape, moment.color * level, np.float32)
        return Painted(pixels, MOVING)


class _InTurn:
    """The picture, then the text. The text's clock runs only in its own turns."""

    def __init__(
        self, picture: PicturePainter, text: Scroller | Lines, before: _InTurn | None
    ) -> None:
        self.picture, self.text = picture, text
        self._picture_turn = max(picture.lap, _SHORTEST_TURN)
        self._text_turn = text.lap or SHORTEST_NOTIFICATION - _SHORTEST_TURN
        self.lap = self._picture_turn + self._text_turn
        self.time: float | None = before.time if before else None
        self.phase: float = min(before.phase, self.lap) if before else 0.0
        self.text_time: float = before.text_time if before else 0.0

    def paint(self, moment: Moment) -> Painted:
        if self.time is None:
            self.text.paint(replace(moment, time=0))  # starts its clock
        else:
            laps, phase = divmod(self.phase + moment.time - self.time, self.lap)
            self.text_time += (
                laps * self._text_turn
                + max(phase - self._picture_turn, 0)
                - max(self.phase - self._picture_turn, 0)
            )
            self.phase = phase
        self.time = moment.time
        if self.phase < self._picture_turn:
            pixels, lasts = self.picture.paint(
                replace(moment, time=moment.time - self.text_time)
            )
            return Painted(pixels, min(lasts, self._picture_turn - self.phase))
        pixels, lasts = self.text.paint(replace(moment, time=self.text_time))
        return Painted(pixels, min(lasts, self.lap - self.phase))
