"""The order of the questions for each kind of device. Each turn blocks."""

from collections.abc import Callable, Sequence
from typing import Final

import numpy as np

from ... import const as c
from ...lib.base.geometry import STROKE_NAMES
from ...lib.chips import CHIPS
from ...lib.render.layout import STROKES, Layout
from ...runtime.digit_layout import CONF_DIGIT_COUNT, DIGIT_WIRINGS, seg_order_of
from ...runtime.layout import CONF_LED_MAP_COPY
from .patterns import GREEN, dots, in_turn, lit_outputs, steady_and_blinking
from .questions import Asking, Question, ask, by_color, by_corner_and_path, by_sweep
from .wirings import (
    ONE,
    Size,
    Wiring,
    as_strip,
    folded,
    in_each_color_order,
    in_each_direction,
    in_each_orientation,
    matrix_sizes,
    panel_grids,
)

_PIXELS_FOR_COLOR: Final = 12
_STROKE_SECONDS: Final = 0.8
_POINT: Final = STROKES[-1]
_UNUSED: Final = "-"
# The wiring that each answer about the kind of digits stands for.
_DIGIT_KINDS: Final = {
    "digits": c.WIRING_SEVEN_SEGMENT,
    c.WIRING_FOURTEEN_SEGMENT: c.WIRING_FOURTEEN_SEGMENT,
    c.WIRING_SIXTEEN_SEGMENT: c.WIRING_SIXTEEN_SEGMENT,
}
# Strokes light in this order, which goes clockwise round any kind of digit first.
_TURNS: Final = "aqbcrdefghijklmnp"

# Raises unless at least one of some wirings could be saved.
type Vetting = Callable[[Sequence[Wiring]], None]


def interview(wiring: Wiring, vet: Vetting = lambda _wirings: None) -> Asking[Wiring]:
    """Find out the wiring of a device, given the one that its options describe.

    The possible wirings are vetted as soon as an answer has settled their size.
    """
    if size := CHIPS[wiring.values[c.CONF_CHIP]].matrix:
        found = yield from _matrix(wiring, size, vet)
    else:
        found = yield from _chain(wiring, vet)
    vet([found])
    return found


def _matrix(wiring: Wiring, size: tuple[int, int], vet: Vetting) -> Asking[Wiring]:
    chip = CHIPS[wiring.values[c.CONF_CHIP]]
    columns, rows = wiring.values[c.CONF_COLUMNS], wiring.values[c.CONF_ROWS]
    pins = Layout.grid(*size, columns, rows)
    kinds = {
        "plain_dots": True,
        "color_dots": chip.rgb_panel and max(columns, rows) >= 3,
    }
    kinds |= {key: columns >= DIGIT_WIRINGS[one] for key, one in _DIGIT_KINDS.items()}
    match (yield from ask(Question("kind", [kind for kind in kinds if kinds[kind]]))):
        case kind if kind in _DIGIT_KINDS:
            count = min(wiring.values.get(CONF_DIGIT_COUNT) or rows, rows)
            pins = Layout.grid(*size, columns, count)
            return (yield from _digits(wiring, _DIGIT_KINDS[kind], pins, vet))
        case "color_dots":
            wiring = yield from _color_panel(wiring, pins)
        case _:
            wiring = wiring.changed({c.CONF_WIRING: c.WIRING_MATRIX})
    vet(wirings := in_each_orientation(wiring))
    return (yield from by_corner_and_path(wirings))


def _chain(present: Wiring, vet: Vetting) -> Asking[Wiring]:
    count = present.values[c.CONF_PIXEL_COUNT]
    first_outputs = np.arange(min(count, _PIXELS_FOR_COLOR)) * 3
    strip = yield from by_color(
        in_each_color_order(as_strip(present)), [first_outputs, first_outputs + 1]
    )
    wiring = present.changed({c.CONF_COLOR_ORDER: strip.values[c.CONF_COLOR_ORDER]})

    sizes = {_answer_for(size): size for size in matrix_sizes(count)}
    has_map = bool(present.values.get(CONF_LED_MAP_COPY))
    shape = yield from ask(
        Question(
            "shape",
            ["map", "strip", *sizes] if has_map else ["strip", *sizes],
            labels={key: str(size) for key, size in sizes.items()},
            preselected="map" if has_map else _answer_for(present.size),
        )
    )
    if shape == "map":
        return (yield from _mapped(wiring))
    if shape == "strip":
        vet([strip])
        return (yield from _strip(strip))

    size = sizes[shape]
    vet([next(folded(wiring, size, ONE))])
    grids = {
        "one_panel" if grid == ONE else _answer_for(grid): grid
        for grid in panel_grids(size)
    }
    panels = Question(
        "panels",
        [*grids],
        labels={key: str(grid) for key, grid in grids.items()},
        preselected=_answer_for(present.grid) if size == present.size else None,
    )
    grid = grids[(yield from ask(panels))]
    return (yield from by_corner_and_path([*folded(wiring, size, grid)], grid))


def _answer_for(size: Size) -> str:
    return f"{size.across}x{size.down}"


def _strip(strip: Wiring) -> Asking[Wiring]:
    if len(strip.places) == 1:
        return strip
    first = dots(strip.layout, (strip.places[0], GREEN))
    end = yield Question(
        "end", ("near_end", "far_end"), first, in_each_direction(strip)
    )
    return strip.changed({c.CONF_REVERSE: end == "far_end"})


def _mapped(wiring: Wiring) -> Asking[Wiring]:
    both_ways = [in_each_orientation(each) for each in in_each_direction(wiring)]
    wirings = [turned for each in both_ways for turned in each]
    for unturned, *_ in both_ways:
        wirings = yield from by_sweep(wirings, unturned)
    return wirings[0]


def _color_panel(wiring: Wiring, pins: Layout) -> Asking[Wiring]:
    rows, columns, _ = pins.outputs.shape
    wirings = [
        ordered
        for kind, across in ((c.WIRING_RGB_SEGS, columns), (c.WIRING_RGB_GRIDS, rows))
        if across >= 3
        for ordered in in_each_color_order(wiring.changed({c.CONF_WIRING: kind}))
    ]
    # Every third SEG of every third GRID has the same colour, however it is wired.
    probes = (pins.outputs[y::3, x::3].ravel() for y, x in ((0, 0), (0, 1), (1, 0)))
    return (yield from by_color(wirings, [probe for probe in probes if probe.size]))


def _digits(wiring: Wiring, kind: str, pins: Layout, vet: Vetting) -> Asking[Wiring]:
    rows, columns, _ = pins.outputs.shape
    names = STROKE_NAMES[strokes := DIGIT_WIRINGS[kind]]
    order = names[:columns]
    if wiring.values[c.CONF_WIRING] == kind:
        order = seg_order_of(wiring.values)
    digits = wiring.changed(
        {c.CONF_WIRING: kind, c.CONF_REVERSE: False, c.CONF_SEG_ORDER: order}
    )
    vet([digits])
    if rows > 1:
        first, sides = lit_outputs(pins, pins.outputs[0]), ("leftmost", "rightmost")
        side = yield Question("digit", sides, first, in_each_direction(digits))
        digits = digits.changed({c.CONF_REVERSE: side == "rightmost"})
    in_order = sorted(names, key=_TURNS.index)
    turns = np.tile([in_order.index(name) for name in names], (rows, 1))
    pattern = in_turn(pins.as_digits(order, strokes), turns, _STROKE_SECONDS)
    step = "strokes" if names == STROKES else "many_strokes"
    answer = yield Question(step, ("in_order", "out_of_order"), pattern, [digits])
    if answer == "in_order":
        return digits
    order = yield from _stroke_order(digits, pins, names)
    return digits.changed({c.CONF_SEG_ORDER: order})


def _stroke_order(digits: Wiring, pins: Layout, names: str) -> Asking[str]:
    """Ask for the stroke on each SEG, until all are found."""
    order, columns = "", pins.geometry.width
    while len(order) < columns and not set(order) >= set(names):
        column, answers = len(order), _strokes_after(order, names, columns)
        step, pattern = "stroke", lit_outputs(pins, pins.outputs[:, column])
        if names != STROKES:
            step = "one_of_many_strokes"
        # Once a SEG was unused, two are tried at a time, to get past the others sooner.
        elif _UNUSED in order and "no_stroke" in answers and column + 1 < columns:
            del answers["no_stroke"]
            answers |= {
                key.replace("stroke_", "blinking_"): _UNUSED + found
                for key, found in _strokes_after(
                    order + _UNUSED, names, columns
                ).items()
                if found
            }
            step, pattern = "two_strokes", steady_and_blinking(pins, column)
        question = Question(step, [*answers], pattern, [digits])
        if not (found := answers[(yield from ask(question))]):
            break
        order += found
    return order.rstrip(_UNUSED)


def _strokes_after(order: str, names: str, columns: int) -> dict[str, str]:
    """Return what the next SEG may light, by its answer. An empty one ends it."""
    missing = [stroke for stroke in names if stroke not in order]
    needed, left = len(set(missing) - {_POINT}), columns - len(order)
    # Each stroke but the point must be left a SEG.
    can_spare = left > needed
    answers = {f"stroke_{one}": one for one in missing if can_spare or one != _POINT}
    if can_spare:
        answers["no_stroke"] = _UNUSED
    if not needed and left > 1:
        answers["no_point"] = ""
    return answers
