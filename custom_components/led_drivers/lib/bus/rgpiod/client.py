"""A connection to the daemon, on which many requests share one round trip."""

from collections.abc import Sequence
from contextlib import suppress
from enum import IntEnum
import socket
import struct
from time import CLOCK_MONOTONIC, clock_gettime
from typing import NamedTuple

from ...errors import DeviceError, HostSetupError
from ..network import Address

PORT = 8889
# The daemon closes the connection when what follows a header is any longer.
LONGEST_REQUEST = 65519

# The daemon counts as silent after this many seconds without progress.
_SILENCE = 2.0
# A peer that sends a little now and then is given up after this many seconds.
_LONGEST_EXCHANGE = 6.0
_MAGIC = 0x6C67646D
# The magic number or a status, the size of what follows, the command, and the numbers
# of 64, 32 and 16-bit arguments.
_HEADER = struct.Struct("<iIHHHH")
# The longest that we ask for is a line's description, of 72 bytes.
_LONGEST_REPLY = 256
_BYTES_A_WAKE_UP = 4096


class Command(IntEnum):
    """All that is ever sent. The numbers are those of lg's `rgpiod.h`."""

    GPIO_OPEN = 10
    GROUP_CLAIM = 17
    GROUP_FREE = 18
    LINE_READ = 19
    GROUP_WRITE = 22
    CHIP_INFO = 31
    LINE_INFO = 32
    I2C_OPEN = 40
    I2C_READ_BLOCK = 53
    I2C_WRITE_BLOCK = 54
    SPI_OPEN = 100
    SPI_WRITE = 103
    VERSION = 140


class Reply(NamedTuple):
    """A status, which is negative for a failure, and any bytes that follow it."""

    status: int
    data: bytes


def request(
    command: Command, *numbers: int, wide: Sequence[int] = (), data: bytes = b""
) -> bytes:
    """Return a request with `wide` numbers of 64 bits, numbers of 32, and bytes."""
    body = struct.pack(f"<{len(wide)}Q{len(numbers)}I", *wide, *numbers) + data
    return _HEADER.pack(_MAGIC, len(body), command, len(wide), len(numbers), 0) + body


class Client:
    """Its methods block for a bounded time, and are for one thread at a time.

    The daemon frees all that was opened on a connection when that closes.
    """

    def __init__(self, address: Address) -> None:
        self.address = address
        # Once a reply has been missed, no later one could be matched to its request.
        self._failure: DeviceError | None = None
        # Whether the peer has sent anything, and whether it is known to be the daemon.
        self._has_answered = self._is_known = False
        self._own_address = ""
        try:
            self._socket = address.connect(socket.SOCK_STREAM, _SILENCE)
        except OSError as error:
            raise self._explained(error) from error
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._own_address = self._socket.getsockname()[0]
        ((version, _),) = self.exchange([request(Command.VERSION)])
        # A server that echoes would give the magic number here.
        if not 0 < version < _MAGIC:
            self.close()
            raise self.stranger()
        self.version = ".".join(map(str, version.to_bytes(4)))
        self._is_known = True

    def exchange(self, requests: Sequence[bytes]) -> list[Reply]:
        """Send requests together, and return their replies."""
        if self._failure:
            raise DeviceError(self._failure.key, **self._failure.placeholders)
        try:
            self._socket.sendall(b"".join(requests))
            return self._read_replies(requests)
        except DeviceError as error:
            self._failure = error
            self.close()
            raise
        except OSError as error:
            self._failure = self._explained(error)
            self.close()
            raise self._failure from error

    def close(self) -> None:
        """End the connection."""
        with suppress(OSError):
            self._socket.close()

    def stranger(self) -> DeviceError:
        """Return the error for a reply that the daemon would not give."""
        host, port = self.address
        return DeviceError("not_rgpiod", host=host, port=port)

    def _read_replies(self, requests: Sequence[bytes]) -> list[Reply]:
        deadline = clock_gettime(CLOCK_MONOTONIC) + _LONGEST_EXCHANGE
        replies: list[Reply] = []
        received, start = bytearray(), 0
        for sent in requests:
            # Each reply that is still to come has a header at least.
            least = start + _HEADER.size * (len(requests) - len(replies))
            body = start + _HEADER.size
            while len(received) < body:
                received += self._receive(least - len(received), deadline)
            status, size, *_ = _HEADER.unpack_from(received, start)
            # A reply names the command that it answers.
            if size > _LONGEST_REPLY or received[start + 8 : start + 10] != sent[8:10]:
                raise self.stranger()
            while len(received) < body + size:
                received += self._receive(least + size - len(received), deadline)
            start = body + size
            replies.append(Reply(status, bytes(received[body:start])))
        return replies

    def _receive(self, due: int, deadline: float) -> bytes:
        """Return some of the bytes that are due, and never more."""
        if clock_gettime(CLOCK_MONOTONIC) > deadline:
            raise TimeoutError
        # The daemon sends each reply alone. To wake for each of a C8620's thousand
        # would cost more than all the rest of its frame.
        enough = min(due, _BYTES_A_WAKE_UP) if self._is_known else 1
        self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVLOWAT, enough)
        if data := self._socket.recv(due):
            self._has_answered = True
            return data
        raise ConnectionResetError

    def _explained(self, error: OSError) -> DeviceError:
        host, port = self.address
        if isinstance(error, ConnectionRefusedError):
            return DeviceError("rgpiod_refused", host=host, port=port)
        if isinstance(error, TimeoutError):
            return DeviceError("rgpiod_silent", host=host, port=port)
        if not isinstance(error, ConnectionError):
            return self.address.unreachable(error)
        if self._is_known:
            return DeviceError("rgpiod_closed", host=host)
        if self._has_answered:
            return self.stranger()
        # The daemon hangs up at once on an address that no `-n` names.
        return HostSetupError("rgpiod_rejected", host=host, address=self._own_address)
