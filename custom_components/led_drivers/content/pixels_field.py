"""Writes a light's drawing as the `pixels` field that draws it again."""

import json

from ..lib.base.geometry import Geometry
from ..lib.base.ink import placed
from ..lib.content import PixelArt

# A level of the light's colour, or a colour of its own.
type _Paint = int | str


def pixels_field(drawing: PixelArt | None, geometry: Geometry) -> list[object]:
    """Return rows or single pixels, whichever is shorter. Blocks."""
    if drawing is None:
        return []
    ink = placed(drawing.ink, geometry.height, geometry.width, 0, 0)
    paints = [[_paint(pixel, geometry) for pixel in row] for row in ink.tolist()]
    singles: list[object] = [
        {"x": x, "y": y, "color": paint}
        for y, row in enumerate(paints)
        for x, paint in enumerate(row)
        if paint
    ]
    return min(_rows(paints), singles, key=lambda field: len(json.dumps(field)))


def _paint(pixel: list[int], geometry: Geometry) -> _Paint:
    *rgb, level = pixel
    if geometry.is_color and any(rgb):
        return f"#{bytes(rgb).hex()}"
    return max(*rgb, level)


def _rows(paints: list[list[_Paint]]) -> list[object]:
    if {paint for row in paints for paint in row} <= {0, 255}:
        return ["".join("#" if paint else "." for paint in row) for row in paints]
    return [*paints]
