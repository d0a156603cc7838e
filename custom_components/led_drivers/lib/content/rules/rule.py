"""One rule, and the first of several that holds."""

from dataclasses import dataclass

from ...base.geometry import Rgb
from ...parse.inputs import to_number

type Rules = tuple[Rule, ...]

# YAML reads a bare `on` as true, and an attribute may be true where a state is on.
_SYNONYMS = {"true": "on", "false": "off"}


@dataclass(frozen=True, slots=True, kw_only=True)
class Rule:
    """Some tests, and the look of a value that passes them all."""

    states: tuple[str, ...] = ()
    above: float | None = None
    below: float | None = None

    color: Rgb | None = None
    # From 0 to 255, as a share of the light's brightness.
    brightness: int | None = None
    blink: bool = False
    icon: str | None = None

    def holds(self, state: object, number: float | None) -> bool:
        """Tell whether a value passes. What is no number is neither above nor below."""
        if self.above is not None and (number is None or number <= self.above):
            return False
        if self.below is not None and (number is None or number >= self.below):
            return False
        return not self.states or any(
            _plain(wanted) == _plain(state)
            or (number is not None and to_number(wanted) == number)
            for wanted in self.states
        )


# It holds for every value, and changes nothing.
NO_RULE = Rule()


def first_holding(rules: Rules, state: object, number: float | None) -> Rule | None:
    """Return the first rule that holds for a state and its number, if it has one."""
    return next((rule for rule in rules if rule.holds(state, number)), None)


def _plain(state: object) -> str:
    word = str(state).strip().casefold()
    return _SYNONYMS.get(word, word)
