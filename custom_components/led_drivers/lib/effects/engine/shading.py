"""Curves, and ways from numbers to colours.

Whatever grows with time stays in float64 until it has been wrapped, which keeps
motion smooth after years. Intensity never scales time, or changing it would jump.
"""

from functools import reduce
import math

import numpy as np

from ...base.geometry import Floats
from ...base.painter import Moment
from ..palettes import stop_rows
from .stage import Values

# Multiples of this, wrapped, stay as far from each other as they can.
GOLDEN = (3 - math.sqrt(5)) / 2
_ONE_COLOR = (3,)
# From this many, it pays to work on one channel after another.
_MANY_PIXELS = 256


def mix(low: float, high: float, share: float) -> float:
    """Return the number that lies a share of the way from low to high."""
    return low + (high - low) * share


def blend(low: Values | float, high: Values | float, share: Values) -> Values:
    """Return the colours that lie these shares of the way from low to high."""
    return low + (high - low) * share[..., None]


def fract(value: Values) -> Values:
    """Return the fractional part, several times faster than `% 1`."""
    part: Values = value - np.floor(value)
    return part


def clamp(value: Values | float) -> Values:
    """Hold values within 0 and 1."""
    return np.asarray(np.minimum(np.maximum(value, 0), 1))


def ease(value: Values | float) -> Values:
    """Hold values within 0 and 1, rounding off both ends."""
    held = clamp(value)
    return np.asarray(held * held * (3 - 2 * held))


def wave(turns: Values | float) -> Values:
    """Return a sine wave from 0 to 1 that peaks at whole turns."""
    return np.asarray(0.5 + 0.5 * np.cos(turns * math.tau))


def zigzag(turns: Values | float) -> Values:
    """Go from 0 to 1 and back in each turn, so that a palette has no seam."""
    return np.asarray(2 * np.abs(turns - np.rint(turns)))


def bell(distance: Values | float) -> Values:
    """Return a soft bump: 1 at no distance, and 0 from a distance of 1."""
    return clamp(1 - distance * distance) ** 2


def paint(level: Values | float, color: Values) -> Values:
    """Return a colour, or one for each pixel, at these levels."""
    levels = np.asarray(level)
    if levels.size < _MANY_PIXELS or np.shape(color) != _ONE_COLOR:
        return np.asarray(levels[..., None] * color)
    picture = np.empty((*levels.shape, 3), np.result_type(levels, color))
    # Left to itself, numpy would copy the colour once for each pixel.
    channels = picture.reshape(-1, 3).T
    np.multiply(levels.ravel(), color[:, None], out=channels, order="C")
    return picture


def strongest(colors: Values) -> Values:
    """Return each colour's strongest channel, much faster than `max(axis=-1)`."""
    channels = (colors[..., index] for index in range(colors.shape[-1]))
    return np.asarray(reduce(np.maximum, channels))


def shade(palette: Floats, place: Values | float) -> Floats:
    """Return the colours at places from 0 to 1. On mono LEDs, place is brightness."""
    return palette.take(np.asarray(place * 255.99, np.intp), axis=0, mode="clip")


def hue(palette: Floats, place: Values | float) -> Floats:
    """Return the colours at places from 0 to 1. On mono LEDs, all are fully lit."""
    if palette.shape[1] == 1:
        return np.ones((*np.shape(place), 1), np.float32)
    return shade(palette, place)


def swatches(moment: Moment, count: int) -> Floats:
    """Return each of a user's colours, or so many from a palette of ours.

    On mono LEDs they run from full to dark.
    """
    if moment.palette.shape[1] == 1:
        return moment.palette[stop_rows(count)[::-1]]
    return moment.palette[stop_rows(moment.palette_stops or count)]


def glow(palette: Floats, heat: Values) -> Values:
    """Return the palette as heat: dark at 0, and its lightest colour at 1."""
    if palette.shape[1] == 1:
        return heat[..., None]
    return paint(clamp(heat * 3.2), shade(palette, heat * 1.2 - 0.2))
