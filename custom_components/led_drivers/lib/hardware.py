"""What a form or a program can ask about a connection, whatever its transport.

Everything here but `chip_of` and `create_model` may block.
"""

from .bus import nodes
from .bus.catalog import Candidate
from .bus.failures import Kind
from .chips import CHIPS
from .chips.base import Chip, Driver
from .chips.pixel_types import SPI_ENCODINGS
from .sim import Model
from .sim.buses import SIMULATOR
from .transports import transport_of, transport_type
from .transports.base import Connection
from .transports.host import ThisHost
from .transports.simulator import Simulator

__all__ = [
    "SIMULATOR",
    "SPI_ENCODINGS",
    "Connection",
    "bus_name",
    "check_neighbors",
    "check_timing",
    "check_wiring",
    "chip_of",
    "claims",
    "clash",
    "create_model",
    "describe_devices",
    "find_devices",
    "is_serial",
    "locate",
    "open_driver",
]


def chip_of(connection: Connection) -> Chip:
    """Return what a connection drives: its chip, or a strip's own kind of pixel."""
    return transport_type(connection.device).chip_of(connection)


def find_devices(chip: str) -> list[str]:
    """Return the device nodes that a chip could be wired to. None is opened."""
    return nodes.find(CHIPS[chip].bus)


def describe_devices(chip: str) -> list[Candidate]:
    """Return what a chip could be wired to, likeliest first. Nothing is opened."""
    return ThisHost.devices(CHIPS[chip])


def bus_name(connection: Connection) -> str:
    """Return `i2c`, `gpio`, `spi`, `serial`, `ddp` or `simulator`."""
    return transport_of(connection).bus_name()


def is_serial(connection: Connection) -> bool:
    """Tell whether a chip is driven from a serial port."""
    return bus_name(connection) == "serial"


def check_wiring(connection: Connection) -> None:
    """Refuse wiring that would open well and do harm, or that cannot work."""
    transport_of(connection).check_wiring()


def check_timing(connection: Connection) -> None:
    """Raise if a bus takes the low times of a C7600's relative out of tolerance."""
    transport_of(connection).check_timing()


def check_neighbors(connection: Connection, other: Connection, name: str) -> None:
    """Refuse a chip that would disturb another, as through an I2C multiplexer."""
    if _share_a_transport(connection, other):
        transport_of(connection).check_neighbor(other, name)


def locate(connection: Connection) -> Connection:
    """Add what finds a GPIO chip or a serial port again under another number."""
    return transport_of(connection).locate()


def claims(connection: Connection) -> frozenset[str]:
    """Name the hardware that a connection occupies. Nothing is opened or raised."""
    return transport_of(connection).claims()


def clash(connection: Connection, other: Connection) -> bool:
    """Tell whether two chips need the same hardware. A clock line may be shared."""
    shares_clock = (
        CHIPS[connection.chip].bus is CHIPS[other.chip].bus is Kind.GPIO
        and connection.clock_line == other.clock_line
        and connection.data_line != other.data_line
    )
    if shares_clock or not _share_a_transport(connection, other):
        return False
    return bool(claims(connection) & claims(other))


def create_model(connection: Connection) -> Model:
    """Return a simulated chip, just powered on."""
    return Simulator(connection).model


def open_driver(connection: Connection, model: Model | None = None) -> Driver:
    """Open and check a chip, without changing what it shows.

    The simulator drives `model`, or a new one if none is given.
    """
    if connection.device == SIMULATOR:
        return Simulator(connection, model).open()
    return transport_of(connection).open()


def _share_a_transport(connection: Connection, other: Connection) -> bool:
    return transport_type(connection.device) is transport_type(other.device)
