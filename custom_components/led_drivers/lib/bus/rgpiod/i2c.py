"""One chip on an I2C bus of the far machine."""

from collections.abc import Sequence

from .client import Client, Command, request
from .node import FarNode

# SMBus blocks work on nearly every adapter, and a read has its repeated START. A longer
# message could be refused, and the daemon would report that as it does a NACK.
_BLOCK = 32


class FarI2c:
    """Takes over a client, and sends the blocks of each call together."""

    def __init__(self, client: Client, node: FarNode, address: int) -> None:
        self.calls = 0
        self._client, self._node = client, node
        opening = request(Command.I2C_OPEN, *node.numbers, address, 0)
        self._handle = node.ask(client, opening)

    def write(self, register: int, data: bytes) -> None:
        """Write consecutive registers."""
        self.write_all([(register, data)])

    def write_all(self, writes: Sequence[tuple[int, bytes]]) -> None:
        """Make several writes in one round trip."""
        blocks = [
            request(
                Command.I2C_WRITE_BLOCK,
                self._handle,
                register + start,
                data=data[start : start + _BLOCK],
            )
            for register, data in writes
            for start in range(0, len(data), _BLOCK)
        ]
        if blocks:
            self._node.run(self._client, *blocks)
            self.calls += 1

    def read(self, register: int, length: int) -> bytes:
        """Read consecutive registers."""
        blocks = [
            request(
                Command.I2C_READ_BLOCK,
                self._handle,
                register + start,
                min(_BLOCK, length - start),
            )
            for start in range(0, length, _BLOCK)
        ]
        answer = b"".join(self._node.run(self._client, *blocks))
        if len(answer) != length:
            raise self._client.stranger()
        self.calls += 1
        return answer

    def close(self) -> None:
        """Release the bus."""
        self._client.close()
