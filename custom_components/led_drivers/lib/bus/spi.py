"""The data line of a spidev device."""

from collections.abc import Buffer
from contextlib import suppress
import errno
import fcntl
import os
import struct
import time

from ..errors import DeviceError, HostSetupError
from . import nodes, raspberry_pi
from .failures import Kind, open_failure, transfer_failure
from .spi_clock import ClockWatch
from .timing import sleep_until

# A Raspberry Pi's DMA goes no further, and a second transfer would leave a pause.
LONGEST_TRANSFER = 65532
USUAL_BUFFER = 4096
LARGER_BUFFER = "spidev.bufsiz=65536"

# From linux/spi/spidev.h.
_WRITE_MODE = 0x40016B01
_WRITE_LSB_FIRST = 0x40016B02
_WRITE_BITS_PER_WORD = 0x40016B03
_WRITE_MAX_SPEED_HZ = 0x40046B04


def is_rp1(path: str) -> bool:
    """Tell whether a node belongs to the I/O chip of a Raspberry Pi 5."""
    # The link can be read even where a container hides the device tree itself.
    if tree_node := nodes.system_link(path, "device/of_node"):
        return "/rp1" in tree_node
    return raspberry_pi.find_board() is raspberry_pi.Board.PI_5


def may_pause(path: str) -> bool:
    """Tell whether a node's controller may pause between bytes."""
    return is_rp1(path) or not raspberry_pi.has_dma(path)


class SpiBus:
    """Sends transfers of up to `length` bytes at `hertz`, `rest` seconds apart."""

    def __init__(self, path: str, hertz: int, length: int, rest: float = 0) -> None:
        self.calls = 0
        self._rest, self._rests_until = rest, 0.0
        self._last = 0, 0.0
        self._path = path
        self._descriptor = -1
        nodes.check(Kind.SPI, path)
        limit = nodes.system_file("/sys/module/spidev/parameters/bufsiz").strip()
        if limit.isdigit() and length > int(limit):
            raise self._too_small(length)
        longest = min(int(limit), USUAL_BUFFER) if limit.isdigit() else USUAL_BUFFER
        self._watch = ClockWatch(hertz, longest)
        try:
            self._descriptor = os.open(path, os.O_RDWR)
            fcntl.ioctl(self._descriptor, _WRITE_MODE, b"\x00")
            fcntl.ioctl(self._descriptor, _WRITE_LSB_FIRST, b"\x00")
            fcntl.ioctl(self._descriptor, _WRITE_BITS_PER_WORD, b"\x08")
            fcntl.ioctl(self._descriptor, _WRITE_MAX_SPEED_HZ, struct.pack("I", hertz))
        except OSError as error:
            self.close()
            raise open_failure(Kind.SPI, path, error) from error
        if length > USUAL_BUFFER and not limit.isdigit():
            # Where sysfs is hidden, a transfer of zeros finds out. It lights nothing.
            try:
                self._transfer(bytes(length))
            except DeviceError:
                self.close()
                raise

    def write(self, data: Buffer) -> None:
        """Shift bytes out in one transfer."""
        sleep_until(self._rests_until)
        self._last = memoryview(data).nbytes, self._transfer(data)
        self._rests_until = time.monotonic() + self._rest

    def check_clock(self) -> HostSetupError | None:
        """Judge the clock by the last write, and return the fault if it is slow."""
        self._watch.check(*self._last, lambda length: self._transfer(bytes(length)))
        if self._watch.is_slow:
            return HostSetupError("spi_too_slow", device=self._path)
        return None

    def _transfer(self, data: Buffer) -> float:
        """Return the seconds that it took: the call ends when the transfer does."""
        length, began = memoryview(data).nbytes, time.monotonic()
        try:
            written = os.write(self._descriptor, data)
        except OSError as error:
            if error.errno == errno.EMSGSIZE:
                raise self._too_small(length) from error
            raise transfer_failure(Kind.SPI, self._path, error) from error
        self.calls += 1
        if written != length:
            cut = OSError(errno.EIO, os.strerror(errno.EIO))
            raise transfer_failure(Kind.SPI, self._path, cut)
        return time.monotonic() - began

    def close(self) -> None:
        """Release the device."""
        descriptor, self._descriptor = self._descriptor, -1
        if descriptor >= 0:
            with suppress(OSError):
                os.close(descriptor)

    def _too_small(self, length: int) -> DeviceError:
        return HostSetupError(
            "spi_buffer_too_small",
            device=self._path,
            needed=length,
            setting=LARGER_BUFFER,
        )
