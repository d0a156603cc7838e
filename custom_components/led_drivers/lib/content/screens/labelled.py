"""Content with a few letters that say what it is."""

from dataclasses import dataclass, replace
from typing import override

from ...base.geometry import Geometry
from ...base.ink import InkPainter, centered, placed
from ...base.painter import Content, Moment, Painted, Painter
from ..readings.cell import Cell
from ..readings.label_ink import dimmed, label_ink
from ..seven_segment import typeset_digits
from ..split import lap_of
from ..text import Text
from .need import LabelPlace, label_places, need_of, specimen_of
from .room import ACROSS, DOWN, Box


@dataclass(frozen=True, slots=True)
class Labelled(Content):
    """The label stands beside or above, and loses its last letters where it must."""

    content: Content
    label: str

    uses_color = True

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting. The label stays where it was when only the value changes."""
        before = previous if isinstance(previous, _LabelledPainter) else None
        previous = before.inner if before else previous
        if specimen_of(self.content) and not geometry.digits:
            cell = Cell.of(geometry, label=self.label)
            return self.content.painter(cell, seed, previous)
        key = self.label, Box.of(geometry), type(self.content)
        place = before.place if before and before.key == key else self._place(geometry)
        if place is None:
            return self.content.painter(geometry, seed, previous)
        rest = _rest(Box.of(geometry), place)
        inner = self.content.painter(rest.geometry(geometry), seed, previous)
        return _LabelledPainter(key, place, geometry, _label(place, geometry), inner)

    def _place(self, geometry: Geometry) -> LabelPlace | None:
        need, box = need_of(self.content, geometry), Box.of(geometry)
        worths: dict[LabelPlace | None, float] = {None: need.worth_in(*box.size)}
        tabs = geometry.tabs if isinstance(geometry, Cell) else None
        for own, length in label_places(self.label, geometry):
            place = own
            if own.columns and tabs:
                if own.columns > tabs[1]:
                    continue
                place = own._replace(columns=tabs[1])
            if length <= box.size[DOWN if place.columns else ACROSS]:
                worths[place] = place.gain * need.worth_in(*_rest(box, place).size)
        return max(worths, key=worths.__getitem__)


def _rest(box: Box, place: LabelPlace) -> Box:
    columns, rows = place.columns, place.rows
    return Box(columns, rows, box.width - columns, box.height - rows)


def _label(place: LabelPlace, geometry: Geometry) -> Painter:
    """Return a painter of the label, as it lies in the top left corner."""
    rows, columns, _ = geometry.shape
    if geometry.digits:
        digits = typeset_digits(place.letters, geometry.strokes).shape[1]
        return Text(place.letters).painter(replace(geometry, height=digits), 0, None)
    ink = dimmed(label_ink(place.letters, rows))
    if place.rows:
        return InkPainter(centered(ink, len(ink), columns))
    return InkPainter(centered(ink, rows, ink.shape[1]))


@dataclass(frozen=True, slots=True)
class _LabelledPainter:
    key: object
    place: LabelPlace
    geometry: Geometry
    label: Painter
    inner: Painter

    @property
    def lap(self) -> float:
        return lap_of(self.inner)

    def paint(self, moment: Moment) -> Painted:
        geometry, inner = self.geometry, self.inner.paint(moment)
        label = self.label.paint(moment).pixels
        pixels = placed(label, geometry.height, geometry.width, 0, 0)
        pixels[_rest(Box.of(geometry), self.place).slices(geometry)] = inner.pixels
        return Painted(pixels, inner.lasts)
