"""The likely causes of what a user sees when it is not the pattern."""

from typing import Final, NamedTuple

from ...lib.bus.raspberry_pi import Board
from ...lib.chips import CHIPS
from ...lib.chips.base import SCAN_COUNT
from ...lib.errors import HostSetupError
from ...lib.hardware import SIMULATOR, Connection
from ...lib.transports import transport_of
from ...runtime.device import LedDevice

# Each cause, and the fact about a set-up that makes it possible.
CAUSES: Final = {
    "simulated": "simulator",
    "host_issue": "host_issue",
    "scan_count": "unscanned_rows",
    "core_clock": "slowing_core",
    "inverter": "serial",
    "usb_port": "serial",
    "mosi_pin": "spi",
    "encoding": "spi",
    "receiver": "ddp",
    "strip_power": "our_pulses",
    "data_end": "our_pulses",
    "ground": "our_pulses",
    "buffer": "our_pulses",
    "pixel_type": "our_pulses",
    "pixel_count": "chain",
    "other_shape": "chain",
    "swapped_lines": "gpio",
    "line_numbers": "gpio",
    "chip_power": "gpio",
    "level_shifter": "gpio",
    "polarity": "matrix",
    "pin_order": "matrix",
    "current_level": "matrix",
    "pwm_clock": "matrix",
    "ghosting": "matrix",
    "short_circuit": "matrix",
    "weak_supply": "real",
}
# The likeliest first. What the host has been found to do wrong leads each list.
SYMPTOMS: Final = {
    "dark": (
        "simulated", "host_issue", "receiver", "scan_count",
        "strip_power", "data_end", "inverter", "mosi_pin", "ground", "buffer",
        "swapped_lines", "line_numbers", "chip_power", "level_shifter",
        "polarity", "pin_order", "current_level",
    ),
    "flicker": (
        "simulated", "host_issue", "receiver", "core_clock",
        "ground", "buffer", "pixel_type", "encoding", "usb_port",
        "pwm_clock", "level_shifter", "weak_supply",
    ),
    "white": (
        "simulated", "host_issue", "receiver", "core_clock",
        "inverter", "encoding", "pixel_type", "ground", "buffer",
        "level_shifter", "ghosting", "short_circuit",
    ),
    "scrambled": (
        "simulated", "host_issue", "receiver", "scan_count",
        "pixel_type", "pixel_count", "core_clock", "inverter", "encoding", "buffer",
        "other_shape", "pin_order", "polarity", "level_shifter", "ghosting",
        "short_circuit",
    ),
}  # fmt: skip


class SetUp(NamedTuple):
    """A chip, and the bus and the host that it is on."""

    chip: str
    bus: str
    board: Board | None

    @classmethod
    def of(cls, connection: Connection) -> SetUp:
        """Look at the machine that has the bus. Blocks."""
        transport = transport_of(connection)
        return cls(connection.chip, transport.bus_name(), transport.board())


def likely_causes(symptom: str, set_up: SetUp, device: LedDevice) -> list[str]:
    """Return the causes that this chip, bus and host can have, the likeliest first."""
    chip, bus, board = set_up
    rows = device.config.rows
    holds = {
        "matrix" if CHIPS[chip].matrix else "chain": True,
        "our_pulses": bus in {"spi", "serial"},
        "host_issue": isinstance(device.health.error, HostSetupError),
        "unscanned_rows": int(device.settings.get(SCAN_COUNT, rows)) < rows,
        "slowing_core": bus == "spi" and board in {Board.PI_3, Board.PI_4},
    }
    facts = {bus}
    if bus != SIMULATOR:
        facts |= {"real", *(fact for fact in holds if holds[fact])}
    return [cause for cause in SYMPTOMS[symptom] if CAUSES[cause] in facts]
