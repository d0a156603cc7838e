"""Small pictures that are partly in their own colours and partly in the light's."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .geometry import Floats
from .painter import STILL, Moment, Painted

type Bytes = NDArray[np.uint8]
# Shape (rows, columns, 4): red, green, blue, and a level of the light's colour.
type Ink = NDArray[np.uint8]

LEVEL = 3


def blank_ink(rows: int, columns: int) -> Ink:
    """Return dark ink."""
    return np.zeros((rows, columns, 4), np.uint8)


def level_ink(levels: Bytes) -> Ink:
    """Return ink that is all in the light's colour."""
    ink = blank_ink(*levels.shape)
    ink[..., LEVEL] = levels
    return ink


def colorize(ink: Ink, color: Floats) -> Floats:
    """Return ink as LEDs show it. `color` is one for all, or one for each column."""
    # With the channels first, numpy works on whole planes and not pixel by pixel.
    planes = ink.transpose(2, 0, 1).astype(np.float32, order="C") / np.float32(255)
    own = planes[:LEVEL]
    if color.shape[-1] == 1:
        own = own.max(axis=0, keepdims=True)
    lit = own + planes[LEVEL] * np.atleast_2d(color).T[:, None]
    return np.ascontiguousarray(lit.transpose(1, 2, 0), np.float32)


def placed[T: np.generic](
    picture: NDArray[T], rows: int, columns: int, top: int, left: int
) -> NDArray[T]:
    """Return a picture on a dark ground of the given size, cut at its edges."""
    ground = np.zeros((rows, columns, *picture.shape[2:]), picture.dtype)
    target = ground[max(top, 0) :, max(left, 0) :]
    source = picture[max(-top, 0) :, max(-left, 0) :]
    source = source[: target.shape[0], : target.shape[1]]
    target[: source.shape[0], : source.shape[1]] = source
    return ground


def centered[T: np.generic](picture: NDArray[T], rows: int, columns: int) -> NDArray[T]:
    """Return a picture in the middle of a dark ground of the given size."""
    top, left = (rows - picture.shape[0]) // 2, (columns - picture.shape[1]) // 2
    return placed(picture, rows, columns, top, left)


def stacked(upper: Ink, lower: Ink, rows: int) -> Ink:
    """Return one line centred over another, two dark rows apart if `rows` allow."""
    width = max(upper.shape[1], lower.shape[1])
    upper, lower = (
        centered(line, len(line), width)[lit[0] : lit[-1] + 1]
        for line in (upper, lower)
        for lit in [np.flatnonzero(line.any(axis=(1, 2)))]
    )
    gap = blank_ink(min(rows - len(upper) - len(lower), 2), width)
    return np.vstack([upper, gap, lower])


def between(first: Floats, second: Floats, share: float) -> Floats:
    """Mix two pictures as light mixes, so that a moving dot stays as bright."""
    if share == 0:
        return first
    light = (1 - share) * first**2.2 + share * second**2.2
    return np.asarray(np.minimum(light ** (1 / 2.2), 1), np.float32)


@dataclass(frozen=True, slots=True, eq=False)
class InkPainter:
    """Paints ink that has the display's size and never moves."""

    ink: Ink

    def paint(self, moment: Moment) -> Painted:
        """Return the ink in the light's colour."""
        return Painted(colorize(self.ink, moment.color), STILL)
