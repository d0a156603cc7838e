"""Draws bars that stand on a zero line or hang from it."""

import numpy as np
from numpy.typing import NDArray

type Samples = NDArray[np.float64]

# The line is dim, so that the bars stand out from it.
ZERO_LEVEL = 0.35
# With fewer rows there is no room for a bar on each side of the line.
FEWEST_ROWS = 3
_TINY = 1e-300


def zero_row(low: float, high: float, rows: int) -> int:
    """Return the row of 0, from the top, in a range that begins below 0."""
    if high <= 0:
        return 0
    # Halved, so that no difference of two finite numbers overflows.
    row = round(high / 2 / (high / 2 - low / 2) * (rows - 1))
    return min(max(row, 1), rows - 2)


def rows_from_zero(values: Samples, low: float, high: float, rows: int) -> Samples:
    """Return how many rows above the zero line each value lies. NaN stays NaN."""
    zero = zero_row(low, high, rows)
    # A row is worth the same above the line and below it.
    worth = max(high / zero if zero else 0, -low / (rows - 1 - zero), _TINY)
    return np.asarray(values.clip(low, max(high, 0)) / worth)


def signed_bars(values: Samples, low: float, high: float, rows: int) -> Samples:
    """Return levels from 0 to 1, with the zero row left dark. NaN is a gap."""
    zero = zero_row(low, high, rows)
    lengths = np.nan_to_num(rows_from_zero(values, low, high, rows))
    above = (zero - np.arange(rows))[:, None]
    levels = np.clip(lengths * np.sign(above) - np.abs(above) + 1, 0, 1)
    return np.asarray(levels * (above != 0))
