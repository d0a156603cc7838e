"""Things shown on top for a while, in turn: notifications and flashes."""

from dataclasses import dataclass, replace
from typing import Self

from ..errors import InputError
from .run import Run

MAX_QUEUE = 32


@dataclass(frozen=True, slots=True)
class Overlay:
    """A run that hides what lies under it."""

    run: Run
    level: float
    # Infinity holds it until it is dismissed.
    seconds: float
    begins: float = 0.0

    @property
    def ends(self) -> float:
        """The time at which it goes."""
        return self.begins + self.seconds

    def starting(self, when: float) -> Self:
        """Return this overlay with its clock started at a time."""
        return replace(self, begins=when, run=replace(self.run, since=when, time=0.0))


@dataclass(frozen=True, slots=True)
class Timetable:
    """Overlays with their times worked out, so that nothing has to advance it."""

    entries: tuple[Overlay, ...] = ()

    def showing(self, now: float) -> Overlay | None:
        """Return the overlay whose turn it is."""
        for entry in self.entries:
            if now < entry.ends:
                return entry
        return None

    def pending(self, now: float) -> list[Overlay]:
        """Return the overlay that shows, then those that wait."""
        return [entry for entry in self.entries if now < entry.ends]

    def queued(self, overlay: Overlay, now: float) -> Timetable:
        """Add an overlay at the end."""
        pending = self.pending(now)
        if len(pending) >= MAX_QUEUE:
            raise InputError("queue_full", limit=MAX_QUEUE)
        turn = pending[-1].ends if pending else now
        return Timetable((*pending, overlay.starting(turn)))

    def replaced(self, overlay: Overlay, now: float) -> Timetable:
        """Put an overlay in the place of the one that shows. The rest still wait."""
        pending = self.pending(now)
        first = overlay.starting(now)
        if pending:
            # One clock and painter serve both, so a scroll does not start again.
            first = replace(first, run=pending[0].run.becoming(first.run, 0))
        return Timetable((first, *_in_turn(pending[1:], first.ends)))

    def dismissed(self, now: float) -> Timetable:
        """Take away the overlay that shows."""
        return Timetable(_in_turn(self.pending(now)[1:], now))


def _in_turn(overlays: list[Overlay], turn: float) -> tuple[Overlay, ...]:
    entries = []
    for overlay in overlays:
        entries.append(overlay.starting(turn))
        turn = entries[-1].ends
    return tuple(entries)
