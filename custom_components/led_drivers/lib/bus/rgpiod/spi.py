"""The data line of an SPI bus of the far machine."""

from collections.abc import Buffer
import time

from ...errors import HostSetupError, TransferError
from ..spi import LARGER_BUFFER, USUAL_BUFFER
from ..timing import sleep_until
from .client import LONGEST_REQUEST, Client, Command, request
from .node import FarNode

# The handle takes four bytes of a request.
LONGEST_TRANSFER = LONGEST_REQUEST - 4


class FarSpi:
    """Takes over a client, and sends transfers of `length` bytes, `rest` s apart."""

    def __init__(
        self, client: Client, node: FarNode, hertz: int, length: int, rest: float
    ) -> None:
        self.calls = 0
        self._client, self._node = client, node
        self._rest, self._rests_until = rest, 0.0
        opening = request(Command.SPI_OPEN, *node.numbers, hertz, 0)
        self._handle = node.ask(client, opening)
        if length > USUAL_BUFFER:
            self._check_buffer(length)

    def write(self, data: Buffer) -> None:
        """Shift bytes out in one transfer."""
        sleep_until(self._rests_until)
        sent = bytes(data)
        transfer = request(Command.SPI_WRITE, self._handle, data=sent)
        if self._node.ask(self._client, transfer) != len(sent):
            raise self._client.stranger()
        self._rests_until = time.monotonic() + self._rest
        self.calls += 1

    def close(self) -> None:
        """Release the bus."""
        self._client.close()

    def _check_buffer(self, length: int) -> None:
        """Try a transfer of zeros, which light nothing: the size cannot be read."""
        try:
            self.write(bytes(length))
        except TransferError as error:
            # If a short one fails too, the buffer is not the cause.
            self.write(bytes(1))
            raise HostSetupError(
                "spi_buffer_too_small",
                device=self._node.device,
                needed=length,
                setting=LARGER_BUFFER,
            ) from error
