"""Makes the numbers of a screen look alike, and lines up their digits."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import replace

from ...base.geometry import Geometry
from ...fonts.narrow import LETTER_ROWS
from ..readings.cell import Cell
from ..readings.label_ink import label_ink
from ..readings.layout_choice import Specimen, choose_in_cell
from ..readings.number_layout import LARGE_FONT, Layout, Shape
from .parts import Path
from .room import Box

_WIDEST_GAP = 3
_ROOM_AFTER_A_LABEL = 6


def cells_for(
    specimens: Mapping[Path, Specimen], boxes: Mapping[Path, Box], geometry: Geometry
) -> dict[Path, Cell]:
    """Return how each number is to be set in its box."""
    cells = {
        path: Cell.of(boxes[path].geometry(geometry), label=specimen.label)
        for path, specimen in specimens.items()
        if boxes[path].geometry(geometry).is_display
    }

    def chosen(paths: Iterable[Path]) -> dict[Path, tuple[Layout, str]]:
        choices = {path: choose_in_cell(cells[path], specimens[path]) for path in paths}
        return {path: choice for path, choice in choices.items() if choice}

    for paths in _alike(cells, lambda path: boxes[path].height):
        if any(each.shape is Shape.ROWS for each, _ in chosen(paths).values()):
            cells |= {path: replace(cells[path], is_stacked=True) for path in paths}
        if any(each.fonts.number != LARGE_FONT for each, _ in chosen(paths).values()):
            cells |= {path: replace(cells[path], is_narrow=True) for path in paths}
    for paths in _alike(
        cells, lambda path: (boxes[path].height, specimens[path].values)
    ):
        if any(detail == "brief" for _, detail in chosen(paths).values()):
            cells |= {path: replace(cells[path], is_brief=True) for path in paths}
    for paths in _above_one_another(cells, boxes):
        widths = [
            layout.widths(getattr(value, detail))
            for path, (layout, detail) in chosen(paths).items()
            if layout.shape is Shape.LINE
            for value in specimens[path].values
        ]
        if widths:
            tabs = _tabs(widths, boxes[paths[0]].width)
            cells |= {path: replace(cells[path], tabs=tabs) for path in paths}
    # A label comes with its content, as a rule may put an icon in its place.
    return {path: replace(cell, label="") for path, cell in cells.items()}


def cells_for_labels(
    labels: Mapping[Path, str], boxes: Mapping[Path, Box], geometry: Geometry
) -> dict[Path, Cell]:
    """Give the labels of bars and states the same room, so that those line up."""
    cells = {}
    for paths in _above_one_another(labels, boxes):
        widest = max(label_ink(labels[path], LETTER_ROWS).shape[1] for path in paths)
        end = min(widest + 2, boxes[paths[0]].width - _ROOM_AFTER_A_LABEL)
        for path in paths if end > _ROOM_AFTER_A_LABEL else ():
            cells[path] = Cell.of(boxes[path].geometry(geometry), tabs=(0, end))
    return cells


def _alike(paths: Iterable[Path], key: Callable[[Path], Hashable]) -> list[list[Path]]:
    groups = defaultdict(list)
    for path in paths:
        groups[key(path)].append(path)
    return [group for group in groups.values() if len(group) > 1]


def _above_one_another(
    paths: Iterable[Path], boxes: Mapping[Path, Box]
) -> list[list[Path]]:
    return _alike(paths, lambda path: (boxes[path].left, boxes[path].width))


def _tabs(widths: list[tuple[int, int, int]], columns: int) -> tuple[int, int]:
    """Return the tabs of a table in the middle of its room."""
    icon, number, unit = (max(each) for each in zip(*widths, strict=True))
    spare = max(columns - icon - number - unit, 0)
    spare -= min(spare, _WIDEST_GAP) if icon else 0
    # Digits that need the unit's room have it, and all others end where those do.
    least = max(own_icon + bool(own_icon) + own for own_icon, own, _ in widths)
    return spare // 2, max(columns - unit - (spare + 1) // 2, least)
