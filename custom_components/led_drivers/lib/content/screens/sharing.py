"""Shares a display among a screen's parts, by what each needs.

Each part has a table of its worth in every size of box, and a split's table is the
best sum of its parts'. The tables hold logarithms, so that the part which is worst
off gains most from another pixel.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from itertools import accumulate, pairwise
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...base.geometry import Geometry
from .need import Need
from .parts import COLUMNS, LAYERS, ROWS, Path, Split
from .room import ACROSS, DOWN, Box, axis_of, least_gap

type _Table = NDArray[np.float64]

# Readings get boxes of one size, unless that costs each of them more than this.
# Digits of two heights look much worse than boxes of two widths.
_PRICE_OF_EVENNESS = {ACROSS: 0.03, DOWN: 0.2}
# What a second dark column between readings is worth. Where their boxes are so narrow
# that only digits show, they would read as one number without it.
_WORTH_OF_A_WIDE_GAP, _WORTH_BETWEEN_BARE_DIGITS, _BARE_DIGITS = 0.1, 1.5, 12


class _Node(NamedTuple):
    """A part, with its worth by the box's width and height."""

    table: _Table
    size: int | None
    fills: tuple[bool, bool]
    takes_margin: bool
    is_readings: bool
    need: Need | None = None
    split: Split | None = None
    children: tuple[_Node, ...] = ()


# Rows of readings whose columns line up, each with its box.
type _Grid = Sequence[tuple[_Node, Box]]


def share_out(
    split: Split, needs: Mapping[Path, Need], geometry: Geometry
) -> dict[Path, Box]:
    """Return the box of every part, those that hold others included."""
    boxes: dict[Path, Box] = {}

    def place(node: _Node, box: Box, path: Path, grid: _Grid = ()) -> None:
        boxes[path] = box
        if node.split is None:
            return
        way, pieces = node.split.way, [box] * len(node.children)
        if way != LAYERS:
            pieces = _pieces(node.split, grid or [(node, box)], box, geometry)
            axis = axis_of(way, geometry)
            pieces = [
                _centred(*each, axis)
                for each in zip(node.children, pieces, strict=True)
            ]
        placed = [*zip(node.children, pieces, strict=True)]
        for index, (child, piece) in enumerate(placed):
            rows = [each for each in placed if _share_columns(child, each[0])]
            place(child, piece, (*path, (way, index)), rows if way == ROWS else ())

    place(_split_node(split, None, (), needs, geometry), Box.of(geometry), ())
    return boxes


def _centred(node: _Node, box: Box, axis: int) -> Box:
    """Return the middle of a box for a drawing, unless the user has given it a size."""
    if node.size or not node.need or not node.need.is_exact:
        return box
    room = box.size[1 - axis]
    length = min(node.need.steps[0][:2][1 - axis], room)
    return box.piece(1 - axis, (room - length) // 2, length)


def _share_columns(first: _Node, second: _Node) -> bool:
    return all(
        node.is_readings and node.split and node.split.way == COLUMNS
        for node in (first, second)
    ) and [c.size for c in first.children] == [c.size for c in second.children]


def _leaf_node(need: Need, size: int | None, geometry: Geometry) -> _Node:
    width, height = Box.of(geometry).size
    table = np.full((width + 1, height + 1), -np.inf)
    for step in need.steps:
        larger = table[max(step.width, 1) :, step.height :]
        np.maximum(larger, math.log(step.worth), out=larger)
    return _Node(table, size, need.fills, need.takes_margin, need.is_reading, need)


def _split_node(
    split: Split,
    size: int | None,
    path: Path,
    needs: Mapping[Path, Need],
    geometry: Geometry,
) -> _Node:
    children = []
    for index, part in enumerate(split.parts):
        here, content = (*path, (split.way, index)), part.view.content
        if isinstance(content, Split):
            children.append(_split_node(content, part.size, here, needs, geometry))
        else:
            children.append(_leaf_node(needs[here], part.size, geometry))
    if split.way == LAYERS:
        table = np.sum([child.table for child in children], axis=0)
    else:
        axis, gap = axis_of(split.way, geometry), least_gap(split, geometry)
        table = _along(children[0], axis)
        for child in children[1:]:
            table = _joined(table, _along(child, axis), gap)
        table = table.swapaxes(0, axis)
    across, down = (any(c.fills[each] for c in children) for each in (ACROSS, DOWN))
    return _Node(
        table,
        size,
        (across, down),
        any(child.takes_margin for child in children),
        all(child.is_readings for child in children),
        split=split,
        children=tuple(children),
    )


def _along(node: _Node, axis: int) -> _Table:
    """Return a part's table with its length first, and with its `size` obeyed."""
    table = node.table.swapaxes(0, axis)
    if node.size is None:
        return table
    sized = np.full_like(table, -np.inf)
    if node.size < len(table):
        sized[node.size :] = table[node.size]
    return sized


def _joined(first: _Table, second: _Table, gap: int) -> _Table:
    """Return the table of two parts, one after the other."""
    table = np.full_like(first, -np.inf)
    for length in np.flatnonzero((second[1:] > second[:-1]).any(axis=1)) + 1:
        longer = table[length + gap :]
        np.maximum(longer, first[: len(longer)] + second[length], out=longer)
    return table


def _pieces(split: Split, grid: _Grid, box: Box, geometry: Geometry) -> list[Box]:
    """Return the boxes of a split's parts, which suit all rows of its grid."""
    axis, nodes = axis_of(split.way, geometry), grid[0][0].children
    room, joints = box.size[axis], len(nodes) - 1
    worths = np.mean(
        [
            [_along(child, axis)[:, own.size[1 - axis]] for child in row.children]
            for row, own in grid
        ],
        axis=0,
    )
    choices = []
    for gap, bonus in _gaps(split, nodes, box, geometry).items():
        worth, lengths = _best_lengths(nodes, [*worths], room - gap * joints, axis)
        choices.append((worth + bonus * joints, gap, lengths))
    worth, gap, lengths = max(choices)
    if worth == -math.inf:
        # The display has shrunk since the screen was checked.
        edges = [index * (room + 1) // len(nodes) for index in range(len(nodes) + 1)]
        return [
            box.piece(axis, min(start, room), max(end - start - 1, 0))
            for start, end in pairwise(edges)
        ]
    spare = room - sum(lengths) - gap * joints
    spare = _hand_out(spare, nodes, lengths, axis)
    first = 0
    if any(node.size is None for node in nodes):
        # What cannot be handed out evenly goes into the gaps, and then to both ends.
        if joints and spare >= joints:
            gap, spare = gap + 1, spare - joints
        first = spare // 2
    starts = accumulate((length + gap for length in lengths), initial=first)
    return [box.piece(axis, *each) for each in zip(starts, lengths, strict=False)]


def _gaps(
    split: Split, nodes: Sequence[_Node], box: Box, geometry: Geometry
) -> dict[int, float]:
    """Return the gaps that parts may keep, and what each is worth."""
    if not least_gap(split, geometry):
        return {0: 0, 1: _WORTH_BETWEEN_BARE_DIGITS}
    if split.way == ROWS or not any(node.is_readings for node in nodes):
        return {1: 0}
    is_bare = box.width < _BARE_DIGITS * len(nodes) and all(
        n.is_readings for n in nodes
    )
    return {1: 0, 2: _WORTH_BETWEEN_BARE_DIGITS if is_bare else _WORTH_OF_A_WIDE_GAP}


def _best_lengths(
    nodes: Sequence[_Node], worths: Sequence[_Table], room: int, axis: int
) -> tuple[float, list[int]]:
    """Return the highest worth that fits, and each part's length for it."""

    def grouped(key: Callable[[_Node], Hashable]) -> list[list[int]]:
        groups: defaultdict[Hashable, list[int]] = defaultdict(list)
        for index, node in enumerate(nodes):
            groups[(node.size is None and key(node)) or ("alone", index)].append(index)
        return [*groups.values()]

    # Other parts with the same need, such as three gauges, always get the same room.
    best = _best_for_groups(
        grouped(lambda node: not node.is_readings and node.need), worths, room
    )
    readings = sum(node.is_readings and not node.size for node in nodes)
    if readings < 2:
        return best
    groups = grouped(lambda node: node.is_readings or node.need)
    even = _best_for_groups(groups, worths, room)
    return even if even[0] >= best[0] - _PRICE_OF_EVENNESS[axis] * readings else best


def _best_for_groups(
    groups: Sequence[Sequence[int]], worths: Sequence[_Table], room: int
) -> tuple[float, list[int]]:
    """Do as `_best_lengths`, where all parts of a group get the same length."""
    # For each total length so far, the best worth and the lengths that give it.
    best: dict[int, tuple[float, dict[int, int]]] = {0: (0.0, {})}
    for group in groups:
        worth = np.sum([worths[index] for index in group], axis=0)
        gains = (np.flatnonzero(worth[1:] > worth[:-1]) + 1).tolist()
        before, best = best, {}
        for used, (so_far, lengths) in before.items():
            for length in gains:
                total, value = used + length * len(group), so_far + float(worth[length])
                if total <= room and (total not in best or value > best[total][0]):
                    best[total] = value, lengths | dict.fromkeys(group, length)
    if not best:
        return -math.inf, []
    value, lengths = max(best.values(), key=lambda each: each[0])
    return value, [lengths[index] for index in range(len(worths))]


def _hand_out(spare: int, nodes: Sequence[_Node], lengths: list[int], axis: int) -> int:
    """Add spare room to the lengths, and return what is left of it."""
    free = [index for index, node in enumerate(nodes) if node.size is None]
    if filling := [index for index in free if nodes[index].fills[axis]]:
        for _ in range(spare):
            lengths[min(filling, key=lengths.__getitem__)] += 1
        return 0
    takers = [index for index in free if nodes[index].takes_margin] or free
    for index in takers:
        lengths[index] += spare // len(takers)
    return spare % len(takers) if takers else spare
