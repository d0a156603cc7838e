"""Displays, moments and picture files for the content tests."""

from contextlib import contextmanager
from datetime import UTC, datetime
from io import BytesIO

import numpy as np
from PIL import Image
import pytest

from custom_components.led_drivers.lib.base.geometry import Geometry
from custom_components.led_drivers.lib.base.painter import Moment
from custom_components.led_drivers.lib.effects.palettes import gradient_table
from custom_components.led_drivers.lib.errors import InputError

TINY = Geometry(8, 8, 1)
MATRIX = Geometry(16, 12, 1)
PANEL = Geometry(32, 8, 3)
SQUARE = Geometry(8, 8, 3)
DIGITS = Geometry(8, 4, 1, digits=True)
STRIP = Geometry(10, 1, 3)
WALL = datetime(2026, 3, 1, 16, 28, 15, 250_000, UTC)
_PALETTE = ((0, 0, 90), (0, 200, 200), (200, 255, 100))


def at(geometry, time=0.0, *, color=(255, 255, 255), wall=WALL):
    return Moment(
        time=time,
        color=geometry.tint(color),
        palette=gradient_table(_PALETTE, geometry.channels),
        intensity=0.5,
        wall=wall,
    )


def start(content, geometry, previous=None, time=0.0):
    """Return a painter that has painted its first frame."""
    painter = content.painter(geometry, 0, previous)
    painter.paint(at(geometry, time))
    return painter


def first(content, geometry, **moment):
    return content.painter(geometry, 0, None).paint(at(geometry, **moment))


def levels(content, geometry, **moment):
    """Return the first frame as whole numbers up to 255."""
    return np.rint(first(content, geometry, **moment).pixels * 255).astype(int)


def art(content, geometry):
    """Return the first frame as rows of # for full, + for part lit and . for dark."""
    return [
        "".join("." if level == 0 else "#" if level == 255 else "+" for level in row)
        for row in levels(content, geometry).max(axis=2)
    ]


def segments(pixels):
    """Return the lit segments of each digit."""
    return [
        "".join(name for name, lit in zip("abcdefg.", digit, strict=True) if lit)
        for digit in pixels[..., 0]
    ]


def encoded(image, kind="PNG", **options):
    if isinstance(image, np.ndarray):
        image = Image.fromarray(image)
    file = BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def animation(colors, kind="GIF", size=(8, 8), **options):
    head, *rest = (Image.new("RGB", size, color) for color in colors)
    return encoded(head, kind, save_all=True, append_images=rest, **options)


@contextmanager
def refused(key, /, **placeholders):
    with pytest.raises(InputError) as caught:
        yield
    assert caught.value.key == key
    for name, value in placeholders.items():
        assert caught.value.placeholders[name] == str(value)
