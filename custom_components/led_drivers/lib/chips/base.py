"""What every chip declares, and what every driver does."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from ..bus import LineBus, PacketBus, RegisterBus, StreamBus
from ..bus.failures import Kind
from ..errors import HostSetupError

type Settings = Mapping[str, int | str]
# One PWM value for each output. A matrix: GRID by GRID. A strip: OUTR, OUTG, OUTB.
type Frame = NDArray[np.uint8]

CURRENT_LEVEL = "current_level"
SCAN_COUNT = "scan_count"


@dataclass(frozen=True, slots=True)
class Setting:
    """A register field: a number if its values are a range, else a choice."""

    key: str
    values: range | tuple[str, ...]
    default: int | str


@dataclass(frozen=True, slots=True)
class Load:
    """The supply current in mA: `idle`, plus `step` for each PWM step in a frame."""

    idle: float
    step: float


def _no_driver(_buses: Buses) -> Driver:
    raise NotImplementedError


@dataclass(frozen=True, slots=True, kw_only=True)
class Chip:
    """A chip as data, from which the forms and entities are built."""

    key: str
    model: str
    manufacturer: str | None
    # The kind of bus that it is wired to, and how its driver is put on such a bus.
    bus: Kind = Kind.SPI
    open: Callable[[Buses], Driver] = _no_driver
    # SEG and GRID counts, or None for a chain of RGB pixels.
    matrix: tuple[int, int] | None
    rgb_panel: bool = False
    # A supply current in mA that is safe for a matrix's package, at 5 V with red LEDs.
    safe_supply_current: int = 0
    settings: tuple[Setting, ...]
    # A chip that cannot be read may still be lit in some unknown way when it is first
    # opened. Its first frame is sent with these settings, which are safe for any frame.
    safe_settings: Settings = field(default_factory=dict)
    # Figures that follow from the settings, by sensor key.
    readings: Mapping[str, Callable[[Settings], float]]
    # Takes the settings and the length of a frame.
    load: Callable[[Settings, int], Load]


class Driver(Protocol):
    """An open chip. Its methods block, and are called by one thread at a time."""

    @property
    def calls(self) -> int:
        """Bus calls finished so far, by which another thread tells slow from hung."""

    @property
    def warning(self) -> HostSetupError | None:
        """A fault of the host's that garbles frames and fails no transfer."""

    def show(self, frame: Frame, settings: Settings, *, verify: bool = False) -> None:
        """Make the chip show a frame, sending nothing if it already does.

        With `verify`, trust nothing that was sent before: read it back or send it
        again. A failed transfer is repeated once before `DeviceError` is raised.
        """

    def close(self) -> None:
        """Release the bus and leave the LEDs as they are. Never raises."""


class Buses(Protocol):
    """What a chip can ask its transport for. Each method blocks."""

    def registers(self, address: int) -> RegisterBus:
        """Open the chip at an address of an I2C bus."""

    def two_wire(self) -> LineBus | PacketBus:
        """Open a clock line and a data line."""

    def spi(self, hertz: int, length: int, rest: float) -> StreamBus:
        """Open an SPI bus for transfers of `length` bytes, `rest` seconds apart."""

    def chain(self) -> Driver:
        """Open a chain of C7600s or their relatives, with this transport's driver."""
