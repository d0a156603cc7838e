"""The pixels that an effect draws on, and its source of chance."""

from functools import cached_property
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..canvas import Floats, Geometry

type Values = NDArray[Any]

_DICE = np.random.default_rng(0).random((6, 1 << 14), np.float32)
_GRAIN_SIZE = 128


class Stage:
    """Coordinates that broadcast to (height, width), and repeatable randomness.

    A strip always lies along x. Whatever grows with time stays in float64 until it
    has been wrapped, which keeps motion smooth after years.
    """

    def __init__(self, geometry: Geometry, seed: int) -> None:
        upright = geometry.width == 1
        self.width = geometry.height if upright else geometry.width
        self.height = 1 if upright else geometry.height
        self.count = geometry.count
        self.channels = geometry.channels
        self.is_color = geometry.is_color
        self.is_strip = self.height == 1
        # The side by which round things are measured.
        self.size = self.width if self.is_strip else min(self.width, self.height)
        self.x = np.arange(self.width, dtype=np.float32)[None, :]
        self.y = np.arange(self.height, dtype=np.float32)[:, None]
        # From the centre.
        self.dx = self.x - (self.width - 1) / 2
        self.dy = self.y - (self.height - 1) / 2
        self._salt = (seed * 0x9E3779B1 + 0x7F4A7C15) % (1 << 40)

    @cached_property
    def index(self) -> Values:
        """Each pixel's number."""
        return np.arange(self.count).reshape(self.height, self.width)

    @cached_property
    def along(self) -> Floats:
        """From 0 to 1 along a strip, or along the diagonal of a matrix."""
        return (self.x + self.y + 0.5) / np.float32(self.width + self.height - 1)

    @cached_property
    def radius(self) -> Floats:
        """The distance from the centre, in pixels."""
        return np.hypot(self.dx, self.dy)

    @cached_property
    def angle(self) -> Values:
        """The clockwise angle around the centre, in turns."""
        return np.arctan2(self.dy, self.dx) / math.tau

    @cached_property
    def traits(self) -> Floats:
        """Six lasting random numbers for each pixel."""
        return self.random(self.index, -1)

    def random(self, who: Values | int, when: Values | int = 0) -> Floats:
        """Return six numbers from 0 to 1, on a new first axis, for pairs of integers."""
        mixed = np.atleast_1d(who * 0x2545F491 + when * 0x1B873593 + self._salt)
        mixed = mixed * 0x5851F42D4C957F2D
        mixed ^= mixed >> 29
        mixed *= 0x14057B7EF767814F
        return _DICE.take((mixed >> 50) & 0x3FFF, axis=1)
