"""Decodes a picture file into small frames, through Pillow."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
import math
import struct
from typing import BinaryIO, NamedTuple

import numpy as np
from PIL import ExifTags, Image, UnidentifiedImageError
from PIL.IcoImagePlugin import IcoImageFile

from ..base.geometry import Geometry
from ..base.ink import Bytes
from ..errors import InputError
from ..parse.inputs import size_of
from .animation import Decoded, DecodedLine, FrameCollector
from .fitting import Box, Size, art_size, reduced, scale_for
from .heic import open_heic
from .limits import (
    MAX_WEBP_PIXELS,
    check_length,
    check_size,
    is_heic,
    screen,
    too_many_pixels,
)
from .margins import find_figure
from .png import composed_frames, transparent_color
from .svg import draw_svg, is_svg

# Some of Pillow's other formats run programs, or are rarely looked after.
_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "WEBP", "TIFF", "AVIF", "ICO")
_MAGIC = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"RIFF", b"II*\0", b"MM\0*")
# The further frames of a TIFF are pages, and of a phone's MPO depth or gain maps.
_ANIMATED = ("GIF", "PNG", "WEBP", "AVIF")
_MAX_ART_PIXELS = 2048 * 2048
# A picture is first reduced to at least so many pixels across each LED, and in all.
_DETAIL, _LEAST_SIDE = 8, 128
# At the peak of decoding, as the benchmark measures it. Other formats take 5.
_BYTES_A_PIXEL = {"JPEG": 7, "MPO": 7, "WEBP": 17, "AVIF": 13, "HEIF": 11, "TIFF": 9}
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


class DecodeRequest(NamedTuple):
    """What is wanted of a picture."""

    geometries: tuple[Geometry, ...]
    fit: str
    # The most pixels of all frames together, for each display.
    budget: int
    enhance: bool


def decode(
    file: BinaryIO, geometry: Geometry, fit: str, budget: int
) -> tuple[Bytes, tuple[int, ...]]:
    """Return RGB frames of at most `budget` pixels in all, and their delays in ms."""
    return decode_all(file, DecodeRequest((geometry,), fit, budget, enhance=False))[0][
        :2
    ]


def decode_all(file: BinaryIO, order: DecodeRequest) -> list[Decoded]:
    """Decode a picture once, and fit it to each display."""
    with explaining_errors(file), _opened(file) as (image, count):
        if image.format == "TIFF":
            image.load()  # which turns it upright, and drops the tag
        orientation = _orientation(image)
        # Turning the displays in place of the picture saves a copy of the picture.
        displays = [
            (each.height, each.width) if orientation >= 5 else (each.width, each.height)
            for each in order.geometries
        ]
        lines = [image.height == 1 and height == 1 for _, height in displays]
        _choose_size(image, displays, order.fit)
        art = None
        is_small = image.width * image.height <= _MAX_ART_PIXELS
        if is_small and any(_shrinks(image.size, displays, order.fit)):
            art = art_size(_frames(image, count))
        frames = partial(_frames_at, image, count, art)
        # Pixel art that fits stays as it is, and a banner's margin parts its laps.
        cuts = [
            shrinks and not line and order.enhance and order.fit != "scroll"
            for shrinks, line in zip(
                _shrinks(art or image.size, displays, order.fit), lines, strict=True
            )
        ]
        figure = find_figure(frames()) if any(cuts) else None
        figures = [figure if cut else None for cut in cuts]
        collectors = [
            FrameCollector(
                geometry,
                order.fit,
                count,
                order.budget,
                enhance=order.enhance,
                is_cut_out=bool(part and part.is_cut_out),
            )
            for geometry, part in zip(order.geometries, figures, strict=True)
        ]
        for frame in frames():
            parts = {}
            for part in set(figures):
                box = part.box if part else (0, 0, *frame.size)
                scale = 1 if art else _detail(box, displays, order.fit)
                parts[part] = _upright(reduced(frame, scale, box), orientation)
            delay = round(frame.info.get("duration") or 0)
            delay = delay if delay > _UNSET_DELAY else _DEFAULT_DELAY
            for index, collector in enumerate(collectors):
                picture = parts[figures[index]]
                if lines[index] and order.fit != "scroll":
                    picture = picture.resize(displays[index], Image.Resampling.BOX)
                collector.add(picture, delay)
        return [
            DecodedLine(*collector.finished()) if line else collector.finished()
            for collector, line in zip(collectors, lines, strict=True)
        ]


def memory_needed(file: BinaryIO) -> int:
    """Return about how many bytes decoding takes, from the headers alone."""
    with explaining_errors(file), _opened(file) as (image, count):
        each = _BYTES_A_PIXEL.get(image.format or "", 5) + (8 if count > 1 else 0)
        if image.format in {"JPEG", "MPO"} and not image.info.get("progressive"):
            each = 1
        return each * image.width * image.height


@contextmanager
def explaining_errors(file: BinaryIO) -> Iterator[None]:
    """Turn whatever a decoder raises into an error that names the cause."""
    try:
        yield
    except InputError, ImportError:
        raise
    except (Image.DecompressionBombError, Image.DecompressionBombWarning) as error:
        raise too_many_pixels() from error
    except UnidentifiedImageError as error:
        file.seek(0)
        if file.read(4).startswith(_MAGIC):
            raise InputError("picture_broken") from error
        raise InputError("picture_unknown_format") from error
    except Exception as error:
        if isinstance(error, MemoryError) or "memory" in str(error).lower():
            raise InputError("picture_out_of_memory") from error
        # Pillow's decoders report damage with nearly every kind of exception.
        raise InputError("picture_broken") from error


@contextmanager
def _opened(file: BinaryIO) -> Iterator[tuple[Image.Image, int]]:
    """Open a picture that is within the limits, and count its frames."""
    size, transparent = size_of(file), None
    screen(file)
    if is_svg(file):
        image = draw_svg(file)
    elif is_heic(file):
        image = open_heic(file)
    else:
        if file.read(4) == b"\x89PNG":
            transparent = transparent_color(file)
        image = Image.open(file, formats=_FORMATS)
    with image:
        if transparent is not None:
            image.info["transparency"] = transparent
        count = getattr(image, "n_frames", 1) if image.format in _ANIMATED else 1
        _check(image, count, size)
        yield image, count


def _choose_size(image: Image.Image, displays: list[Size], fit: str) -> None:
    """Have a format that holds several sizes decode the smallest that will do."""

    def scale(size: Size) -> float:
        return max(scale_for(size, display, fit) for display in displays)

    if isinstance(image, IcoImageFile):
        enough = [size for size in image.info["sizes"] if scale(size) <= 1]
        image.size = min(enough, default=image.size)
    # A JPEG can decode at down to an eighth of its size, which is much quicker.
    width, height = (int(side * scale(image.size) + 8) * 8 for side in image.size)
    image.draft(None, (width, height))


def _shrinks(size: Size, displays: list[Size], fit: str) -> list[bool]:
    return [scale_for(size, display, fit) < 1 for display in displays]


def _detail(box: Box, displays: list[Size], fit: str) -> float:
    """Return the factor that leaves of a picture's part what the displays can use."""
    size = box[2] - box[0], box[3] - box[1]
    scale = max(scale_for(size, display, fit) for display in displays)
    return scale * max(_DETAIL, math.ceil(_LEAST_SIDE / max(size) / scale))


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
    if image.format == "PNG" and count > 1:
        yield from composed_frames(image, range(first, count))
        return
    for index in range(first, count):
        image.seek(index)
        image.load()
        yield image


def _frames_at(
    image: Image.Image, count: int, size: Size | None
) -> Iterator[Image.Image]:
    for frame in _frames(image, count):
        yield frame.resize(size, Image.Resampling.NEAREST) if size else frame


def _upright(image: Image.Image, orientation: int) -> Image.Image:
    return image.transpose(_UPRIGHT[orientation]) if orientation in _UPRIGHT else image


def _orientation(image: Image.Image) -> int:
    try:
        orientation = image.getexif().get(ExifTags.Base.Orientation)
    except SyntaxError, ValueError, struct.error:  # damaged notes on a sound picture
        return 1
    return orientation if isinstance(orientation, int) and orientation <= 8 else 1
