"""From a picture to PWM values: gamma, the power limit and the one rounding."""

from dataclasses import dataclass
from functools import cached_property
import math

import numpy as np

from .canvas import Floats
from .layout import Codes

_SCREEN_GAMMA = 2.2
# Rounding may add half a step to each lit LED.
_ROUNDING = 0.501


@dataclass(frozen=True, kw_only=True)
class Tuning:
    """How a device's LEDs answer to PWM values."""

    gamma: float = 2.2
    # The share of full PWM that each channel may use.
    white_balance: tuple[float, float, float] = (1.0, 1.0, 1.0)
    # The most that the PWM values of a frame may add up to.
    budget: float = math.inf

    @cached_property
    def faintest(self) -> float:
        """The picture value that comes out as PWM value 1."""
        return math.pow(1 / 255, 1 / self.gamma)

    @cached_property
    def channel_gains(self) -> Floats | None:
        """The white balance as factors for a picture, or None if it does nothing."""
        if min(self.white_balance) == 1:
            return None
        gains = [gain ** (1 / self.gamma) for gain in self.white_balance]
        return np.array(gains, np.float32)


def smallest_budget(outputs: int) -> float:
    """Return the budget below which a limited frame could round to darkness."""
    return outputs * (1 + _ROUNDING)


def to_codes(picture: Floats, tuning: Tuning) -> tuple[Codes, bool]:
    """Return a picture's PWM values, and whether the power limit dimmed them."""
    # Even a painter that strays below 0 must not put a NaN past the limit.
    light = np.abs(picture)
    light **= tuning.gamma
    scale, limited = 255.0, False
    if tuning.budget < 255 * light.size:
        # One factor for all keeps the hue. Room is set aside for the rounding, as
        # rounding down only when limited would let a higher brightness give less.
        room = tuning.budget - _ROUNDING * np.count_nonzero(light)
        total = float(np.add.reduce(light, None))
        if total and 255 * total > room:
            scale, limited = max(0.0, float(room)) / total, True
    light *= scale
    light += 0.5
    return light.astype(np.uint8), limited


def to_screen(codes: Codes, tuning: Tuning) -> Codes:
    """Return the sRGB values that look like these PWM values."""
    balance = np.array(tuning.white_balance[: codes.shape[2]], np.float32)
    light = np.minimum(codes / (255 * balance), 1)
    screen: Codes = (255 * light ** (1 / _SCREEN_GAMMA) + 0.5).astype(np.uint8)
    return screen
