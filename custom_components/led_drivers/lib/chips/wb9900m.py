"""WB9900M: 16 by 12 LEDs over I2C."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from ..bus import BatchBus, RegisterBus
from ..bus.failures import Kind
from ..errors import DeviceError, TransferError
from .base import SCAN_COUNT, Buses, Chip, Driver, Frame, Setting, Settings
from .driver import BusDriver
from .matrix import LEVEL, LINE_CHANGE, PWM_CLOCK, Scanning, position

ADDRESS = 0x24

_SEGS, _GRIDS = 16, 12
_LEDS = _SEGS * _GRIDS
# Registers.
_MODE, _TIMING, _GHOSTS, _PWM = 0x00, 0x01, 0x02, 0x10
# Values of _MODE. The last holds every PWM register at zero.
_SHUT_DOWN, _ENABLED, _CLEARING = b"\x00", b"\x01", b"\x51"
_DARK = bytes(_LEDS)
_LONG = 64
_ID = 0b1101
# What a chip that does not answer reads while shut down would give.
_SILENT = (0x00, 0xFF)
# Each transfer puts our thread to sleep and wakes it again, which costs the processor
# far more than a few bytes do. So a gap of up to two rows is sent with its two sides.
_LONG_GAP = bytes(2 * _SEGS + 1)

_SCAN = Setting(SCAN_COUNT, range(1, _GRIDS + 1), _GRIDS)
_SEG_GHOSTS = Setting("seg_ghost_removal", ("off", "weak", "medium", "strong"), "weak")
_GRID_GHOSTS = Setting("grid_ghost_removal", ("off", "weak", "strong"), "off")
_SCANNING = Scanning(ma_per_level=1.5, pwm_cycles=255, idle_ma=3)


def _open(buses: Buses) -> Driver:
    driver = Wb9900mDriver(buses.registers(ADDRESS))
    try:
        driver.identify()
    except BaseException:
        driver.close()
        raise
    return driver


WB9900M = Chip(
    key="wb9900m",
    model="WB9900M",
    manufacturer="WaferBest",
    bus=Kind.I2C,
    open=_open,
    matrix=(_SEGS, _GRIDS),
    rgb_panel=True,
    safe_supply_current=400,
    settings=(LEVEL, _SCAN, PWM_CLOCK, LINE_CHANGE, _SEG_GHOSTS, _GRID_GHOSTS),
    readings=_SCANNING.readings,
    load=_SCANNING.load,
)


class _Control(NamedTuple):
    """The fields of registers 0x01 to 0x03."""

    clock: int
    scan: int
    line_change: int
    ghosts: int
    level: int
    display: bool

    @classmethod
    def of(cls, settings: Settings) -> Self:
        grid_ghosts = (0b00, 0b10, 0b11)[position(_GRID_GHOSTS, settings)]
        return cls(
            clock=position(PWM_CLOCK, settings),
            scan=position(_SCAN, settings) + 1,
            line_change=position(LINE_CHANGE, settings),
            ghosts=position(_SEG_GHOSTS, settings) << 2 | grid_ghosts,
            level=position(LEVEL, settings),
            display=False,
        )

    @classmethod
    def unpack(cls, timing: int, ghosts: int, current: int) -> Self:
        return cls(
            clock=timing >> 6,
            scan=timing >> 2 & 0b1111,
            line_change=timing & 0b11,
            ghosts=ghosts & 0b1111,
            level=current >> 1 & 0b11111,
            display=bool(current & 1),
        )

    def pack(self) -> bytes:
        timing = self.clock << 6 | self.scan << 2 | self.line_change
        return bytes([timing, _ID << 4 | self.ghosts, self.level << 1 | self.display])


class Wb9900mDriver(BusDriver):
    """Sends only what changed, and shuts the chip down while it is dark."""

    def __init__(self, bus: RegisterBus) -> None:
        super().__init__(bus, _LEDS)
        self._bus = bus
        self._write_all = bus.write_all if isinstance(bus, BatchBus) else self._in_turn
        self._enabled = False
        self._control: _Control | None = None
        self._pwm: bytes | None = None
        self._settings: Settings = {}
        self._wanted: _Control | None = None

    def identify(self) -> None:
        """Raise unless a WB9900M answers. A lit one is only read."""
        try:
            answer = self._read_id()
        except TransferError:
            answer = self._read_id()
        if answer >> 4 != _ID:
            raise _stranger(answer)

    def _read_id(self) -> int:
        # One byte, and not from register 0: a port expander then echoes the
        # register's number, and is known for a stranger without a write.
        (answer,) = self._bus.read(_GHOSTS, 1)
        if answer not in _SILENT:
            return answer
        mode = self._bus.read(_MODE, 1)
        if mode[0] not in _SILENT:
            return answer
        # The datasheet does not say whether the id reads while shut down.
        self._bus.write(_MODE, _CLEARING)
        try:
            (answer,) = self._bus.read(_GHOSTS, 1)
        finally:
            self._bus.write(_MODE, _SHUT_DOWN if answer >> 4 == _ID else mode)
        return answer

    def _forget(self) -> None:
        """Read the control registers, on which the safe order of writes depends."""
        self._pwm = None
        mode, timing, ghosts, current = self._bus.read(_MODE, 4)
        if ghosts >> 4 != _ID and ghosts not in _SILENT:
            raise _stranger(ghosts)
        control = _Control.unpack(timing, ghosts, current)
        sound = ghosts >> 4 == _ID and mode in (0, 1) and control.scan in _SCAN.values
        self._control = control if sound else None
        self._enabled = sound and mode == 1

    def _verify(self) -> None:
        self._forget()
        if self._enabled:
            self._pwm = self._bus.read(_PWM, _LEDS)

    def _send(self, frame: Frame, settings: Settings) -> None:
        if self._wanted is None or settings != self._settings:
            self._wanted = _Control.of(settings)._replace(display=True)
            self._settings = dict(settings)
        lit = self._wanted
        pwm = frame.tobytes()[: lit.scan * _SEGS].ljust(_LEDS, b"\0")
        if pwm != _DARK and self._enabled and self._control == lit:
            self._write_pwm(pwm)
            return
        control = lit._replace(display=False)
        if pwm == _DARK:
            if self._enabled or control != self._control:
                self._clear(control, _SHUT_DOWN)
                self._pwm = pwm
            return
        held = self._control
        if not self._enabled or held is None:
            # All of it again: a brown-out in the dark leaves a scan count of 6.
            self._clear(control, _ENABLED)
            held = control
        held = self._dim(held, lit)
        self._write_pwm(pwm)
        self._write_control(held, lit)

    def _clear(self, control: _Control, mode: bytes) -> None:
        """Enable the chip with no frame, set it up, and leave it in `mode`."""
        self._bus.write(_MODE, _CLEARING)
        # The reset may reach the settings too, so it ends before they are written.
        writes = [(_MODE, _ENABLED), (_TIMING, control.pack())]
        self._write_all(writes if mode == _ENABLED else [*writes, (_MODE, mode)])
        self._control = control
        self._enabled = mode == _ENABLED

    def _dim(self, old: _Control, new: _Control) -> _Control:
        """Take the dimmer of each pair of fields, under which any frame is safe."""
        if new.scan > old.scan:
            start, end = old.scan * _SEGS, new.scan * _SEGS
            if self._pwm is None or any(self._pwm[start:end]):
                self._bus.write(_PWM + start, bytes(end - start))
            if self._pwm is not None:
                self._pwm = self._pwm[:start].ljust(end, b"\0") + self._pwm[end:]
        dimmed = old._replace(
            scan=max(old.scan, new.scan),
            line_change=max(old.line_change, new.line_change),
            level=min(old.level, new.level),
        )
        self._write_control(old, dimmed)
        return dimmed

    def _write_control(self, old: _Control, new: _Control) -> None:
        values = new.pack()
        for start, end in _changed_spans(old.pack(), values):
            self._bus.write(_TIMING + start, values[start:end])
        self._control = new

    def _write_pwm(self, pwm: bytes) -> None:
        old = self._pwm

        def turn(span: tuple[int, int]) -> tuple[bool, bool]:
            # Spans that dim go first, so that no mix draws more than either frame.
            # Then a long one, as the next frames are rendered while it is sent.
            start, end = span
            brightens = old is None or sum(pwm[start:end]) > sum(old[start:end])
            return brightens, end - start < _LONG

        spans = [(0, _LEDS)] if old is None else _changed_spans(old, pwm)
        if len(spans) > 1:
            spans.sort(key=turn)
        self._write_all([(_PWM + start, pwm[start:end]) for start, end in spans])
        self._pwm = pwm

    def _in_turn(self, writes: Sequence[tuple[int, bytes]]) -> None:
        for register, data in writes:
            self._bus.write(register, data)


def _changed_spans(old: bytes, new: bytes) -> list[tuple[int, int]]:
    changed = (int.from_bytes(old) ^ int.from_bytes(new)).to_bytes(len(new))
    spans, end = [], 0
    while rest := changed[end:].lstrip(b"\0"):
        start = len(changed) - len(rest)
        end = start + len(rest.partition(_LONG_GAP)[0].rstrip(b"\0"))
        spans.append((start, end))
    return spans


def _stranger(answer: int) -> DeviceError:
    return DeviceError("wrong_chip", address=f"{ADDRESS:#04x}", found=f"{answer:#04x}")
