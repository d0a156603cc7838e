"""Paints one part of a screen, in its own colour and at its own speed."""

import logging
import math

from ...base.geometry import Floats, Geometry
from ...base.painter import Moment, Painted, Painter
from ...base.view import View
from ...effects import Effect
from ...effects.palettes import PALETTES, gradient_table, palette_table
from ..readings.readout import NO_VALUE, Readout
from ..text import Text

_LOGGER = logging.getLogger(__name__)
_FAILED = Readout(None, Text(NO_VALUE))


class PartPainter:
    """A part that fails shows two dashes, so that the others can go on."""

    def __init__(
        self, view: View, geometry: Geometry, seed: int, previous: PartPainter | None
    ) -> None:
        self.view, self.geometry = view, geometry
        content, settings = view.content, view.settings
        is_color = geometry.is_color
        self._color = geometry.tint(settings.rgb) if settings.rgb and is_color else None
        colors = (settings.palette_colors or settings.colors or ()) if is_color else ()
        self._palette_stops = len(colors)
        self._palette: Floats | None = None
        if colors:
            self._palette = gradient_table(colors, geometry.channels)
        elif is_color and settings.palette in PALETTES:
            self._palette = palette_table(settings.palette, geometry.channels)
        elif isinstance(content, Effect):
            self._palette = palette_table(content.palette, geometry.channels)
        rate = 1.0
        if isinstance(content, Effect) and settings.speed is not None:
            rate = content.rate_at(settings.speed)
        # The part's clock reads `offset + rate * time`, and goes on at a new speed.
        self.rate: float = rate
        self.offset: float = 0.0
        if previous:
            self.offset = previous.offset + (previous.rate - rate) * previous.since
        self.painter = self._start(seed, previous)
        self.pixels: Floats | None = None
        # The pixels hold from the one time until the other.
        self.since: float = previous.since if previous else 0.0
        self.until = -math.inf

    def _start(self, seed: int, previous: PartPainter | None) -> Painter:
        content, before = self.view.content, None
        if previous and previous.geometry == self.geometry:
            if previous.view.content == content:
                return previous.painter
            # New words are read from their beginning.
            if previous.view.words == self.view.words:
                before = previous.painter
        try:
            return content.painter(self.geometry, seed, before)
        except Exception as error:  # noqa: BLE001 - the other parts must go on
            return self._failed(error)

    def paint(self, moment: Moment) -> Floats:
        """Paint the part anew, and note how long it stays so."""
        intensity, palette = self.view.settings.intensity, self._palette
        own = Moment(
            time=self.offset + self.rate * moment.time,
            color=moment.color if self._color is None else self._color,
            palette=moment.palette if palette is None else palette,
            palette_stops=moment.palette_stops
            if palette is None
            else self._palette_stops,
            intensity=moment.intensity if intensity is None else intensity / 100,
            wall=moment.wall,
            coarse=moment.coarse,
        )
        try:
            painted: Painted = self.painter.paint(own)
        except Exception as error:  # noqa: BLE001 - the other parts must go on
            self.painter = self._failed(error)
            painted = self.painter.paint(own)
        self.pixels = painted.pixels
        self.since = moment.time
        self.until = moment.time + painted.lasts / self.rate
        return painted.pixels

    def _failed(self, error: Exception) -> Painter:
        _LOGGER.error("A part of a screen failed, and shows dashes", exc_info=error)
        return _FAILED.painter(self.geometry, 0, None)
