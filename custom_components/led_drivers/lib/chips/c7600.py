"""C7600: a chain of RGB pixels, whose pulses are drawn with SPI or UART bits."""

from abc import abstractmethod
from collections.abc import Buffer, Callable
from contextlib import suppress
from dataclasses import dataclass
import math

import numpy as np
from numpy.typing import NDArray

from ..base.white_led import WhiteLed
from ..bus import StreamBus
from ..errors import DeviceError, HostSetupError
from .base import Chip, Frame, Load, Settings
from .driver import BusDriver

C7600 = Chip(
    key="c7600",
    model="C7600",
    manufacturer="Manba Microelectronics",
    open=lambda buses: buses.chain(),
    matrix=None,
    settings=(),
    readings={},
    load=lambda _settings, length: Load(idle=0.35 * length / 3, step=12 / 255),
)

# Seconds between frames. A C7600 latches after 80 µs, and a recent WS2812B after 280.
LATCH = 300e-6
UART_BYTES_A_PIXEL = 8
# Start bit, seven data bits and stop bit are nine thirds of a pulse. Inverted, this
# byte draws three zeros, and each of its bits 0, 3 and 6 makes one of them a one.
_THREE_ZEROS = 0x5B


@dataclass(frozen=True, slots=True, kw_only=True)
class Encoding:
    """The SPI bits that stand for a zero and a one, and their clock."""

    zero: str
    one: str
    hertz: int
    # Zero bytes at each end: the reset that latches, and one more in front because
    # the data line may rest high.
    padding: int

    @property
    def rest(self) -> float:
        """The seconds between transfers that make up a latch with their zeros."""
        return max(0, LATCH - 2 * self.padding * 8 / self.hertz)

    def length(self, pixel_count: int, channels: int = 3) -> int:
        """Return the bytes in a frame's transfer."""
        return 2 * self.padding + channels * len(self.one) * pixel_count

    def capacity(self, length: int, channels: int = 3) -> int:
        """Return the pixels that fit in a transfer."""
        return (length - 2 * self.padding) // (channels * len(self.one))

    def table(self) -> NDArray[np.uint8]:
        """Return a row of SPI bytes for each PWM value."""
        symbols = np.array([list(map(int, bits)) for bits in (self.zero, self.one)])
        bits = np.unpackbits(np.arange(256, dtype=np.uint8))
        return np.packbits(symbols[bits]).reshape(256, -1)


COMPACT = Encoding(zero="100", one="110", hertz=3_340_000, padding=48)
# Every byte ends low, so a pause between bytes cannot stretch a high pulse.
BYTE_ALIGNED = Encoding(zero="11100000", one="11111000", hertz=9_100_000, padding=128)


def _with_white(frame: Frame, led: WhiteLed | None) -> Frame:
    """Give each pixel a fourth value, with all that its white LED can show of it."""
    if led:
        return np.column_stack(led.split(frame.reshape(-1, 3))).ravel()
    colors = frame.reshape(-1, 3).T
    white = np.minimum(np.minimum(colors[0], colors[1]), colors[2])
    return np.vstack([colors - white, white]).T.ravel()


class _ChainDriver(BusDriver):
    """Sends the whole chain in one transfer, whenever it changes.

    A frame has three values a pixel, also where `channels` adds a white LED. That
    is taken to equal the three together, unless `white_led` describes it.
    """

    def __init__(
        self,
        bus: StreamBus,
        pixel_count: int,
        *,
        channels: int = 3,
        white_led: WhiteLed | None = None,
    ) -> None:
        super().__init__(bus, 3 * pixel_count)
        self._has_white, self._white_led = channels == 4, white_led
        self._bus = bus
        self._sent: bytes | None = None

    def _forget(self) -> None:
        self._sent = None

    def _send(self, frame: Frame, settings: Settings) -> None:  # noqa: ARG002
        if (values := frame.tobytes()) != self._sent:
            outputs = _with_white(frame, self._white_led) if self._has_white else frame
            self._bus.write(self._encode(outputs))
            self._sent = values

    @abstractmethod
    def _encode(self, frame: Frame) -> Buffer:
        """Return the bytes that draw a frame's pulses."""


class C7600Driver(_ChainDriver):
    """Draws the pulses with SPI bits."""

    def __init__(  # noqa: PLR0913
        self,
        bus: StreamBus,
        pixel_count: int,
        encoding: Encoding,
        check_clock: Callable[[], HostSetupError | None] | None = None,
        *,
        channels: int = 3,
        white_led: WhiteLed | None = None,
    ) -> None:
        super().__init__(bus, pixel_count, channels=channels, white_led=white_led)
        self._check_clock = check_clock
        self._tables = [column.tobytes() for column in encoding.table().T]
        self._padding = encoding.padding
        self._transfer = bytearray(encoding.length(pixel_count, channels))

    def show(self, frame: Frame, settings: Settings, *, verify: bool = False) -> None:
        """Make the chain show a frame. With `verify`, check the bus's clock too."""
        super().show(frame, settings, verify=verify)
        if verify and self._check_clock:
            # A bus that has really gone fails the next frame.
            with suppress(DeviceError):
                self.warning = self._check_clock()

    def _encode(self, frame: Frame) -> Buffer:
        # This writes the first byte of every value, then the second, and so on.
        # numpy would call memcpy for each value, which is very slow on musl.
        values, step = bytearray(frame.tobytes()), len(self._tables)
        for start, table in enumerate(self._tables, self._padding):
            self._transfer[start : -self._padding : step] = values.translate(table)
        return self._transfer


class C7600UartDriver(_ChainDriver):
    """Draws the pulses with an inverted UART, three to a byte."""

    def _encode(self, frame: Frame) -> Buffer:
        # Up to two zeros fill the last byte, and pass through the last pixel.
        bits = np.unpackbits(frame, count=3 * math.ceil(8 * len(frame) / 3))
        first, second, third = bits.reshape(-1, 3).T
        return bytes(_THREE_ZEROS ^ (first | second << 3 | third << 6))
