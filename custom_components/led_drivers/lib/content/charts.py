"""Progress bars and graphs."""

from dataclasses import dataclass
import math
from typing import Self, override

import numpy as np
from numpy.typing import NDArray

from ..base.geometry import Geometry
from ..base.ink import InkPainter, level_ink, placed
from ..base.painter import Content, Painter
from ..errors import InputError
from ..parse.inputs import excerpt, refusing_ambiguity
from ..parse.numbers import as_written, split_values, to_quantity
from ..parse.records import graph_values
from .rules.look import Ruled, RuledColumns
from .rules.rule import NO_RULE, Rule, Rules, first_holding
from .text import Text
from .zero_line import FEWEST_ROWS, ZERO_LEVEL, rows_from_zero, signed_bars, zero_row

type Samples = NDArray[np.float64]

GRAPH_STYLES = ("bar", "line")
MAX_GRAPH_VALUES = 10_000

_GAPS = ("", "unknown", "unavailable", "none", "null", "nan")
# The lowest bar still glows, which tells it from a gap.
_LOWEST_BAR = 0.35


@dataclass(frozen=True, slots=True)
class Progress(Content):
    """A bar in the light's colour, along the display's longer side."""

    # One below 0 fills from the far end.
    fraction: float
    # The rule that holds for its value.
    rule: Rule | None = None

    uses_color = True

    @classmethod
    def of(
        cls, value: object, minimum: object, maximum: object, rules: Rules = ()
    ) -> Self:
        """Return the bar for a value, which is clamped to the range."""
        number = read_number(value, "value")
        low, high = read_number(minimum, "min"), read_number(maximum, "max")
        _check_range(low, high)
        fraction = float(_shares(np.array([number]), low, high)[0])
        return cls(fraction, _rule_for(rules, number))

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting."""
        if self.rule:
            ruled = Ruled(Progress(self.fraction), self.rule)
            return ruled.painter(geometry, seed, previous)
        if geometry.digits:
            return Text(f"{self.fraction * 100:.0f}").painter(geometry, seed, previous)
        rows, columns, _ = geometry.shape
        shares = np.full(min(rows, columns), abs(self.fraction))
        bars = _bars(shares, max(rows, columns))[:: -1 if self.fraction < 0 else 1]
        return _painter(bars if rows > columns else bars[::-1].T)


@dataclass(frozen=True, slots=True)
class Graph(Content):
    """Values from left to right in the light's colour. None is a gap."""

    values: tuple[float | None, ...]
    style: str
    minimum: float | None
    maximum: float | None
    # Each bar is judged by its own value.
    rules: Rules = ()

    uses_color = True

    @classmethod
    def of(
        cls,
        values: object,
        style: str,
        minimum: float | None,
        maximum: float | None,
        rules: Rules = (),
    ) -> Self:
        """Return the graph of a list, a string with commas, or timed records."""
        if style not in GRAPH_STYLES:
            raise InputError(
                "graph_style_unknown",
                style=excerpt(style),
                styles=", ".join(GRAPH_STYLES),
            )
        low = None if minimum is None else read_number(minimum, "min")
        high = None if maximum is None else read_number(maximum, "max")
        if low is not None and high is not None:
            _check_range(low, high)
        return cls(_read_values(values), style, low, high, rules)

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting."""
        if geometry.digits:
            last = self.values[-1]
            text = Text(_as_digits(last, geometry.height))
            ruled = Ruled(text, _rule_for(self.rules, last) or NO_RULE)
            return ruled.painter(geometry, seed, previous)
        rows, columns, _ = geometry.shape
        values = _averaged(np.array(self.values, np.float64), columns)
        levels, at_column = self._drawn(values, rows, columns)
        if not self.rules:
            return _painter(levels)
        rules = [_rule_for(self.rules, value) for value in at_column.tolist()]
        return RuledColumns(levels.astype(np.float32), rules, geometry)

    def _drawn(
        self, values: Samples, rows: int, columns: int
    ) -> tuple[Samples, Samples]:
        """Return the picture's levels, and the value in each column."""
        is_line = self.style == "line" and rows > 1
        ends = self._range_around_zero(values) if rows >= FEWEST_ROWS else None
        if ends is None:
            shares = self._scaled(values)
            if is_line:
                return _line_of(shares, values, rows, columns)
            return _widened(_standing(shares, rows), values, columns)
        zero = zero_row(*ends, rows)
        if is_line:
            shares = (rows - 1 - zero + rows_from_zero(values, *ends, rows)) / (
                rows - 1
            )
            levels, at_column = _line_of(shares, values, rows, columns)
        else:
            bars = signed_bars(values, *ends, rows)
            levels, at_column = _widened(bars, values, columns)
        levels[zero] = np.maximum(levels[zero], ZERO_LEVEL * ~np.isnan(at_column))
        return levels, at_column

    def _range_around_zero(self, values: Samples) -> tuple[float, float] | None:
        """Return the range of a graph that has a zero line, or else None."""
        known = values[~np.isnan(values)]
        if not (known < 0).any():
            return None
        low = known.min() if self.minimum is None else self.minimum
        high = max(known.max(), 0) if self.maximum is None else self.maximum
        return (float(low), float(high)) if low < 0 <= high else None

    def _scaled(self, values: Samples) -> Samples:
        known = values[~np.isnan(values)]
        if not known.size:
            return values
        low = known.min() if self.minimum is None else self.minimum
        high = known.max() if self.maximum is None else self.maximum
        if low < high and not math.isclose(low, high):
            return _shares(values, low, high)
        # No span: all is at or past the one bound given, or else all is equal.
        if self.maximum is not None:
            level = 1.0
        else:
            level = 0.5 if self.minimum is None and low else 0.0
        return np.where(np.isnan(values), np.nan, level)


def _rule_for(rules: Rules, value: float | None) -> Rule | None:
    if value is None or math.isnan(value):
        return None
    return first_holding(rules, value, value)


def _measured(value: object) -> float | None:
    """Return a number, whatever its unit."""
    with refusing_ambiguity(value):
        quantity = to_quantity(value)
    return quantity.number if quantity else None


def read_number(value: object, field: str) -> float:
    """Return a field's number, whatever its unit, or raise."""
    if (number := _measured(value)) is None:
        raise InputError("not_a_number", field=field, value=excerpt(value))
    return number


def _check_range(low: float, high: float) -> None:
    if low / 2 >= high / 2:
        raise InputError("range_empty", minimum=f"{low:g}", maximum=f"{high:g}")


def _read_values(values: object) -> tuple[float | None, ...]:
    values = graph_values(as_written(values))
    if isinstance(values, str):
        with refusing_ambiguity(values):
            values = split_values(values, MAX_GRAPH_VALUES)
    elif isinstance(values, int | float):
        values = [values]
    if not isinstance(values, list | tuple) or not values:
        raise InputError("graph_no_values")
    if len(values) > MAX_GRAPH_VALUES:
        raise InputError("graph_too_many_values", limit=MAX_GRAPH_VALUES)
    numbers = tuple(map(_measured, values))
    for item, (value, number) in enumerate(zip(values, numbers, strict=True), 1):
        if number is None and str(value).strip().lower() not in _GAPS:
            raise InputError("graph_value_invalid", item=item, value=excerpt(value))
    return numbers


def _shares(values: Samples, low: float, high: float) -> Samples:
    # Halved, so that no difference of two finite numbers overflows.
    return np.asarray((values.clip(low, high) / 2 - low / 2) / (high / 2 - low / 2))


def _averaged(values: Samples, columns: int) -> Samples:
    """Return at most one value for each column: the mean of those that share it."""
    if len(values) <= columns:
        return values
    known = np.flatnonzero(~np.isnan(values))
    column = known * columns // len(values)
    counts = np.bincount(column, minlength=columns)
    means = np.bincount(column, values[known] / counts[column], columns)
    return np.where(counts, means, np.nan)


def _bars(shares: Samples, length: int) -> Samples:
    """Return upright bars whose last LED is part lit."""
    return np.clip(shares * length - np.arange(length)[::-1, None], 0, 1)


def _standing(shares: Samples, rows: int) -> Samples:
    """Return bars that stand on the bottom row. NaN is a gap."""
    bars = _bars(np.nan_to_num(shares), rows)
    bars[-1] = np.where(np.isnan(shares), 0, np.maximum(bars[-1], _LOWEST_BAR))
    return bars


def _widened(bars: Samples, values: Samples, columns: int) -> tuple[Samples, Samples]:
    """Return bars that end at the right edge, and the value in each column."""
    rows, width = len(bars), columns // len(values)
    bars = bars.repeat(width, axis=1)
    if width >= 3:
        bars[:, ::width] = 0
    spare = columns - bars.shape[1]
    at_column = np.pad(values.repeat(width), (spare, 0), constant_values=np.nan)
    return placed(bars, rows, columns, 0, spare), at_column


def _spread(values: Samples, columns: int) -> Samples:
    """Return a value for each column, on the straight way from one to the next."""
    last = len(values) - 1
    position = np.linspace(0, last, columns)
    nearest = values[np.rint(position).astype(int)]
    sloped = np.interp(position, np.arange(last + 1), values)
    return np.where(np.isnan(sloped), nearest, sloped)


def _line_of(
    shares: Samples, values: Samples, rows: int, columns: int
) -> tuple[Samples, Samples]:
    """Return a line across the whole width, and the value in each column."""
    y = np.rint((1 - _spread(shares, columns)) * (rows - 1))
    # A steep stretch is joined up, each column reaching half way to its neighbours.
    padded = np.pad(y, 1, mode="edge")
    before = y + np.trunc((padded[:-2] - y) / 2)
    after = y + np.trunc((padded[2:] - y - np.sign(padded[2:] - y)) / 2)
    top, bottom = np.fmin(y, np.fmin(before, after)), np.fmax(y, np.fmax(before, after))
    row = np.arange(rows)[:, None]
    line = np.asarray((row >= top) & (row <= bottom), np.float64)
    return line, _spread(values, columns)


def _as_digits(value: float | None, digits: int) -> str:
    """Write a value with as many decimals as fit, up to two."""
    if value is None:
        return "-"
    decimals = min(max(digits - len(f"{value:.0f}"), 0), 2)
    return f"{round(value, decimals) + 0.0:.12g}"


def _painter(levels: Samples) -> Painter:
    return InkPainter(level_ink(np.rint(levels * 255).astype(np.uint8)))
