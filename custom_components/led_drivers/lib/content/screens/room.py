"""Boxes, and the least room in which each part can be shown. Nothing here blocks."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, Self

from ...base.geometry import Geometry
from ...base.painter import Content
from ...effects import Effect
from ...effects.engine.declaration import Fits
from ...errors import InputError
from ..clock import Clock
from ..date import Date
from ..pixel_art import PixelArt
from ..readings.appointment import Appointment
from ..readings.countdown import Countdown
from ..readings.number_readout import NumberReadout
from ..readings.readout import Readout
from ..text import Text
from .parts import LAYERS, ROWS, Part, PartError, Path, Split, core_of, label_of

# Columns and rows. On digits, each digit is a column and there is one row.
type Size = tuple[int, int]

ACROSS, DOWN = 0, 1
LETTERED = (Text, Appointment, Readout, NumberReadout, Countdown, Clock, Date)
_TWO_DIGITS, _A_LETTER, _AN_ICON, _A_SPRITE = (7, 4), (3, 4), (4, 4), (7, 7)


class Box(NamedTuple):
    """A part's place, counted as a `Size` is."""

    left: int
    top: int
    width: int
    height: int

    @classmethod
    def of(cls, geometry: Geometry) -> Self:
        """Return the box of a whole display."""
        if geometry.digits:
            return cls(0, 0, geometry.height, 1)
        return cls(0, 0, geometry.width, geometry.height)

    @property
    def size(self) -> Size:
        """Its columns and rows."""
        return self.width, self.height

    def piece(self, axis: int, start: int, length: int) -> Self:
        """Return a stretch of it along an axis."""
        if axis == ACROSS:
            return self._replace(left=self.left + start, width=length)
        return self._replace(top=self.top + start, height=length)

    def geometry(self, whole: Geometry) -> Geometry:
        """Return what a painter is told of it."""
        if whole.digits:
            return replace(
                whole,
                height=self.width,
                colons=whole.colons >> self.left,
                pointless=whole.pointless >> self.left,
            )
        return replace(whole, width=self.width, height=self.height)

    def slices(self, whole: Geometry) -> tuple[slice, ...]:
        """Return where it lies in a frame."""
        columns = slice(self.left, self.left + self.width)
        rows = slice(self.top, self.top + self.height)
        return (columns,) if whole.digits else (rows, columns)


def axis_of(way: str, geometry: Geometry) -> int:
    """Return the axis of rows or columns. Columns run along an upright strip too."""
    return DOWN if way == ROWS or (geometry.width == 1 < geometry.height) else ACROSS


def awaited(content: Content) -> Content:
    """Return the content itself, or what it will be once its value is known."""
    core = core_of(content)
    return (isinstance(core, NumberReadout) and core.stands_for) or core


def least_of(content: Content, geometry: Geometry) -> Size:
    """Return the smallest box in which some content is worth showing."""
    if isinstance(content, Split):
        return _least_of_split(content, geometry)
    core = awaited(content)
    width, height = _least_of_leaf(core, geometry)
    # A number's label can take turns with it. Any other needs room for a letter.
    is_number = isinstance(core, NumberReadout | Countdown)
    if label_of(content) and geometry.is_matrix and not is_number:
        return width + _A_LETTER[ACROSS] + 2, max(height, _A_LETTER[DOWN])
    return width, height


def _least_of_leaf(content: Content, geometry: Geometry) -> Size:
    if isinstance(content, PixelArt):
        return _extent(content, geometry)
    if geometry.digits:
        is_number = isinstance(content, NumberReadout | Countdown)
        return 4 if isinstance(content, Clock) else 1 + is_number, 1
    if isinstance(content, LETTERED) and geometry.is_display:
        if not isinstance(content, Text | Readout):
            return _TWO_DIGITS
        text = content.text if isinstance(content, Readout) else content
        return _A_LETTER if len(text.text) == 1 else _AN_ICON
    is_game = isinstance(content, Effect) and not content.fits & Fits.MATRIX
    return _A_SPRITE if is_game and geometry.is_matrix else (1, 1)


def _extent(drawing: PixelArt, geometry: Geometry) -> Size:
    rows, columns = drawing.ink.nonzero()[:2]
    width, height = (int(lit.max(initial=0)) + 1 for lit in (columns, rows))
    return (height, 1) if geometry.digits else (width, height)


def _least_of_split(split: Split, geometry: Geometry) -> Size:
    sizes = [least_of(part.view.content, geometry) for part in split.parts]
    width, height = (max(side) for side in zip(*sizes, strict=True))
    if split.way == LAYERS:
        return width, height
    axis = axis_of(split.way, geometry)
    length = sum(_lengths(split.parts, sizes, axis))
    length += least_gap(split, geometry) * (len(sizes) - 1)
    return (length, height) if axis == ACROSS else (width, length)


def _lengths(parts: Sequence[Part], sizes: Sequence[Size], axis: int) -> list[int]:
    return [part.size or size[axis] for part, size in zip(parts, sizes, strict=True)]


def least_gap(split: Split, geometry: Geometry) -> int:
    """Return the gap that parts must keep. Digits and sizes that fill all need none."""
    return int(not geometry.digits and not all(part.size for part in split.parts))


def check_room(split: Split, geometry: Geometry) -> None:
    """Raise a `PartError` for the first part that cannot fit."""
    _check(split, geometry, Box.of(geometry), ())


def _check(content: Content | Split, geometry: Geometry, box: Box, path: Path) -> None:
    if not isinstance(content, Split):
        _check_size(least_of(content, geometry), geometry, box, path)
        return
    parts, axis = content.parts, axis_of(content.way, geometry)
    sizes = [least_of(part.view.content, geometry) for part in parts]
    lengths, left = _lengths(parts, sizes, axis), box.size[axis]
    for index, (part, length) in enumerate(zip(parts, lengths, strict=True)):
        here, own = (*path, (content.way, index)), box
        if content.way != LAYERS:
            own = box.piece(axis, 0, max(min(left, length), 0))
            left -= length + least_gap(content, geometry)
        if part.size and own.size[axis] < part.size:
            _check_size(own.piece(axis, 0, part.size).size, geometry, own, here)
        _check(part.view.content, geometry, own, here)


def _check_size(needed: Size, geometry: Geometry, box: Box, path: Path) -> None:
    if needed[ACROSS] <= box.width and needed[DOWN] <= box.height:
        return
    if needed[DOWN] > box.height and Box.of(geometry).height == 1:
        error = InputError("screen_has_one_row")
    elif geometry.digits:
        error = InputError("part_needs_digits", needed=needed[ACROSS], room=box.width)
    else:
        wanted, left = (
            f"{w} \N{MULTIPLICATION SIGN} {h}" for w, h in (needed, box.size)
        )
        error = InputError("part_needs_room", needed=wanted, room=left)
    raise PartError(path, error)
