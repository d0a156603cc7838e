"""Paints several lines of text, one above the other."""

from collections.abc import Sequence

from ..base.geometry import Geometry
from ..base.painter import STILL, Moment, Painted
from .scroller import Scroller


class Lines:
    """Lines of one height, a dark row apart, in the middle of the display."""

    def __init__(
        self, lines: Sequence[Scroller], rows: int, geometry: Geometry
    ) -> None:
        self.lines, self._rows, self._geometry = lines, rows, geometry
        self.scrolls = any(line.scrolls for line in lines)
        # The seconds in which all of them are seen once.
        self.lap = max(line.lap for line in lines)

    def paint(self, moment: Moment) -> Painted:
        """Return the lines."""
        frame, lasts, pitch = self._geometry.blank(), STILL, self._rows + 1
        top = (len(frame) + 1 - pitch * len(self.lines)) // 2
        for line in self.lines:
            frame[top : top + self._rows], line_lasts = line.paint(moment)
            top, lasts = top + pitch, min(lasts, line_lasts)
        return Painted(frame, lasts)
