"""A clock line and data lines of a GPIO chip of the far machine."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache
import struct
from typing import NamedTuple, Self

from ...errors import DeviceError, InputError
from .. import CLOCK, Edge
from ..raspberry_pi import Board
from .client import Client, Command, request
from .node import FarNode

# The number of lines, the name and the label.
_CHIP_INFO = struct.Struct("<I32x32s")
# The line's number and its flags, which a name and a user follow.
_LINE_INFO = struct.Struct("<4xI64x")
_IS_USED = 1


class FarChip(NamedTuple):
    """An open GPIO chip."""

    handle: int
    line_count: int
    label: str

    @classmethod
    def open(cls, client: Client, node: FarNode) -> Self:
        """Open a chip for as long as the client is. No line is touched."""
        handle = node.ask(client, request(Command.GPIO_OPEN, *node.numbers))
        (info,) = node.run(client, request(Command.CHIP_INFO, handle))
        if len(info) != _CHIP_INFO.size:
            raise client.stranger()
        count, label = _CHIP_INFO.unpack(info)
        return cls(handle, count, label.partition(b"\0")[0].decode(errors="replace"))


class FarLines:
    """Takes over a client, and sends all the edges of a call together.

    No request waits out an edge's hold. The daemon makes four system calls for each
    edge, one of which sends a TCP segment, and that takes longer than any hold.
    """

    def __init__(
        self,
        client: Client,
        node: FarNode,
        label: str | None,
        clock_line: int,
        data_line: int,
    ) -> None:
        self.calls = 0
        self._client, self._node = client, node
        self._chip = FarChip.open(client, node)
        # The same lines of another chip could switch someone's relay.
        if label not in {None, self._chip.label}:
            raise DeviceError(
                "far_gpio_changed", host=node.address.host, node=node.name
            )
        self._clock_line = clock_line
        self._is_held = False
        self.check_free(clock_line)
        self.check_free(data_line)
        self.hold_data_lines([data_line])

    def play(self, edges: Iterable[Edge]) -> None:
        """Make each edge in turn, in one round trip."""
        requests_for = self._requests_for
        requests = [
            one for line, level, _ in edges for one in requests_for(line, level)
        ]
        self._node.run(self._client, *requests)
        self.calls += 1

    def check_free(self, line: int) -> None:
        """Raise unless a line of the chip is there to be had."""
        node, (handle, count, _) = self._node, self._chip
        if not 0 <= line < count:
            raise InputError(
                "line_out_of_range", device=node.device, line=line, last=count - 1
            )
        (info,) = node.run(self._client, request(Command.LINE_INFO, handle, line))
        if len(info) != _LINE_INFO.size:
            raise self._client.stranger()
        if _LINE_INFO.unpack(info)[0] & _IS_USED:
            raise DeviceError("far_line_busy", host=node.address.host, node=node.name)

    def is_lost(self, _path: str) -> bool:
        """Tell whether the connection has ended, and the lines have gone with it."""
        try:
            self._client.exchange([request(Command.VERSION)])
        except DeviceError:
            return True
        return False

    def hold_data_lines(self, data_lines: Sequence[int]) -> None:
        """Take the clock line anew with these. An error leaves none held."""
        self._release()
        self._data_count = len(data_lines)
        self._requests_for = lru_cache(maxsize=1024)(self._make_requests)
        # A lost connection may have cut a packet off with the clock low. A clock that
        # started high would then add a one to it, which could enter the test mode.
        levels = 0, *[1] * len(data_lines)
        lines = self._clock_line, *data_lines
        claim = request(Command.GROUP_CLAIM, self._chip.handle, 0, *lines, *levels)
        self._node.run(self._client, claim)
        self._is_held = True

    def close(self) -> None:
        """Release the lines."""
        # The daemon would free them only 0.1 s after the connection has closed, which
        # is too late for a reload.
        with suppress(DeviceError):
            self._release()
        self._client.close()

    def _release(self) -> None:
        if self._is_held:
            self._is_held = False
            free = request(Command.GROUP_FREE, self._chip.handle, self._clock_line)
            self._node.run(self._client, free)

    def _make_requests(self, line: int, level: int) -> tuple[bytes, ...]:
        """Return the requests that make an edge. The clock leads the group."""
        group = self._chip.handle, self._clock_line
        data_mask = (1 << self._data_count) - 1 << 1
        change = (level, 1) if line == CLOCK else (level << 1, data_mask)
        write = request(Command.GROUP_WRITE, *group, wide=change)
        if self._chip.label != Board.PI_5.value:
            return (write,)
        # PCIe may hold writes back and deliver them together. A read waits.
        return write, request(Command.LINE_READ, *group)
