"""Shares the coming hours among a chart's columns, and finds room for its heading."""

from collections.abc import Callable, Sequence
from dataclasses import replace
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...base.geometry import Geometry
from ...base.ink import InkPainter, blank_ink, placed
from ...base.painter import Content, Painter
from ...parse.records import Slot
from ..readings.notation import DAY, HOUR, MINUTE
from ..split import Beside, Stacked
from ..zero_line import Samples

# The times that a column may stand for, where it cannot be one slot.
_STEPS = (15 * MINUTE, 30 * MINUTE, *(n * HOUR for n in (1, 2, 3, 4, 6, 12, 24)))
_HEADING_COLUMNS, _WIDE_HEADING_COLUMNS = 15, 23
_HEADING_ROWS, _TALL_HEADING_ROWS = 6, 8
_FEWEST_CHART_ROWS, _FEWEST_CHART_COLUMNS = 5, 12


class Horizon(NamedTuple):
    """The time that a forecast covers. All times are timestamps."""

    # The start of the present slot, and of the present hour.
    now: float
    hour: float
    # The seconds of the shortest slot.
    slot: float
    # How far ahead. Without it, as much of the next 24 hours shows as has room.
    hours: float | None = None

    @property
    def seconds(self) -> float:
        """How far ahead it reaches, at most."""
        return self.hours * HOUR if self.hours else DAY

    def edges(self, columns: int, *, is_strip: bool) -> Samples:
        """Return when each bar begins, and when the last ends."""
        steps = [self.slot, *(step for step in _STEPS if step > self.slot)]
        fitting = (step for step in steps if self.seconds / step <= columns)
        step = next(fitting, self.seconds / columns)
        if not self.hours:
            step = self.slot if is_strip else min(step, max(self.slot, HOUR))
        count = min(math.ceil(self.seconds / step - 1e-9), columns)
        # Bars begin on the hour, so the first may be shorter than the others.
        start = self.now - (self.now - self.hour) % min(step, HOUR)
        edges = (self.now if step == self.slot else start) + step * np.arange(count + 1)
        return np.maximum(edges, self.now)


def overlaps(spans: Sequence[tuple[float, float]], edges: Samples) -> Samples:
    """Return the seconds that each span, a row, shares with each bar, a column."""
    starts, ends = np.reshape(spans, (-1, 2)).T[..., None]
    shared = np.minimum(ends, edges[1:]) - np.maximum(starts, edges[:-1])
    return np.asarray(np.maximum(shared, 0))


def means(slots: Sequence[Slot], edges: Samples) -> Samples:
    """Return the mean value during each bar, or NaN where none is known."""
    known = [slot for slot in slots if slot.value is not None]
    seconds = overlaps([(slot.start, slot.end) for slot in known], edges)
    total = seconds.sum(axis=0)
    values = np.array([slot.value for slot in known], np.float64)
    return np.where(total > 0, values @ (seconds / np.maximum(total, 1)), np.nan)


def shares_of(values: Samples, low: float, high: float) -> Samples:
    """Return where values lie in a range, from 0 to 1. An empty range gives 0.5."""
    if math.isclose(low, high):
        return np.where(np.isnan(values), np.nan, 0.5)
    # Halved, so that no difference of two finite numbers overflows.
    return np.asarray((values.clip(low, high) / 2 - low / 2) / (high / 2 - low / 2))


def along[T: np.generic](row: NDArray[T], geometry: Geometry) -> NDArray[T]:
    """Lay a picture of one row along the longer side of a light."""
    rows, columns, _ = geometry.shape
    turned = row.swapaxes(0, 1)[::-1] if rows > columns else row
    return np.broadcast_to(turned, (rows, columns, row.shape[-1]))


def widened[T: np.generic](bars: NDArray[T], columns: int) -> NDArray[T]:
    """Widen a picture that has a column for each bar, keeping the bars equal."""
    wide = bars.repeat(columns // bars.shape[1], axis=1)
    return placed(wide, len(bars), columns, 0, 0)


def with_heading(
    heading: Content, geometry: Geometry, chart: Callable[[Geometry], Painter]
) -> Painter | None:
    """Return a chart with a heading above it or to its left, or None without room."""
    rows, columns, _ = geometry.shape

    def part(rows: int, columns: int) -> Geometry:
        return replace(geometry, width=columns, height=rows)

    above = _TALL_HEADING_ROWS if rows >= 2 * _TALL_HEADING_ROWS else _HEADING_ROWS
    if rows >= above + _FEWEST_CHART_ROWS and columns >= _HEADING_COLUMNS:
        upper = heading.painter(part(above - 1, columns), 0, None)
        gap = InkPainter(blank_ink(1, columns))
        return Stacked(Stacked(upper, gap), chart(part(rows - above, columns)))
    is_wide = columns >= 2 * _WIDE_HEADING_COLUMNS + 2
    left = _WIDE_HEADING_COLUMNS if is_wide else _HEADING_COLUMNS
    if columns > left + _FEWEST_CHART_COLUMNS and rows >= _FEWEST_CHART_ROWS:
        right = chart(part(rows, columns - left - 1))
        return Beside(heading.painter(part(rows, left), 0, None), right)
    return None
