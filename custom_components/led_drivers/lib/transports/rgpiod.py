"""The buses of another Linux machine that runs the daemon `rgpiod`."""

from collections.abc import Callable
from contextlib import ExitStack, closing, suppress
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
from ..chips.c7600 import C7600
from ..chips.pixel_types import PIXEL_TYPES
from ..errors import DeviceError, InputError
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
        # Each chip connects before it waits for the clock, though only the first needs
        # to. Otherwise all would wait in turn for a daemon that is silent.
        with ExitStack() as unless_taken:
            client = unless_taken.enter_context(closing(self._connect()))

            def take() -> FarLines:
                taken = FarLines(client, node, connection.gpio_label, *lines)
                unless_taken.pop_all()
                return taken

            return ClockShare(
                (host, node.address.port, *node.numbers, connection.clock_line),
                node.device,
                connection.data_line,
                take,
                lambda: DeviceError("rgpiod_closed", host=node.address.host),
            )

    @override
    def spi(self, hertz: int, length: int, rest: float) -> StreamBus:
        node = self._node
        return self._hand_over(lambda client: FarSpi(client, node, hertz, length, rest))

    @override
    def chain(self) -> Driver:
        board = self._ask_for_board()
        return self._chain_on_spi(
            may_pause=board is Board.PI_5 or self._lacks_dma(board),
            longest=LONGEST_TRANSFER,
        )

    @override
    def board(self) -> Board | None:
        with suppress(DeviceError):
            return self._ask_for_board()
        return None

    @override
    def locate(self) -> Connection:
        node = self._node
        connection = replace(self.connection, device=node.device)
        if self._needs is not Kind.GPIO or connection.gpio_label is not None:
            return connection
        with closing(self._connect()) as client:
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

    def _connect(self) -> Client:
        client = Client(self._node.address)
        self.facts["rgpiod"] = client.version
        return client

    def _hand_over[T](self, take: Callable[[Client], T]) -> T:
        """Connect, and give the client to a bus, which closes it from then on."""
        client = self._connect()
        try:
            return take(client)
        except BaseException:
            client.close()
            raise

    def _ask_for_board(self) -> Board | None:
        """Tell a Raspberry Pi by its first GPIO chip's label. No line is touched."""
        first = self._node._replace(name=USUAL_NODES[Kind.GPIO], numbers=(0,))
        with closing(self._connect()) as client:
            try:
                label = self.facts["gpio_label"] = FarChip.open(client, first).label
            except DeviceError as error:
                # A failed connection must not pass for a board of another make, as
                # that would choose the wrong encoding.
                if error.key in {"far_gpio_missing", "far_not_permitted"}:
                    return None
                raise
        return Board(label) if label in Board else None

    def _lacks_dma(self, board: Board | None) -> bool:
        """Tell whether an SPI bus pauses after each byte, as all but SPI0 do there."""
        return board in {Board.PI_3, Board.PI_4} and self._node.numbers[0] != 0
