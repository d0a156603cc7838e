"""The buses of another Linux machine that runs the daemon `rgpiod`."""

from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import replace
from typing import override

from ..bus import PacketBus, RegisterBus, StreamBus
from ..bus.failures import Kind
from ..bus.raspberry_pi import Board, bus_that_may_use
from ..bus.rgpiod.client import Client
from ..bus.rgpiod.gpio import FarChip, FarLines
from ..bus.rgpiod.i2c import FarI2c
from ..bus.rgpiod.node import SCHEME, USUAL_NODES, FarNode
from ..bus.rgpiod.spi import LONGEST_TRANSFER, FarSpi
from ..bus.shared_clock import ClockShare
from ..chips.base import Driver
from ..chips.c7600 import C7600, Encoding
from ..chips.pixel_types import PIXEL_TYPES
from ..errors import DeviceError, InputError, LedDriversError
from .base import Connection, Transport


class Rgpiod(Transport):
    """`rgpiod://HOST[:PORT]/NODE`. Each open bus has a TCP connection of its own."""

    scheme = SCHEME
    can_hang = False

    @override
    def registers(self, address: int) -> RegisterBus:
        return self._hand_over(lambda client: FarI2c(client, self._node, address))

    @override
    def two_wire(self) -> PacketBus:
        connection, node = self.connection, self._node
        lines = connection.clock_line, connection.data_line
        # One entry may give the host's name, and another its address.
        host = node.address.look_up()[0]
        return ClockShare(
            (host, node.address.port, *node.numbers, connection.clock_line),
            node.device,
            connection.data_line,
            lambda: self._hand_over(
                lambda client: FarLines(client, node, connection.gpio_label, *lines)
            ),
            lambda: DeviceError("rgpiod_closed", host=node.address.host),
        )

    @override
    def chain(self) -> Driver:
        node = self._node

        def open_with(client: Client) -> Driver:
            def open_bus(encoding: Encoding, length: int) -> StreamBus:
                return FarSpi(client, node, encoding.hertz, length, encoding.rest)

            board = self._board_behind(client)
            return self._chain_on_spi(
                open_bus,
                may_pause=board is Board.PI_5 or self._lacks_dma(board),
                longest=LONGEST_TRANSFER,
            )

        return self._hand_over(open_with)

    @override
    def board(self) -> Board | None:
        with suppress(DeviceError), closing(Client(self._node.address)) as client:
            return self._board_behind(client)
        return None

    @override
    def locate(self) -> Connection:
        node = self._node
        connection = replace(self.connection, device=node.device)
        if self._needs is not Kind.GPIO or connection.gpio_label is not None:
            return connection
        with closing(Client(node.address)) as client:
            return replace(connection, gpio_label=FarChip.open(client, node).label)

    @override
    def claims(self) -> frozenset[str]:
        try:
            node = self._node
        except InputError:
            return frozenset()
        buses = [f"{host}/{node.numbers[0]}" for host in node.address.aliases()]
        return self._claims_on(self._needs, buses)

    @override
    def check_wiring(self) -> None:
        connection = self.connection
        for line in connection.clock_line, connection.data_line:
            # Older kernels hand such a line over, and its bus is broken until a reboot.
            # Which buses are enabled cannot be seen from here.
            if bus := bus_that_may_use(connection.gpio_label, line):
                raise InputError("far_line_in_bus", line=line, bus=bus)

    @override
    def check_timing(self) -> None:
        chip = PIXEL_TYPES[self.connection.pixel_type].chip
        if chip is not C7600 and self._lacks_dma(self.board()):
            raise InputError("spi_timing", device=self._node.device, model=chip.model)

    @property
    def _node(self) -> FarNode:
        return FarNode.parse(self.connection.device, self._needs)

    def _hand_over[T](self, take: Callable[[Client], T]) -> T:
        """Connect, and give the client to a bus, which closes it from then on."""
        client = Client(self._node.address)
        self.facts["rgpiod"] = client.version
        try:
            return take(client)
        except BaseException:
            client.close()
            raise

    def _board_behind(self, client: Client) -> Board | None:
        """Tell a Raspberry Pi by its first GPIO chip's label. No line is touched."""
        first = self._node._replace(name=USUAL_NODES[Kind.GPIO], numbers=(0,))
        # Another board may have no such chip. If the connection has failed, the next
        # request says so again.
        with suppress(LedDriversError):
            label = self.facts["gpio_label"] = FarChip.open(client, first).label
            return Board(label) if label in Board else None
        return None

    def _lacks_dma(self, board: Board | None) -> bool:
        """Tell whether an SPI bus pauses after each byte, as all but SPI0 do there."""
        return board in {Board.PI_3, Board.PI_4} and self._node.numbers[0] != 0
