"""What every transport does, and what it is told."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar

from ..base.white_led import WhiteLed
from ..bus import LineBus, PacketBus, RegisterBus, StreamBus
from ..bus.failures import Kind
from ..bus.raspberry_pi import Board
from ..bus.spi import SpiBus
from ..chips import CHIPS
from ..chips.base import Chip, Driver
from ..chips.c7600 import C7600, C7600Driver, Encoding
from ..chips.pixel_types import PIXEL_TYPES, pixel_types_of
from ..errors import HostSetupError, InputError
from ..sim import Model

CHECK_INTERVAL = 5.0


@dataclass(frozen=True, kw_only=True)
class Connection:
    """A chip, and where it is wired. A transport reads what the chip's bus needs."""

    chip: str
    device: str
    # For two GPIO lines.
    clock_line: int = 0
    data_line: int = 1
    gpio_label: str | None = None
    # For a chain of pixels.
    pixel_count: int = 0
    pixel_type: str = C7600.key
    spi_encoding: str = "auto"
    white_led: WhiteLed | None = None


class Transport(ABC):
    """Provides the bus that one connection's chip asks for.

    Making one opens nothing. Its methods may block, and its attributes never do.
    """

    # What the `device` of such a connection begins with, before `://`.
    scheme: ClassVar[str] = ""
    # Whether a call may never return. A transport with timeouts needs no watching.
    can_hang: ClassVar[bool] = True
    # The seconds after which a still picture is sent again.
    check_interval: ClassVar[float] = CHECK_INTERVAL
    # The simulated chip, if there is no real one.
    model: Model | None = None

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        # What was found out on opening, for a bug report.
        self.facts: dict[str, object] = {}

    @classmethod
    def chip_of(cls, connection: Connection) -> Chip:
        """Return a connection's chip, or the relative of it that a strip is made of."""
        chip = CHIPS[connection.chip]
        pixels = pixel_types_of(chip).get(connection.pixel_type)
        return pixels.chip if pixels else chip

    @classmethod
    def carries(cls, chip: Chip) -> bool:  # noqa: ARG003
        """Tell whether this kind of transport has a bus for a chip."""
        return True

    def open(self) -> Driver:
        """Open and check the chip, without changing what it shows."""
        clock_line = self.connection.clock_line
        if self._needs is Kind.GPIO and clock_line == self.connection.data_line:
            raise InputError("same_line", line=clock_line)
        return CHIPS[self.connection.chip].open(self)

    def registers(self, address: int) -> RegisterBus:  # noqa: ARG002
        """Open the chip at an address of an I2C bus."""
        raise InputError("remote_device")

    def two_wire(self) -> LineBus | PacketBus:
        """Open a clock line and a data line."""
        raise InputError("remote_device")

    def spi(self, hertz: int, length: int, rest: float) -> StreamBus:  # noqa: ARG002
        """Open an SPI bus for transfers of `length` bytes, `rest` seconds apart."""
        raise InputError("remote_device")

    @abstractmethod
    def chain(self) -> Driver:
        """Open a chain of C7600s or their relatives, with this transport's driver."""

    def bus_name(self) -> str:
        """Name the kind of bus: `i2c`, `gpio`, `spi`, or one of this transport's."""
        return self._needs.name.lower()

    def board(self) -> Board | None:
        """Return the Raspberry Pi that has the bus, if it is known to be one."""
        return None

    def locate(self) -> Connection:
        """Return the connection as it is stored, with what finds its bus again."""
        return self.connection

    def claims(self) -> frozenset[str]:
        """Name the hardware that is occupied. Nothing is opened or raised."""
        return frozenset()

    def check_wiring(self) -> None:  # noqa: B027 - most have nothing to refuse
        """Refuse wiring that would open well and do harm, or that cannot work."""

    def check_timing(self) -> None:  # noqa: B027
        """Raise if the bus takes the pixels' pulses out of tolerance."""

    def check_neighbor(self, other: Connection, name: str) -> None:  # noqa: B027
        """Refuse a chip that would disturb another one of the same transport."""

    def expect_more(self, *, is_moving: bool) -> None:  # noqa: B027
        """Hear whether the next frame is one of an animation."""

    @property
    def _needs(self) -> Kind:
        return CHIPS[self.connection.chip].bus

    def _claims_on(self, kind: Kind, buses: Iterable[str]) -> frozenset[str]:
        """Name what is occupied of a bus or a GPIO chip, given each name of that."""
        if kind is not Kind.GPIO:
            # The I2C address is fixed, and a strip hears every chip select of its bus.
            return frozenset(f"{kind.name}:{bus}" for bus in buses)
        lines = self.connection.clock_line, self.connection.data_line
        return frozenset(f"{kind.name}:{bus}:{line}" for bus in buses for line in lines)

    def _chain_on_spi(self, *, may_pause: bool, longest: float) -> Driver:
        """Open a chain with the best encoding whose frame fits in one transfer."""
        connection = self.connection
        pixels, count = PIXEL_TYPES[connection.pixel_type], connection.pixel_count
        *better, last = pixels.encodings(connection.spi_encoding, may_pause=may_pause)

        def attempt(encoding: Encoding) -> Driver:
            length = encoding.length(count, pixels.channels)
            if length > longest:
                limit = encoding.capacity(int(longest), pixels.channels)
                raise InputError("strip_too_long", count=count, limit=limit)
            bus = self.spi(encoding.hertz, length, encoding.rest)
            self.facts["bit_ns"] = round(1e9 * len(encoding.one) / encoding.hertz)
            # Only on this host can the time of a transfer tell the bus's clock.
            check_clock = bus.check_clock if isinstance(bus, SpiBus) else None
            return C7600Driver(
                bus,
                count,
                encoding,
                check_clock,
                channels=pixels.channels,
                white_led=connection.white_led,
            )

        for encoding in better:
            try:
                return attempt(encoding)
            except (HostSetupError, InputError) as error:
                if error.key not in {"spi_buffer_too_small", "strip_too_long"}:
                    raise
        return attempt(last)
