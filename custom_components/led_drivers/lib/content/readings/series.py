"""A value's recent past, as one mean for each column of a graph."""

from collections.abc import Iterable
from itertools import groupby, pairwise
from typing import NamedTuple


class Change(NamedTuple):
    """A value that holds from a time on. None is a gap."""

    time: float
    value: float | None


def thinned(changes: Iterable[Change], seconds: float) -> list[Change]:
    """Leave two changes at most in each slice of time: their mean, and the last."""
    kept = []
    for _, group in groupby(changes, lambda change: change.time // seconds):
        in_slice = list(group)
        if len(in_slice) > 1:
            total = known = 0.0
            for (time, value), (end, _) in pairwise(in_slice):
                if value is not None:
                    share = (end - time) / seconds
                    total, known = total + value * share, known + share
            kept.append(Change(in_slice[0].time, total / known if known else None))
        kept.append(in_slice[-1])
    return kept


class Series:
    """Averages the values in each column's step of time, by how long each held."""

    def __init__(self, seconds: float, columns: int) -> None:
        self.seconds = seconds
        self.step = seconds / columns
        self._columns = columns
        # Steps are numbered from 1970 on. Each has the sum of its weighted values, and
        # the share of its time for which the value is known.
        self._sums: dict[int, tuple[float, float]] = {}
        self._latest: tuple[float, float | None] | None = None

    def extend(self, changes: Iterable[Change]) -> None:
        """Note several changes, oldest first."""
        for time, value in changes:
            self.add(time, value)

    def add(self, time: float, value: float | None) -> None:
        """Note the value from a time on. None is a gap."""
        since, held = self._latest or (time, None)
        if time < since - self.step:
            # The clock was set back. The past moves with it, so the graph goes on.
            steps = int(since // self.step) - int(time // self.step)
            self._sums = {index - steps: sums for index, sums in self._sums.items()}
            since = time
        time = max(time, since)
        self._latest, last = (time, value), int(time // self.step)
        first = max(int(since // self.step), last - self._columns)
        if held is not None:
            for index in range(first, last + 1):
                begins, ends = index * self.step, (index + 1) * self.step
                share = (min(time, ends) - max(since, begins)) / self.step
                total, known = self._sums.get(index, (0.0, 0.0))
                self._sums[index] = total + held * share, known + share
        if len(self._sums) > 2 * self._columns:
            kept = range(last - self._columns, last + 1)
            self._sums = {key: self._sums[key] for key in kept if key in self._sums}

    def values(self, now: float) -> tuple[float | None, ...]:
        """Return the means, oldest first. The last column is the present value."""
        present = self._latest[1] if self._latest else None
        self.add(now, present)
        last = int(now // self.step)
        past = range(last - self._columns + 1, last)
        sums = (self._sums.get(index, (0.0, 0.0)) for index in past)
        return (
            *(total / known if known > 0 else None for total, known in sums),
            present,
        )
