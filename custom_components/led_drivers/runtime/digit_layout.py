"""The layout of a front panel: its digits, its colon and its loose LEDs."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Final

from .. import const as c
from ..lib.base.geometry import COLON_DOTS, STROKE_NAMES
from ..lib.errors import InputError
from ..lib.parse.inputs import excerpt
from ..lib.render.layout import Layout
from ..lib.render.leds import outputs_of, read_leds

CONF_COLON_LEDS: Final = "colon_leds"
CONF_DIGIT_COUNT: Final = "digit_count"

# The number of strokes in a digit, for each wiring that has digits.
DIGIT_WIRINGS: Final = {
    c.WIRING_SEVEN_SEGMENT: 7,
    c.WIRING_FOURTEEN_SEGMENT: 14,
    c.WIRING_SIXTEEN_SEGMENT: 16,
}
_DIGITS_FOR_TWO_COLONS: Final = 6

type _Values = Mapping[str, Any]


def digit_layout(pins: tuple[int, int], values: _Values, scan_count: int) -> Layout:
    """Lay out digits, a GRID each, leaving out the GRIDs that are not scanned."""
    layout = _digits(pins, values, scan_count)
    if colons := _colons(pins, values):
        # A colon stays where it is built in, and in reverse the left digits go first.
        scanned = layout.geometry.height
        lost = _digit_count(values) - scanned if values[c.CONF_REVERSE] else 0
        layout = layout.with_colons(
            {
                digit - lost: outputs
                for digit, outputs in colons.items()
                if 0 <= digit - lost < scanned and max(outputs) < scan_count * pins[0]
            }
        )
    if (column := layout.geometry.stroke_names.find("p")) >= 0:
        missing = enumerate(layout.outputs[:, column, 0] == layout.frame_length)
        layout = replace(layout, pointless=sum(1 << n for n, lacks in missing if lacks))
    if not values.get(CONF_DIGIT_COUNT):
        return layout
    rows = min(values[c.CONF_ROWS], scan_count)
    return layout.beside(Layout.grid(*pins, values[c.CONF_COLUMNS], rows))


def seg_order_of(values: _Values) -> str:
    """Return the stroke on each SEG.

    The usual order of one kind of digit stands for that of any other, so that the
    wiring can be changed without typing a new order.
    """
    order: str = values[c.CONF_SEG_ORDER]
    usual = STROKE_NAMES[strokes := DIGIT_WIRINGS[values[c.CONF_WIRING]]]
    if order != usual and order in STROKE_NAMES.values():
        return usual[: max(strokes, values[c.CONF_COLUMNS])]
    return order


def check_digits(pins: tuple[int, int], values: _Values) -> None:
    """Raise `InputError` if the values describe no digits."""
    columns, rows = values[c.CONF_COLUMNS], values[c.CONF_ROWS]
    order, strokes = seg_order_of(values), DIGIT_WIRINGS[values[c.CONF_WIRING]]
    names = STROKE_NAMES[strokes]
    given = sorted(order.replace("-", ""))
    if given not in (sorted(names), sorted(names[:strokes])) or len(order) > columns:
        raise InputError("bad_seg_order", columns=columns, usual=names)
    if (count := values.get(CONF_DIGIT_COUNT) or rows) > rows:
        raise InputError("too_many_digits", count=count, rows=rows)
    if values.get(CONF_COLON_LEDS) and not _colons(pins, values):
        value = excerpt(values[CONF_COLON_LEDS])
        raise InputError("bad_colon_leds", value=value, last=f"G{rows}S{pins[0]}")


def _digit_count(values: _Values) -> int:
    rows: int = values[c.CONF_ROWS]
    return min(values.get(CONF_DIGIT_COUNT) or rows, rows)


def _digits(pins: tuple[int, int], values: _Values, scan_count: int) -> Layout:
    count = min(_digit_count(values), scan_count)
    grid = Layout.grid(*pins, values[c.CONF_COLUMNS], count)
    order = seg_order_of(values)[: grid.geometry.width]
    digits = grid.as_digits(order, DIGIT_WIRINGS[values[c.CONF_WIRING]])
    return digits.mirrored(vertical=values[c.CONF_REVERSE])


def _colons(pins: tuple[int, int], values: _Values) -> dict[int, list[int]]:
    """Return the outputs of each colon, by the digit that it follows, if they fit."""
    if not (leds := values.get(CONF_COLON_LEDS)):
        return {}
    rows, count = values[c.CONF_ROWS], _digit_count(values)
    try:
        found = outputs_of(read_leds(leds), _digits(pins, values, rows), rows)
    except InputError:
        return {}
    outputs: list[int] = found[:, 0].tolist()
    # A colon stands before the last two digits, and a second before the two ahead.
    last, half = max(count - 3, 0), len(outputs) // 2
    colons = {last: outputs}
    if count >= _DIGITS_FOR_TWO_COLONS and len(outputs) % 2 == 0:
        colons = {last - 2: outputs[:half], last: outputs[half:]}
    return colons if count > 1 and len(colons[last]) <= COLON_DOTS else {}
