"""Gives text several colours. They keep to their letters, so still text is still."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ..base.geometry import Floats, Rgb
from ..base.painter import Moment
from ..effects.palettes import gradient_table, palette_table
from ..errors import InputError
from ..icons.catalog import MATERIAL, is_icon
from .typeset import Line, split

_OF_GIVEN_COLORS = ("words", "letters", "gradient")
COLORINGS = ("plain", *_OF_GIVEN_COLORS, "palette", "rainbow")
# A darker letter would go out in dim light, while its neighbours still show.
_WEAKEST = 0.4
# A long line runs through a palette and back, each way in about ten letters.
_SWEEP = 48
_LAST_ROW = 255


class ColumnColors(NamedTuple):
    """The colours of a line's columns, in the order in which they are read."""

    # For each column, a row of the table.
    rows: NDArray[np.intp]
    # None for the light's palette.
    table: Floats | None

    def colors(self, columns: NDArray[np.intp], moment: Moment) -> Floats:
        """Return the colours of some columns, which may lie beyond the line."""
        rows = self.rows.take(columns, mode="clip")
        if self.table is None:
            return _lifted(moment.palette[rows], 1)
        return self.table[rows]


@dataclass(frozen=True, slots=True)
class Coloring:
    """One of `COLORINGS`, with the colours that it needs."""

    style: str = "plain"
    colors: tuple[Rgb, ...] = ()

    @classmethod
    def of(cls, style: str | None, colors: tuple[Rgb, ...]) -> Self:
        """Return what a user means by either or both."""
        style = style or ("words" if colors else "plain")
        if style not in _OF_GIVEN_COLORS:
            return cls(style)
        if not colors:
            raise InputError("coloring_needs_colors", coloring=style)
        return cls(style, colors)

    def dye(self, line: Line, width: int, *, backward: bool) -> ColumnColors | None:
        """Return a line's colours on a display of some width, unless it is plain."""
        length, direction = line.ink.shape[1], -1 if backward else 1
        if self.style == "plain" or not length:
            return None
        if self.style in {"words", "letters"}:
            turns = self._turns(line.symbols[::direction])[::direction]
            rows = np.repeat(turns, line.widths)[::direction]
            table = (np.array(self.colors) / 255).astype(np.float32)
            return ColumnColors(rows, _lifted(table, _WEAKEST))
        if self.style == "gradient":
            stops = self.colors if len(self.colors) > 1 else self.colors * 2
            table = _lifted(gradient_table(stops, 3), _WEAKEST)
            return ColumnColors(_to_and_fro(length, length), table)
        rows = _to_and_fro(length, min(length, max(width, _SWEEP)))
        if self.style == "palette":
            return ColumnColors(rows, None)
        return ColumnColors(rows, palette_table("spectrum", 3)[::-1])

    def after(self, lines: list[str]) -> Self:
        """Return the colouring of a line that goes on from some others."""
        if self.style not in {"words", "letters"}:
            return self
        turn, colors = self._turns(split(" ".join([*lines, "a"])))[-1], self.colors
        used = colors[:turn] if self.style == "letters" else ()
        return replace(self, colors=colors[turn:] + used)

    def _turns(self, symbols: list[str]) -> list[int]:
        """Return which colour each symbol takes."""
        turns, count, in_word = [], 0, False
        for symbol in symbols:
            if symbol == " ":
                in_word = False
            # Our own icons keep their colours, and so take no turn.
            elif symbol.startswith(MATERIAL) or not is_icon(symbol):
                count += self.style == "letters" or not in_word
                in_word = True
            turns.append(max(count - 1, 0))
        if self.style == "letters":
            return [turn % len(self.colors) for turn in turns]
        return [min(turn, len(self.colors) - 1) for turn in turns]


PLAIN = Coloring()


def _to_and_fro(length: int, sweep: int) -> NDArray[np.intp]:
    """Return rows that run from a table's first to its last in `sweep`, and back."""
    shares = 1 - np.abs(np.arange(length) / max(sweep - 1, 1) % 2 - 1)
    return np.asarray(np.rint(shares * _LAST_ROW), np.intp)


def _lifted(colors: Floats, weakest: float) -> Floats:
    """Return colours whose strongest channel is at least so strong. Black is grey."""
    peaks = colors.max(axis=-1, keepdims=True)
    hues = np.divide(colors, peaks, out=np.ones_like(colors), where=peaks > 0)
    return np.asarray(hues * np.maximum(peaks, weakest), np.float32)
