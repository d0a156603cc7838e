"""What /dev and /sys tell about a device node, without opening it."""

# ruff: noqa: PTH115, PTH116, PTH208 - pathlib would tidy a path that the user typed

import os
import re
import stat

import gpiod

from .failures import Kind, open_failure, wrong_device

_NAMES = {
    Kind.I2C: re.compile(r"i2c-(\d+)"),
    Kind.SPI: re.compile(r"spidev(\d+)\.(\d+)"),
    Kind.GPIO: re.compile(r"gpiochip(\d+)"),
}
# Fixed by the kernel. GPIO chips get theirs at boot.
_MAJORS = {Kind.I2C: 89, Kind.SPI: 153}


def find(kind: Kind) -> list[str]:
    """Return the nodes of a kind, in the order of their numbers."""
    try:
        names = os.listdir("/dev")
    except OSError:
        return []
    matches = [match for name in names if (match := _NAMES[kind].fullmatch(name))]
    matches.sort(key=lambda match: [int(number) for number in match.groups()])
    return [f"/dev/{match[0]}" for match in matches]


def check(kind: Kind, path: str) -> int:
    """Return a node's device number, or refuse a path that is not of this kind.

    This comes before any open(), which alone can start a watchdog or reset a
    board on a serial port.
    """
    try:
        status = os.stat(path)
        matches = stat.S_ISCHR(status.st_mode) and (
            gpiod.is_gpiochip_device(path)
            if kind is Kind.GPIO
            else os.major(status.st_rdev) == _MAJORS[kind]
        )
    except OSError as error:
        raise open_failure(kind, path, error) from error
    except ValueError:  # A NUL, or text that no file name can hold.
        matches = False
    if not matches:
        raise wrong_device(kind, path)
    return status.st_rdev


def identity(kind: Kind, path: str) -> str:
    """Name the bus behind a path, alike for all paths to it, present or not."""
    try:
        resolved = os.path.realpath(path)
    except OSError, ValueError:
        return path
    # A container may map a node under any name; sysfs has the kernel's own.
    name = (system_link(path) or resolved).rpartition("/")[2]
    match = _NAMES[kind].fullmatch(name)
    return match[1] if match else resolved


def system_link(path: str, below: str = "") -> str:
    """Return the target of a link in a node's sysfs folder, or "" if it has none."""
    try:
        number = os.stat(path).st_rdev
        folder = f"/sys/dev/char/{os.major(number)}:{os.minor(number)}"
        return os.readlink(f"{folder}/{below}" if below else folder)
    except OSError, ValueError:
        return ""


def system_file(path: str) -> bytes:
    """Return a small file of the kernel's, or nothing where it is hidden."""
    try:
        descriptor = os.open(path, os.O_RDONLY)
        try:
            return os.read(descriptor, 4096)
        finally:
            os.close(descriptor)
    except OSError:
        return b""
