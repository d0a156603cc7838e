"""The buses of the machine that runs Home Assistant, and its USB serial adapters."""

from dataclasses import replace
from itertools import permutations
from typing import override

from ..bus import PacketBus, RegisterBus, StreamBus, gpio, nodes, raspberry_pi, spi
from ..bus.catalog import Candidate, candidates
from ..bus.failures import Kind
from ..bus.i2c import I2cBus
from ..bus.shared_clock import SharedClockWire
from ..chips import CHIPS
from ..chips.base import Chip, Driver
from ..chips.c7600 import C7600, LATCH, UART_BYTES_A_PIXEL, C7600UartDriver
from ..chips.pixel_types import PIXEL_TYPES
from ..errors import DeviceError, InputError
from .base import Connection, Transport


class ThisHost(Transport):
    """A device node. A chip that asks for SPI can have a serial port in its place."""

    @staticmethod
    def devices(chip: Chip) -> list[Candidate]:
        """Return what a chip could be wired to, likeliest first. Nothing is opened."""
        kinds = [chip.bus, *([Kind.SERIAL] if chip.bus is Kind.SPI else [])]
        found = [candidate for kind in kinds for candidate in candidates(kind)]
        return sorted(found, key=lambda candidate: candidate.reach)

    @override
    def registers(self, address: int) -> RegisterBus:
        return I2cBus(self.connection.device, address)

    @override
    def two_wire(self) -> PacketBus:
        connection, path = self.connection, self.connection.device
        if connection.gpio_label is not None:
            path = gpio.find_by_label(connection.gpio_label, path)
        return SharedClockWire(path, connection.clock_line, connection.data_line)

    @override
    def spi(self, hertz: int, length: int, rest: float) -> StreamBus:
        return spi.SpiBus(self.connection.device, hertz, length, rest)

    @override
    def chain(self) -> Driver:
        if self._kind() is Kind.SERIAL:
            return self._chain_on_serial_port()
        return self._chain_on_spi(
            may_pause=spi.may_pause(self.connection.device),
            longest=spi.LONGEST_TRANSFER,
        )

    @override
    def bus_name(self) -> str:
        return self._kind().name.lower()

    @override
    def board(self) -> raspberry_pi.Board | None:
        return raspberry_pi.find_board()

    @override
    def locate(self) -> Connection:
        connection, kind = self.connection, self._kind()
        if kind is Kind.SERIAL:
            return replace(connection, device=nodes.lasting_path(connection.device))
        if kind is Kind.GPIO and connection.gpio_label is None:
            self._refuse_url()
            return replace(connection, gpio_label=gpio.read_label(connection.device))
        return connection

    @override
    def claims(self) -> frozenset[str]:
        kind, label = self._kind(), self.connection.gpio_label
        if kind is Kind.GPIO and label is not None:
            return self._claims_on(kind, [label])
        return self._claims_on(kind, [nodes.identity(kind, self.connection.device)])

    @override
    def check_wiring(self) -> None:
        self._refuse_url()
        connection = self.connection
        for line in connection.clock_line, connection.data_line:
            # Older kernels hand such a line over, and its bus is broken until a reboot.
            if bus := raspberry_pi.bus_using(connection.gpio_label, line):
                raise DeviceError("line_in_bus", line=line, bus=bus)

    @override
    def check_timing(self) -> None:
        device, pixels = self.connection.device, PIXEL_TYPES[self.connection.pixel_type]
        if pixels.chip is C7600:
            return
        if self._kind() is Kind.SERIAL:
            if not pixels.suits_uart:
                raise InputError("serial_timing", model=pixels.chip.model)
        elif not raspberry_pi.has_dma(device):
            raise InputError("spi_timing", device=device, model=pixels.chip.model)

    @override
    def check_neighbor(self, other: Connection, name: str) -> None:
        """Refuse two I2C chips if one would hear the other's multiplexer channel."""
        if self._needs is Kind.I2C and CHIPS[other.chip].bus is Kind.I2C:
            for channel, parent in permutations((self.connection.device, other.device)):
                if nodes.identity(Kind.I2C, parent) in nodes.parent_buses(channel):
                    raise InputError(
                        "mux_parent", channel=channel, parent=parent, name=name
                    )

    def _kind(self) -> Kind:
        # This is asked each time, since an adapter may be plugged in later.
        is_serial = self._needs is Kind.SPI and nodes.is_serial(self.connection.device)
        return Kind.SERIAL if is_serial else self._needs

    def _refuse_url(self) -> None:
        if "://" in self.connection.device:
            raise InputError("remote_device")

    def _chain_on_serial_port(self) -> Driver:
        from ..bus import uart  # noqa: PLC0415 - serialx is slow to import

        connection = self.connection
        count = connection.pixel_count
        channels = PIXEL_TYPES[connection.pixel_type].channels
        limit = uart.LONGEST_WRITE // UART_BYTES_A_PIXEL * 3 // channels
        if count > limit:
            raise InputError("serial_strip_too_long", count=count, limit=limit)
        bus = uart.UartBus(connection.device, LATCH)
        return C7600UartDriver(
            bus, count, channels=channels, white_led=connection.white_led
        )
