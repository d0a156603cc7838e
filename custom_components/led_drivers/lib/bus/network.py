"""The address of another machine, as a user writes it and as a socket needs it."""

from concurrent.futures import Future
from contextlib import suppress
from ipaddress import ip_address
import re
import socket
from threading import Thread
from typing import NamedTuple, Self

from ..errors import DeviceError, InputError

_LOOKUP_SECONDS = 3.0
_NAME = r"[a-z0-9_-]{1,63}(?:\.[a-z0-9_-]{1,63}){0,8}\.?"
_HOST_AND_PORT = re.compile(
    rf"(?:({_NAME})|\[([0-9a-f:.]{{2,45}})\])(?::([0-9]{{1,5}}))?"
)


class Address(NamedTuple):
    """A host's name or IP address, and a port."""

    host: str
    port: int

    @classmethod
    def parse(cls, text: str, usual_port: int) -> Self:
        """Read `HOST` or `HOST:PORT`, or raise `InputError`."""
        text = text.lower()
        if text.count(":") > 1 and "[" not in text:
            text = f"[{text}]"
        if not (match := _HOST_AND_PORT.fullmatch(text)):
            raise InputError("bad_host")
        name, ipv6, port = match.groups()
        address = cls(name or ipv6, int(port or usual_port))
        if (ipv6 and not _is_ip(ipv6)) or not 0 < address.port < 1 << 16:
            raise InputError("bad_host")
        return address

    def text(self, usual_port: int = 0) -> str:
        """Return what `parse` reads, without the port if it is the usual one."""
        host = f"[{self.host}]" if ":" in self.host else self.host
        return host if self.port == usual_port else f"{host}:{self.port}"

    def look_up(self) -> list[str]:
        """Return the host's IP addresses, or raise `DeviceError`. Blocks.

        IPv4 comes first, since WLED and a locked-down rgpiod hear nothing else.
        """
        if _is_ip(self.host):
            return [str(ip_address(self.host))]
        found = Future[list[str]]()

        def ask() -> None:
            try:
                answers = socket.getaddrinfo(self.host, None, type=socket.SOCK_STREAM)
            except OSError:
                answers = []
            addresses = dict.fromkeys(str(answer[4][0]) for answer in answers)
            found.set_result(sorted(addresses, key=lambda address: ":" in address))

        # The system's resolver has no timeout, so it waits in a thread of its own.
        Thread(target=ask, name="led_drivers_lookup", daemon=True).start()
        with suppress(TimeoutError):
            if addresses := found.result(_LOOKUP_SECONDS):
                return addresses
        raise DeviceError("unknown_host", host=self.host)

    def aliases(self) -> set[str]:
        """Return each way to write this address that can be found out. Blocks."""
        hosts = {self.host}
        with suppress(DeviceError):
            hosts.update(self.look_up())
        return {self._replace(host=host).text() for host in hosts}

    def connect(self, kind: socket.SocketKind, timeout: float) -> socket.socket:
        """Return a connected socket, or raise `DeviceError` or `OSError`. Blocks."""
        target = self.look_up()[0]
        if ip_address(target).is_multicast or ip_address(target).is_unspecified:
            raise DeviceError("not_one_host", host=self.host)
        opened = socket.socket(
            socket.AF_INET6 if ":" in target else socket.AF_INET, kind
        )
        try:
            opened.settimeout(timeout)
            opened.connect((target, self.port))
        except BaseException:
            opened.close()
            raise
        return opened

    def unreachable(self, error: OSError) -> DeviceError:
        """Return the error for a network that does not lead to the host."""
        return DeviceError(
            "host_unreachable", host=self.host, reason=error.strerror or error
        )


def _is_ip(host: str) -> bool:
    try:
        ip_address(host)
    except ValueError:
        return False
    return True
