"""A pixel's white LED whose colour is not that of the other three together."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .geometry import Floats

type _Codes = NDArray[np.uint8]

_CHANNELS = np.arange(3)
# What is left beside the white LED counts as nothing below this many PWM steps.
_NOISE = 0.01


@dataclass(frozen=True)
class WhiteLed:
    """Gives as much of a colour as it can to the white LED.

    A frame keeps three PWM values a pixel until it reaches the driver. The white LED's
    part of each is rounded up there, so that even one step of it can be found again.
    """

    # The PWM steps of red, green and blue that one step of it equals. The largest is 1.
    shares: tuple[float, float, float]

    def split(self, codes: _Codes) -> tuple[_Codes, _Codes]:
        """Return the PWM values of the colour LEDs and those of the white ones."""
        white = self._most_white[codes, _CHANNELS].min(axis=-1)
        return codes - self._equals[white], white

    def total(self, values: Floats | _Codes) -> float:
        """Return the sum of what a frame puts on all four LEDs of its pixels."""
        if values.dtype == np.uint8:
            colors, white = self.split(values.astype(np.uint8, copy=False))
            return float(colors.sum() + white.sum())
        saved = (values / self._shares).min(axis=-1).sum() * (sum(self.shares) - 1)
        return float(values.sum() - saved)

    def rounded(
        self, values: Floats, offsets: Floats | float, floors: Floats | None
    ) -> _Codes:
        """Return a frame in whole PWM values, rounding each of the four LEDs.

        `offsets`, each below 1, are added before rounding down. `floors` are 0 or 1.
        """
        white = (values / self._shares).min(axis=-1, keepdims=True)
        colors = values - white * self._shares
        colors[colors < _NOISE] = 0
        steps = (white + offsets)[..., 0]
        if floors is not None:
            is_whitish = white[..., 0] >= colors.max(axis=-1)
            steps = np.maximum(steps, floors.max(axis=-1) * is_whitish)
        whole = self._equals[np.minimum(steps, 255).astype(np.uint8)]
        together = np.floor(colors + offsets) + whole
        codes: _Codes = np.clip(together, floors, 255).astype(np.uint8)
        return codes

    @cached_property
    def _shares(self) -> Floats:
        return np.array(self.shares, np.float32)

    @cached_property
    def _equals(self) -> _Codes:
        """The red, green and blue that each PWM value of the white LED stands for."""
        return np.ceil(np.outer(np.arange(256), self.shares)).astype(np.uint8)

    @cached_property
    def _most_white(self) -> _Codes:
        """The highest white that each PWM value of each colour has room for."""
        values = np.arange(256)
        columns = [
            np.searchsorted(equals, values, "right") - 1 for equals in self._equals.T
        ]
        return np.array(columns, np.uint8).T
