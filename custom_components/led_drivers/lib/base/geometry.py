"""The size of a frame, and the types of its values."""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

# Values run from 0 to 1 and are even to the eye: gamma comes later.
type Floats = NDArray[np.float32]
type Rgb = tuple[int, int, int]
# Red, green, blue, and the colour's place in a palette from 0 to 255.
type Stop = tuple[int, int, int, int]
# A user's palette. Colours that have no place of their own are evenly spaced.
type Palette = tuple[Rgb, ...] | tuple[Stop, ...]

# The letter of each stroke of a digit, by their number. p is the decimal point, for
# which sixteen strokes leave no pin.
STROKE_NAMES = {7: "abcdefgp", 14: "abcdefghijklmnp", 16: "aqbcdrefghijklmn"}
COLON_DOTS = 2


@dataclass(frozen=True, slots=True)
class Geometry:
    """The size of a frame as the viewer sees it. A strip is one row."""

    width: int
    height: int
    channels: int
    # On digits, each row is a digit and its columns are its strokes. If the device has
    # a colon, every row ends with two more columns, for the dots.
    digits: bool = False
    strokes: int = 7
    # Bit n is set if a colon follows the digit in row n.
    colons: int = 0
    # Bit n is set if the digit in row n has no LED for its point.
    pointless: int = field(default=0, kw_only=True)

    @property
    def stroke_names(self) -> str:
        """The letter of each of a digit's columns, up to the colon."""
        return STROKE_NAMES[self.strokes]

    @property
    def shape(self) -> tuple[int, int, int]:
        """The shape of a frame's array."""
        return self.height, self.width, self.channels

    @property
    def count(self) -> int:
        """The number of pixels."""
        return self.width * self.height

    @property
    def is_color(self) -> bool:
        """Whether the pixels are RGB."""
        return self.channels == 3

    @property
    def is_matrix(self) -> bool:
        """Whether the pixels spread in two dimensions."""
        return not self.digits and self.width > 1 and self.height > 1

    @property
    def is_strip(self) -> bool:
        """Whether the pixels are one row of several."""
        return not self.digits and self.height == 1 and self.width > 1

    @property
    def is_display(self) -> bool:
        """Whether there is room for text."""
        return self.digits or (self.width >= 3 and self.height >= 4)

    def blank(self) -> Floats:
        """Return a dark frame."""
        return np.zeros(self.shape, np.float32)

    def tint(self, rgb: Rgb) -> Floats:
        """Return a colour as these LEDs show it: mono takes the strongest channel."""
        return _shares(*rgb) if self.is_color else _shares(max(rgb))


@lru_cache(maxsize=256)
def _shares(*values: int) -> Floats:
    """Return one array for equal colours, so that they compare by identity."""
    shares = np.array([value / 255 for value in values], np.float32)
    shares.flags.writeable = False
    return shares
