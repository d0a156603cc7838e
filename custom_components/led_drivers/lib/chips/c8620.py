"""C8620: 8 by 8 LEDs over two wires, with no way to read anything back."""

from typing import NamedTuple, Self

from ..bus import LineBus, PacketBus
from ..bus.failures import Kind
from ..bus.two_wire import TwoWire
from .base import CURRENT_LEVEL, SCAN_COUNT, Chip, Frame, Setting, Settings
from .driver import BusDriver
from .matrix import LEVEL, LINE_CHANGE, PWM_CLOCK, Scanning, position

_SEGS = _GRIDS = 8
# The top two bits of a command.
_CURRENT, _DATA, _DISPLAY, _ADDRESS = 0x00, 0x40, 0x80, 0xC0
_DISPLAY_ON = 0x08

_SCAN = Setting(SCAN_COUNT, range(1, _GRIDS + 1), _GRIDS)
_GHOSTS = Setting("ghost_removal", ("weak", "strong"), "weak")
_SCANNING = Scanning(ma_per_level=0.75, pwm_cycles=256, idle_ma=5)

C8620 = Chip(
    key="c8620",
    model="C8620",
    manufacturer="Xintao Microelectronics",
    bus=Kind.GPIO,
    open=lambda buses: C8620Driver(buses.two_wire()),
    matrix=(_SEGS, _GRIDS),
    safe_supply_current=130,
    settings=(LEVEL, _SCAN, PWM_CLOCK, LINE_CHANGE, _GHOSTS),
    safe_settings={CURRENT_LEVEL: 0},
    readings=_SCANNING.readings,
    load=_SCANNING.load,
)


class _Control(NamedTuple):
    """The fields of the three commands."""

    level: int
    scan: int
    clock: int
    ghosts: int
    line_change: int

    @classmethod
    def of(cls, settings: Settings) -> Self:
        return cls(
            level=position(LEVEL, settings),
            scan=position(_SCAN, settings) + 1,
            clock=position(PWM_CLOCK, settings),
            ghosts=position(_GHOSTS, settings),
            line_change=position(LINE_CHANGE, settings),
        )

    @property
    def display_off(self) -> int:
        return _DISPLAY | self.clock << 4 | self.ghosts << 2 | self.line_change


def _data_command(scan: int) -> int:
    # The order of the three flags is a guess, and one is a test mode: all stay zero.
    return _DATA | (scan - 1) << 3


class C8620Driver(BusDriver):
    """Sends the whole frame when it changes, and everything when a setting does."""

    def __init__(self, lines: LineBus | PacketBus) -> None:
        super().__init__(lines, _SEGS * _GRIDS)
        self._wire = lines if isinstance(lines, PacketBus) else TwoWire(lines)
        # A frame's packets go in one call, which other chips on the clock can share.
        self._packets: list[bytes] = []
        self._commands: dict[int, int] = {}
        self._picture: bytes | None = None
        # Only orders the writes, so it outlives `_forget`: the chip is at these
        # settings, on its way from them, or reset and dark.
        self._last: _Control | None = None

    def _forget(self) -> None:
        self._commands.clear()
        self._picture = None

    def _send(self, frame: Frame, settings: Settings) -> None:
        new = _Control.of(settings)
        old = self._last or new
        picture = frame[: new.scan * _SEGS].tobytes()
        dark = picture.count(0) == len(picture)
        display = new.display_off | (0 if dark else _DISPLAY_ON)
        # One command alone could light a chip that an unnoticed brown-out has reset.
        if new != old or display != self._commands.get(_DISPLAY):
            self._forget()

        # Rows cannot be written until they are scanned, and the line change time
        # cannot be set without the display bit: both changes are made unseen.
        if dark or new.scan > old.scan or new.line_change > old.line_change:
            self._command(new.display_off)
        # Where the old settings are unknown, the new level may be the lower one. It
        # goes first if it is the lowest, or if a short scan would raise the current.
        goes_first = self._last is None and (new.level == 0 or new.scan < _GRIDS)
        if new.level < old.level or goes_first:
            self._command(_CURRENT | new.level)
        if picture != self._picture:
            # Rows that leave the scan are emptied, so they never return with old data.
            rows = _GRIDS if dark else max(old.scan, new.scan)
            self._command(_data_command(rows), always=True)
            self._packets.append(bytes([_ADDRESS]) + picture.ljust(rows * _SEGS, b"\0"))
            self._picture = picture
        self._command(_data_command(new.scan))
        self._command(_CURRENT | new.level)
        self._command(display)
        packets, self._packets = self._packets, []
        if packets:
            self._wire.send_all(packets)
        self._last = new

    def _command(self, command: int, *, always: bool = False) -> None:
        kind = command & 0xC0
        if always or self._commands.get(kind) != command:
            self._packets.append(bytes([command]))
            self._commands[kind] = command
