"""The wirings that the options can describe. Of equal ones, the plainest is first."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any, Final, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ... import const as c
from ...lib.chips import CHIPS
from ...lib.render.layout import COLOR_ORDERS, Layout
from ...runtime.layout import (
    CONF_LED_MAP,
    CONF_LED_MAP_COPY,
    CONF_PANEL_SERPENTINE,
    CONF_PANELS_ACROSS,
    CONF_PANELS_DOWN,
    chain_layout,
    matrix_layout,
)

_ORIENTATIONS: Final = tuple(
    {
        c.CONF_ROTATION: rotation,
        c.CONF_MIRROR_HORIZONTAL: mirror == "horizontal",
        c.CONF_MIRROR_VERTICAL: mirror == "vertical",
    }
    for rotation, mirror in (
        *product(("0", "90"), (None, "horizontal", "vertical")),
        ("180", None),
        ("270", None),
    )
)
_NO_MAP: Final = {CONF_LED_MAP: None, CONF_LED_MAP_COPY: None}


class Size(NamedTuple):
    """So many across and down, as the viewer sees them."""

    across: int
    down: int

    def __str__(self) -> str:
        return f"{self.across} \N{MULTIPLICATION SIGN} {self.down}"


ONE: Final = Size(1, 1)


@dataclass(frozen=True, eq=False)
class Wiring:
    """A device's values as they are, and the changes that might make them right."""

    present: Mapping[str, Any]
    # None stands for an option that is to go.
    changes: Mapping[str, Any]

    @cached_property
    def values(self) -> dict[str, Any]:
        """The values with the changes made."""
        return {**self.present, **self.changes}

    @cached_property
    def layout(self) -> Layout:
        """The map from the frame to the outputs, with every row scanned."""
        values = self.values
        if pins := CHIPS[values[c.CONF_CHIP]].matrix:
            return matrix_layout(pins, values, values[c.CONF_ROWS])
        return chain_layout(values)

    @cached_property
    def places(self) -> NDArray[np.intp]:
        """The row and column of each LED, in the order of the chip's outputs."""
        layout = self.layout
        order = layout.outputs.min(axis=2).argsort(axis=None)[: layout.pixel_count]
        return np.stack(np.divmod(order, layout.geometry.width), axis=1)

    @property
    def size(self) -> Size:
        """Its places across and down."""
        return Size(self.layout.geometry.width, self.layout.geometry.height)

    @property
    def grid(self) -> Size:
        """Its panels across and down."""
        across, down = self.values[CONF_PANELS_ACROSS], self.values[CONF_PANELS_DOWN]
        is_on_its_side = self.values[c.CONF_ROTATION] in {"90", "270"}
        return Size(down, across) if is_on_its_side else Size(across, down)

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """Return this wiring with further changes."""
        return type(self)(self.present, {**self.changes, **changes})

    def is_like(self, other: Self) -> bool:
        """Tell whether two wirings light the same LEDs for each frame."""
        ours, theirs = self.layout, other.layout
        is_same_kind = ours.geometry == theirs.geometry
        return is_same_kind and np.array_equal(ours.outputs, theirs.outputs)


def nearest_to_present(wirings: Sequence[Wiring]) -> Wiring:
    """Return the wiring that the device has now, or else the one that changes least."""
    present = Wiring(wirings[0].present, {})

    def distance(wiring: Wiring) -> int:
        if wiring.is_like(present):
            return 0
        changes = wiring.changes.items()
        return sum(value != present.values.get(key) for key, value in changes)

    return min(wirings, key=distance)


def in_each_color_order(wiring: Wiring) -> list[Wiring]:
    """Return a wiring with each order of the colours."""
    return [wiring.changed({c.CONF_COLOR_ORDER: order}) for order in COLOR_ORDERS]


def in_each_orientation(wiring: Wiring) -> list[Wiring]:
    """Return a wiring in each of the eight ways that it can be turned and mirrored."""
    return [wiring.changed(orientation) for orientation in _ORIENTATIONS]


def in_each_direction(wiring: Wiring) -> list[Wiring]:
    """Return a wiring as counted from each end."""
    return [wiring.changed({c.CONF_REVERSE: reverse}) for reverse in (False, True)]


def as_strip(wiring: Wiring) -> Wiring:
    """Return a chain as one row, from its first pixel."""
    plain = {c.CONF_MATRIX_WIDTH: 0, CONF_PANELS_ACROSS: 1, CONF_PANELS_DOWN: 1}
    return wiring.changed({**plain, **_NO_MAP, c.CONF_REVERSE: False})


def matrix_sizes(count: int) -> list[Size]:
    """Return the sizes of several rows that a chain can have, the squarest first."""
    sizes = [Size(across, count // across) for across in _divisors(count)[:-1]]
    return sorted(sizes, key=lambda size: (max(size), size.down))


def panel_grids(size: Size) -> list[Size]:
    """Return the ways to make a matrix of equal panels, the fewest first."""
    if 1 in size:
        return [ONE]
    # Panels of one LED each are one panel in other words.
    grids = [Size(*grid) for grid in product(*map(_divisors, size)) if grid != size]
    return sorted(grids, key=lambda grid: (grid.across * grid.down, grid.down))


def folded(wiring: Wiring, size: Size, grid: Size) -> Iterator[Wiring]:
    """Yield each way in which a chain can run through a matrix of panels."""
    # One panel is no different from its other end, but for its orientation.
    if_tiled = (False,) if grid == ONE else (False, True)
    for reverse, turned, order, serpentine, panel_serpentine in product(
        if_tiled,
        in_each_orientation(as_strip(wiring)),
        ("rows", "columns"),
        (True, False),
        if_tiled,
    ):
        step = -1 if turned.values[c.CONF_ROTATION] in {"90", "270"} else 1
        (width, _), (across, down) = size[::step], grid[::step]
        yield turned.changed(
            {
                c.CONF_REVERSE: reverse,
                c.CONF_MATRIX_WIDTH: width,
                c.CONF_MATRIX_ORDER: order,
                c.CONF_SERPENTINE: serpentine,
                CONF_PANELS_ACROSS: across,
                CONF_PANELS_DOWN: down,
                CONF_PANEL_SERPENTINE: panel_serpentine,
            }
        )


def _divisors(number: int) -> list[int]:
    return [divisor for divisor in range(1, number + 1) if not number % divisor]
