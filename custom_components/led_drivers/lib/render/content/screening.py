"""Refuses a picture that is too large or cut short, without decoding it."""

import os
import struct
from typing import BinaryIO
import zlib

from ...errors import InputError

MAX_PIXELS = 80_000_000
MAX_SIDE = 32_000
MAX_FRAMES = 1000
# Of all frames together.
MAX_ANIMATION_PIXELS = 300_000_000

_BLOCK = 1 << 20
_HEIC_BRANDS = (b"heic", b"heix", b"heim", b"heis", b"hevc", b"hevx")


def too_many_pixels() -> InputError:
    """Return the error for a picture past the limits of size."""
    return InputError(
        "picture_too_many_pixels", megapixels=MAX_PIXELS // 1_000_000, side=MAX_SIDE
    )


def check_size(width: int, height: int, frames: int = 1) -> None:
    """Raise InputError if a picture is past a limit."""
    if width * height > MAX_PIXELS or max(width, height) > MAX_SIDE:
        raise too_many_pixels()
    if frames > MAX_FRAMES:
        raise InputError("picture_too_many_frames", limit=MAX_FRAMES)
    if width * height * frames > MAX_ANIMATION_PIXELS:
        raise InputError(
            "picture_animation_too_large",
            width=width,
            height=height,
            limit=MAX_ANIMATION_PIXELS // (width * height),
        )


def screen(file: BinaryIO) -> None:
    """Check the formats for which Pillow may allocate a frame just to open them."""
    head = file.read(32)
    if head[4:8] == b"ftyp" and any(brand in head for brand in _HEIC_BRANDS):
        raise InputError("picture_heic")
    if head.startswith(b"\x89PNG\r\n\x1a\n"):
        check_size(*struct.unpack(">II", head[16:24]))
        _walk_png(file)
    elif head.startswith((b"GIF87a", b"GIF89a")):
        _walk_gif(file)
    file.seek(0)


def check_jpeg_ends(file: BinaryIO) -> None:
    """Look for the end marker, from the scan at which Pillow stopped reading."""
    last = b""
    while block := file.read(_BLOCK):
        if b"\xff\xd9" in last + block:
            return
        last = block[-1:]
    raise InputError("picture_broken")


def _read(file: BinaryIO, count: int) -> bytes:
    if len(data := file.read(count)) < count:
        raise InputError("picture_broken")
    return data


def _walk_png(file: BinaryIO) -> None:
    file.seek(8)
    kind = b""
    while kind != b"IEND":
        length, kind = struct.unpack(">I4s", _read(file, 8))
        checksum = zlib.crc32(kind)
        for done in range(0, length, _BLOCK):
            checksum = zlib.crc32(_read(file, min(_BLOCK, length - done)), checksum)
        if checksum != int.from_bytes(_read(file, 4)):
            raise InputError("picture_broken")


def _walk_gif(file: BinaryIO) -> None:
    def skip_palette(flags: int) -> None:
        if flags & 0x80:
            file.seek(6 << (flags & 7), os.SEEK_CUR)

    file.seek(6)
    width, height, flags = struct.unpack("<HHBxx", _read(file, 7))
    skip_palette(flags)
    frames = 0
    # Some writers leave out the final semicolon, and some pad between blocks.
    while (kind := file.read(1)) not in (b";", b""):
        if kind == b",":
            x, y, across, down, flags = struct.unpack("<HHHHB", _read(file, 9))
            # A frame that reaches past the edge makes the whole picture grow.
            width, height = max(width, x + across), max(height, y + down)
            frames += 1
            check_size(width, height, frames)
            skip_palette(flags)
        elif kind != b"!":
            if kind + file.read(1) in (b"\0!", b"\0,", b"\0;"):
                file.seek(-1, os.SEEK_CUR)
                continue
            raise InputError("picture_broken")
        length = _read(file, 2)[1]
        while length:
            length = _read(file, length + 1)[-1]
