"""C7600: a chain of RGB pixels, whose pulses are drawn with SPI bits."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..bus import StreamBus
from .base import Chip, Frame, Load, Settings
from .driver import BusDriver

C7600 = Chip(
    key="c7600",
    model="C7600",
    manufacturer="Manba Microelectronics",
    matrix=None,
    settings=(),
    readings={},
    load=lambda _settings, length: Load(idle=0.35 * length / 3, step=12 / 255),
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Encoding:
    """The SPI bits that stand for a zero and a one, and their clock."""

    zero: str
    one: str
    hertz: int
    # Zero bytes at each end: the reset that latches, and one more in front because
    # the data line may rest high.
    padding: int

    def length(self, pixel_count: int) -> int:
        """Return the bytes in a frame's transfer."""
        return 2 * self.padding + 3 * len(self.one) * pixel_count

    def capacity(self, length: int) -> int:
        """Return the pixels that fit in a transfer."""
        return (length - 2 * self.padding) // (3 * len(self.one))

    def table(self) -> NDArray[np.uint8]:
        """Return a row of SPI bytes for each PWM value."""
        symbols = np.array([list(map(int, bits)) for bits in (self.zero, self.one)])
        bits = np.unpackbits(np.arange(256, dtype=np.uint8))
        return np.packbits(symbols[bits]).reshape(256, -1)


COMPACT = Encoding(zero="100", one="110", hertz=3_340_000, padding=48)
# Every byte ends low, so a pause between bytes cannot stretch a high pulse.
BYTE_ALIGNED = Encoding(zero="11100000", one="11111000", hertz=9_100_000, padding=128)


class C7600Driver(BusDriver):
    """Sends the whole chain in one transfer."""

    def __init__(self, bus: StreamBus, pixel_count: int, encoding: Encoding) -> None:
        super().__init__(bus, 3 * pixel_count)
        self._bus = bus
        self._table = encoding.table()
        transfer = np.zeros(encoding.length(pixel_count), np.uint8)
        self._transfer = transfer.data
        self._pulses = transfer[encoding.padding : -encoding.padding].reshape(
            -1, len(encoding.one)
        )
        self._sent: bytes | None = None

    def _forget(self) -> None:
        self._sent = None

    def _send(self, frame: Frame, settings: Settings) -> None:  # noqa: ARG002
        if (values := frame.tobytes()) == self._sent:
            return
        # No byte is out of range; the default mode would write through a copy.
        self._table.take(frame, axis=0, out=self._pulses, mode="clip")
        self._bus.write(self._transfer)
        self._sent = values
