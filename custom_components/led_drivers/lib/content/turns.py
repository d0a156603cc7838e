"""Shows several pictures one after another."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..base.painter import Moment, Painted, Painter

# Without it, rounding could wake us just short of a turn.
_NUDGE = 1e-6


@dataclass(frozen=True, slots=True)
class InTurn:
    """Each painter has its seconds, and then they all begin again."""

    turns: Sequence[tuple[Painter, float]]

    @property
    def lap(self) -> float:
        """The seconds in which each is seen once."""
        return sum(seconds for _, seconds in self.turns)

    def paint(self, moment: Moment) -> Painted:
        """Return the picture whose turn it is."""
        phase, ends = (moment.time + _NUDGE) % self.lap, 0.0
        for painter, seconds in self.turns:  # noqa: B007 - it is used after the loop
            ends += seconds
            if phase < ends:
                break
        pixels, lasts = painter.paint(moment)
        return Painted(pixels, min(lasts, ends - phase + _NUDGE))


def in_turn(painters: Sequence[Painter], seconds: float) -> Painter:
    """Return a painter that gives each the same time. A single one stands still."""
    if len(painters) == 1:
        return painters[0]
    return InTurn([(painter, seconds) for painter in painters])
