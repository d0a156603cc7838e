"""Reads the custom models of xLights, which number the LEDs from 1 on a grid."""

from collections.abc import Iterator
from itertools import product
import math
import re
from typing import Final

from ..errors import InputError
from ..parse.inputs import excerpt
from .layout import GAP

# A row and a column.
type _Cell = tuple[int, int]
# An LED counted from 1, and its row, column and layer.
type _Node = tuple[int, int, int, int]

# The two ways to write the grid hold only digits and separators, so no XML parser is
# needed, and none can be led to expand entities.
_GRID: Final = re.compile(r"""\sCustomModel(Compressed)?\s*=\s*["']([^"']*)["']""")
_MODEL: Final = re.compile(r"<\s*(?:custom)?model\s[^<]*", re.IGNORECASE)
# The steps to the places around one, nearest first.
_AROUND: Final = sorted(
    product(range(-6, 7), repeat=2), key=lambda step: math.hypot(*step)
)
_NUMBER: Final = re.compile(r"\s*(\d{1,9})\s*")


def read_model(text: str, most_places: int) -> tuple[list[int], int] | None:
    """Return the LED at each place and the width, or None if they cannot fit."""
    models = [found for tag in _MODEL.findall(text) if (found := _GRID.findall(tag))]
    if len(models) != 1:
        raise InputError("led_map_no_custom_model", count=len(models))
    grids = dict(models[0])
    listed = grids.get("Compressed", "").strip()
    nodes = [*(_listed(listed) if listed else _drawn(grids.get("", "")))]
    width = max((column for _, _, column, _ in nodes), default=0) + 1
    cells: dict[int, _Cell] = {}
    # Layers lie side by side. Of several cells with one LED, the first stands for it.
    for node, row, column, layer in nodes:
        if node:
            cells.setdefault(node - 1, (row, layer * width + column))
    if not cells:
        raise InputError("led_map_empty")
    return _placed(cells, most_places)


def _drawn(grid: str) -> Iterator[_Node]:
    for layer, rows in enumerate(grid.split("|")):
        for row, line in enumerate(rows.split(";")):
            for column, cell in enumerate(line.split(",")):
                if cell.strip() not in {"", "-1"}:
                    yield _number(cell, f"{row + 1}:{column + 1}"), row, column, layer


def _listed(entries: str) -> Iterator[_Node]:
    for index, entry in enumerate(filter(str.strip, entries.split(";")), 1):
        parts = entry.split(",")
        if len(parts) not in {3, 4}:
            raise InputError("led_map_bad_entry", entry=index, value=excerpt(entry))
        node, row, column, layer, *_ = (_number(part, index) for part in (*parts, "0"))
        yield node, row, column, layer


def _number(text: str, entry: object) -> int:
    if not (found := _NUMBER.fullmatch(text)):
        raise InputError("led_map_bad_entry", entry=entry, value=excerpt(text))
    return int(found[1])


def _placed(cells: dict[int, _Cell], most_places: int) -> tuple[list[int], int] | None:
    """Put each LED on a grid with no empty margin, shrunk if it would be too large.

    An LED whose place is then taken gets the nearest that is free.
    """
    rows, columns = zip(*cells.values(), strict=True)
    top, left = min(rows), min(columns)
    height, width = max(rows) - top + 1, max(columns) - left + 1
    scale = min(math.sqrt(most_places / (height * width)), 1)
    new_width = min(max(int(width * scale), 1), most_places)
    new_height = min(max(int(height * scale), 1), most_places // new_width)
    places = [GAP] * (new_height * new_width)
    for led, (row, column) in cells.items():
        y = (row - top) * new_height // height
        x = (column - left) * new_width // width
        near = (
            (y + down) * new_width + x + across
            for down, across in _AROUND
            if 0 <= y + down < new_height and 0 <= x + across < new_width
        )
        if (free := next((at for at in near if places[at] == GAP), None)) is None:
            return None
        places[free] = led
    return places, new_width
