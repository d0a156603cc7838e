"""Pixels behind a DDP receiver, such as WLED, which makes their pulses itself."""

from dataclasses import dataclass
import struct

from ..bus.datagrams import DatagramBus
from ..errors import DeviceError
from .base import Frame, Settings
from .driver import BusDriver

PORT = 4048

# Flags, sequence, data type, destination, the offset in bytes, and the length.
_HEADER = struct.Struct(">BBBBIH")
_VERSION_1, _PUSH = 0x40, 0x01
_RGB_OF_8_BITS, _DISPLAY = 0x0B, 1
_LONGEST_DATA = 1440
_LAST_SEQUENCE = 15


@dataclass
class Loan:
    """What is known of a receiver. It outlasts a driver, as the receiver does."""

    # Whether the receiver shows our frames, and not its own effects.
    is_ours: bool = False
    # Whether a dark frame is only a moment of something that goes on.
    is_moving: bool = False
    # Whether the last frame failed.
    has_failed: bool = False


class DdpDriver(BusDriver):
    """Sends what is lit. After one dark frame it leaves the receiver to itself."""

    def __init__(self, bus: DatagramBus, pixel_count: int, loan: Loan) -> None:
        super().__init__(bus, 3 * pixel_count)
        self._bus, self._loan = bus, loan
        self._sent: bytes | None = None
        self._sequence = 0

    def _forget(self) -> None:
        self._sent = None

    def _send(self, frame: Frame, settings: Settings) -> None:  # noqa: ARG002
        values, loan = frame.tobytes(), self._loan
        is_lit = values.count(0) < len(values)
        if (is_lit or loan.is_ours) and values != self._sent:
            # A refusal comes after its frame. Unless it is waited for, a receiver that
            # still refuses would seem to be back at each retry.
            packets = self._packets(values)
            try:
                self._bus.send_all(packets, expects_refusal=loan.has_failed)
            except DeviceError:
                loan.has_failed = True
                raise
            self._sent, loan.has_failed = values, False
        loan.is_ours = is_lit or (loan.is_ours and loan.is_moving)

    def _packets(self, values: bytes) -> list[bytes]:
        self._sequence = self._sequence % _LAST_SEQUENCE + 1
        packets = []
        for offset in range(0, len(values), _LONGEST_DATA):
            data = values[offset : offset + _LONGEST_DATA]
            flags = _VERSION_1 | (_PUSH if offset + len(data) == len(values) else 0)
            header = flags, self._sequence, _RGB_OF_8_BITS, _DISPLAY, offset, len(data)
            packets.append(_HEADER.pack(*header) + data)
        return packets
