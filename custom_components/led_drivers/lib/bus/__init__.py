"""Bytes to a Linux device, and what a driver may ask of a bus, real or simulated.

Every method blocks, and raises only the library's own errors.
"""

from collections.abc import Buffer, Iterable, Sequence
from typing import NamedTuple, Protocol, runtime_checkable

CLOCK = 0
DATA = 1


class Edge(NamedTuple):
    """CLOCK or DATA goes to a level, and then nothing changes for `hold_ns`.

    With several data lines, DATA's level has a bit for each, from the lowest.
    """

    line: int
    level: int
    hold_ns: int


class Bus(Protocol):
    """An open device."""

    @property
    def calls(self) -> int:
        """Calls finished so far."""

    def close(self) -> None:
        """Release the device. Never raises, and may be repeated."""


class RegisterBus(Bus, Protocol):
    """One I2C chip whose register address steps by itself."""

    def write(self, register: int, data: bytes) -> None:
        """Write consecutive registers."""

    def read(self, register: int, length: int) -> bytes:
        """Read consecutive registers."""


@runtime_checkable
class BatchBus(Protocol):
    """A register bus on which several writes together cost no more than one."""

    def write_all(self, writes: Sequence[tuple[int, bytes]]) -> None:
        """Make each write in turn. After one that fails, the rest may still be made."""


class StreamBus(Bus, Protocol):
    """A data line: an SPI controller's or a serial port's."""

    def write(self, data: Buffer) -> None:
        """Shift bytes out in one transfer."""


class LineBus(Bus, Protocol):
    """A clock line and a data line. The data line is high when they are opened."""

    def play(self, edges: Iterable[Edge]) -> None:
        """Make each edge in turn."""


@runtime_checkable
class PacketBus(Bus, Protocol):
    """Two lines that frame bytes by themselves."""

    def send_all(self, packets: Sequence[bytes]) -> None:
        """Send each packet in turn."""
