"""Follows one value through its rules, and does not flicker at a threshold.

The first crossing of a threshold shows at once, and so does any clear change. Only
a small step back soon afterwards has to wait until the value has settled. A margin
alone would not do: with `above: 0`, rain that fell from 0.1 to 0 would never end.
"""

import math

from .rule import Rule, Rules, first_holding

SETTLING_SECONDS = 60.0
# A step is small if it is within this share of the value. Near zero that would be
# next to nothing, so there it may be a larger share, up to half a unit.
_SMALL_SHARE = 0.05
_SHARE_NEAR_ZERO, _STEP_NEAR_ZERO = 0.25, 0.5


class Judge:
    """Remembers which rule shows, and when the value last crossed to another."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self._shown: Rule | None = None
        # The last number for which the rule that shows was the one that held.
        self._shown_for: float | None = None
        self._holding: Rule | None = None
        self._crossed = -math.inf

    def rule_for(self, state: object, number: float | None, now: float) -> Rule | None:
        """Return the rule to show for a value, which may be the same as last time."""
        holding = first_holding(self.rules, state, number)
        hovers = (
            now < self._crossed + SETTLING_SECONDS
            and _is_small_step(self._shown_for, number)
            and self._is_a_crossing(state, holding)
        )
        if holding != self._holding and self._shown_for is not None:
            self._crossed = now
        self._holding = holding
        if holding == self._shown or not hovers:
            self._shown, self._shown_for = holding, number
        return self._shown

    def settles_in(self, now: float) -> float | None:
        """Return the seconds after which to ask again, if a change is held back."""
        if self._holding == self._shown:
            return None
        return max(self._crossed + SETTLING_SECONDS - now, 0)

    def _is_a_crossing(self, state: object, holding: Rule | None) -> bool:
        """Tell a number that crosses a threshold from a new state."""
        has_threshold = any(
            rule and (rule.above, rule.below) != (None, None)
            for rule in (holding, self._shown)
        )
        with_old_number = first_holding(self.rules, state, self._shown_for)
        return has_threshold and with_old_number == self._shown


def _is_small_step(before: float | None, after: float | None) -> bool:
    if before is None or after is None:
        return False
    size, near_zero = max(abs(before), abs(after)), _STEP_NEAR_ZERO
    if before * after > 0:
        near_zero = min(near_zero, size * _SHARE_NEAR_ZERO)
    return abs(after - before) <= max(size * _SMALL_SHARE, near_zero)
