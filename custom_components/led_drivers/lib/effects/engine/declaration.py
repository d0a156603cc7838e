"""What an effect is, and the decorator that declares one."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import Flag, auto
from functools import partial
import inspect
import math
import re
from typing import Self

import numpy as np

from ...base.geometry import Geometry
from ...base.painter import MOVING, Moment, Painted, Painter
from .direction import (
    DIRECTIONS,
    FORWARD,
    FROM_MIDDLE,
    OUTWARD,
    REVERSE,
    Mirrored,
    Motion,
    Rewound,
    mirrors,
)
from .shading import strongest
from .stage import Stage, Values

# Anything that broadcasts to (height, width, channels). It is clipped to 0..1, and
# monochrome LEDs show the strongest channel of RGB.
type Drawn = Values | Painted
type Draw = Callable[[Moment], Drawn]
# A function of stage and moment, or a class that takes the stage and draws when called.
type EffectCode = Callable[[Stage, Moment], Drawn] | type[Draw]

_SMALLEST_SCREEN = 7


class Fits(Flag):
    """The shapes of light that an effect is offered on."""

    PIXEL = auto()
    STRIP = auto()
    MATRIX = auto()
    DIGITS = auto()
    # Only a matrix with room for a sprite or a game.
    SCREEN = auto()
    SPREAD = STRIP | MATRIX
    ANY = PIXEL | STRIP | MATRIX | DIGITS


@dataclass(frozen=True, slots=True, kw_only=True)
class Effect:
    """An animation that a light can show."""

    key: str
    summary: str
    # What more intensity does.
    intensity: str
    fits: Fits
    # Whether it is worth offering on monochrome LEDs.
    mono: bool
    uses_color: bool
    # Its own palette, if it draws from one.
    palette: str | None
    source: EffectCode = field(repr=False)
    # Whether all of its LEDs stay lit, however dim the light.
    glows: bool = False
    # Whether it is drawn pixel by pixel, which dithering would speckle.
    crisp: bool = False
    # The key of the group that users find it in.
    family: str = ""
    # Whether it flashes more than three times a second at its normal pace.
    strobes: bool = False
    uses_speed: bool = True
    motion: Motion | None = None
    direction: str = FORWARD

    @property
    def directions(self) -> tuple[str, ...]:
        """The directions that mean something for it, on more than one pixel."""
        if self.motion is None:
            return ()
        return DIRECTIONS if self.motion.folds else (FORWARD, REVERSE)

    def directed(self, direction: str) -> Self:
        """Return the effect that moves this way, or forward if it cannot."""
        if direction not in self.directions:
            direction = FORWARD
        return (
            self if direction == self.direction else replace(self, direction=direction)
        )

    def rate_at(self, speed: int) -> float:
        """Return how fast its clock runs at a speed: from 1/8 to 8 times."""
        return math.pow(8, (speed - 50) / 50) if self.uses_speed else 1.0

    def suits(self, geometry: Geometry) -> bool:
        """Return whether a light of this geometry should list the effect."""
        if geometry.digits:
            shape = Fits.DIGITS
        elif geometry.is_matrix:
            shape = Fits.MATRIX
            if min(geometry.width, geometry.height) >= _SMALLEST_SCREEN:
                shape |= Fits.SCREEN
        else:
            shape = Fits.PIXEL if geometry.count == 1 else Fits.STRIP
        return bool(shape & self.fits) and (self.mono or geometry.is_color)

    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None = None
    ) -> Painter:
        """Start painting, on any geometry, suitable or not."""
        del previous
        if self.motion is None or self.direction == FORWARD:
            return self._forward(geometry, seed)
        if self.motion == OUTWARD:
            painter = self._forward(geometry, seed)
            return painter if self.direction == FROM_MIDDLE else Rewound(painter)
        inner, sources = mirrors(geometry, self.motion, self.direction)
        folded = self.direction != REVERSE
        return Mirrored(self._forward(inner, seed, folded=folded), sources)

    def _forward(
        self, geometry: Geometry, seed: int, *, folded: bool = False
    ) -> Painter:
        stage = Stage(geometry, seed, folded=folded)
        if isinstance(self.source, type):
            start: Callable[[Stage], Draw] = self.source
            return _EffectPainter(geometry, start(stage))
        return _EffectPainter(geometry, partial(self.source, stage))


@dataclass(frozen=True, slots=True)
class _EffectPainter:
    """Brings what an effect draws into the shape, type and range of a frame."""

    geometry: Geometry
    draw: Draw

    def paint(self, moment: Moment) -> Painted:
        drawn = self.draw(moment)
        values, lasts = drawn if isinstance(drawn, Painted) else (drawn, MOVING)
        if values.shape[-1] > self.geometry.channels:
            values = strongest(values)[..., None]
        pixels = np.empty(self.geometry.shape, np.float32)
        # An upright strip is drawn lying down.
        target = pixels.swapaxes(0, 1) if self.geometry.width == 1 else pixels
        target[:] = values
        return Painted(pixels.clip(0, 1, out=pixels), lasts)


def effect(  # noqa: PLR0913 - a declaration's keywords
    fits: Fits,
    *,
    intensity: str,
    color: bool = False,
    palette: str | None = None,
    mono: bool = True,
    glows: bool = False,
    crisp: bool = False,
    strobes: bool = False,
    speed: bool = True,
    motion: Motion | None = None,
) -> Callable[[EffectCode], Effect]:
    """Declare an effect. Its name is the key, and its docstring the summary."""

    def declare(source: EffectCode) -> Effect:
        return Effect(
            key=re.sub(r"(?<=.)(?=[A-Z])", "_", source.__name__).lower(),
            summary=(inspect.getdoc(source) or "").partition("\n")[0],
            intensity=intensity,
            fits=fits,
            mono=mono,
            uses_color=color,
            palette=palette,
            source=source,
            glows=glows,
            crisp=crisp,
            strobes=strobes,
            uses_speed=speed,
            motion=motion,
        )

    return declare
