"""Writes a light's drawing as the `pixels` field that draws it again."""

import json

from homeassistant.util import dt as dt_util

from ..lib.base.geometry import Geometry
from ..lib.base.ink import LEVEL, Ink, blank_ink, placed
from ..lib.base.painter import Content, Moment
from ..lib.content import PixelArt
from ..lib.effects.palettes import palette_table
from ..lib.render.state import WHITE

# A level of the light's colour, or a colour of its own.
type _Paint = int | str


def pixels_field(drawing: Content | None, geometry: Geometry) -> list[object]:
    """Return rows or single pixels, whichever is shorter. Blocks."""
    if drawing is None:
        return []
    whole = (
        drawing.ink if isinstance(drawing, PixelArt) else _painted(drawing, geometry)
    )
    ink = placed(whole, geometry.height, geometry.width, 0, 0)
    paints = [[_paint(pixel, geometry) for pixel in row] for row in ink.tolist()]
    singles: list[object] = [
        {"x": x, "y": y, "color": paint}
        for y, row in enumerate(paints)
        for x, paint in enumerate(row)
        if paint
    ]
    return min(_rows(paints), singles, key=lambda field: len(json.dumps(field)))


def _painted(drawing: Content, geometry: Geometry) -> Ink:
    """Return a graph or a bar as levels of the light's colour."""
    moment = Moment(
        time=0,
        color=geometry.tint(WHITE),
        palette=palette_table(None, geometry.channels),
        intensity=0.5,
        wall=dt_util.now(),
    )
    pixels = drawing.painter(geometry, 0, None).paint(moment).pixels
    ink = blank_ink(geometry.height, geometry.width)
    ink[..., LEVEL] = (pixels.max(axis=-1) * 255).round()
    return ink


def _paint(pixel: list[int], geometry: Geometry) -> _Paint:
    *rgb, level = pixel
    if geometry.is_color and any(rgb):
        return f"#{bytes(rgb).hex()}"
    return max(*rgb, level)


def _rows(paints: list[list[_Paint]]) -> list[object]:
    if {paint for row in paints for paint in row} <= {0, 255}:
        return ["".join("#" if paint else "." for paint in row) for row in paints]
    return [*paints]
