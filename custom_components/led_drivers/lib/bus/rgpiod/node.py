"""A device node of the far machine, and the daemon's statuses as our errors."""

from collections.abc import Sequence
import re
from typing import NamedTuple, Self

from ...errors import DeviceError, HostSetupError, InputError, TransferError
from ..failures import Kind
from ..network import Address
from .client import PORT, Client

SCHEME = "rgpiod"
# The node that a Raspberry Pi has on its header.
USUAL_NODES = {Kind.I2C: "i2c-1", Kind.SPI: "spidev0.0", Kind.GPIO: "gpiochip0"}
_NUMBER = "([0-9]{1,5})"
_NAMES = {
    Kind.I2C: re.compile(f"i2c-{_NUMBER}"),
    Kind.SPI: re.compile(rf"spidev{_NUMBER}\.{_NUMBER}"),
    Kind.GPIO: re.compile(f"gpiochip{_NUMBER}"),
}


class FarNode(NamedTuple):
    """What `rgpiod://HOST[:PORT]/NODE` names."""

    address: Address
    name: str
    # The bus or the GPIO chip, and for SPI the chip select.
    numbers: tuple[int, ...]

    @classmethod
    def parse(cls, device: str, kind: Kind) -> Self:
        """Read an entry's `device`, or raise `InputError`."""
        host, _, name = device.removeprefix(f"{SCHEME}://").partition("/")
        return cls.at(host, name, kind)

    @classmethod
    def at(cls, host: str, name: str, kind: Kind) -> Self:
        """Read a host and a node's name or path, or raise `InputError`."""
        address, name = Address.parse(host, PORT), name.removeprefix("/dev/")
        if not (match := _NAMES[kind].fullmatch(name)):
            raise InputError("bad_far_node", example=USUAL_NODES[kind])
        return cls(address, name, tuple(map(int, match.groups())))

    @property
    def device(self) -> str:
        """The text that `parse` reads."""
        return f"{SCHEME}://{self.address.text(PORT)}/{self.name}"

    def run(self, client: Client, *requests: bytes) -> list[bytes]:
        """Send requests together, check every reply, and return the bytes of each."""
        replies = client.exchange(requests)
        self._check([reply.status for reply in replies])
        return [reply.data for reply in replies]

    def ask(self, client: Client, request: bytes) -> int:
        """Send one request, and return its status, such as a handle."""
        ((status, _),) = client.exchange([request])
        self._check([status])
        return status

    def _check(self, statuses: Sequence[int]) -> None:
        for status in statuses:
            if status < 0:
                raise self._failure(status)

    def _failure(self, status: int) -> DeviceError:
        """Return the error for a status of lg's `lgpio.h`. The errno is not sent."""
        host, node = self.address.host, self.name
        failures = {
            (-5,): DeviceError("rgpiod_closed", host=host),
            (-7, -93): HostSetupError("far_not_permitted", host=host, node=node),
            (-26,): DeviceError("address_busy", device=self.device, address="0x24"),
            (-28, -88): DeviceError("far_spi_missing", host=host, node=node),
            (-29,): DeviceError("far_i2c_missing", host=host, node=node),
            (-41, -42): TransferError("no_answer", device=self.device),
            (-48,): TransferError("far_spi_failed", host=host, node=node),
            (-78, -81): DeviceError("far_gpio_missing", host=host, node=node),
            (-79,): DeviceError("far_line_busy", host=host, node=node),
        }
        other = TransferError("far_failed", host=host, node=node, status=status)
        return next((failures[key] for key in failures if status in key), other)
