"""A value with its icon."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import override

import numpy as np

from ...base.geometry import Geometry
from ...base.ink import InkPainter, centered, level_ink
from ...base.painter import Content, Painter
from ...icons.catalog import ICON_ROWS, SMALL_ICON_ROWS, icon_ink
from .. import Text
from ..notification import NARROWEST_TEXT
from ..split import Beside, Stacked, lap_of

NO_VALUE = "--"
# Small text, with a row above it.
_TEXT_ROWS = 6
_DASH_LEVEL = 110


@dataclass(frozen=True, slots=True)
class Readout(Content):
    """Where there is no room for text, two dim dashes."""

    icon: str | None
    text: Text
    # What digits show in place of a text that they cannot hold, best first.
    shorter: tuple[str, ...] = ()
    # Set when the icon says what the text does, as that of an open door.
    icon_suffices: bool = False

    uses_color = True

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Choose a layout in which all stands still, or else scroll the text."""
        if not geometry.is_display:
            return _dashes(geometry)
        if isinstance(previous, Beside):
            previous = previous.right
        elif isinstance(previous, Stacked):
            previous = previous.lower
        layouts = list(self._layouts(geometry, seed, previous))
        return next((layout for layout in layouts if not lap_of(layout)), layouts[-1])

    def _layouts(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Iterator[Painter]:
        """Yield the best first. The last is the best for text that has to scroll."""
        rows, columns, _ = geometry.shape

        def line(text: str, columns: int = columns, rows: int = rows) -> Painter:
            part = replace(geometry, width=columns, height=rows)
            return replace(self.text, text=text).painter(part, seed, previous)

        if geometry.digits:
            yield from map(line, (self.text.text, *self.shorter, self.text.text))
            return
        if self.icon is None:
            yield line(self.text.text)
            return
        inline = line(f":{self.icon}: {self.text.text}".strip())
        alone = icon_ink(self.icon, min(rows, ICON_ROWS[-1]), color=geometry.is_color)
        suffices = self.icon_suffices and alone.shape[1] <= columns
        if suffices and columns <= ICON_ROWS[-1] + NARROWEST_TEXT:
            yield InkPainter(centered(alone, rows, columns))
        yield inline
        scrolling: Painter = inline
        for size in dict.fromkeys(min(rows, size) for size in ICON_ROWS):
            icon = icon_ink(self.icon, size, color=geometry.is_color)
            width, below = icon.shape[1], max(rows - size - 1, _TEXT_ROWS)
            if size + below <= rows and width <= columns:
                upper = InkPainter(centered(icon, rows - below, columns))
                yield (scrolling := Stacked(upper, line(self.text.text, rows=below)))
            if (room := columns - width - 1) >= NARROWEST_TEXT:
                left = InkPainter(centered(icon, rows, width))
                yield (scrolling := Beside(left, line(self.text.text, room)))
        if self.icon_suffices:
            small = icon_ink(
                self.icon, min(rows, SMALL_ICON_ROWS), color=geometry.is_color
            )
            yield InkPainter(centered(alone if suffices else small, rows, columns))
        if self.text.text and rows >= SMALL_ICON_ROWS + _TEXT_ROWS:
            icon = icon_ink(self.icon, SMALL_ICON_ROWS, color=geometry.is_color)
            upper = InkPainter(centered(icon, rows - _TEXT_ROWS, columns))
            yield Stacked(upper, line(self.text.text, rows=_TEXT_ROWS))
        yield scrolling


def _dashes(geometry: Geometry) -> Painter:
    rows, columns, _ = geometry.shape
    length = max(rows, columns)
    from_middle = np.abs(np.arange(length) + 0.5 - length / 2)
    lit = (from_middle >= max(length / 20, 1)) & (from_middle <= max(length / 4, 2))
    line = np.where(lit | (length < 4), _DASH_LEVEL, 0).astype(np.uint8)
    levels = line[:, None] if rows > columns else line[None, :]
    return InkPainter(level_ink(np.broadcast_to(levels, (rows, columns))))
