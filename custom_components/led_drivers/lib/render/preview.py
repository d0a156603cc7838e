"""The LEDs as a PNG."""

from collections.abc import Mapping
from io import BytesIO
import math

import numpy as np
from numpy.typing import NDArray

from ..base.geometry import STROKE_NAMES
from .layout import Codes

_LARGEST_CELL = 32
_BACKGROUND = 14
_UNLIT = 38
_MONO_TINT = np.array([1.0, 0.72, 0.25])
# The two ends of each stroke, in a cell of 70 by 100. A dot has both in one place.
_SEVEN = {
    "a": (15, 10, 45, 10), "b": (50, 16, 50, 44), "c": (50, 56, 50, 84),
    "d": (15, 90, 45, 90), "e": (10, 56, 10, 84), "f": (10, 16, 10, 44),
    "g": (15, 50, 45, 50), "p": (60, 92, 60, 92),
}  # fmt: skip
_FOURTEEN = _SEVEN | {
    "g": (15, 50, 26, 50), "h": (34, 50, 45, 50),
    "i": (17, 18, 24, 42), "j": (30, 17, 30, 44), "k": (43, 18, 36, 42),
    "l": (17, 82, 24, 58), "m": (30, 56, 30, 83), "n": (43, 82, 36, 58),
}  # fmt: skip
_SIXTEEN = _FOURTEEN | {
    "a": (15, 10, 26, 10), "q": (34, 10, 45, 10),
    "d": (15, 90, 26, 90), "r": (34, 90, 45, 90),
}  # fmt: skip
_STROKES = {7: _SEVEN, 14: _FOURTEEN, 16: _SIXTEEN}
_COLON = ((65, 34, 65, 34), (65, 66, 65, 66))
_CELL_WIDTH, _CELL_HEIGHT = 70, 100
_LOOSE_CELL = 22


def draw_preview(  # noqa: PLR0913 - all but the first are named
    screen: Codes,
    *,
    digits: bool,
    strokes: int = 7,
    gaps: NDArray[np.bool_] | None = None,
    longest_side: int = 960,
    loose: Mapping[tuple[int, int], int] | None = None,
) -> bytes:
    """Return a PNG of sRGB values, as dots or as digits of so many strokes.

    `loose` has the value of each LED beside the digits, by its GRID and SEG.
    """
    # Importing Pillow is slow, and many devices never need it.
    from PIL import Image  # noqa: PLC0415

    colors = _colors(screen, gaps)
    drawn = _digits(colors, strokes, gaps) if digits else _dots(colors, longest_side)
    if loose:
        drawn = _stacked(drawn, _loose(loose))
    png = BytesIO()
    Image.fromarray(drawn).save(png, "PNG")
    return png.getvalue()


def _colors(screen: Codes, gaps: NDArray[np.bool_] | None) -> Codes:
    tinted = screen if screen.shape[2] == 3 else (screen * _MONO_TINT).astype(np.uint8)
    # An LED's own grey shows as far as its light leaves room.
    unlit = _UNLIT * (1 - tinted.max(axis=2, keepdims=True) / 255)
    colors: Codes = tinted + unlit.astype(np.uint8)
    if gaps is not None:
        colors[gaps] = _BACKGROUND
    return colors


def _loose(values: Mapping[tuple[int, int], int]) -> Codes:
    """Draw a row of dots for each GRID that has some, and a column for each SEG."""
    grids, segs = (sorted(set(pins)) for pins in zip(*values, strict=True))
    screen = [[[values.get((grid, seg), 0)] for seg in segs] for grid in grids]
    gaps = [[(grid, seg) not in values for seg in segs] for grid in grids]
    colors = _colors(np.array(screen, np.uint8), np.array(gaps))
    return _dots(colors, _LOOSE_CELL * max(len(grids), len(segs)))


def _stacked(upper: Codes, lower: Codes) -> Codes:
    """Centre one picture under another."""
    width = max(upper.shape[1], lower.shape[1])
    both = np.full((len(upper) + len(lower), width, 3), _BACKGROUND, np.uint8)
    for top, picture in (0, upper), (len(upper), lower):
        left = (width - picture.shape[1]) // 2
        both[top : top + len(picture), left : left + picture.shape[1]] = picture
    return both


def _dots(colors: Codes, longest_side: int) -> Codes:
    if len(colors) == 1:
        colors = _wrapped(colors[0])
    height, width, _ = colors.shape
    cell = max(2, min(_LARGEST_CELL, longest_side // max(width, height)))
    offsets = np.arange(cell) - (cell - 1) / 2
    dot = np.clip(0.42 * cell + 0.5 - np.hypot(offsets[:, None], offsets), 0, 1)
    contrast = colors[:, None, :, None].astype(np.float32) - _BACKGROUND
    picture = _BACKGROUND + contrast * dot[None, :, None, :, None]
    dots: Codes = picture.round().astype(np.uint8)
    return dots.reshape(height * cell, width * cell, 3)


def _wrapped(strip: Codes) -> Codes:
    width = min(len(strip), max(30, math.ceil(math.sqrt(len(strip) * 3))))
    rows = np.full((math.ceil(len(strip) / width) * width, 3), _BACKGROUND, np.uint8)
    rows[: len(strip)] = strip
    return rows.reshape(-1, width, 3)


def _digits(colors: Codes, strokes: int, gaps: NDArray[np.bool_] | None) -> Codes:
    count, width, _ = colors.shape
    lines = [*(_STROKES[strokes][name] for name in STROKE_NAMES[strokes]), *_COLON]
    if gaps is not None and width == len(lines):
        # A colon that is on one output has both dots there.
        colors[gaps[:, -1], -1] = colors[gaps[:, -1], -2]
    y, x = np.indices((_CELL_HEIGHT, _CELL_WIDTH))
    cells = np.full((count, *x.shape, 3), _BACKGROUND, np.float32)
    for column, (left, top, right, bottom) in enumerate(lines[:width]):
        across, down = right - left, bottom - top
        along = ((x - left) * across + (y - top) * down) / (across**2 + down**2 or 1)
        along = along.clip(0, 1)
        distance = np.hypot(x - left - along * across, y - top - along * down)
        cover = np.clip((4 if strokes == 7 else 3) + 0.5 - distance, 0, 1)[..., None]
        cells += (colors[:, column, None, None] - cells) * cover
    return np.hstack([*cells]).round().astype(np.uint8)
