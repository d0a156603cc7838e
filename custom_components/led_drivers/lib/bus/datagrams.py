"""Datagrams to one receiver, which never answers."""

from collections.abc import Iterable
from contextlib import suppress
import select
import socket

from ..errors import DeviceError
from .network import Address

# How long a host may take to say that nothing listens on its port.
_REFUSAL_MILLISECONDS = 300


class DatagramBus:
    """A connected UDP socket, so that the kernel reports a refused port."""

    def __init__(self, address: Address) -> None:
        self.calls = 0
        self._address = address
        try:
            self._socket = address.connect(socket.SOCK_DGRAM, timeout=0)
        except PermissionError as error:
            # The kernel's answer to a broadcast address.
            raise DeviceError("not_one_host", host=address.host) from error
        except OSError as error:
            raise address.unreachable(error) from error

    def send_all(self, packets: Iterable[bytes], *, expects_refusal: bool) -> None:
        """Send datagrams. A refusal shows at the next call, unless it is waited for."""
        try:
            # What a slow link has no room for is dropped, and never queued.
            with suppress(BlockingIOError):
                for packet in packets:
                    self._socket.send(packet)
            if expects_refusal:
                errors = select.poll()
                errors.register(self._socket, select.POLLERR)
                if errors.poll(_REFUSAL_MILLISECONDS):
                    self._socket.recv(1)
        except ConnectionRefusedError as error:
            host, port = self._address
            raise DeviceError("ddp_refused", host=host, port=port) from error
        except OSError as error:
            raise self._address.unreachable(error) from error
        self.calls += 1

    def close(self) -> None:
        """Release the socket."""
        self._socket.close()
