"""The layout that a device's data and options describe."""

from collections.abc import Mapping
import math
from typing import Any, Final

from .. import const as c
from ..lib.chips.base import Chip
from ..lib.errors import InputError
from ..lib.render.layout import STROKES, Layout
from ..lib.render.led_map import LedMap
from .digit_layout import DIGIT_WIRINGS, check_digits, digit_layout

CONF_FIRST_PIXEL: Final = "first_pixel"
CONF_LED_MAP: Final = "led_map"
# This option keeps a copy of the LED map's file, as the fields of a `LedMap`. It is
# not a field in any form.
CONF_LED_MAP_COPY: Final = "led_map_copy"
CONF_PANEL_SERPENTINE: Final = "panel_serpentine"
CONF_PANELS_ACROSS: Final = "panels_across"
CONF_PANELS_DOWN: Final = "panels_down"

LAYOUT_DEFAULTS: Final[Mapping[str, Any]] = {
    c.CONF_COLOR_ORDER: "rgb",
    c.CONF_MATRIX_ORDER: "rows",
    c.CONF_MATRIX_WIDTH: 0,
    c.CONF_MIRROR_HORIZONTAL: False,
    c.CONF_MIRROR_VERTICAL: False,
    CONF_PANEL_SERPENTINE: False,
    CONF_PANELS_ACROSS: 1,
    CONF_PANELS_DOWN: 1,
    c.CONF_REVERSE: False,
    c.CONF_ROTATION: "0",
    c.CONF_SEG_ORDER: STROKES,
    c.CONF_SERPENTINE: True,
    c.CONF_WIRING: c.WIRING_MATRIX,
}

type _Values = Mapping[str, Any]


def matrix_layout(pins: tuple[int, int], values: _Values, scan_count: int) -> Layout:
    """Lay out the LEDs on a chip's SEG and GRID pins, leaving out unscanned rows."""
    wiring, order = values[c.CONF_WIRING], values[c.CONF_COLOR_ORDER]
    if wiring in DIGIT_WIRINGS:
        return digit_layout(pins, values, scan_count)
    rows = min(values[c.CONF_ROWS], scan_count)
    if wiring == c.WIRING_RGB_GRIDS:
        # A row of RGB pixels takes three GRIDs, and a layout needs at least one row.
        rows = max(rows, 3)
    layout = Layout.grid(*pins, values[c.CONF_COLUMNS], rows)
    match wiring:
        case c.WIRING_RGB_SEGS:
            layout = layout.rgb_along_rows(order)
        case c.WIRING_RGB_GRIDS:
            layout = layout.rgb_along_columns(order)
    return _turned(layout, values)


def chain_layout(values: _Values) -> Layout:
    """Lay out a chain of pixels: by its map, as panels, or as a strip."""
    chain = Layout.chain(values[c.CONF_PIXEL_COUNT], values[c.CONF_COLOR_ORDER])
    chain = chain.mirrored(horizontal=values[c.CONF_REVERSE])
    if led_map := _led_map(values):
        shape = chain.mapped(led_map.places, led_map.width or len(led_map.places))
        return _turned(shape, values) if led_map.width else shape
    if not (width := _matrix_width(values)):
        return _ring(chain, values)
    across, down = values[CONF_PANELS_ACROSS], values[CONF_PANELS_DOWN]
    panels = [
        part.folded(
            width // across,
            serpentine=values[c.CONF_SERPENTINE],
            by_columns=values[c.CONF_MATRIX_ORDER] == "columns",
        )
        for part in chain.divided(across * down)
    ]
    tiled = Layout.tiled(panels, across, serpentine=values[CONF_PANEL_SERPENTINE])
    return _turned(tiled, values)


def check_layout(chip: Chip, values: _Values) -> None:
    """Raise `InputError` if the values describe no layout."""
    if chip.matrix:
        _check_wiring(chip.matrix, values)
    elif led_map := _led_map(values):
        led_map.check(values[c.CONF_PIXEL_COUNT])
        if led_map.width and len(led_map.places) % led_map.width:
            raise InputError(
                "led_map_uneven", length=len(led_map.places), width=led_map.width
            )
    else:
        _check_panels(values)
        first, count = values.get(CONF_FIRST_PIXEL, 0), values[c.CONF_PIXEL_COUNT]
        if first >= count and not _matrix_width(values):
            raise InputError("first_pixel_outside", first=first, last=count - 1)


def _ring(strip: Layout, values: _Values) -> Layout:
    """Have a strip begin at its first pixel, whichever way it runs from there."""
    if (first := values.get(CONF_FIRST_PIXEL)) is None:
        return strip
    return strip.beginning_at(-1 - first if values[c.CONF_REVERSE] else first)


def _turned(layout: Layout, values: _Values) -> Layout:
    return layout.rotated(int(values[c.CONF_ROTATION])).mirrored(
        horizontal=values[c.CONF_MIRROR_HORIZONTAL],
        vertical=values[c.CONF_MIRROR_VERTICAL],
    )


def _led_map(values: _Values) -> LedMap | None:
    """Return the stored LED map. As in WLED, its width defaults to the matrix's."""
    if not (copy := values.get(CONF_LED_MAP_COPY)):
        return None
    return LedMap(copy["places"], copy["width"] or values[c.CONF_MATRIX_WIDTH])


def _matrix_width(values: _Values) -> int:
    """Return the width of all panels together. With none given, panels are square."""
    across: int = values[CONF_PANELS_ACROSS]
    width: int = values[c.CONF_MATRIX_WIDTH]
    panels = across * values[CONF_PANELS_DOWN]
    if width or panels == 1:
        return width
    return across * math.isqrt(values[c.CONF_PIXEL_COUNT] // panels)


def _check_wiring(pins: tuple[int, int], values: _Values) -> None:
    wiring, columns = values[c.CONF_WIRING], values[c.CONF_COLUMNS]
    across = {c.WIRING_RGB_SEGS: columns, c.WIRING_RGB_GRIDS: values[c.CONF_ROWS]}
    if across.get(wiring, 3) < 3:
        raise InputError("too_small_for_rgb")
    if wiring in DIGIT_WIRINGS:
        check_digits(pins, values)


def _check_panels(values: _Values) -> None:
    count, width = values[c.CONF_PIXEL_COUNT], values[c.CONF_MATRIX_WIDTH]
    across, down = values[CONF_PANELS_ACROSS], values[CONF_PANELS_DOWN]
    if width:
        if count % width:
            raise InputError("uneven_matrix", count=count, width=width)
        if width % across or (count // width) % down:
            raise InputError(
                "uneven_panels",
                width=width,
                height=count // width,
                across=across,
                down=down,
            )
    elif (panels := across * down) > 1 and (
        panels * math.isqrt(count // panels) ** 2 != count
    ):
        raise InputError("panels_not_square", count=count, panels=panels)
