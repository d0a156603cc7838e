"""From a frame to PWM values: gamma, the current limits and the one rounding."""

from dataclasses import dataclass
from functools import cached_property
import math

import numpy as np

from ..base.geometry import Floats
from ..base.white_led import WhiteLed
from .layout import Codes

_SCREEN_GAMMA = 2.2
# Rounding may add half a step to each lit LED.
_ROUNDING = 0.501
# Gamma is too flat at the bottom for 8 bits. There, each step of brightness adds this
# much to the PWM value, which dithering can show on ten LEDs or more.
_LEAST_STEP = 0.1
_FEWEST_SHADES = 8


@dataclass(frozen=True, kw_only=True)
class Tuning:
    """How a device's LEDs answer to PWM values."""

    gamma: float = 2.2
    # The share of full PWM that each channel may use.
    white_balance: tuple[float, float, float] = (1.0, 1.0, 1.0)
    # The most that the PWM values of a frame may add up to.
    budget: float = math.inf
    # The highest PWM value that an LED may get.
    ceiling: int = 255
    dithering: bool = False
    # Whether a white LED shows what a pixel's three colours have in common.
    has_white: bool = False
    # That LED's own colour, if it is not the white of the three together.
    white_led: WhiteLed | None = None

    @cached_property
    def faintest(self) -> float:
        """The frame value that comes out as PWM value 1."""
        return math.pow(1 / 255, 1 / self.gamma)

    @cached_property
    def coarse_below(self) -> float:
        """The level below which there are too few PWM values to blend pixels."""
        return math.pow(_FEWEST_SHADES / 255, 1 / self.gamma)

    @cached_property
    def channel_gains(self) -> Floats | None:
        """The white balance as factors for a frame, or None if it does nothing."""
        if min(self.white_balance) == 1:
            return None
        gains = [gain ** (1 / self.gamma) for gain in self.white_balance]
        return np.array(gains, np.float32)

    def total(self, values: Floats | Codes) -> float:
        """Return the sum of what a frame puts on its LEDs, which `budget` limits."""
        if self.white_led:
            return self.white_led.total(values)
        total = float(np.add.reduce(values, None))
        if self.has_white:
            red, green, blue = values.T
            total -= 2 * float(np.minimum(np.minimum(red, green), blue).sum())
        return total

    def lifted(self, level: float, peak: float) -> float:
        """Return the level that puts a frame with this peak on the dimming curve.

        Gamma rounds the lowest levels to nothing, yet a light that is on must glow.
        """
        least = 1 + _LEAST_STEP * max(0, 255 * level - 1) * peak**self.gamma
        return max(level, math.pow(least / 255, 1 / self.gamma) / peak)


def smallest_budget(outputs: int) -> float:
    """Return the budget below which a limited frame could round to darkness."""
    return outputs * (1 + _ROUNDING)


def to_codes(
    picture: Floats,
    tuning: Tuning,
    offsets: Floats | float = 0.5,
    floors: Floats | None = None,
) -> tuple[Codes, bool]:
    """Return a frame's PWM values, and whether a current limit dimmed them.

    `offsets`, each below 1, are added before rounding down. `floors` are 0 or 1.
    """
    return light_to_codes(to_light(picture, tuning), tuning, offsets, floors)


def to_light(picture: Floats, tuning: Tuning) -> Floats:
    """Return a frame as shares of full PWM."""
    # Even a painter that strays below 0 must not put a NaN past the limit.
    light = np.abs(picture)
    light **= tuning.gamma
    return light


def light_to_codes(
    light: Floats, tuning: Tuning, offsets: Floats | float, floors: Floats | None = None
) -> tuple[Codes, bool]:
    """Do the part of `to_codes` that follows gamma."""
    # One factor for all keeps the hue.
    scale, ceiling, budget = 255.0, tuning.ceiling, tuning.budget
    if ceiling < 255:
        scale = _scale(scale, ceiling, float(np.maximum.reduce(light, None)))
    if budget >= ceiling * light.size:
        return _rounded(light * scale, offsets, floors, tuning), scale < 255
    total, lit = tuning.total(light), int(np.count_nonzero(light))
    # Room is set aside for the rounding, as rounding down only when limited would
    # let a higher brightness give less.
    scale = _scale(scale, budget - _ROUNDING * lit, total)
    codes = _rounded(light * scale, offsets, floors, tuning)
    # Offsets and floors average out, but could add a whole step to each LED.
    if scale * total + lit > budget and tuning.total(codes) > budget:
        scale = _scale(scale, budget - lit, total)
        codes = _rounded(
            light * scale, offsets, floors if budget >= lit else None, tuning
        )
    return codes, scale < 255


def _scale(most: float, room: float, amount: float) -> float:
    return min(most, max(0, room) / amount) if amount else most


def _rounded(
    values: Floats, offsets: Floats | float, floors: Floats | None, tuning: Tuning
) -> Codes:
    if tuning.white_led:
        return tuning.white_led.rounded(values, offsets, floors)
    values += offsets
    if floors is not None:
        np.maximum(values, floors, out=values)
    np.minimum(values, tuning.ceiling, out=values)
    return values.astype(np.uint8)


def to_screen(codes: Codes, tuning: Tuning) -> Codes:
    """Return the sRGB values that look like these PWM values."""
    balance = np.array(tuning.white_balance[: codes.shape[2]], np.float32)
    light = np.minimum(codes / (255 * balance), 1)
    screen: Codes = (255 * light ** (1 / _SCREEN_GAMMA) + 0.5).astype(np.uint8)
    return screen
