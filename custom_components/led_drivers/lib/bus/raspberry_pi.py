"""What a Raspberry Pi's buses do with its header. No device is opened."""

from enum import Enum

from . import nodes
from .failures import Kind

# By bus number: GPIO lines, and the header pins of the data.
type _Buses = dict[str, tuple[tuple[int, ...], str]]


class Board(Enum):
    """A generation, by the label of the GPIO chip that has its header."""

    PI_3 = "pinctrl-bcm2835"
    PI_4 = "pinctrl-bcm2711"
    PI_5 = "pinctrl-rp1"


_PROCESSORS = {
    b"brcm,bcm2712": Board.PI_5,
    b"brcm,bcm2711": Board.PI_4,
    b"brcm,bcm283": Board.PI_3,
}
# The header's GPIO controller, as sysfs names it even where the device tree is hidden.
_CONTROLLERS = {
    "/1f000d0000.gpio/": Board.PI_5,
    "/fe200000.gpio/": Board.PI_4,
    "/3f200000.gpio/": Board.PI_3,
}
_I2C: _Buses = {"0": ((0, 1), "27, 28"), "1": ((2, 3), "3, 5")}
_SPI: _Buses = {"0": ((7, 8, 9, 10, 11), "19"), "1": ((18, 19, 20, 21), "38")}
_PI_4_SPI = _SPI | {
    "3": ((0, 1, 2, 3), "3"),
    "4": ((4, 5, 6, 7), "31"),
    "5": ((12, 13, 14, 15), "8"),
    "6": ((18, 19, 20, 21), "38"),
}
_UART_LINES = (14, 15)
# From here up, buses serve the boot flash, HDMI and cameras.
_FIRST_INTERNAL_BUS = 10


def find_board() -> Board | None:
    """Return the host's generation, or None if it is no Raspberry Pi."""
    compatible = nodes.system_file("/proc/device-tree/compatible")
    for processor, board in _PROCESSORS.items():
        if processor in compatible:
            return board
    return next(filter(None, map(_header_of, nodes.find(Kind.GPIO))), None)


def header_pins(board: Board, kind: Kind, bus: str) -> str | None:
    """Return the header pins of a bus's data, if they are fixed."""
    buses = _I2C if kind is Kind.I2C else _spi_buses(board)
    return buses[bus][1] if bus in buses else None


def is_internal(kind: Kind, path: str) -> bool:
    """Tell whether a node is known to lead elsewhere than to the header."""
    link = nodes.system_link(path)
    if "/usb" in link:
        return False
    if kind is Kind.GPIO:
        # An expander on the header's I2C bus is reached through it too.
        return bool(link) and not _header_of(path) and "/i2c-1/" not in link
    root, *_ = *nodes.parent_buses(path), nodes.identity(kind, path)
    return root.isdigit() and int(root) >= _FIRST_INTERNAL_BUS


def is_header_chip(path: str) -> bool:
    """Tell whether a GPIO chip is known to have the header's lines."""
    return _header_of(path) is not None


def has_dma(path: str) -> bool:
    """Tell whether an SPI bus of a Pi 3 or 4 sends without a pause after each byte."""
    if tree_node := nodes.system_link(path, "device/of_node"):
        return "/spi@7e2" not in tree_node or "/spi@7e204000/" in tree_node
    return nodes.identity(Kind.SPI, path) == "0" or find_board() is None


def bus_using(label: str | None, line: int) -> str | None:
    """Name the enabled bus that has a line of the GPIO chip with this label."""
    if label not in Board:
        return None
    board, names = Board(label), _enabled_names()
    for bus, (lines, _) in _I2C.items():
        if line in lines and f"i2c-{bus}" in names:
            return f"I2C{bus}"
    for bus, (lines, _) in _spi_buses(board).items():
        if line in lines and names & {f"spi{bus}", f"spidev{bus}.0"}:
            return f"SPI{bus}"
    return "UART" if line in _UART_LINES and _has_uart(board, names) else None


def bus_that_may_use(label: str | None, line: int) -> str | None:
    """Name the usual bus that has a line of this GPIO chip whenever it is enabled."""
    usual = {"I2C0": _I2C["0"][0], "I2C1": _I2C["1"][0], "SPI0": _SPI["0"][0]}
    usual["UART"] = _UART_LINES
    buses = (bus for bus, lines in usual.items() if line in lines)
    return next(buses, None) if label in Board else None


def _header_of(path: str) -> Board | None:
    link = nodes.system_link(path)
    return next((board for name, board in _CONTROLLERS.items() if name in link), None)


def _spi_buses(board: Board) -> _Buses:
    return _PI_4_SPI if board is Board.PI_4 else _SPI


def _enabled_names() -> set[str]:
    # A container's /dev has only what was mapped, and a bus may have no node at all.
    folders = "/dev", "/sys/bus/i2c/devices", "/sys/class/spi_master", "/sys/class/tty"
    return {name for folder in folders for name in nodes.names_in(folder)}


def _has_uart(board: Board, names: set[str]) -> bool:
    if alias := nodes.system_file("/proc/device-tree/aliases/serial0"):
        node = alias.rstrip(b"\0").decode(errors="replace")
        return nodes.system_file(f"/proc/device-tree{node}/status").startswith(b"ok")
    return ("ttyAMA0" if board is Board.PI_5 else "ttyS0") in names
