"""How a device's indicators look at present."""

from dataclasses import dataclass, field, replace
import math
from typing import NamedTuple, Self

from ..base.geometry import Floats, Rgb
from .leds import Outputs
from .ramp import Ramp, steady


class Lamp(NamedTuple):
    """The LEDs of one indicator, lit or dark."""

    outputs: Outputs
    # One for each LED, from 0 to 1.
    levels: Floats
    # One-colour LEDs ignore it.
    rgb: Rgb
    blinks: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Lamps:
    """The indicators of a device, or those that a canvas has on one of its members."""

    # From the bottom up.
    lamps: tuple[Lamp, ...] = ()
    # The LEDs that a user is looking for. They lie over all others.
    sought: tuple[Lamp, ...] = ()
    # The time until which they make way for the test picture.
    hidden_until: float = -math.inf
    # The factor by which a canvas follows the room.
    dimming: Ramp[float] = field(default_factory=lambda: steady(1.0))

    def finished(self) -> Self:
        """Return what stays on the LEDs when nothing is left to make them blink."""
        lit = tuple(lamp._replace(blinks=False) for lamp in self.lamps)
        dimming = self.dimming.finished()
        return replace(
            self, lamps=lit, sought=(), hidden_until=-math.inf, dimming=dimming
        )
