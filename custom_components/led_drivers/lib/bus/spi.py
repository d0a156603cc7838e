"""The data line of a spidev device."""

from collections.abc import Buffer
from contextlib import suppress
import errno
import fcntl
import os
import struct

from ..errors import DeviceError, HostSetupError
from . import nodes
from .failures import Kind, open_failure, transfer_failure

# A Raspberry Pi's DMA goes no further, and a second transfer would leave a pause.
LONGEST_TRANSFER = 65532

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
    return b"brcm,bcm2712" in nodes.system_file("/proc/device-tree/compatible")


class SpiBus:
    """Sends transfers of up to `length` bytes at `hertz`."""

    def __init__(self, path: str, hertz: int, length: int) -> None:
        self.calls = 0
        self._path = path
        self._descriptor = -1
        nodes.check(Kind.SPI, path)
        # Where sysfs is hidden, the first write finds out.
        limit = nodes.system_file("/sys/module/spidev/parameters/bufsiz").strip()
        if limit.isdigit() and length > int(limit):
            raise self._too_small(length)
        try:
            self._descriptor = os.open(path, os.O_RDWR)
            fcntl.ioctl(self._descriptor, _WRITE_MODE, b"\x00")
            fcntl.ioctl(self._descriptor, _WRITE_LSB_FIRST, b"\x00")
            fcntl.ioctl(self._descriptor, _WRITE_BITS_PER_WORD, b"\x08")
            fcntl.ioctl(self._descriptor, _WRITE_MAX_SPEED_HZ, struct.pack("I", hertz))
        except OSError as error:
            self.close()
            raise open_failure(Kind.SPI, path, error) from error

    def write(self, data: Buffer) -> None:
        """Shift bytes out in one transfer."""
        length = memoryview(data).nbytes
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
            setting="spidev.bufsiz=65536",
        )
