"""Which chip output lights each value of the frame."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ..base.geometry import COLON_DOTS, STROKE_NAMES, Floats, Geometry

COLOR_ORDERS = ("rgb", "rbg", "grb", "gbr", "brg", "bgr")
# The strokes of a seven-segment digit, then its decimal point.
STROKES = STROKE_NAMES[7]
# In place of an LED's number: the frame has no LED here.
GAP = -1

type Codes = NDArray[np.uint8]


@dataclass(frozen=True, slots=True)
class Region:
    """A rectangle of the frame, counted from 0 at the top left."""

    x: int
    y: int
    width: int
    height: int

    @property
    def slices(self) -> tuple[slice, slice]:
        """The index of its pixels in a frame."""
        return slice(self.y, self.y + self.height), slice(self.x, self.x + self.width)

    def within(self, whole: Geometry) -> Geometry:
        """Return the geometry of the part that lies inside a frame."""
        return Geometry(
            max(0, min(self.width, whole.width - self.x)),
            max(0, min(self.height, whole.height - self.y)),
            whole.channels,
            whole.digits,
            whole.strokes,
            whole.colons >> self.y,
            pointless=whole.pointless >> self.y,
        )


@dataclass(frozen=True, eq=False)
class Layout:
    """The map between the viewer's pixels and a chip's outputs."""

    # Each pixel's positions in the chip's frame. `frame_length` stands for "not wired".
    outputs: NDArray[np.intp]
    frame_length: int
    # These three are as in `Geometry`.
    digits: bool = False
    strokes: int = 7
    colons: int = 0
    # The number of a matrix chip's SEG pins, or 0 if outputs have no such names.
    segs: int = 0
    # The outputs of the LEDs that stand beside the digits, and are not in the frame.
    loose: NDArray[np.intp] = field(default_factory=lambda: np.zeros(0, np.intp))
    # This is as in `Geometry`.
    pointless: int = 0

    @classmethod
    def in_reading_order(cls, whole: Geometry) -> Self:
        """Lay out a frame that no chip shows."""
        outputs = np.arange(whole.count * whole.channels).reshape(whole.shape)
        shape = whole.digits, whole.strokes, whole.colons
        return cls(outputs, outputs.size, *shape, pointless=whole.pointless)

    @classmethod
    def chain(cls, count: int, color_order: str) -> Self:
        """Lay out a strip of RGB pixels."""
        outputs = np.arange(count * 3).reshape(1, count, 3)
        return cls(_in_rgb_order(outputs, color_order), count * 3)

    @classmethod
    def grid(cls, segs: int, grids: int, columns: int, rows: int) -> Self:
        """Lay out the wired corner of a scanned matrix, one LED a pixel."""
        outputs = np.arange(segs * grids).reshape(grids, segs, 1)
        return cls(outputs[:rows, :columns], segs * grids, segs=segs)

    @classmethod
    def tiled(cls, panels: Sequence[Self], across: int, *, serpentine: bool) -> Self:
        """Join equal panels of one chain in rows, from the top left."""
        tiles = np.array([panel.outputs for panel in panels])
        _, height, width, channels = tiles.shape
        rows = tiles.reshape(-1, across, height, width, channels)
        if serpentine:
            rows[1::2] = rows[1::2, ::-1]
        outputs = rows.swapaxes(1, 2).reshape(-1, across * width, channels)
        return cls(outputs, panels[0].frame_length)

    @cached_property
    def geometry(self) -> Geometry:
        """The frame that this layout takes."""
        height, width, channels = self.outputs.shape
        shape = self.digits, self.strokes, self.colons
        return Geometry(width, height, channels, *shape, pointless=self.pointless)

    @cached_property
    def gaps(self) -> NDArray[np.bool_] | None:
        """True at each place that has no LED, by row and column. None if all have."""
        gaps: NDArray[np.bool_] = self.outputs[..., 0] == self.frame_length
        gaps.flags.writeable = False
        return gaps if gaps.any() else None

    @cached_property
    def wired(self) -> Floats | None:
        """Factors that empty a frame's gaps, or None if it has none."""
        if self.gaps is None:
            return None
        return np.asarray(self.outputs != self.frame_length, np.float32)

    @property
    def pixel_count(self) -> int:
        """The number of places that have an LED."""
        return self.geometry.count - (0 if self.gaps is None else int(self.gaps.sum()))

    def divided(self, parts: int) -> list[Self]:
        """Cut a strip into equal lengths."""
        return [self._with(part) for part in np.split(self.outputs, parts, axis=1)]

    def mapped(self, places: Sequence[int], width: int) -> Self:
        """Arrange a strip, given its pixel or `GAP` for each place in reading order."""
        leds = np.reshape(places, (-1, width))
        outputs = self.outputs[0, leds]
        outputs[leds == GAP] = self.frame_length
        return self._with(outputs)

    def folded(self, width: int, *, serpentine: bool, by_columns: bool) -> Self:
        """Fold a strip into a matrix that starts at the top left."""
        line = self.geometry.count // width if by_columns else width
        lines = self.outputs.reshape(-1, line, 3).copy()
        if serpentine:
            lines[1::2] = lines[1::2, ::-1]
        return self._with(lines.swapaxes(0, 1) if by_columns else lines)

    def rgb_along_rows(self, color_order: str) -> Self:
        """Join each three neighbouring columns into one colour pixel."""
        height, width, _ = self.outputs.shape
        triples = self.outputs[:, : width // 3 * 3].reshape(height, -1, 3)
        return self._with(_in_rgb_order(triples, color_order))

    def rgb_along_columns(self, color_order: str) -> Self:
        """Join each three neighbouring rows into one colour pixel."""
        turned = self._with(self.outputs.swapaxes(0, 1)).rgb_along_rows(color_order)
        return self._with(turned.outputs.swapaxes(0, 1))

    def as_digits(self, stroke_order: str, strokes: int = 7) -> Self:
        """Make each row a digit, given the stroke that each column lights."""
        names = STROKE_NAMES[strokes]
        outputs = np.full((len(self.outputs), len(names), 1), self.frame_length)
        for column, stroke in enumerate(stroke_order):
            if stroke in names:
                outputs[:, names.index(stroke)] = self.outputs[:, column]
        return replace(self, outputs=outputs, digits=True, strokes=strokes)

    def with_colons(self, colons: Mapping[int, Sequence[int]]) -> Self:
        """Give digits their colons: the outputs of each, by the digit that it follows.

        An output that was a digit's point is the colon's from now on.
        """
        dots = np.full((len(self.outputs), COLON_DOTS, 1), self.frame_length)
        for digit, outputs in colons.items():
            dots[digit, : len(outputs), 0] = outputs
        strokes = np.where(np.isin(self.outputs, dots), self.frame_length, self.outputs)
        bits = sum(1 << digit for digit in colons)
        return replace(self, outputs=np.hstack([strokes, dots]), colons=bits)

    def beside(self, pins: Layout) -> Self:
        """Take the LEDs of another layout as loose ones, unless they are in this."""
        return replace(self, loose=np.setdiff1d(pins.outputs, self.outputs))

    def beginning_at(self, pixel: int) -> Self:
        """Turn a ring, so that one of its pixels comes first."""
        return self._with(np.roll(self.outputs, -pixel, axis=1))

    def rotated(self, degrees: int) -> Self:
        """Turn the frame clockwise on the LEDs."""
        return self._with(np.rot90(self.outputs, degrees // 90))

    def mirrored(self, *, horizontal: bool = False, vertical: bool = False) -> Self:
        """Swap left and right, top and bottom, or both."""
        return self._with(
            self.outputs[:: -1 if vertical else 1, :: -1 if horizontal else 1]
        )

    def spread(self, codes: Codes) -> Codes:
        """Return the chip's frame for the pixels' PWM values."""
        frame = np.zeros(self.frame_length + 1, np.uint8)
        frame[self.outputs] = codes
        return frame[:-1]

    def gathered(self, frame: Codes) -> Codes:
        """Return the pixels' PWM values, given the chip's frame."""
        return np.append(frame, np.uint8(0))[self.outputs]

    def _with(self, outputs: NDArray[np.intp]) -> Self:
        return replace(self, outputs=np.ascontiguousarray(outputs))


def _in_rgb_order(outputs: NDArray[np.intp], color_order: str) -> NDArray[np.intp]:
    return np.take(outputs, [color_order.index(color) for color in "rgb"], axis=2)
