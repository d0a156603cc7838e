"""A WLED, or anything else that takes pixels over the Distributed Display Protocol."""

from dataclasses import replace
from typing import override

from ..bus.datagrams import DatagramBus
from ..bus.network import Address
from ..chips.base import Chip, Driver
from ..chips.ddp import PORT, DdpDriver, Loan
from ..chips.pixel_types import UNKNOWN_PIXELS
from ..errors import InputError
from .base import Connection, Transport

SCHEME = "ddp"


def receiver_address(device: str) -> Address:
    """Read `ddp://HOST[:PORT]`, or raise `InputError`."""
    return Address.parse(device.removeprefix(f"{SCHEME}://").removesuffix("/"), PORT)


def receiver_device(address: Address) -> str:
    """Return what `receiver_address` reads."""
    return f"{SCHEME}://{address.text(PORT)}"


class DdpReceiver(Transport):
    """`ddp://HOST[:PORT]`. The pixels' type and timing are the receiver's affair."""

    scheme = SCHEME
    can_hang = False
    # WLED goes back to its own effects 2.5 s after the last packet.
    check_interval = 1.0

    def __init__(self, connection: Connection) -> None:
        super().__init__(connection)
        self._loan = Loan()

    @classmethod
    @override
    def chip_of(cls, connection: Connection) -> Chip:
        chip = super().chip_of(connection)
        return UNKNOWN_PIXELS if cls.carries(chip) else chip

    @classmethod
    @override
    def carries(cls, chip: Chip) -> bool:
        return chip.key == UNKNOWN_PIXELS.key

    @override
    def chain(self) -> Driver:
        bus = DatagramBus(receiver_address(self.connection.device))
        return DdpDriver(bus, self.connection.pixel_count, self._loan)

    @override
    def bus_name(self) -> str:
        return SCHEME

    @override
    def locate(self) -> Connection:
        address = receiver_address(self.connection.device)
        return replace(self.connection, device=receiver_device(address))

    @override
    def claims(self) -> frozenset[str]:
        try:
            address = receiver_address(self.connection.device)
        except InputError:
            return frozenset()
        return frozenset(f"DDP:{alias}" for alias in address.aliases())

    @override
    def expect_more(self, *, is_moving: bool) -> None:
        self._loan.is_moving = is_moving
