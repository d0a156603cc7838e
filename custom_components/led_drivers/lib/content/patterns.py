"""The plain patterns: a solid colour, a flash, and the test pattern."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..base.geometry import Floats, Geometry
from ..base.painter import STILL, Moment, Painted, Painter
from . import Text

FLASH_PHASE = 0.3
IDENTIFY_SECONDS = 10.0
_NUMBERS_SECONDS = 2
_PRIMARIES = np.eye(3, dtype=np.float32)


@dataclass(frozen=True, slots=True)
class _PatternPainter:
    draw: Callable[[Geometry, Moment], Painted]
    geometry: Geometry

    def paint(self, moment: Moment) -> Painted:
        return self.draw(self.geometry, moment)


@dataclass(frozen=True, slots=True)
class Pattern:
    """Content that is a pure function of geometry and moment."""

    draw: Callable[[Geometry, Moment], Painted]
    uses_color: bool

    def painter(
        self,
        geometry: Geometry,
        seed: int,  # noqa: ARG002
        previous: Painter | None,  # noqa: ARG002
    ) -> Painter:
        """Start painting."""
        return _PatternPainter(self.draw, geometry)


def _solid(geometry: Geometry, moment: Moment) -> Painted:
    pixels = geometry.blank()
    pixels[:] = moment.color
    return Painted(pixels, STILL)


def _dark(geometry: Geometry, _moment: Moment) -> Painted:
    return Painted(geometry.blank(), STILL)


def _flash(lit_phase: int, geometry: Geometry, moment: Moment) -> Painted:
    phase, into = divmod(moment.time, FLASH_PHASE)
    draw = _solid if phase % 2 == lit_phase else _dark
    return Painted(draw(geometry, moment).pixels, FLASH_PHASE - into)


def _identify(geometry: Geometry, moment: Moment) -> Painted:
    if geometry.digits:
        return _identify_digits(geometry, moment)
    second, into = divmod(moment.time, 1)
    if geometry.is_matrix:
        pixels = _identify_matrix(geometry)
    else:
        pixels = _identify_strip(geometry, int(second))
    return Painted(pixels, 1 - into)


def _identify_digits(geometry: Geometry, moment: Moment) -> Painted:
    """Show each digit's number for two seconds, then each stroke in turn."""
    if moment.time < _NUMBERS_SECONDS:
        numbers = Text("123456789012"[: geometry.height])
        pixels = numbers.painter(geometry, 0, None).paint(moment).pixels
        return Painted(pixels, _NUMBERS_SECONDS - moment.time)
    seconds = (IDENTIFY_SECONDS - _NUMBERS_SECONDS) / geometry.width
    # Without the nudge, rounding could wake us just short of a turn.
    turn, into = divmod(moment.time - _NUMBERS_SECONDS + 1e-6, seconds)
    pixels = geometry.blank()
    pixels[:, int(turn) % geometry.width] = 1
    return Painted(pixels, seconds - into + 1e-6)


def _identify_matrix(geometry: Geometry) -> Floats:
    """Draw an F, which looks different in each of the eight orientations."""
    red, green, blue = _PRIMARIES if geometry.is_color else np.ones((3, 1))
    pixels = geometry.blank()
    pixels[geometry.height // 2, : (geometry.width + 1) // 2] = blue
    pixels[:, 0] = green
    pixels[0] = red
    return pixels


def _identify_strip(geometry: Geometry, second: int) -> Floats:
    """Mark the start with one red, two green and three blue, and the end white."""
    line = geometry.blank().reshape(geometry.count, -1)
    if not geometry.is_color:
        line[:, 0] = np.linspace(1, 0.2, geometry.count)
    elif geometry.count < 6:
        line[0] = _PRIMARIES[second % 3]
    else:
        line[-1] = 1
        line[:6] = _PRIMARIES[[0, 1, 1, 2, 2, 2]]
    return line.reshape(geometry.shape)


SOLID = Pattern(_solid, uses_color=True)
DARK = Pattern(_dark, uses_color=False)
FLASH_LIT_FIRST = Pattern(partial(_flash, 0), uses_color=True)
FLASH_DARK_FIRST = Pattern(partial(_flash, 1), uses_color=True)
IDENTIFY = Pattern(_identify, uses_color=False)
