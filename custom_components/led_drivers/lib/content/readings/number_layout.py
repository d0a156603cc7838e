"""Draws a number, its unit and its icon in one arrangement."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import lru_cache
import re
from typing import NamedTuple

import numpy as np

from ...base.geometry import Geometry
from ...base.ink import LEVEL, Ink, blank_ink, centered, level_ink, placed
from ...fonts.built_in import LARGE, SMALL
from ...fonts.font import Font
from ...fonts.narrow import DIGIT_ROWS, LETTER_ROWS, narrow_line
from ...icons.catalog import icon_ink
from ..typeset import MAX_LINE_ROWS, runs_backward, set_plain, typeset
from .cell import Cell
from .label_ink import dimmed, label_ink
from .notation import Notation

LARGE_FONT = Font("large")
_WIDEST_GAP = 2
_UNLIMITED = 1000
_TWO_DIGITS = 7
_ONE_WHOLE_DIGIT = re.compile(r"-?\d([.,]\d)?")
_icon_ink = lru_cache(maxsize=32)(icon_ink)


class Shape(Enum):
    """Where the number's unit and icon are."""

    # On either side of it.
    LINE = auto()
    # Beneath it.
    ROWS = auto()
    # A dot above it stands for degrees, or a level beneath it for a percentage.
    DOT = auto()
    LEVEL = auto()
    # The unit takes turns with it.
    CARDS = auto()


class Fonts(NamedTuple):
    """What number and unit are set in. None is the narrow font."""

    number: Font | None
    unit: Font | None
    squeezes_unit: bool = False


@dataclass(frozen=True, slots=True)
class Layout:
    """One way to arrange any value on a display."""

    geometry: Geometry
    shape: Shape
    fonts: Fonts
    # The field of `Notation` that follows the number.
    suffix: str = "needed"
    icon: str | None = None
    icon_rows: int = 0
    # The columns that the widest value takes beside the icon.
    room: int = 0
    # Unset, a number that does not fit is not made narrower.
    squeezes: bool = True
    # The letters that stand in the icon's place.
    label: str = ""

    def cards(self, notation: Notation, level: float = 0) -> list[Ink] | None:
        """Return the pictures that show a value in turn, or None if it is too wide."""
        rows, columns, _ = self.geometry.shape
        cards = self.inks(notation, level)
        if not cards or any(len(ink) > rows or ink.shape[1] > columns for ink in cards):
            return None
        if self.shape is Shape.LINE and (tabbed := self._tabbed(notation)) is not None:
            cards = [tabbed]
        return [centered(card, rows, columns) for card in cards]

    def inks(self, notation: Notation, level: float = 0) -> list[Ink]:
        """Return the pictures of `cards` as large as they come out."""
        rows, columns, _ = self.geometry.shape
        suffix = getattr(notation, self.suffix)
        if self.shape is Shape.LINE:
            cards = [self._line(notation)]
        elif self.shape is Shape.ROWS:
            cards = [self._rows(notation, suffix)]
        elif self.shape is Shape.CARDS:
            cards = [self._number(notation.number, rows, columns)]
            if suffix:
                units = (self._unit(unit, rows, columns) for unit in notation[1:])
                cards.append(min(units, key=lambda ink: ink.shape[1] > columns))
        else:
            cards = [] if suffix else [self._marked(notation.number, level)]
        return cards

    def text(self, notation: Notation) -> Ink:
        """Return a number with its suffix beside it."""
        number, unit = self._number_and_unit(notation)
        return number if unit is None else _beside(number, unit, 1)

    def widths(self, notation: Notation) -> tuple[int, int, int]:
        """Return the columns of the icon, the number, and the unit with its gap."""
        number, unit = self._number_and_unit(notation)
        after = 0 if unit is None else unit.shape[1] + 1
        return self._icon.shape[1], number.shape[1], after

    def _number_and_unit(self, notation: Notation) -> tuple[Ink, Ink | None]:
        number, suffix = notation.number, getattr(notation, self.suffix)
        rows, room = self.geometry.height, self._beside_icon
        if not suffix:
            return self._number(number, rows, room), None
        unit = self._unit(suffix, rows, 0 if self.fonts.squeezes_unit else _UNLIMITED)
        return self._number(number, rows, room - unit.shape[1] - 1), unit

    @property
    def _has_icon(self) -> bool:
        return bool(self.icon or self.label)

    @property
    def _icon(self) -> Ink:
        if self.label:
            return label_ink(self.label, self.geometry.height)
        if not self.icon:
            return blank_ink(0, 0)
        return _icon_ink(self.icon, self.icon_rows, color=self.geometry.is_color)

    @property
    def _beside_icon(self) -> int:
        return self.geometry.width - int(self._icon.shape[1]) - self._has_icon

    def _line(self, notation: Notation) -> Ink:
        text = self.text(notation)
        if not self._has_icon:
            return text
        room = max(self.room, text.shape[1])
        gap = min(max(self._beside_icon - room + 1, 1), _WIDEST_GAP)
        return _beside(self._icon_beside(text), centered(text, len(text), room), gap)

    def _icon_beside(self, text: Ink) -> Ink:
        icon = dimmed(self._icon) if self.label else self._icon
        if len(icon) >= len(text):
            return icon
        # It stands on the baseline, as the unit does.
        top = max(min(len(text), DIGIT_ROWS) - len(icon), 0)
        return placed(icon, len(text), icon.shape[1], top, 0)

    def _tabbed(self, notation: Notation) -> Ink | None:
        """Return a line that keeps as near to its cell's tabs as its value allows."""
        if not isinstance(self.geometry, Cell) or not self.geometry.tabs:
            return None
        (left, end), columns = self.geometry.tabs, self.geometry.width
        text, (before, digits, after) = self.text(notation), self.widths(notation)
        before += self._has_icon
        start = min(max(end - digits, before), columns - after - digits)
        icon = self._icon_beside(text)
        rows = max(len(text), len(icon))
        line = placed(text, rows, columns, (rows - len(text)) // 2, start)
        return line | placed(icon, rows, columns, 0, min(left, start - before))

    def _rows(self, notation: Notation, suffix: str) -> Ink:
        rows, columns, _ = self.geometry.shape
        lower = self._icon
        # Beneath the number, a unit would read as part of the label.
        if suffix and not self.label:
            room = 0 if self.fonts.squeezes_unit else _UNLIMITED
            height = DIGIT_ROWS + 1 if self.fonts.unit else LETTER_ROWS
            unit = self._unit(suffix.strip(), min(height, rows // 2), room)
            gap = min(max(self._beside_icon - unit.shape[1] + 1, 1), _WIDEST_GAP)
            lower = _beside(lower, unit, gap) if self.icon else unit
        lower = centered(lower, max(len(lower), LETTER_ROWS), lower.shape[1])
        # The row beneath the number's baseline parts the two.
        above = max(rows - len(lower), LETTER_ROWS + 1)
        upper = self._number(notation.number, above, columns, below=1)
        if (
            upper[-1].any()
            and above > LETTER_ROWS + 1
            and rows <= len(upper) + len(lower)
        ):
            # A point or a comma in that row would be lost among the letters beneath.
            upper = self._number(notation.number, above - 1, columns, below=1)
        if suffix and self.label:
            geometry = replace(self.geometry, height=min(above - 1, DIGIT_ROWS))
            line = replace(self, geometry=geometry, label="").text(notation)
            upper = placed(line, len(line) + 1, line.shape[1], 0, 0)
        width = max(upper.shape[1], lower.shape[1])
        lower = dimmed(lower)
        gap_row = blank_ink(int(rows > len(upper) + len(lower)), width)
        upper, lower = (centered(ink, len(ink), width) for ink in (upper, lower))
        return np.vstack([upper, gap_row, lower])

    def _marked(self, number: str, level: float) -> Ink:
        rows, columns, _ = self.geometry.shape
        is_dot = self.shape is Shape.DOT
        digits = self._number(
            number, max(min(rows - 2, DIGIT_ROWS), LETTER_ROWS), columns
        )
        height, width, _ = digits.shape
        left = max((columns - width) // 2, 0)
        card = placed(digits, height + 2, max(width, columns), 2 * is_dot, left)
        if is_dot:
            card[
                0, min((columns + max(width, _TWO_DIGITS)) // 2, columns - 1), LEVEL
            ] = 255
        else:
            # Only nothing is empty, and only all is full.
            lit = min(max(round(level * columns), level > 0), columns - (level < 1))
            card[-1, :lit, LEVEL] = 255
        return card

    def _number(self, number: str, rows: int, room: int, below: int = 0) -> Ink:
        # Thin digits are the last resort, and never worth a third decimal digit.
        has_decimals = "." in number or "," in number
        is_spare = has_decimals and len(re.findall(r"\d", number)) > 2
        thin = room == self.geometry.width and not is_spare
        most = room if self.squeezes else _UNLIMITED
        ink = _set(number, self.fonts.number, rows, most, below=below, thin=thin)
        is_alone = room == self.geometry.width and not has_decimals
        if is_alone or not _ONE_WHOLE_DIGIT.fullmatch(number):
            return ink
        # So that 9.9 ends where 10.0 does.
        wider = f"8{number.lstrip('-')}"
        usual = _set(
            wider, self.fonts.number, rows, _UNLIMITED, below=below, thin=False
        )
        width = max(min(usual.shape[1], room - (usual.shape[1] > room)), ink.shape[1])
        return placed(ink, len(ink), width, 0, width - ink.shape[1])

    def _unit(self, unit: str, rows: int, room: int) -> Ink:
        return _set(unit, self.fonts.unit, rows, room, below=0, thin=True)


@lru_cache(maxsize=512)
def _set(  # noqa: PLR0913
    text: str, font: Font | None, rows: int, room: int, *, below: int, thin: bool
) -> Ink:
    """Return a line at most `rows` high, of which `below` are beneath its baseline."""
    if font and font.file:
        rows = min(rows, MAX_LINE_ROWS)
        ink = typeset(text, font, Geometry(room, rows - below, 1))
        return placed(ink, rows, ink.shape[1], 0, 0)
    rows = min(rows, DIGIT_ROWS + 1)
    if font == LARGE_FONT:
        return set_plain(text, LARGE, max(rows, LARGE.cap_height + below))
    if runs_backward(text):
        return set_plain(text, SMALL, rows)
    height = min(rows - below, LETTER_ROWS if font else DIGIT_ROWS)
    levels = narrow_line(text, height, min(rows, height + 1), room, thin=thin)
    top = max(min(SMALL.baseline(rows), rows - below) - height, 0) if font else 0
    return level_ink(placed(levels, rows, levels.shape[1], top, 0))


def _beside(left: Ink, right: Ink, gap: int) -> Ink:
    rows = max(len(left), len(right))
    left, right = (centered(ink, rows, ink.shape[1]) for ink in (left, right))
    return np.hstack([left, blank_ink(rows, gap), right])
