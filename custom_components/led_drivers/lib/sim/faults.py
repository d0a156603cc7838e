"""Things that go wrong between a host and a chip, on demand."""

import errno
import os
import threading
from typing import Literal


def os_error(number: int) -> OSError:
    """Return an error as the kernel would report it."""
    return OSError(number, os.strerror(number))


class Faults:
    """Set from any thread; felt by the thread that uses the bus."""

    def __init__(self, *, acknowledged: bool) -> None:
        # Without acknowledgements, a host notices only the loss of its own device.
        self._acknowledged = acknowledged
        self._failures = 0
        self._failure = errno.EIO
        self._cut: int | None = None
        self._disconnected = False
        self._denied = False
        self._hanging = False
        self._released = threading.Event()

    def fail(self, times: int = 1, kind: Literal["nack", "timeout"] = "nack") -> None:
        """Make the next bus calls fail before they send anything."""
        nack = errno.EREMOTEIO if self._acknowledged else errno.EIO
        self._failure = {"nack": nack, "timeout": errno.ETIMEDOUT}[kind]
        self._failures = times

    def cut_next_write(self, after_bytes: int) -> None:
        """Let only this many bytes through of the next write that has more."""
        self._cut = after_bytes

    def disconnect(self) -> None:
        """Make every call fail until `reconnect`. The chip keeps its power."""
        self._disconnected = True

    def reconnect(self) -> None:
        """End `disconnect`."""
        self._disconnected = False

    def deny(self) -> None:
        """Refuse permission to open and to transfer until `allow`."""
        self._denied = True

    def allow(self) -> None:
        """End `deny`."""
        self._denied = False

    def hang(self) -> None:
        """Make bus calls block until `release`."""
        self._released.clear()
        self._hanging = True

    def release(self) -> None:
        """End `hang`, also for calls that are blocked now."""
        self._hanging = False
        self._released.set()

    def on_open(self) -> None:
        """Block or raise as opening the device would now."""
        self._pass_lasting_faults(None if self._acknowledged else errno.ENOENT)

    def on_call(self) -> None:
        """Block or raise as a call on the open device would now."""
        if self._hanging or self._denied or self._disconnected:
            self._pass_lasting_faults(
                errno.EREMOTEIO if self._acknowledged else errno.ENODEV
            )
        if self._failures > 0:
            self._failures -= 1
            raise os_error(self._failure)

    def take_cut(self, length: int) -> int | None:
        """Return where a write of `length` bytes is cut, if it is."""
        cut = self._cut
        if cut is None or length <= cut:
            return None
        self._cut = None
        return cut

    def _pass_lasting_faults(self, when_disconnected: int | None) -> None:
        if self._hanging:
            self._released.wait()
        if self._denied:
            raise os_error(errno.EACCES)
        if self._disconnected and when_disconnected:
            raise os_error(when_disconnected)
