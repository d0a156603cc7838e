"""A chain of C7600s, from the widths of the pulses on the first DIN."""

from collections.abc import Buffer
import errno
import math

import numpy as np
from numpy.typing import NDArray

from .faults import os_error
from .model import Model

type Clocks = NDArray[np.int32]

# Nanoseconds: 300 and 600, each within 20 %, at 800 to 1200 kbit/s.
_SHORT = (240, 360)
_LONG = (480, 720)
_PERIOD = (1e9 / 1_200_000, 1e9 / 800_000)
_RESET = 80_000


class C7600Model(Model):
    """Each pixel keeps the first 24 bits, passes the rest on, and latches on reset."""

    def __init__(self, pixel_count: int) -> None:
        super().__init__()
        self._latched = np.zeros((pixel_count, 3), np.uint8)

    @property
    def shown(self) -> NDArray[np.uint8]:
        """OUTR, OUTG and OUTB of each pixel."""
        return self._latched.copy()

    @property
    def settings(self) -> dict[str, int | str]:
        """None: the chip has no registers."""
        return {}

    @property
    def current_ma(self) -> float:
        """350 µA for each chip, and 12 mA for each output while it is on."""
        return 0.35 * len(self._latched) + 12 * int(self._latched.sum()) / 255

    def brown_out(self) -> None:
        """Go dark, as at power-on."""
        self._latched = np.zeros_like(self._latched)

    def receive(self, data: Buffer, hertz: float) -> None:
        """Take one SPI transfer, each bit of which holds DIN for one clock."""
        self.faults.on_call()
        sent = np.frombuffer(data, np.uint8)
        rises, falls = self._find_pulses(sent, 1e9 / hertz)
        bits, resets = self._decode(rises, falls, 1e9 / hertz)
        cut = self.faults.take_cut(len(sent))
        if cut is not None:
            # The line falls silent, which latches the pixels that were complete.
            bits = bits[: np.searchsorted(falls, 8 * cut)]
        latched = self._latched.copy()
        for run in np.split(bits, resets):
            count = min(len(run) // 24, len(latched))
            latched[:count] = np.packbits(run[: 24 * count]).reshape(count, 3)
        self._latched = latched
        if cut is not None:
            raise os_error(errno.EIO)
        self._completed(len(sent))

    def _find_pulses(
        self, sent: NDArray[np.uint8], clock_ns: float
    ) -> tuple[Clocks, Clocks]:
        """Return the clocks at which the line rises and falls."""
        levels = np.unpackbits(sent)
        # Between transfers the line may rest high, so each needs its own resets.
        quiet = int(_RESET / clock_ns) + 1
        if len(levels) < quiet or levels[:quiet].any() or levels[-quiet:].any():
            self._violate("a transfer must begin and end with over 80 µs low")
        edges = np.flatnonzero(levels[1:] != levels[:-1]).astype(np.int32) + 1
        return edges[::2], edges[1::2]

    def _decode(
        self, rises: Clocks, falls: Clocks, clock_ns: float
    ) -> tuple[NDArray[np.bool_], NDArray[np.intp]]:
        """Return the bits, and the places among them of any resets."""

        def within(clocks: Clocks, limits: tuple[float, float]) -> NDArray[np.bool_]:
            least, most = limits
            return (clocks >= math.ceil(least / clock_ns)) & (
                clocks <= math.floor(most / clock_ns)
            )

        highs, lows = falls - rises, rises[1:] - falls[:-1]
        bits = within(highs, _LONG)
        if not (good := bits | within(highs, _SHORT)).all():
            self._violate(f"high for {highs[good.argmin()] * clock_ns:.0f} ns")
        ones = bits[:-1]
        good = (ones & within(lows, _SHORT)) | (~ones & within(lows, _LONG))
        good &= within(highs[:-1] + lows, _PERIOD)
        is_reset = lows > int(_RESET / clock_ns)
        if not (good := good | is_reset).all():
            high, low = highs[good.argmin()] * clock_ns, lows[good.argmin()] * clock_ns
            self._violate(f"high for {high:.0f} ns, then low for {low:.0f} ns")
        resets = np.flatnonzero(is_reset) + 1
        if len(bits) % 24 or (resets % 24).any():
            self._violate("a reset in the middle of a pixel")
        return bits, resets
