"""The coming prices as bars, from the present one at the left."""

from dataclasses import dataclass, replace
from typing import override

import numpy as np

from ...base.geometry import Floats, Geometry
from ...base.painter import Content, Moment, Painted, Painter
from ...parse.records import Slot
from ..readings.notation import DAY
from ..rules.look import RuledColumns
from ..rules.rule import NO_RULE, Rule, Rules, first_holding
from ..zero_line import ZERO_LEVEL, Samples, signed_bars, zero_row
from .timeline import Horizon, along, means, shares_of, widened, with_heading

# The looks of the cheapest, the middle and the dearest third of the range of prices.
# An amber with less green would turn red at the lowest brightness.
_IN_COLORS = (
    Rule(color=(0, 255, 0)),
    Rule(color=(255, 210, 0)),
    Rule(color=(255, 0, 0)),
)
_IN_ONE_COLOR = (Rule(brightness=255), Rule(brightness=175), Rule(brightness=115))
# A strip has no zero line, so a price below zero has a colour of its own there.
_BELOW_ZERO = Rule(color=(0, 220, 255))
# On a colour strip the present is marked by being brighter than all that follows.
_LATER_LEVEL = 0.6


@dataclass(frozen=True, slots=True, kw_only=True)
class PriceForecast(Content):
    """Digits show the present price alone, and a small matrix the bars alone."""

    slots: tuple[Slot, ...]
    horizon: Horizon
    present: Content
    minimum: float | None = None
    maximum: float | None = None
    rules: Rules = ()
    # Set when a colour was given. Cheap and dear are then bright and dim in it.
    has_color: bool = False

    uses_color = True

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting."""
        if geometry.digits:
            return self.present.painter(geometry, seed, None)
        if not geometry.is_display:
            return self._strip(geometry)
        return with_heading(self.present, geometry, self._chart) or self._chart(
            geometry
        )

    def _chart(self, geometry: Geometry) -> Painter:
        """Return bars above a row that is dark but for the mark beneath the present."""
        rows, columns = geometry.height - 1, geometry.width
        values = means(self.slots, self.horizon.edges(columns, is_strip=False))
        low, high = self._range(values)
        bars, marks = np.zeros((2, rows + 1, len(values)), np.float32)
        if low < 0:
            bars[:rows] = signed_bars(values, low, high, rows) > 0
            marks[zero_row(low, high, rows)] = ZERO_LEVEL * ~np.isnan(values)
        else:
            shares = shares_of(values, low, high)
            # The cheapest bar is still one LED high, which tells it from a gap.
            bars[:rows] = 1 + np.rint(shares * (rows - 1)) > np.arange(rows)[::-1, None]
        marks[-1, 0] = 1
        looks = self._looks(values, geometry)
        return _Marked(
            _columns(bars, looks, columns, geometry), widened(marks, columns)
        )

    def _strip(self, geometry: Geometry) -> Painter:
        length = max(geometry.width, geometry.height)
        values = means(self.slots, self.horizon.edges(length, is_strip=True))
        levels = (~np.isnan(values)).astype(np.float32)[None]
        if geometry.is_color and not self.has_color:
            levels[0, 1:] *= _LATER_LEVEL
        looks = self._looks(values, geometry)
        return _Along(_columns(levels, looks, length, geometry), geometry)

    def _range(self, values: Samples) -> tuple[float, float]:
        known = values[~np.isnan(values)].tolist()
        low = min(known, default=0) if self.minimum is None else self.minimum
        high = max(known, default=0) if self.maximum is None else self.maximum
        return low, max(low, high)

    def _looks(self, values: Samples, geometry: Geometry) -> list[Rule]:
        """Return how each bar looks: as the rules say, or else by how dear it is."""
        is_colored = geometry.is_color and not self.has_color
        looks = []
        for value, third in zip(values.tolist(), self._thirds(values), strict=True):
            usual = (_IN_COLORS if is_colored else _IN_ONE_COLOR)[third]
            if is_colored and value < 0 and not geometry.is_display:
                usual = _BELOW_ZERO
            rule = first_holding(self.rules, value, value) or NO_RULE
            if rule.brightness is None and not (rule.color and geometry.is_color):
                rule = replace(rule, brightness=usual.brightness)
            looks.append(replace(rule, color=rule.color or usual.color))
        return looks

    def _thirds(self, values: Samples) -> list[int]:
        """Judge prices against the whole day ahead, however little of it has room."""
        until = self.horizon.now + max(self.horizon.seconds, DAY)
        known = [
            slot.value
            for slot in self.slots
            if slot.value is not None and slot.start < until
        ]
        shares = shares_of(values, min(known, default=0), max(known, default=0))
        return [min(int(3 * share), 2) for share in np.nan_to_num(shares)]


def _columns(
    levels: Floats, looks: list[Rule], columns: int, geometry: Geometry
) -> Painter:
    width = columns // len(looks)
    rules = [look for look in looks for _ in range(width)]
    rules += [NO_RULE] * (columns - len(rules))
    return RuledColumns(widened(levels, columns), rules, geometry)


@dataclass(frozen=True, slots=True, eq=False)
class _Marked:
    """Adds marks in the light's colour to a picture."""

    picture: Painter
    marks: Floats

    def paint(self, moment: Moment) -> Painted:
        pixels, lasts = self.picture.paint(moment)
        return Painted(pixels + self.marks[..., None] * moment.color, lasts)


@dataclass(frozen=True, slots=True)
class _Along:
    """Lays a picture of one row along the longer side of a light."""

    row: Painter
    geometry: Geometry

    def paint(self, moment: Moment) -> Painted:
        pixels, lasts = self.row.paint(moment)
        return Painted(along(pixels, self.geometry), lasts)
