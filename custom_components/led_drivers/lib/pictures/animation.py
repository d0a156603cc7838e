"""Gathers a picture's frames for one display."""

import math
from typing import NamedTuple

import numpy as np
from PIL import Image

from ..base.geometry import Floats, Geometry
from ..base.ink import Bytes, placed
from .fitting import reduced, scale_for, shrink
from .greyscale import FLAT, Greyscale, grey_of, has_clear_ground, is_dark
from .icon import (
    level_for_dark_parts,
    shrunk_in_color,
    shrunk_in_grey,
    with_dark_parts_lit,
)
from .margins import FAINT

# In pixels across an LED. The work on an icon grows with the cube of it.
_MOST_DETAIL = 16


class Decoded(NamedTuple):
    """A picture for one display."""

    frames: Bytes
    # In milliseconds.
    delays: tuple[int, ...]
    is_shape: bool


class DecodedLine(Decoded):
    """A picture of one row that was stretched to a strip's length."""


class FrameCollector:
    """Joins equal frames, and leaves out frames evenly if all would be too many."""

    def __init__(  # noqa: PLR0913
        self,
        geometry: Geometry,
        fit: str,
        count: int,
        budget: int,
        *,
        enhance: bool,
        is_cut_out: bool = False,
    ) -> None:
        self._display, self._is_color = (
            (geometry.width, geometry.height),
            geometry.is_color,
        )
        self._fit, self._count, self._budget, self._enhance = (
            fit,
            count,
            budget,
            enhance,
        )
        # Red, green, blue and opacity.
        self._frames: list[Bytes] = []
        self._delays: list[int] = []
        self._seen = 0
        self._toning: Greyscale | None = None
        # Whether all so far is dark, and whether any of it is transparent.
        self._is_dark, self._has_ground = enhance, is_cut_out
        self._is_icon, self._dark_level = is_cut_out, 0.0

    def add(self, image: Image.Image, delay: int) -> None:
        """Take the next frame, upright and premultiplied."""
        index, self._seen = self._seen, self._seen + 1
        frames = self._frames
        if frames:
            rows, columns, _ = frames[0].shape
            if index % math.ceil(
                self._count / max(self._budget // (rows * columns), 1)
            ):
                self._delays[-1] += delay
                return
        frame = self._fitted(image, is_first=not frames)
        if frames and np.array_equal(frame, frames[-1]):
            self._delays[-1] += delay
        else:
            rows, columns, _ = (frames[0] if frames else frame).shape
            frames.append(placed(frame, rows, columns, 0, 0))
            self._delays.append(delay)

    def finished(self) -> Decoded:
        """Return the frames, with what only all of them together can tell."""
        frames, delays = np.stack(self._frames), tuple(self._delays)
        is_shape = self._is_dark and self._has_ground
        toning = FLAT if is_shape else self._toning
        if toning is None:
            return Decoded(
                np.ascontiguousarray(frames[..., :3]), delays, is_shape=False
            )
        levels = toning.stretched(_shares(frames[..., 3 if is_shape else 0]))
        return Decoded(_bytes(levels)[..., None].repeat(3, axis=-1), delays, is_shape)

    def _fitted(self, image: Image.Image, *, is_first: bool) -> Bytes:
        scale = scale_for(image.size, self._display, self._fit)
        # The frame has the detail that the largest of several displays needs.
        if self._enhance and (surplus := int(1 / scale / _MOST_DETAIL)) > 1:
            image, scale = reduced(image, 1 / surplus), scale * surplus
        values = _shares(np.asarray(image))
        color, opacity = values[..., :3], values[..., 3]
        if self._is_dark:
            self._has_ground |= bool(opacity.min() < FAINT / 255)
            self._is_dark = is_dark(color, opacity)
        # What needs no shrinking is pixel art. It stays exact, unless it would vanish.
        if not self._enhance or scale >= 1:
            if is_first and self._enhance and not self._is_color:
                self._toning = Greyscale.by_hue(color, grey_of(color))
            return self._toned(values)
        led = round(1 / scale)
        if is_first:
            self._is_icon |= has_clear_ground(opacity)
            if self._is_icon:
                self._dark_level = level_for_dark_parts(color, opacity, led)
            if not self._is_color:
                self._toning = FLAT if self._is_icon else Greyscale.of(color, opacity)
        if self._is_icon:
            if self._dark_level:
                color = with_dark_parts_lit(color, opacity, self._dark_level)
            shrunk = shrunk_in_color if self._is_color else shrunk_in_grey
            return _bytes(shrunk(color, opacity, led, self._shrunk))
        return self._toned(values)

    def _toned(self, values: Floats) -> Bytes:
        if self._toning:
            levels = self._toning.levels(values[..., :3], values[..., 3])
            values[..., :3] = levels[..., None]
        return _bytes(self._shrunk(values))

    def _shrunk(self, values: Floats) -> Floats:
        color, cover = (
            np.asarray(shrink(Image.fromarray(_bytes(plane)), self._display, self._fit))
            for plane in (values[..., :3], values[..., 3])
        )
        return _shares(np.dstack([color, cover[..., 0]]))


def _shares(values: Bytes) -> Floats:
    return values.astype(np.float32) / np.float32(255)


def _bytes(shares: Floats) -> Bytes:
    return np.asarray(np.rint(shares * 255), np.uint8)
