"""A number with its unit and icon, standing still."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import override

import numpy as np

from ...base.geometry import Geometry
from ...base.ink import LEVEL, Ink, centered
from ...base.painter import Content, Painter
from .. import Text
from ..coloring import PLAIN
from ..scroller import Scroller
from ..seven_segment import unit_on_digits
from ..turns import InTurn
from ..typeset import Line
from .cell import Cell
from .icon_turn import icon_card
from .label_ink import label_ink, shortenings
from .layout_choice import Specimen, choose, choose_in_cell, ordinary, widest
from .notation import Written
from .number_layout import Layout, Shape
from .readout import NO_VALUE, Readout

# Seconds for the number, and for its unit, label or icon, where they take turns.
_NUMBER_TURN, _UNIT_TURN = 2.0, 1.0


@dataclass(frozen=True, slots=True)
class NumberReadout(Content):
    """It scrolls only if no notation fits, as with too many decimals asked for."""

    icon: str | None
    value: Written
    # Its font and colours are used.
    style: Text
    # Other values that its source may have. One layout serves them all.
    others: tuple[Written, ...] = ()
    # From 0 to 1, if it is a share of something.
    level: float | None = None
    # While the value is missing, the kind of content for which a screen keeps room.
    stands_for: Content | None = None
    # Set when the icon was asked for. If it has no room, it takes turns instead.
    keeps_icon: bool = False

    uses_color = True

    @property
    def is_missing(self) -> bool:
        """Whether it stands for a value that is not known."""
        return self.value.exact.number == NO_VALUE

    @property
    def specimen(self) -> Specimen:
        """What decides its layout among other readings."""
        values = ordinary(tuple(map(widest, self.others))) or (widest(self.value),)
        return Specimen(self.icon, self.style.font, values)

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting."""
        if (
            geometry.is_display
            and not geometry.digits
            and (cards := self._cards(geometry))
        ):
            number, *captions = (self._still(card, geometry) for card in cards)
            turns = [(number, _NUMBER_TURN), *((each, _UNIT_TURN) for each in captions)]
            return InTurn(turns) if captions else number
        exact, *shorter = self._texts(geometry)
        text = replace(self.style, text=exact)
        return Readout(self.icon, text, (*shorter,)).painter(geometry, seed, previous)

    def _texts(self, geometry: Geometry) -> Iterator[str]:
        """Yield ever shorter ways to write the value as one line."""
        is_coarse = geometry.digits and geometry.strokes == 7
        for number, *suffixes in self.value:
            for suffix in suffixes:
                is_needed = suffix == suffixes[-1]
                unit = (
                    unit_on_digits(suffix, is_needed=is_needed) if is_coarse else suffix
                )
                if unit is not None:
                    yield number + unit

    def _cards(self, geometry: Geometry) -> list[Ink] | None:
        for layout, detail in filter(None, self._choices(geometry)):
            # In a font file, the widest digit may be another than the 8.
            if cards := layout.cards(getattr(self.value, detail), self.level or 0):
                if isinstance(geometry, Cell) and not layout.label:
                    cards += _label_cards(geometry.label, geometry)
                if self.keeps_icon and self.icon and not (layout.icon or layout.label):
                    cards.append(icon_card(self.icon, geometry))
                return cards
        return None

    def _choices(self, geometry: Geometry) -> Iterator[tuple[Layout, str] | None]:
        """Yield the layout for all usual values, and then those for this one alone."""
        own, font = widest(self.value), self.style.font
        mark = Shape.DOT if self.value.exact.unit.startswith("°") else None
        if self.level is not None:
            mark = Shape.LEVEL
        # Beside other parts, a level would be taken for a bar of its own, and a dot
        # would push the digits out of line.
        if isinstance(geometry, Cell):
            mark = None
            yield choose_in_cell(geometry, self.specimen, (own,))
        else:
            yield choose(
                geometry, font, self.icon, mark, (own, *map(widest, self.others))
            )
        for value in own, self.value:
            yield choose(geometry, font, self.icon, mark, (value,))

    def _still(self, card: Ink, geometry: Geometry) -> Painter:
        coloring = self.style.coloring if geometry.is_color else PLAIN
        # Each run of lit columns counts as a letter.
        lit = card[..., LEVEL].max(axis=0) > 0
        ends = np.flatnonzero(lit[:-1] & ~lit[1:]) + 1
        widths = np.diff(ends, prepend=0, append=geometry.width).tolist()
        line = Line(card, ["8"] * len(widths), widths)
        colors = coloring.dye(line, geometry.width, backward=False)
        return Scroller(card, geometry, self.style.scroll_speed, None, dye=colors)


def _label_cards(label: str, geometry: Geometry) -> list[Ink]:
    """Return a label that has no room with its number, to take turns with it."""
    rows, columns, _ = geometry.shape
    inks = (label_ink(letters, rows) for letters in shortenings(label))
    return [centered(ink, rows, columns) for ink in inks if ink.shape[1] <= columns][:1]
