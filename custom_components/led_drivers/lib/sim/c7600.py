"""A chain of C7600s or their relatives, from the pulses on the first DIN."""

from collections.abc import Buffer
import errno
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .faults import os_error
from .model import Model

type Clocks = NDArray[np.int32]
type Limits = tuple[float, float]


class _Datasheet(NamedTuple):
    """A kind of pixel. Times are in nanoseconds, and currents in mA."""

    # High, then low.
    zero: tuple[Limits, Limits]
    one: tuple[Limits, Limits]
    period: Limits
    reset: int
    # The LED that each byte lights.
    order: str
    led_current: float = 20
    idle_current: float = 1
    # The low time after a one, as a later edition of the datasheet has it.
    later_one_low: Limits | None = None


# 300 and 600, each within 20 %, at 800 to 1200 kbit/s.
_SHORT, _LONG, _PERIOD = (240, 360), (480, 720), (1e9 / 1_200_000, 1e9 / 800_000)
# 1250 within 600.
_USUAL_PERIOD = (650, 1850)
_WS2811 = _Datasheet(
    ((220, 380), (580, 1000)), ((580, 1000), (220, 420)), _USUAL_PERIOD, 280_000, "rgb"
)
_SK6812 = _Datasheet(
    ((150, 450), (750, 1050)), ((450, 750), (450, 750)), _USUAL_PERIOD, 80_000, "grb"
)
_DATASHEETS = {
    "c7600": _Datasheet(
        (_SHORT, _LONG), (_LONG, _SHORT), _PERIOD, 80_000, "rgb", 12, 0.35
    ),
    "ws2812b": _WS2811._replace(order="grb"),
    "ws2811": _WS2811._replace(later_one_low=(580, 1000)),
    "sk6812": _SK6812,
    "sk6812_rgbw": _SK6812._replace(order="grbw"),
}


class C7600Model(Model):
    """Each pixel keeps a byte an LED, passes the rest on, and latches on reset."""

    def __init__(self, pixel_count: int, pixel_type: str = "c7600") -> None:
        super().__init__()
        self._sheet = _DATASHEETS[pixel_type]
        self._latched = np.zeros((pixel_count, len(self._sheet.order)), np.uint8)
        # The last transfer and its clock, if it has not been decoded.
        self._unread: tuple[bytes, float] | None = None
        # The shortest bit so far. The datasheets allow far less than the usual
        # 1,250 ns, but a WS2812B has been measured to lose bits of under 1,063.
        self.shortest_bit_ns = math.inf

    @property
    def shown(self) -> NDArray[np.uint8]:
        """Red, green, blue and any white of each pixel."""
        order = self._sheet.order
        return self._outputs()[:, [order.index(led) for led in "rgbw" if led in order]]

    @property
    def settings(self) -> dict[str, int | str]:
        """None: the chip has no registers."""
        return {}

    @property
    def current_ma(self) -> float:
        """Each chip's own current, and each LED's while it is on."""
        idle = self._sheet.idle_current * len(self._latched)
        return idle + self._sheet.led_current * int(self._outputs().sum()) / 255

    def brown_out(self) -> None:
        """Go dark, as at power-on."""
        self._unread, self._latched = None, np.zeros_like(self._latched)

    def receive(self, data: Buffer, hertz: float) -> None:
        """Take one SPI transfer, each bit of which holds DIN for one clock."""
        self.faults.on_call()
        sent = bytes(data)
        cut = self.faults.take_cut(len(sent))
        if self.is_strict or cut is not None:
            self._latched = self._after(self._outputs(), sent, hertz, cut)
            self._unread = None
        else:
            # Each frame replaces the whole of the last, and few are ever looked at.
            self._unread = sent, hertz
        if cut is not None:
            raise os_error(errno.EIO)
        self._completed(len(sent))

    def _outputs(self) -> NDArray[np.uint8]:
        """Return each pixel's values, in the wire's order. Any thread may ask."""
        unread = self._unread
        return self._after(self._latched, *unread) if unread else self._latched

    def _after(
        self,
        before: NDArray[np.uint8],
        sent: bytes,
        hertz: float,
        cut: int | None = None,
    ) -> NDArray[np.uint8]:
        """Return what the pixels hold after a transfer."""
        rises, falls = self._find_pulses(np.frombuffer(sent, np.uint8), 1e9 / hertz)
        bits, resets = self._decode(rises, falls, 1e9 / hertz)
        if cut is not None:
            # The line falls silent, which latches the pixels that were complete.
            bits = bits[: np.searchsorted(falls, 8 * cut)]
        latched, leds = before.copy(), before.shape[1]
        for run in np.split(bits, resets):
            count = min(len(run) // (8 * leds), len(latched))
            latched[:count] = np.packbits(run[: 8 * leds * count]).reshape(count, leds)
        return latched

    def _find_pulses(
        self, sent: NDArray[np.uint8], clock_ns: float
    ) -> tuple[Clocks, Clocks]:
        """Return the clocks at which the line rises and falls."""
        levels = np.unpackbits(sent)
        # Between transfers the line may rest high, so each needs its own resets.
        reset = self._sheet.reset
        quiet = int(reset / clock_ns) + 1
        if len(levels) < quiet or levels[:quiet].any() or levels[-quiet:].any():
            self._violate(
                f"a transfer must begin and end with over {reset // 1000} µs low"
            )
        edges = np.flatnonzero(levels[1:] != levels[:-1]).astype(np.int32) + 1
        return edges[::2], edges[1::2]

    def _decode(
        self, rises: Clocks, falls: Clocks, clock_ns: float
    ) -> tuple[NDArray[np.bool_], NDArray[np.intp]]:
        """Return the bits, and the places among them of any resets."""

        def within(clocks: Clocks, limits: Limits) -> NDArray[np.bool_]:
            least, most = limits
            return (clocks >= math.ceil(least / clock_ns)) & (
                clocks <= math.floor(most / clock_ns)
            )

        highs, lows = falls - rises, rises[1:] - falls[:-1]
        sheet = self._sheet
        (zero_high, zero_low), (one_high, one_low) = sheet.zero, sheet.one
        bits = within(highs, one_high)
        if not (good := bits | within(highs, zero_high)).all():
            self._violate(f"high for {highs[good.argmin()] * clock_ns:.0f} ns")
        ones = bits[:-1]
        ends_one = within(lows, one_low) | within(lows, sheet.later_one_low or one_low)
        good = (ones & ends_one) | (~ones & within(lows, zero_low))
        good &= within(highs[:-1] + lows, sheet.period)
        is_reset = lows > int(sheet.reset / clock_ns)
        if not (good := good | is_reset).all():
            high, low = highs[good.argmin()] * clock_ns, lows[good.argmin()] * clock_ns
            self._violate(f"high for {high:.0f} ns, then low for {low:.0f} ns")
        if len(lows):
            shortest = int((highs[:-1] + lows).min()) * clock_ns
            self.shortest_bit_ns = min(self.shortest_bit_ns, shortest)
        resets = np.flatnonzero(is_reset) + 1
        pixel = 8 * len(sheet.order)
        if len(bits) % pixel or (resets % pixel).any():
            self._violate("a reset in the middle of a pixel")
        return bits, resets
