"""Curves, and ways from numbers to colours."""

import math

import numpy as np

from ..canvas import Floats
from .stage import Values


def mix(low: float, high: float, share: float) -> float:
    """Return the number that lies a share of the way from low to high."""
    return low + (high - low) * share


def fract(value: Values) -> Values:
    """Return the fractional part, several times faster than `% 1`."""
    part: Values = value - np.floor(value)
    return part


def wave(turns: Values | float) -> Values:
    """Return a sine wave from 0 to 1 that peaks at whole turns."""
    height: Values = 0.5 + 0.5 * np.cos(turns * math.tau)
    return height


def paint(level: Values, color: Values) -> Values:
    """Return a colour, or one for each pixel, at these levels."""
    return np.asarray(level)[..., None] * color


def lookup(table: Floats, place: Values) -> Floats:
    """Return the colours at places from 0 to 1 in a table of 256."""
    return table.take((place * 255.99).astype(np.intp), axis=0, mode="clip")
