"""Chooses the first layout in which all of a sensor's values stand still.

The layouts give up, in this order: size, the unit's length, the icon, the unit,
and last the third and the second digit. In a cell, a number has to say what it is,
so its label, its icon or its unit outlasts the third digit.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import product
import re
from typing import NamedTuple

from ...base.geometry import Geometry
from ...fonts.font import Font
from ...fonts.narrow import DIGIT_ROWS, LETTER_ROWS
from ...icons.catalog import ICON_ROWS, SMALL_ICON_ROWS, is_drawn
from .cell import Cell
from .label_ink import shortenings
from .notation import Written
from .number_layout import LARGE_FONT, Fonts, Layout, Shape

# A leading 1 is narrow, and a leading 0 may be left out.
_ANY_DIGIT = re.compile(r"(?<=[\d.,:])\d|[2-9]")
_BELOW_ZERO, _FAR_BELOW_ZERO = re.compile(r"^-\d"), re.compile(r"^-8(?=\d)")
_TIME = re.compile(r"\d[:hd]\d")
_HOT = re.compile(r"\d{3}°")
_AUTO_FONTS = (
    Fonts(LARGE_FONT, LARGE_FONT),
    Fonts(LARGE_FONT, None),
    Fonts(None, None),
    Fonts(None, None, squeezes_unit=True),
)
# A font file needs this many rows for two lines.
_TWO_LINES_OF_A_FILE = 16
# The heights of box in which a number is measured.
_TWO_LINES = (11, 13, 16)
_HEIGHTS = (4, 5, 6, 7, 8, 12, *_TWO_LINES)
_UNLIMITED = 1000


class Specimen(NamedTuple):
    """All that decides a number's layout, whatever its value is at present."""

    icon: str | None
    font: Font
    values: tuple[Written, ...]
    label: str = ""


@lru_cache(maxsize=64)
def ordinary(values: tuple[Written, ...]) -> tuple[Written, ...]:
    """Return a sensor's widest values without its rare ones, such as -88° and 188°.

    Keeping room for those would cost a small box its icon all year.
    """
    kept = (
        Written(
            *(n._replace(number=_FAR_BELOW_ZERO.sub("-1", n.number)) for n in value)
        )
        for value in values
        if not _HOT.match(value.brief.number + value.brief.unit)
    )
    return tuple(kept) or values


def _mild(values: tuple[Written, ...]) -> tuple[Written, ...]:
    """Return the values without their minus signs."""
    return tuple(
        Written(*(n._replace(number=_BELOW_ZERO.sub("8", n.number)) for n in value))
        for value in values
    )


def choose_in_cell(
    cell: Cell, specimen: Specimen, own: tuple[Written, ...] = ()
) -> tuple[Layout, str] | None:
    """Do as `choose`, for the value at present and those of a specimen.

    One letter says little, so a label keeps a second until the value needs its room.
    """
    icon, font, values, _ = specimen
    best = choose(cell, font, icon, None, (*own, *values))
    if best and len(best[0].label) < min(len(cell.label), 2):
        other = choose(cell, font, icon, None, (*own, *_mild(values)))
        if other and len(other[0].label) > len(best[0].label):
            return other
    return best


@lru_cache(maxsize=256)
def widest(written: Written) -> Written:
    """Return the widest value that is written like this one."""
    return Written(
        *(each._replace(number=_ANY_DIGIT.sub("8", each.number)) for each in written)
    )


@lru_cache(maxsize=512)
def choose(
    geometry: Geometry,
    font: Font,
    icon: str | None,
    mark: Shape | None,
    values: tuple[Written, ...],
) -> tuple[Layout, str] | None:
    """Return the best layout that holds all the values, and their best field in it."""
    holding = (
        (layout, detail)
        for layout, detail in _in_order(geometry, font, icon, mark, values)
        # A third digit is not worth waiting for.
        if (layout.shape, detail) != (Shape.CARDS, "usual")
        and _holds(layout, values, detail)
    )
    if (best := next(holding, None)) is None:
        return None
    layout, detail = best
    is_brief = isinstance(geometry, Cell) and geometry.is_brief
    if not is_brief and _holds(replace(layout, squeezes=False), values, "exact"):
        detail = "exact"
    room = max(layout.text(getattr(value, detail)).shape[1] for value in values)
    if detail == "briefest" and _holds(layout, values[:1], "brief"):
        detail = "brief"
    return replace(layout, room=room), detail


def _in_order(
    geometry: Geometry,
    font: Font,
    icon: str | None,
    mark: Shape | None,
    values: tuple[Written, ...],
) -> Iterator[tuple[Layout, str]]:
    """Yield each layout with each degree of detail, the best first."""
    has_unit = any(value.usual.unit for value in values)
    label = geometry.label if isinstance(geometry, Cell) else ""
    layouts = [
        *_layouts(geometry, font, None if label else icon, mark, has_unit=has_unit)
    ]
    if isinstance(geometry, Cell):
        layouts = [
            _shortened(each, geometry) for each in layouts if _suits(each, geometry)
        ]
        is_time = any(_TIME.search(value.usual.number) for value in values)
        yield from _telling(layouts, geometry, is_time=is_time)
    for detail in "usual", "brief", "briefest":
        for layout in layouts:
            yield layout, detail


def _suits(layout: Layout, cell: Cell) -> bool:
    return not (
        (cell.is_narrow and layout.fonts in _AUTO_FONTS[:2])
        or (cell.is_stacked and layout.shape is Shape.LINE)
    )


def _shortened(layout: Layout, cell: Cell) -> Layout:
    """Shorten a unit beside its number, or one line might have °C and one only °."""
    is_beside = layout.shape is Shape.LINE or cell.label
    is_long = layout.suffix == "unit"
    return replace(layout, suffix="short_unit") if is_beside and is_long else layout


def _telling(
    layouts: list[Layout], cell: Cell, *, is_time: bool
) -> Iterator[tuple[Layout, str]]:
    """Yield the layouts that say what a number is, by a label, an icon or a unit."""
    layouts = [each for each in layouts if each.shape in {Shape.LINE, Shape.ROWS}]
    groups = [
        [replace(layout, label=letters) for layout in layouts]
        for letters in shortenings(cell.label)
    ]
    # 7:25 tells that it is a time, and says far more than an icon and an 8 do.
    if not is_time:
        groups.append([layout for layout in layouts if layout.icon])
        groups.append([layout for layout in layouts if layout.suffix != "needed"])
    details = ("brief",) if cell.is_brief else ("usual", "brief")
    for group in groups:
        for lacks_unit, detail in product((False, True), details):
            for layout in group:
                if (layout.suffix == "needed") == lacks_unit:
                    yield layout, detail


def sizes_of(specimen: Specimen, *, is_color: bool) -> Iterator[tuple[int, int, float]]:
    """Yield the columns and rows of a number's layouts, and how well each reads."""
    icon, font, values, label = specimen
    has_unit = any(value.usual.unit for value in values)
    is_time = any(_TIME.search(value.usual.number) for value in values)
    for rows in _HEIGHTS:
        cell = Cell(_UNLIMITED, rows, 3 if is_color else 1, label=label)
        # One line is no better for having the rows of two.
        shape = Shape.ROWS if rows in _TWO_LINES else Shape.LINE
        choices = _in_order(cell, font, icon, None, values)
        for layout, detail in dict.fromkeys(choices):
            if layout.shape is not shape or layout.fonts.squeezes_unit:
                continue
            worth = _worth(layout, detail, label, has_unit=has_unit)
            worth /= 2 if is_time and detail != "usual" else 1
            widths = {_columns(layout, values, detail): worth}
            if len(layout.label) == 2:
                widths.setdefault(_columns(layout, _mild(values), detail), worth * 0.95)
            for columns, value in widths.items():
                if columns:
                    yield columns, rows, value
                # One dark column after an icon is enough, though two look better.
                if columns and shape is Shape.LINE and (layout.icon or layout.label):
                    yield columns - 1, rows, value * 0.98


def _columns(layout: Layout, values: tuple[Written, ...], detail: str) -> int:
    """Return the columns that a layout needs, or 0 if it is too high."""
    widths = []
    for value in values:
        notation = getattr(value, detail)
        rows, columns, _ = layout.inks(notation)[0].shape
        if rows > layout.geometry.height:
            return 0
        # The narrow font can draw a leading 1 as a single stroke.
        can_squeeze = notation.number.lstrip("-")[:1] == "1" and not layout.fonts.number
        widths.append(columns - 2 * can_squeeze)
    return int(max(widths))


def _worth(layout: Layout, detail: str, label: str, *, has_unit: bool) -> float:
    rows = layout.geometry.height
    digits = min(rows - (LETTER_ROWS + 1) * (layout.shape is Shape.ROWS), DIGIT_ROWS)
    worth = 4 + 0.35 * (digits - LETTER_ROWS) + 0.3 * bool(layout.fonts.number)
    worth += {"usual": 0.6, "brief": 0, "briefest": -1.5}[detail]
    if layout.label:
        share = (len(layout.label) - 1) / len(label)
        worth += 3.5 if layout.label == label else 0.8 + 3 * share
    elif layout.icon:
        worth += 1.5 + 0.3 * (layout.icon_rows > SMALL_ICON_ROWS)
    if layout.suffix != "needed":
        worth += 0.9
    elif has_unit and not (layout.label or layout.icon):
        # Nothing says what this number is.
        worth *= 0.7
    return worth if digits >= LETTER_ROWS else worth / 2.5


def _holds(layout: Layout, values: tuple[Written, ...], detail: str) -> bool:
    return all(layout.cards(getattr(value, detail)) for value in values)


def _layouts(
    geometry: Geometry,
    font: Font,
    icon: str | None,
    mark: Shape | None,
    *,
    has_unit: bool,
) -> Iterator[Layout]:
    """Yield the best first."""
    choices = _AUTO_FONTS if font.name == "auto" else (Fonts(font, font),)
    is_low = font.file and geometry.height < _TWO_LINES_OF_A_FILE
    shapes = (Shape.LINE,) if is_low else (Shape.LINE, Shape.ROWS)
    usual = [rows for rows in ICON_ROWS if rows <= geometry.height]
    # So small, most of Material Design's icons say less than a unit does.
    is_clear = icon and (is_drawn(icon) or not has_unit)
    small = [min(geometry.height, SMALL_ICON_ROWS)] if is_clear else []

    def arranged(suffix: str, icon: str | None) -> Iterator[Layout]:
        for sizes in (usual, small) if icon else ([0],):
            for fonts, size, shape in product(choices, sizes, shapes):
                yield Layout(geometry, shape, fonts, suffix, icon, size)

    for shown in dict.fromkeys((icon, None)):
        yield from arranged("unit", shown)
        yield from arranged("short_unit", shown)
    if icon:
        yield from arranged("needed", icon)
    if mark:
        yield Layout(geometry, mark, choices[-1])
    yield from arranged("needed", None)
    yield Layout(geometry, Shape.CARDS, choices[-1])
