"""A pattern that takes the place of all else, on a layout that is being tried."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..base.painter import Painted
from .layout import Codes, Layout
from .output import Tuning, to_codes

# Enough to see, and little enough for a supply that nobody has tried yet.
BRIGHTEST_PWM = 60

# Takes the seconds since it began.
type Animation = Callable[[float], Painted]


@dataclass(frozen=True, slots=True, eq=False)
class Trial:
    """Unlike an overlay, it reaches outputs that the device's own layout leaves out."""

    layout: Layout
    animation: Animation
    begins: float
    # Where a preview draws the chip's outputs, if not where the pattern has them.
    seen_on: Layout | None = None

    def render(self, tuning: Tuning, now: float) -> tuple[Codes, bool, float]:
        """Return the chip's frame, whether a limit dimmed it, and how long it lasts."""
        pixels, lasts = self.animation(now - self.begins)
        level = np.float32((BRIGHTEST_PWM / 255) ** (1 / tuning.gamma))
        codes, limited = to_codes(pixels * level, tuning)
        return self.layout.spread(codes), limited, lasts
