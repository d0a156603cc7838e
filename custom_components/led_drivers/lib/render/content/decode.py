"""Decodes a picture file into small frames, through Pillow."""

from collections.abc import Iterator
import math
import struct
from typing import BinaryIO

import numpy as np
from PIL import ExifTags, Image, UnidentifiedImageError

from ...errors import InputError
from ..canvas import Geometry
from .fitting import Size, art_size, scale_for, shrink
from .ink import Bytes, placed
from .inputs import size_of
from .screening import (
    MAX_WEBP_PIXELS,
    check_length,
    check_size,
    screen,
    too_many_pixels,
)

# Some of Pillow's other formats run programs, or are rarely looked after.
_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "WEBP", "TIFF", "AVIF")
_MAGIC = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"RIFF", b"II*\0", b"MM\0*")
# The further frames of a TIFF are pages, and of a phone's MPO depth or gain maps.
_ANIMATED = ("GIF", "PNG", "WEBP", "AVIF")
_MAX_ART_PIXELS = 2048 * 2048
# As in browsers, a delay of 10 ms or less means that none was chosen.
_UNSET_DELAY = 10
_DEFAULT_DELAY = 100
_UPRIGHT = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}


def decode(
    file: BinaryIO, geometry: Geometry, fit: str, budget: int
) -> tuple[Bytes, tuple[int, ...]]:
    """Return RGB frames of at most `budget` pixels in all, and their delays in ms."""
    try:
        size = size_of(file)
        screen(file)
        with Image.open(file, formats=_FORMATS) as image:
            count = getattr(image, "n_frames", 1) if image.format in _ANIMATED else 1
            _check(image, count, size)
            frames = _fitted(image, count, (geometry.width, geometry.height), fit)
            return _gather(frames, count, budget)
    except InputError:
        raise
    except (Image.DecompressionBombError, Image.DecompressionBombWarning) as error:
        raise too_many_pixels() from error
    except UnidentifiedImageError as error:
        file.seek(0)
        if file.read(4).startswith(_MAGIC):
            raise InputError("picture_broken") from error
        raise InputError("picture_unknown_format") from error
    except Exception as error:
        # Pillow's decoders report damage with nearly every kind of exception.
        raise InputError("picture_broken") from error


def _check(image: Image.Image, count: int, file_size: int) -> None:
    """Apply the checks that need Pillow's reading of the headers."""
    if image.format == "WEBP" and math.prod(image.size) > MAX_WEBP_PIXELS:
        raise too_many_pixels(MAX_WEBP_PIXELS)
    check_size(*image.size, count)
    if image.format == "TIFF":
        tags = image.getexif()
        offsets = tags.get(ExifTags.Base.StripOffsets, 0)
        lengths = tags.get(ExifTags.Base.StripByteCounts, 0)
        check_length(int(np.max(np.add(offsets, lengths))), file_size)


def _frames(image: Image.Image, count: int) -> Iterator[Image.Image]:
    # An animated PNG may begin with a still for viewers that cannot play it.
    first = int(count > 1 and bool(getattr(image, "default_image", False)))
    for index in range(first, count):
        image.seek(index)
        image.load()
        yield image


def _fitted(
    image: Image.Image, count: int, display: Size, fit: str
) -> Iterator[tuple[Bytes, int]]:
    """Yield each frame, upright and small, with its delay."""
    if image.format == "TIFF":
        image.load()  # which turns it upright, and drops the tag
    orientation = _orientation(image)
    # Turning the display in place of the picture saves a copy of the picture.
    if orientation >= 5:
        display = display[1], display[0]
    scale = scale_for(image.size, display, fit)
    # A JPEG can decode at down to an eighth of its size, which is much quicker.
    image.draft(
        None, (int(image.width * scale + 8) * 8, int(image.height * scale + 8) * 8)
    )
    art = None
    if scale < 1 and image.width * image.height <= _MAX_ART_PIXELS:
        art = art_size(_frames(image, count))
    for frame in _frames(image, count):
        source = frame.resize(art, Image.Resampling.NEAREST) if art else frame
        small = shrink(source, display, fit)
        if orientation in _UPRIGHT:
            small = small.transpose(_UPRIGHT[orientation])
        delay = round(frame.info.get("duration") or 0)
        yield np.asarray(small), delay if delay > _UNSET_DELAY else _DEFAULT_DELAY


def _orientation(image: Image.Image) -> int:
    try:
        orientation = image.getexif().get(ExifTags.Base.Orientation)
    except SyntaxError, ValueError, struct.error:  # damaged notes on a sound picture
        return 1
    return orientation if isinstance(orientation, int) and orientation <= 8 else 1


def _gather(
    fitted: Iterator[tuple[Bytes, int]], count: int, budget: int
) -> tuple[Bytes, tuple[int, ...]]:
    """Join equal frames, and leave out frames evenly if all would be too many."""
    frames: list[Bytes] = []
    delays: list[int] = []
    for index, (frame, delay) in enumerate(fitted):
        rows, columns = (frames[0] if frames else frame).shape[:2]
        stride = math.ceil(count / max(budget // (rows * columns), 1))
        if frames and (index % stride or np.array_equal(frame, frames[-1])):
            delays[-1] += delay
        else:
            frames.append(placed(frame, rows, columns, 0, 0))
            delays.append(delay)
    return np.stack(frames), tuple(delays)
